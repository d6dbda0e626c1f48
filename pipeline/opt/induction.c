#include "opt/induction.h"

#include "opt/edit.h"

enum {
    HIGHEST_COST = 12,
    LARGEST_SCALE = 1 << 16,
};

const Induction *induction_of(const Inductions *inductions, const Loop *loop, Value value)
{
    const Induction *induction = definition_of(&inductions->definitions, value)
                                     ? &inductions->by_variable[value.index]
                                     : NULL;
    return induction && induction->counter && induction->counter->loop == loop ? induction : NULL;
}

bool is_loop_invariant(const Inductions *inductions, const Loop *loop, Value value)
{
    const Instr *definition = definition_of(&inductions->definitions, value);
    return !definition || !loop_contains(&inductions->form.loops, loop, definition->block);
}

bool runs_every_turn(const Inductions *inductions, const Loop *loop, const Block *block)
{
    return dominates(&inductions->form.dominators, block, loop->latches.items[0]);
}

static bool cannot_wrap(const Instr *instr)
{
    return ir_type_size(instr->result.type) == 8 || (instr->facts & FACT_NO_WRAP) ||
           is_widening(instr);
}

static void find_counter(Arena *arena, Inductions *inductions, const Loop *loop, Instr *phi)
{
    Instr *increment =
        definition_of(&inductions->definitions, *phi_argument(phi, loop->latches.items[0]));
    if (!ir_type_is_integer(phi->result.type) || !increment ||
        (increment->op != OP_ADD && increment->op != OP_SUB)) {
        return;
    }
    size_t own = increment->op == OP_ADD && same_value(increment->args[1], phi->result);
    if (same_value(increment->args[own], phi->result) &&
        is_loop_invariant(inductions, loop, increment->args[1 - own])) {
        Counter *counter = NEW(arena, Counter);
        *counter = (Counter){loop, phi, increment,
                             *phi_argument(phi, preheader_of(&inductions->form, loop)),
                             increment->args[1 - own]};
        vec_push(arena, &inductions->counters, counter);
        inductions->by_variable[phi->result.index] =
            (Induction){counter, .is_exact = cannot_wrap(increment), .scale = 1};
    }
}

// Widening a value that may have wrapped would break the pattern. But one that is not negative on
// any turn cannot have wrapped from one turn to the next.
static bool derive_conversion(const Inductions *inductions, const Instr *instr, Induction *derived)
{
    if (!ir_type_is_integer(instr->result.type) || !ir_type_is_integer(instr->args[0].type)) {
        return false;
    }
    if (is_widening(instr) && !derived->is_exact) {
        derived->is_exact = derived->is_rebased = true;
        return (instr->facts & FACT_NONNEGATIVE) &&
               runs_every_turn(inductions, derived->counter->loop, instr->block);
    }
    return true;
}

static int64_t derived_scale(const Instr *instr, size_t varying, int64_t scale)
{
    if (instr->op == OP_MUL) {
        Value factor = instr->args[1 - varying];
        bool is_small = factor.kind == VALUE_INTEGER && factor.integer == (int16_t)factor.integer;
        scale = is_small ? scale * factor.integer : 0;
    }
    scale = instr->op == OP_NEG || (instr->op == OP_SUB && varying == 1) ? -scale : scale;
    return scale >= -LARGEST_SCALE && scale <= LARGEST_SCALE ? scale : 0;
}

static void derive(Inductions *inductions, const Loop *loop, const Instr *instr)
{
    Opcode op = instr->op;
    if (op != OP_NEG && op != OP_CONVERT && (op < OP_ADD || op > OP_MUL)) {
        return;
    }
    size_t varying = !induction_of(inductions, loop, instr->args[0]);
    const Induction *operand =
        varying < instr->arg_count ? induction_of(inductions, loop, instr->args[varying]) : NULL;
    if (!operand || operand->cost >= HIGHEST_COST ||
        (instr->arg_count == 2 && !is_loop_invariant(inductions, loop, instr->args[1 - varying]))) {
        return;
    }
    Induction derived = *operand;
    if (op == OP_CONVERT && !derive_conversion(inductions, instr, &derived)) {
        return;
    }
    derived.is_exact &= cannot_wrap(instr);
    derived.cost += !is_widening(instr) && instr != operand->counter->increment;
    derived.scale = derived_scale(instr, varying, derived.scale);
    inductions->by_variable[instr->result.index] = derived;
}

