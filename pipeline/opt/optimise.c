// The pass manager.
#include "ir/verify.h"
#include "opt/pass.h"

#include <stdlib.h>

typedef struct {
    Module *module;
    const Observer *observer;
    bool verifies;
    const ModuleMemory *memory;
} Manager;

// Runs a pass over one function, or with NULL over the module.
static bool run_pass(const Manager *manager, const Pass *pass, Function *function)
{
    const Observer *observer = manager->observer;
    PassContext context = {pass,
                           observer && observer->remark ? observer : NULL,
                           manager->module,
                           function,
                           arena_new(),
                           manager->memory};
    bool changed = function ? pass->run_on_function(&context, function)
                            : pass->run_on_module(&context, manager->module);
    arena_free(context.scratch);
    return changed;
}

static void run_everywhere(const Manager *manager, const Pass *pass)
{
    Module *module = manager->module;
    bool changed = pass->run_on_module && run_pass(manager, pass, NULL);
    for (size_t i = 0; pass->run_on_function && i < module->functions.count; i++) {
        changed |= run_pass(manager, pass, module->functions.items[i]);
    }
    if (manager->verifies) {
        ir_require_valid(module, pass->name);
    }
    if (manager->observer && manager->observer->after_pass) {
        manager->observer->after_pass(manager->observer->context, pass, module, changed);
    }
}

// When no one is looking between them, each function goes through all of these passes before the
// next starts. The result is the same, and the function stays in the processor's cache.
static void run_series(Manager manager, const Pass *const *passes, size_t count)
{
    Module *module = manager.module;
    Arena *arena = arena_new();
    ModuleMemory memory = module_memory_find(arena, module);
    manager.memory = &memory;
    bool is_watched = manager.observer || manager.verifies;
    for (size_t i = 0; is_watched && i < count; i++) {
        run_everywhere(&manager, passes[i]);
    }
    for (size_t i = 0; !is_watched && i < module->functions.count * count; i++) {
        run_pass(&manager, passes[i % count], module->functions.items[i / count]);
    }
    arena_free(arena);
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
    Manager manager = {module, observer, .verifies = getenv("C3P_VERIFY") != NULL};
    const Pass **passes = NEW_ARRAY(module->arena, const Pass *, names->count);
    for (size_t i = 0; i < names->count; i++) {
        passes[i] = pass_named(names->items[i]);
    }
    for (size_t i = 0; names->count > 0 && i < module->functions.count; i++) {
        cfg_remove_unreachable(module->functions.items[i]);
    }
    for (size_t first = 0, end = 0; first < names->count; first = end) {
        const Pass *pass = passes[end++];
        if (pass->form == NEEDS_SSA && !is_all_ssa(module)) {
            run_everywhere(&manager, &ssa_pass);
        }
        if (pass->form != NEEDS_SSA || !pass->run_on_function) {
            run_everywhere(&manager, pass);
            continue;
        }
        while (end < names->count && passes[end]->run_on_function &&
               passes[end - 1] != &unssa_pass) {
            end++;
        }
        run_series(manager, passes + first, end - first);
    }
}
