#include "analysis/ranges.h"

#include "analysis/dominators.h"

enum {
    PATIENCE = 2,       // how often a loop's phi may grow before it is widened to its type's end
    CAREFUL_WALKS = 12, // after these, any phi that still grows gets its type's whole range
    MOST_WALKS = 24,    // after these, nothing is assumed of any phi
};

// variable <= bound + slack
typedef struct {
    Value bound;
    int64_t slack;
    uint32_t earlier; // 1 + the variable's previous entry in the log, or 0
} Relation;

// What to restore on leaving the subtree where something was learnt.
typedef struct {
    size_t variable;
    Interval before;
    Relation relation; // its `bound` is VALUE_NONE if only the interval changed
} Lesson;

struct Ranges {
    Arena *arena;
    Definitions definitions;
    Dominators dominators;
    const PhiInputVec *phi_inputs;
    Interval *current;     // by variable, at the point reached
    Interval *merged;      // by a phi's variable: all that has come in, on any walk
    uint8_t *growths;      // likewise
    uint32_t *last_lesson; // by variable: 1 + its newest relation in the log, or 0
    VEC(Lesson) log;
    int walks;
    bool is_unsettled, has_given_up;
};

static Interval stored_range(const Ranges *ranges, Value value)
{
    return is_variable(value) ? ranges->current[value.index]
                              : (Interval){value.integer, value.integer};
}

static Interval evaluate(const Ranges *ranges, const Instr *instr,
                         Interval (*operand)(const Ranges *, Value), bool *is_exact)
{
    *is_exact = false;
    if (is_comparison(instr->op)) {
        return (Interval){0, 1};
    }
    if (instr->op > OP_USHR || !ir_type_is_integer(instr->args[0].type)) {
        return interval_of_type(instr->result.type);
    }
    return interval_evaluate(instr->op, instr->result.type, operand(ranges, instr->args[0]),
                             operand(ranges, instr->args[instr->arg_count - 1]), is_exact);
}

// A value's operands may have been narrowed since it was computed, so it is computed again.
Interval range_of(const Ranges *ranges, Value value)
{
    const Instr *definition = definition_of(&ranges->definitions, value);
    bool is_exact;
    Interval stored = stored_range(ranges, value);
    return definition && definition->op <= OP_SUB
               ? interval_meet(stored, evaluate(ranges, definition, stored_range, &is_exact))
               : stored;
}

Interval range_of_result(const Ranges *ranges, const Instr *instr, bool *is_exact)
{
    return evaluate(ranges, instr, range_of, is_exact);
}

// If `value` is `*base + *offset` without wrapping.
static bool is_offset(const Ranges *ranges, Value value, Value *base, int64_t *offset)
{
    const Instr *definition = definition_of(&ranges->definitions, value);
    if (!definition || (definition->op != OP_ADD && definition->op != OP_SUB) ||
        definition->args[1].kind != VALUE_INTEGER ||
        definition->args[1].integer != (int32_t)definition->args[1].integer) {
        return false;
    }
    bool is_exact;
    range_of_result(ranges, definition, &is_exact);
    *base = definition->args[0];
    *offset = definition->op == OP_ADD ? definition->args[1].integer : -definition->args[1].integer;
    return is_exact || (definition->facts & FACT_NO_WRAP);
}

// A counter that only ever goes down stays at or below where it started.
static Value start_of_countdown(const Ranges *ranges, Value value)
{
    const Instr *phi = defined_by(&ranges->definitions, value, OP_PHI);
    for (size_t i = 0; phi && phi->arg_count == 2 && !ranges->has_given_up && i < 2; i++) {
        const Instr *step = definition_of(&ranges->definitions, phi->args[i]);
        if (step && (step->op == OP_SUB || step->op == OP_ADD) &&
            same_value(step->args[0], value) && step->args[1].kind == VALUE_INTEGER &&
            (step->args[1].integer > 0) == (step->op == OP_SUB) &&
            step->args[1].integer == (int8_t)step->args[1].integer &&
            dominates(&ranges->dominators, phi->block, phi->sources[i]) &&
            !dominates(&ranges->dominators, phi->block, phi->sources[1 - i]) &&
            ranges->merged[value.index].low > interval_of_type(value.type).low + 128) {
            return phi->args[1 - i];
        }
    }
    return NO_VALUE;
}

typedef struct {
    const Ranges *ranges;
    Value length; // known not to be negative, or NO_VALUE
    int budget;
} Proof;

