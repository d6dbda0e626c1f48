// Scalar promotion: a place in memory that a loop keeps assigning, such as a global or the sum[i]
// of an inner loop, is kept in a variable while the loop runs: loaded before it, and stored on each
// way out. Nothing else in the loop may touch it. A run-time error needs no store, since nothing
// reads memory afterwards. Needs SSA form. Adds blocks on loop exits.
#include "opt/edit.h"
#include "opt/loop_form.h"
#include "opt/pass.h"

enum {
    MOST_PER_LOOP = 12, // each takes a register
    DEEPEST_LOOP = 8,   // each level of a nest is looked through again
};

typedef struct {
    Instr store; // a copy of the first
    Value variable;
} Place;

typedef struct {
    PassContext *context;
    LoopForm form;
    Definitions definitions;
    Memory memory;
    const Loop *loop;
    VEC(Place) places;
} Promotion;

static bool accesses(const Instr *instr, const Place *place)
{
    return (instr->op == OP_LOAD || instr->op == OP_STORE) &&
           same_value(instr->args[0], place->store.args[0]) &&
           instr->offset == place->store.offset &&
           accessed_type(instr) == accessed_type(&place->store);
}

static const Place *place_of(const Promotion *state, const Instr *instr)
{
    for (size_t i = 0; i < state->places.count; i++) {
        if (accesses(instr, &state->places.items[i])) {
            return &state->places.items[i];
        }
    }
    return NULL;
}

// The load before the loop must be harmless: either the address is plainly valid, or the first turn
// is sure to use it.
static void find_places(Promotion *state)
{
    const Loop *loop = state->loop;
    Arena *arena = state->context->scratch;
    state->places.count = 0;
    for (size_t i = 0; i < loop->blocks.count; i++) {
        bool is_certain = i == 0;
        FOR_EACH_INSTR (instr, loop->blocks.items[i]) {
            is_certain &= !instr_may_fail(instr);
            if (instr->op != OP_STORE || state->places.count == MOST_PER_LOOP ||
                place_of(state, instr)) {
                continue;
            }
            const Instr *address = definition_of(&state->definitions, instr->args[0]);
            bool is_fixed = !address || !loop_contains(&state->form.loops, loop, address->block);
            if (is_fixed && (is_certain || access_is_in_bounds(state->context->function, instr))) {
                vec_push(arena, &state->places, (Place){.store = *instr});
                vec_last(&state->places).store.args =
                    arena_copy(arena, instr->args, 2 * sizeof(Value));
            }
        }
    }
}

static bool is_disturbed(const Promotion *state, const Place *place)
{
    Value address = place->store.args[0];
    unsigned region = memory_region(&state->memory, address);
    // A global whose address goes nowhere is reached only by its name, whatever shares its region.
    bool only_by_name =
        address.kind == VALUE_GLOBAL && !state->memory.module->is_exposed[address.global->index];
    for (size_t i = 0; i < state->loop->blocks.count; i++) {
        FOR_EACH_INSTR (instr, state->loop->blocks.items[i]) {
            Regions touched =
                memory_read(&state->memory, instr) | memory_written(&state->memory, instr);
            if ((touched >> region & 1) && !accesses(instr, place) &&
                (!only_by_name || is_call(instr) || same_value(instr->args[0], address))) {
                return true;
            }
        }
    }
    return false;
}

static void put_access(const Promotion *state, Instr *before, const Place *place, Opcode op)
{
    Instr *access = instr_like(state->context->module, &place->store, op,
                               op == OP_LOAD ? place->variable : NO_VALUE, place->store.args[0],
                               op == OP_STORE ? place->variable : NO_VALUE);
    access->offset = place->store.offset;
    instr_insert_before(before, access);
}

// Leaves only the places that can be promoted, each loaded in the preheader.
static void choose(Promotion *state)
{
    PassContext *context = state->context;
    size_t count = state->places.count;
    state->places.count = 0;
    for (size_t i = 0; i < count; i++) {
        Place place = state->places.items[i];
        if (is_disturbed(state, &place)) {
            continue;
        }
        Value address = place.store.args[0];
        const Global *global =
            address.kind == VALUE_GLOBAL && address.global->count == 1 ? address.global : NULL;
        place.variable =
            function_add_variable(context->function, global ? global->name : "element",
                                  accessed_type(&place.store), global ? global->symbol : 0);
        REMARK(context, place.store.span,
               "what this assigns stays in `%s` during the loop on line %u, and is stored after it",
               show_value(context, place.variable), loop_landmark(state->loop->header)->site.line);
        put_access(state, preheader_of(&state->form, state->loop)->last, &place, OP_LOAD);
        state->places.items[state->places.count++] = place;
    }
}

static void rewrite_block(const Promotion *state, Block *block)
{
    FOR_EACH_INSTR (instr, block) {
        const Place *place = place_of(state, instr);
        if (place) {
            replace_access(instr, place->variable);
        }
    }
    for (size_t i = 0; i < successor_count(block); i++) {
        Block *target = successor(block, i);
        if (loop_contains(&state->form.loops, state->loop, target)) {
            continue;
        }
        Block *exit = split_edge(state->context->function, "exit", block, target);
        for (size_t j = 0; j < state->places.count; j++) {
            put_access(state, exit->last, &state->places.items[j], OP_STORE);
        }
    }
}

// Outer loops go first, so that a place is promoted over as much as it can be.
static bool run(PassContext *context, Function *function)
{
    Promotion state = {.context = context, .form = loop_form(context, function)};
    const Loops *loops = &state.form.loops;
    if (loops->list.count == 0) {
        return false;
    }
    state.definitions = definitions_find(context->scratch, function);
    state.memory = memory_find(context->scratch, context->memory, function);
    bool changed = false;
    for (size_t i = loops->list.count; i-- > 0;) {
        state.loop = loops->list.items[i];
        if (state.loop->depth > DEEPEST_LOOP) {
            continue;
        }
        find_places(&state);
        choose(&state);
        for (size_t j = 0; state.places.count > 0 && j < state.loop->blocks.count; j++) {
            rewrite_block(&state, state.loop->blocks.items[j]);
            changed = true;
        }
    }
    if (changed) {
        ssa_repair(context->scratch, function);
    }
    return changed || state.form.added_blocks;
}

const Pass promote_pass = {"promote", "Scalar promotion",
                           "Keeps a global or an element in a variable while a loop works on it.",
                           NEEDS_SSA, .run_on_function = run};
