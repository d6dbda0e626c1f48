// Loop idioms: a loop that only clears consecutive elements, or only copies them from another
// array, becomes one call to the runtime, which moves whole words. Needs SSA form, and rotated
// loops whose checks are gone. Removes loops.
#include "opt/edit.h"
#include "opt/induction.h"
#include "opt/pass.h"
#include "runtime/table.h"

enum {
    FEWEST_ELEMENTS = 24
}; // below this, where it is known, the call costs more than it saves

typedef struct {
    PassContext *context;
    Inductions inductions;
    InstrVec *uses;
    Memory memory;
} Recogniser;

typedef struct {
    Instr *load, *store;
} Body;

// False if the loop does anything else, or any of its values is read after it.
static bool find_body(const Recogniser *state, const Block *block, Body *body)
{
    FOR_EACH_INSTR (instr, block) {
        Instr **role = instr->op == OP_LOAD    ? &body->load
                       : instr->op == OP_STORE ? &body->store
                                               : NULL;
        if ((role && *role) || instr_may_fail(instr) || instr->op == OP_CALL) {
            return false;
        }
        if (role) {
            *role = instr;
        }
        const InstrVec *uses =
            is_variable(instr->result) ? &state->uses[instr->result.index] : &(InstrVec){0};
        for (size_t i = 0; i < uses->count; i++) {
            if (uses->items[i]->block != block) {
                return false;
            }
        }
    }
    return body->store != NULL;
}

static bool is_consecutive(const Recogniser *state, const Counter *counter, const Instr *access,
                           IrType element)
{
    const Induction *address = induction_of(&state->inductions, counter->loop, access->args[0]);
    return address && address->counter == counter && address->is_exact && !address->is_rebased &&
           address->scale == (int64_t)ir_type_size(element);
}

static bool is_idiom(const Recogniser *state, const Counter *counter, Body body)
{
    Value stored = body.store->args[1];
    if (!is_consecutive(state, counter, body.store, stored.type)) {
        return false;
    }
    if (!body.load) {
        return is_number(stored) && stored.integer == 0;
    }
    return same_value(stored, body.load->result) &&
           is_consecutive(state, counter, body.load, stored.type) &&
           !(memory_written(&state->memory, body.store) >>
                 memory_region(&state->memory, body.load->args[0]) &
             1);
}

// Whether the loop is "do ... while (++i < bound)", or <=, and is only entered if it will run so.
static bool counts_up(const Recogniser *state, const Counter *counter)
{
    const Block *block = counter->loop->header;
    const Instr *test = block->last;
    if (test->op != OP_BRANCH || test->targets[0] != block ||
        (test->condition != OP_LT && test->condition != OP_LE) ||
        counter->increment->op != OP_ADD || !is_integer_equal(counter->step, 1) ||
        !(counter->increment->facts & FACT_NO_WRAP) ||
        !same_value(test->args[0], counter->increment->result) ||
        !is_loop_invariant(&state->inductions, counter->loop, test->args[1])) {
        return false;
    }
    Value bound = test->args[1];
    if (is_number(bound) && is_number(counter->start)) {
        return bound.integer > counter->start.integer &&
               (uint64_t)bound.integer - (uint64_t)counter->start.integer >= FEWEST_ELEMENTS;
    }
    const BlockVec *before = &preheader_of(&state->inductions.form, counter->loop)->predecessors;
    const Instr *guard = before->count == 1 ? before->items[0]->last : NULL;
    if (!guard || guard->op != OP_BRANCH ||
        guard->targets[0] != preheader_of(&state->inductions.form, counter->loop)) {
        return false;
    }
    bool is_mirrored = guard->condition == mirror_comparison(test->condition);
    return (is_mirrored || guard->condition == test->condition) &&
           same_value(guard->args[is_mirrored], counter->start) &&
           same_value(guard->args[!is_mirrored], bound);
}

static Value first_address(const Recogniser *state, const Counter *counter, const Instr *access,
                           Instr *place)
{
    Value base = induction_value_at(&state->inductions, counter, access->args[0], counter->start);
    return insert_operation(state->inductions.function, place, OP_ADD, IR_PTR, base,
                            ir_integer(IR_I64, access->offset));
}

// The loop's block stays, to run once with nothing to do; clean-up removes it.
static void replace_loop(const Recogniser *state, const Counter *counter, Body body)
{
    Function *function = state->inductions.function;
    Instr *test = counter->loop->header->last;
    Instr *place = preheader_of(&state->inductions.form, counter->loop)->last;
    REMARK(state->context, body.store->span,
           "the loop on line %u only %s elements, so one call does it", test->site.line,
           body.load ? "copies" : "clears");
    Value count = insert_operation(
        function, place, OP_SUB, IR_I64,
        insert_operation(function, place, OP_CONVERT, IR_I64, test->args[1], NO_VALUE),
        insert_operation(function, place, OP_CONVERT, IR_I64, counter->start, NO_VALUE));
    count = insert_operation(function, place, OP_ADD, IR_I64, count,
                             ir_integer(IR_I64, test->condition == OP_LE));
    Value args[3] = {first_address(state, counter, body.store, place),
                     body.load ? first_address(state, counter, body.load, place) : NO_VALUE};
    args[body.load ? 2 : 1] =
        insert_operation(function, place, OP_MUL, IR_I64, count,
                         ir_integer(IR_I64, (int64_t)ir_type_size(body.store->args[1].type)));
    Instr *call = instr_new(function->module, OP_CALL, NO_VALUE, body.load ? 3 : 2, args);
    call->runtime = &runtime_functions[body.load ? RT_copy : RT_zero];
    call->span = body.store->span;
    call->site = body.store->site;
    instr_insert_before(place, call);
    instr_remove(body.store);
    become_jump(test, test->targets[1]);
}

static bool run(PassContext *context, Function *function)
{
    Recogniser state = {.context = context, .inductions = inductions_find(context, function)};
    bool changed = false;
    for (size_t i = 0; i < state.inductions.counters.count; i++) {
        const Counter *counter = state.inductions.counters.items[i];
        if (counter->loop->blocks.count > 1 || !counts_up(&state, counter)) {
            continue;
        }
        if (!state.uses) {
            state.uses = uses_find(context->scratch, function);
            state.memory = memory_find(context->scratch, context->memory, function);
        }
        Body body = {0};
        if (find_body(&state, counter->loop->header, &body) && is_idiom(&state, counter, body)) {
            replace_loop(&state, counter, body);
            changed = true;
        }
    }
    if (changed) {
        cfg_remove_unreachable(function);
    }
    return changed || state.inductions.form.added_blocks;
}

const Pass idiom_pass = {"idiom", "Loop idioms",
                         "Replaces a loop that only clears or copies an array with one call.",
                         NEEDS_SSA, .run_on_function = run};
