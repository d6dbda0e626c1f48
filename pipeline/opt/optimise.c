// The pass manager.
#include "ir/verify.h"
#include "opt/pass.h"

#include <stdlib.h>

struct AnalysisCache {
    Arena *arena; // NULL while there is nothing in it
    ModuleMemory memory;
};

const ModuleMemory *module_memory(PassContext *context)
{
    AnalysisCache *cache = context->cache;
    if (!cache->arena) {
        cache->arena = arena_new();
        cache->memory = module_memory_find(cache->arena, context->module);
    }
    return &cache->memory;
}

static void clear(AnalysisCache *cache)
{
    arena_free(cache->arena);
    cache->arena = NULL;
}

static void run_pass(Module *module, const Pass *pass, const Observer *observer,
                     AnalysisCache *cache)
{
    PassContext context = {pass, observer && observer->remark ? observer : NULL, module,
                           .cache = cache};
    bool changed = false;
    if (pass->run_on_module) {
        context.scratch = arena_new();
        changed = pass->run_on_module(&context, module);
        arena_free(context.scratch);
        clear(cache);
    }
    for (size_t i = 0; pass->run_on_function && i < module->functions.count; i++) {
        context.function = module->functions.items[i];
        context.scratch = arena_new();
        changed |= pass->run_on_function(&context, context.function);
        arena_free(context.scratch);
    }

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
    AnalysisCache cache = {0};
    for (size_t i = 0; i < names->count; i++) {
        const Pass *pass = pass_named(names->items[i]);
        if (pass->form == NEEDS_SSA && !is_all_ssa(module)) {
            run_pass(module, &ssa_pass, observer, &cache);
        }
        run_pass(module, pass, observer, &cache);
    }
    clear(&cache);
}
