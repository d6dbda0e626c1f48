// The pass manager.
#include "ir/verify.h"
#include "opt/pass.h"

#include <stdlib.h>

const ModuleMemory *module_memory(PassContext *context)
{
    if (!context->memory) {
        ModuleMemory found = module_memory_find(context->pass_arena, context->module);
        context->memory = arena_copy(context->pass_arena, &found, sizeof found);
    }
    return context->memory;
}

static void run_pass(Module *module, const Pass *pass, const Observer *observer)
{
    PassContext context = {pass, observer && observer->remark ? observer : NULL, module,
                           .pass_arena = arena_new()};
    bool changed = false;
    if (pass->run_on_module) {
        context.scratch = context.pass_arena;
        changed = pass->run_on_module(&context, module);
    }
    for (size_t i = 0; pass->run_on_function && i < module->functions.count; i++) {
        context.function = module->functions.items[i];
        context.scratch = arena_new();
        changed |= pass->run_on_function(&context, context.function);
        arena_free(context.scratch);
    }
    arena_free(context.pass_arena);
    if (getenv("C3P_VERIFY")) {
        ir_require_valid(module, pass->name);
    }
    if (observer && observer->after_pass) {
        observer->after_pass(observer->context, pass, module, changed);
    }
}

static bool is_all_ssa(const Module *module)
{
    for (size_t i = 0; i < module->functions.count; i++) {
        if (!module->functions.items[i]->is_ssa) {
            return false;
        }
    }
    return true;
}

void optimise(Module *module, const StringVec *names, const Observer *observer)
{
    for (size_t i = 0; names->count > 0 && i < module->functions.count; i++) {
        cfg_remove_unreachable(module->functions.items[i]);
    }
    for (size_t i = 0; i < names->count; i++) {
        const Pass *pass = pass_named(names->items[i]);
        if (pass->form == NEEDS_SSA && !is_all_ssa(module)) {
            run_pass(module, &ssa_pass, observer);
        }
        run_pass(module, pass, observer);
    }
}