Inductions inductions_find(PassContext *context, Function *function)
{
    Arena *arena = context->scratch;
    Inductions inductions = {.function = function, .form = loop_form(context, function)};
    if (inductions.form.loops.list.count == 0) {
        return inductions;
    }
    inductions.definitions = definitions_find(arena, function);
    inductions.by_variable = NEW_ARRAY(arena, Induction, function->variables.count);
    for (size_t i = 0; i < inductions.form.loops.list.count; i++) {
        const Loop *loop = inductions.form.loops.list.items[i];
        FOR_EACH_PHI (phi, loop->header) {
            find_counter(arena, &inductions, loop, phi);
        }
        for (size_t j = 0; j < loop->blocks.count; j = next_own_block(&inductions.form, loop, j)) {
            FOR_EACH_INSTR (instr, loop->blocks.items[j]) {
                derive(&inductions, loop, instr);
            }
        }
    }
    return inductions;
}

static Value compute(const Inductions *inductions, const Counter *counter, Opcode op, IrType type,
                     Value left, Value right)
{
    return insert_operation(inductions->function,
                            preheader_of(&inductions->form, counter->loop)->last, op, type, left,
                            right);
}

static Value widened(const Inductions *inductions, const Counter *counter, Value value)
{
    return value.type == IR_PTR ? value
                                : compute(inductions, counter, OP_CONVERT, IR_I64, value, NO_VALUE);
}

// Where a value that may wrap is widened, the 64-bit computation has to wrap as it did.
static Value through_conversion(const Inductions *inductions, const Counter *counter,
                                const Instr *conversion, Value wide)
{
    Value operand = conversion->args[0];
    if (!is_widening(conversion) || inductions->by_variable[operand.index].is_exact) {
        return wide;
    }
    return widened(inductions, counter,
                   compute(inductions, counter, OP_CONVERT, operand.type, wide, NO_VALUE));
}

Value induction_value_at(const Inductions *inductions, const Counter *counter, Value value,
                         Value position)
{
    if (!induction_of(inductions, counter->loop, value)) {
        return widened(inductions, counter, value);
    }
    const Instr *instr = definition_of(&inductions->definitions, value);
    if (instr == counter->phi) {
        return widened(inductions, counter, position);
    }
    Value left = induction_value_at(inductions, counter, instr->args[0], position);
    if (instr->op == OP_CONVERT) {
        return through_conversion(inductions, counter, instr, left);
    }
    Value right = instr->arg_count == 2
                      ? induction_value_at(inductions, counter, instr->args[1], position)
                      : NO_VALUE;
    return compute(inductions, counter, instr->op, left.type, left, right);
}

Value induction_step(const Inductions *inductions, const Counter *counter, Value value)
{
    const Instr *instr = definition_of(&inductions->definitions, value);
    size_t varying =
        instr != counter->phi && !induction_of(inductions, counter->loop, instr->args[0]);
    Value step = instr == counter->phi ? widened(inductions, counter, counter->step)
                                       : induction_step(inductions, counter, instr->args[varying]);
    bool is_negated = instr == counter->phi
                          ? counter->increment->op == OP_SUB
                          : instr->op == OP_NEG || (instr->op == OP_SUB && varying == 1);
    if (is_negated) {
        return compute(inductions, counter, OP_NEG, IR_I64, step, NO_VALUE);
    }
    if (instr->op == OP_MUL) {
        return compute(inductions, counter, OP_MUL, IR_I64,
                       widened(inductions, counter, instr->args[1 - varying]), step);
    }
    return instr->op == OP_CONVERT ? through_conversion(inductions, counter, instr, step) : step;
}
