// Dead-code elimination, by mark and sweep: an instruction lives if it has an effect, or something
// that lives reads its result. So values that only feed each other round a loop die too.
// Needs SSA form. Keeps the control-flow graph as it is.
#include "opt/pass.h"
#include "runtime/table.h"

// A run-time error is an effect: an unused division by zero must still fail.
static bool has_effect(const Instr *instr)
{
    if (instr->op == OP_CALL && instr->runtime) {
        return instr->runtime->effects & ~READS;
    }
    return !is_variable(instr->result) ||
           (instr_may_fail(instr) && !(instr->facts & FACT_NONZERO_DIVISOR));
}

static bool run(PassContext *context, Function *function)
{
    Definitions definitions = definitions_find(context->scratch, function);
    bool *is_needed = NEW_ARRAY(context->scratch, bool, function->variables.count);
    InstrVec work = {0};
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            if (has_effect(instr)) {
                vec_push(context->scratch, &work, instr);
            }
        }
    }
    while (work.count > 0) {
        const Instr *instr = vec_pop(&work);
        for (size_t i = 0; i < instr->arg_count; i++) {
            Instr *definition = definition_of(&definitions, instr->args[i]);
            if (definition && !is_needed[instr->args[i].index]) {
                is_needed[instr->args[i].index] = true;
                vec_push(context->scratch, &work, definition);
            }
        }
    }
    bool changed = false;
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            if (!has_effect(instr) &&
                !(is_variable(instr->result) && is_needed[instr->result.index])) {
                REMARK(context, instr->span, "removed `%s`, since nothing uses its result",
                       show_ir(context, instr));
                instr_remove(instr);
                changed = true;
            }
        }
    }
    return changed;
}

const Pass dce_pass = {"dce", "Dead-code elimination",
                       "Removes instructions whose results are never used.", NEEDS_SSA,
                       .run_on_function = run};