// A search along what is known, with a small budget, so that it stays cheap.
static bool prove(Proof *proof, Value left, Value right, int64_t slack)
{
    const Ranges *ranges = proof->ranges;
    left = unwidened(&ranges->definitions, left);
    right = unwidened(&ranges->definitions, right);
    if (same_value(left, right)) {
        return slack >= 0;
    }
    if ((__int128)range_of(ranges, left).high <= (__int128)range_of(ranges, right).low + slack) {
        return true;
    }
    if (--proof->budget <= 0 || !is_variable(left)) {
        return false;
    }
    // Cutting a length down to a narrower type cannot make it larger.
    const Instr *cut = defined_by(&ranges->definitions, left, OP_CONVERT);
    if (cut && same_value(cut->args[0], proof->length) &&
        prove(proof, cut->args[0], right, slack)) {
        return true;
    }
    Value base;
    int64_t offset;
    if ((is_offset(ranges, left, &base, &offset) && prove(proof, base, right, slack - offset)) ||
        (is_offset(ranges, right, &base, &offset) && prove(proof, left, base, slack + offset))) {
        return true;
    }
    for (uint32_t at = ranges->last_lesson[left.index]; at && proof->budget-- > 0;) {
        const Relation *relation = &ranges->log.items[at - 1].relation;
        if (prove(proof, relation->bound, right, slack - relation->slack)) {
            return true;
        }
        at = relation->earlier;
    }
    Value start = start_of_countdown(ranges, left);
    return start.kind != VALUE_NONE && prove(proof, start, right, slack);
}

enum {
    PROOF_BUDGET = 16
};

bool ranges_prove_at_most(const Ranges *ranges, Value left, Value right, int64_t slack)
{
    return prove(&(Proof){ranges, NO_VALUE, PROOF_BUDGET}, left, right, slack);
}

bool ranges_prove_below_length(const Ranges *ranges, Value index, Value length)
{
    return prove(&(Proof){ranges, length, PROOF_BUDGET}, index, length, -1);
}

static void narrow(Ranges *ranges, Value value, Interval interval)
{
    while (is_variable(value) && !interval_within(ranges->current[value.index], interval)) {
        vec_push(ranges->arena, &ranges->log,
                 (Lesson){value.index, ranges->current[value.index], {NO_VALUE, 0, 0}});
        ranges->current[value.index] = interval_meet(ranges->current[value.index], interval);
        const Instr *definition = definition_of(&ranges->definitions, value);
        value = is_widening(definition) ? definition->args[0] : NO_VALUE;
    }
}

static void relate(Ranges *ranges, Value lower, Value upper, int64_t slack)
{
    lower = unwidened(&ranges->definitions, lower);
    if (is_variable(lower) && is_variable(upper)) {
        vec_push(ranges->arena, &ranges->log,
                 (Lesson){lower.index,
                          ranges->current[lower.index],
                          {upper, slack, ranges->last_lesson[lower.index]}});
        ranges->last_lesson[lower.index] = (uint32_t)ranges->log.count;
    }
}

static void forget_down_to(Ranges *ranges, size_t mark)
{
    while (ranges->log.count > mark) {
        const Lesson *lesson = &vec_pop(&ranges->log);
        ranges->current[lesson->variable] = lesson->before;
        if (lesson->relation.bound.kind != VALUE_NONE) {
            ranges->last_lesson[lesson->variable] = lesson->relation.earlier;
        }
    }
}

// False if the condition cannot hold.
static bool assume(Ranges *ranges, Opcode condition, Value left, Value right)
{
    Interval other = range_of(ranges, right);
    Interval possible = interval_assume(condition, range_of(ranges, left), other);
    narrow(ranges, left, possible);
    if (condition < OP_ULT) {
        narrow(ranges, right, interval_assume(mirror_comparison(condition), other, possible));
    }
    if (condition == OP_LT || condition == OP_LE) {
        relate(ranges, left, right, condition == OP_LT ? -1 : 0);
    } else if (condition == OP_GT || condition == OP_GE) {
        relate(ranges, right, left, condition == OP_GT ? -1 : 0);
    }
    return !interval_is_empty(possible);
}

static bool assume_edge(Ranges *ranges, const Block *from, const Block *to)
{
    const Instr *branch = from->last;
    if (branch->op != OP_BRANCH || !ir_type_is_integer(branch->args[0].type)) {
        return true;
    }
    Opcode condition =
        branch->targets[0] == to ? branch->condition : negate_comparison(branch->condition);
    return assume(ranges, condition, branch->args[0], branch->args[1]);
}

