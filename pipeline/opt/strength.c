// Strength reduction: a value such as &v[i] = v + i * 4, which each turn works out from the
// counter, gets a phi of its own that each turn only adds to. If the counter is then needed for
// nothing but the loop's test, the test is made on the new variable ("linear function test
// replacement"), and the counter dies. Needs SSA form. Adds preheaders, and otherwise keeps the
// graph as it is.
#include "opt/edit.h"
#include "opt/induction.h"
#include "opt/pass.h"
#include "runtime/table.h"

enum {
    MOST_PER_COUNTER = 8
}; // each takes a register

typedef struct {
    Instr *instr;
    uint32_t saving;   // the instructions of each turn that only it needs
    Instr *phi, *next; // once it is reduced
} Candidate;

// What the loop needs one counter for.
typedef struct {
    VEC(Candidate) candidates; // the induction variables that something else reads
    Instr *test;               // the latch's branch, if it compares the counter with a fixed bound
    bool is_needed;            // whatever is reduced
} Family;

typedef struct {
    PassContext *context;
    Inductions inductions;
    InstrVec *uses;
} Reduction;

static bool is_counter_itself(const Reduction *state, const Counter *counter, Value value)
{
    value = unwidened(&state->inductions.definitions, value);
    return same_value(value, counter->phi->result) || same_value(value, counter->increment->result);
}

static bool is_exit_test(const Reduction *state, const Counter *counter, const Instr *user)
{
    return user == counter->loop->latches.items[0]->last && user->op == OP_BRANCH &&
           user->condition < OP_ULT && is_counter_itself(state, counter, user->args[0]) &&
           is_loop_invariant(&state->inductions, counter->loop, user->args[1]);
}

// The collector must always see a pointer into each array that is in use, and a reduced pointer may
// step outside its array.
static bool is_safe(const Reduction *state, const Loop *loop, Value value)
{
    PassContext *context = state->context;
    const Definitions *definitions = &state->inductions.definitions;
    if (value.type != IR_PTR ||
        !(context->memory->summaries[context->function->index].effects & COLLECTS)) {
        return true;
    }
    if (!is_variable(definition_of(definitions, value)->args[0])) {
        return true;
    }
    for (size_t i = 0; i < loop->blocks.count && !loop->has_inner_loop; i++) {
        FOR_EACH_INSTR (instr, loop->blocks.items[i]) {
            if (is_call(instr) && (call_effects(context->memory, instr) & COLLECTS)) {
                return false;
            }
        }
    }
    return !loop->has_inner_loop;
}

static bool is_derived(const Reduction *state, const Counter *counter, const Instr *user)
{
    const Induction *derived = induction_of(&state->inductions, counter->loop, user->result);
    return derived && derived->counter == counter;
}

// Follows the values derived from the counter, down to those that something else reads. `paid` is
// the cost of the nearest such value above, which is computed whatever happens to this one.
static void explore(const Reduction *state, const Counter *counter, Instr *instr, uint32_t paid,
                    Family *family)
{
    const Inductions *inductions = &state->inductions;
    const InstrVec *uses = &state->uses[instr->result.index];
    uint32_t cost = inductions->by_variable[instr->result.index].cost;
    bool is_read = false;
    bool is_read_afterwards = false;
    for (size_t i = 0; i < uses->count; i++) {
        Instr *user = uses->items[i];
        if (is_exit_test(state, counter, user)) {
            family->test = user;
        } else if (!is_derived(state, counter, user)) {
            is_read = true;
            is_read_afterwards |=
                !loop_contains(&inductions->form.loops, counter->loop, user->block);
        }
    }
    if (is_read &&
        (is_read_afterwards || cost == paid || !is_safe(state, counter->loop, instr->result))) {
        family->is_needed = true;
    } else if (is_read) {
        vec_push(state->context->scratch, &family->candidates,
                 (Candidate){instr, .saving = cost - paid});
    }
    for (size_t i = 0; i < uses->count; i++) {
        if (uses->items[i] != counter->phi && is_derived(state, counter, uses->items[i])) {
            explore(state, counter, uses->items[i], is_read ? cost : paid, family);
        }
    }
}

static void reduce(const Reduction *state, const Counter *counter, Candidate *candidate)
{
    const Inductions *inductions = &state->inductions;
    Function *function = inductions->function;
    Block *preheader = preheader_of(&inductions->form, counter->loop);
    Block *latch = counter->loop->latches.items[0];
    Value value = candidate->instr->result;
    Value start = induction_value_at(inductions, counter, value, counter->start);
    Value step = induction_step(inductions, counter, value);
    if (value.type != IR_PTR) {
        start =
            insert_operation(function, preheader->last, OP_CONVERT, value.type, start, NO_VALUE);
        step = insert_operation(function, preheader->last, OP_CONVERT, value.type, step, NO_VALUE);
    }
    candidate->phi = phi_new(function->module, counter->loop->header,
                             function_add_temporary(function, value.type), 2);
    candidate->next =
        instr_like(function->module, candidate->instr, OP_ADD,
                   function_add_temporary(function, value.type), candidate->phi->result, step);
    candidate->phi->span = candidate->instr->span;
    instr_insert_before(latch->last, candidate->next);
    phi_push(candidate->phi, preheader, start);
    phi_push(candidate->phi, latch, candidate->next->result);
    REMARK(state->context, candidate->instr->span,
           "%s`%s` is no longer worked out from `%s`: each turn just adds %s",
           value.type == IR_PTR ? "the address " : "", show_instr(state->context, candidate->instr),
           show_value(state->context, counter->phi->result), show_value(state->context, step));
}

