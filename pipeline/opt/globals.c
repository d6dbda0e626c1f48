// Constant globals: a global that nothing ever stores to keeps its initial value, so a load from it
// is that value. Needs SSA form and the whole program. Keeps each control-flow graph as it is.
#include "opt/edit.h"
#include "opt/pass.h"

// The global that this instruction loads from or stores to directly, or NULL.
static const Global *accessed_global(const Instr *instr, Opcode op)
{
    return instr->op == op && instr->args[0].kind == VALUE_GLOBAL ? instr->args[0].global : NULL;
}

static bool fold_load(PassContext *context, const bool *may_change, Instr *load)
{
    const Global *global = accessed_global(load, OP_LOAD);
    if (!global || global->string || may_change[global->index] ||
        load->result.type != global->element) {
        return false;
    }
    size_t size = ir_type_size(global->element);
    size_t index = (size_t)load->offset / size;
    if (index >= global->count || (size_t)load->offset % size != 0) {
        return false;
    }
    become_copy(load, index < global->initial.count ? global->initial.items[index]
                                                    : ir_zero(global->element));
    REMARK(context, load->span, "nothing assigns `%s`, so here it is always %s", global->name,
           show_value(context, load->args[0]));
    return true;
}

static bool run(PassContext *context, Module *module)
{
    if (!module_find_function(module, "main")) {
        return false;
    }
    bool *may_change = exposed_globals_find(context->scratch, module);
    bool changed = false;
    for (size_t step = 0; step < 2 * module->functions.count;
         step++) { // all stores, then all loads
        const Function *function = context->function =
            module->functions.items[step % module->functions.count];
        for (size_t i = 0; i < function->blocks.count; i++) {
            FOR_EACH_INSTR (instr, function->blocks.items[i]) {
                if (accessed_global(instr, OP_STORE)) {
                    may_change[instr->args[0].global->index] = true;
                }
                changed |= step >= module->functions.count && fold_load(context, may_change, instr);
            }
        }
    }
    return changed;
}

const Pass globals_pass = {"globals", "Constant globals",
                           "Replaces a global that is never assigned with its initial value.",
                           NEEDS_SSA, .run_on_module = run};
