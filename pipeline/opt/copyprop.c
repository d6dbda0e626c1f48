// Copy propagation: after `a = b`, uses b wherever a was used. A phi whose arguments are all one
// value, or the phi itself, is a copy too. Needs SSA form. Keeps the control-flow graph as it is.
#include "opt/edit.h"
#include "opt/pass.h"

// Removing one phi can make another a copy, in an outer loop. Real programs settle in a few rounds.
enum {
    MOST_ROUNDS = 6
};

static bool propagate_once(PassContext *context, Function *function, Substitution *substitution)
{
    bool changed = false;
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            if (instr->op != OP_COPY && instr->op != OP_PHI) {
                continue;
            }
            substitution_apply_to(substitution, instr);
            Value source = copied_value(instr);
            if (source.kind != VALUE_NONE) {
                REMARK(context, instr->span,
                       "`%s` is only a copy of `%s`, so one name serves for both",
                       show_value(context, instr->result), show_value(context, source));
                replace_instr(substitution, function, instr, source);
                changed = true;
            }
        }
    }
    return changed;
}

static bool run(PassContext *context, Function *function)
{
    Substitution substitution = substitution_new(context->scratch, function);
    int rounds = 0;
    while (rounds < MOST_ROUNDS && propagate_once(context, function, &substitution)) {
        rounds++;
    }
    if (rounds > 0) {
        substitution_apply(&substitution, function);
    }
    return rounds > 0;
}

const Pass copyprop_pass = {"copyprop", "Copy propagation",
                            "Uses the original value in place of each copy of it.", NEEDS_SSA,
                            .run_on_function = run};