static bool is_at_most_32_bits(const Reduction *state, Value value)
{
    value = unwidened(&state->inductions.definitions, value);
    return value.type <= IR_I32 ||
           (value.kind == VALUE_INTEGER && value.integer == (int32_t)value.integer);
}

static bool is_accessed_every_turn(const Reduction *state, const Counter *counter,
                                   const Instr *address)
{
    const InstrVec *uses = &state->uses[address->result.index];
    for (size_t i = 0; i < uses->count; i++) {
        const Instr *user = uses->items[i];
        if ((user->op == OP_LOAD || user->op == OP_STORE) &&
            same_value(user->args[0], address->result) &&
            runs_every_turn(&state->inductions, counter->loop, user->block)) {
            return true;
        }
    }
    return false;
}

// An address that is used on every turn is a real one, and a 32-bit distance from it cannot
// overflow, so comparing addresses gives the same answer as comparing counters.
static const Candidate *stand_in_for_counter(const Reduction *state, const Counter *counter,
                                             const Family *family)
{
    if (family->is_needed || !family->test || family->candidates.count > MOST_PER_COUNTER ||
        !is_at_most_32_bits(state, family->test->args[1]) ||
        !is_at_most_32_bits(state, counter->start) || !is_at_most_32_bits(state, counter->step)) {
        return NULL;
    }
    for (size_t i = 0; i < family->candidates.count; i++) {
        const Instr *instr = family->candidates.items[i].instr;
        const Induction *induction = &state->inductions.by_variable[instr->result.index];
        if (instr->result.type == IR_PTR && induction->is_exact && !induction->is_rebased &&
            induction->scale != 0 && is_accessed_every_turn(state, counter, instr)) {
            return &family->candidates.items[i];
        }
    }
    return NULL;
}

static void replace_test(const Reduction *state, const Counter *counter, Instr *test,
                         const Candidate *stand_in)
{
    Value address = stand_in->instr->result;
    REMARK(state->context, test->span, "the loop now tests an address, so it no longer needs `%s`",
           show_value(state->context, counter->phi->result));
    bool tests_next = same_value(unwidened(&state->inductions.definitions, test->args[0]),
                                 counter->increment->result);
    test->args[1] = induction_value_at(&state->inductions, counter, address, test->args[1]);
    test->args[0] = tests_next ? stand_in->next->result : stand_in->phi->result;
    if (state->inductions.by_variable[address.index].scale < 0) {
        test->condition = (uint16_t)mirror_comparison(test->condition);
    }
}

// An addition on every turn pays if it replaces two instructions on every turn, or frees the
// counter.
static void reduce_family(const Reduction *state, const Counter *counter, Family *family)
{
    const Candidate *stand_in = stand_in_for_counter(state, counter, family);
    for (size_t i = 0, reduced = 0; i < family->candidates.count && reduced < MOST_PER_COUNTER;
         i++) {
        Candidate *candidate = &family->candidates.items[i];
        if (stand_in ||
            (candidate->saving >= 2 &&
             runs_every_turn(&state->inductions, counter->loop, candidate->instr->block))) {
            reduce(state, counter, candidate);
            reduced++;
        }
    }
    if (stand_in) {
        replace_test(state, counter, family->test, stand_in);
    }
}

static bool run(PassContext *context, Function *function)
{
    Reduction state = {context, inductions_find(context, function), NULL};
    size_t count = state.inductions.counters.count;
    state.uses = count > 0 ? uses_find(context->scratch, function) : NULL;
    Family *families = NEW_ARRAY(context->scratch, Family, count);
    for (size_t i = 0; i < count; i++) {
        explore(&state, state.inductions.counters.items[i], state.inductions.counters.items[i]->phi,
                0, &families[i]);
    }
    for (size_t i = 0; i < count; i++) {
        reduce_family(&state, state.inductions.counters.items[i], &families[i]);
    }
    bool changed = state.inductions.form.added_blocks;
    for (size_t i = 0; i < count; i++) { // only now, since each was needed to work out the others
        for (size_t j = 0; j < families[i].candidates.count; j++) {
            const Candidate *candidate = &families[i].candidates.items[j];
            if (candidate->phi) {
                become_copy(candidate->instr, candidate->phi->result);
                changed = true;
            }
        }
    }
    return changed;
}

const Pass strength_pass = {
    "strength", "Strength reduction",
    "Replaces multiples of a loop's counter with variables that each turn adds to.", NEEDS_SSA,
    .run_on_function = run};