// A counter would grow by one on each walk for ever, so it is widened at once.
static bool is_counter(const Ranges *ranges, const Instr *phi, Value next)
{
    const Instr *step = definition_of(&ranges->definitions, next);
    return step && (step->op == OP_ADD || step->op == OP_SUB) &&
           same_value(step->args[0], phi->result);
}

static void merge_input(Ranges *ranges, PhiInput input, bool is_back_edge)
{
    Value result = input.phi->result;
    if (!ir_type_is_integer(result.type)) {
        return;
    }
    Interval *merged = &ranges->merged[result.index];
    Interval incoming = range_of(ranges, input.phi->args[input.index]);
    if (interval_within(incoming, *merged)) {
        return;
    }
    if (is_back_edge) {
        ranges->is_unsettled = true;
        if (++ranges->growths[result.index] > PATIENCE ||
            is_counter(ranges, input.phi, input.phi->args[input.index])) {
            // Stopping at -1 first keeps a count down to zero from looking as if it could wrap.
            Interval whole = interval_of_type(result.type);
            incoming.low = incoming.low >= merged->low ? incoming.low
                           : incoming.low >= -1        ? -1
                                                       : whole.low;
            incoming.high = incoming.high <= merged->high ? incoming.high : whole.high;
        }
    }
    *merged = ranges->walks < CAREFUL_WALKS ? interval_join(*merged, incoming)
                                            : interval_of_type(result.type);
}

static void leave_block(Ranges *ranges, const Block *block)
{
    const PhiInputVec *inputs = &ranges->phi_inputs[block->index];
    const uint32_t *entered = ranges->dominators.entered;
    for (size_t i = 0; i < successor_count(block); i++) {
        const Block *target = successor(block, i);
        bool is_back_edge = entered[target->index] <= entered[block->index];
        size_t mark = ranges->log.count;
        if (assume_edge(ranges, block, target)) {
            for (size_t j = 0; j < inputs->count; j++) {
                if (inputs->items[j].phi->block == target) {
                    merge_input(ranges, inputs->items[j], is_back_edge);
                }
            }
        }
        forget_down_to(ranges, mark);
    }
}

static void step_over(Ranges *ranges, const Instr *instr)
{
    Value result = instr->result;
    if (ir_type_is_integer(result.type)) {
        bool is_exact;
        ranges->current[result.index] = instr->op == OP_PHI && !ranges->has_given_up
                                            ? ranges->merged[result.index]
                                            : range_of_result(ranges, instr, &is_exact);
    } else if (instr->op == OP_CHECK) {
        narrow(ranges, instr->args[0], (Interval){0, INT64_MAX});
        assume(ranges, OP_LT, instr->args[0], instr->args[1]);
    }
}

static void walk_once(Ranges *ranges, void (*visit)(void *, const Ranges *, Instr *), void *context)
{
    DominatorWalk walk = dominator_walk(ranges->arena, &ranges->dominators);
    for (size_t mark; dominator_walk_next(&walk, ranges->log.count, &mark);) {
        const Block *block = walk.block;
        forget_down_to(ranges, mark);
        const Block *entry = sole_entry(&ranges->dominators, block);
        if (entry) {
            assume_edge(ranges, entry, block);
        }
        FOR_EACH_INSTR (instr, block) {
            if (visit) {
                visit(context, ranges, instr);
            }
            step_over(ranges, instr);
        }
        if (!visit) {
            leave_block(ranges, block);
        }
    }
    forget_down_to(ranges, 0);
}

void ranges_visit(Arena *arena, const Function *function,
                  void (*visit)(void *context, const Ranges *ranges, Instr *instr), void *context)
{
    size_t count = function->variables.count;
    Ranges ranges = {arena,
                     definitions_find(arena, function),
                     dominators_find(arena, function),
                     phi_inputs_find(arena, function),
                     NEW_ARRAY(arena, Interval, count),
                     NEW_ARRAY(arena, Interval, count),
                     NEW_ARRAY(arena, uint8_t, count),
                     NEW_ARRAY(arena, uint32_t, count),
                     .is_unsettled = true};
    for (size_t i = 0; i < count; i++) {
        ranges.current[i] = interval_of_type(function->variables.items[i].type);
        ranges.merged[i] = EMPTY_INTERVAL;
    }
    for (; ranges.is_unsettled && ranges.walks < MOST_WALKS; ranges.walks++) {
        ranges.is_unsettled = false;
        walk_once(&ranges, NULL, NULL);
    }
    ranges.has_given_up = ranges.is_unsettled;
    walk_once(&ranges, visit, context);
}
