// Scalar promotion: a global that a loop assigns is kept in a variable while the loop runs: loaded
// before it, and stored on each way out. No call in the loop may touch the global. A run-time error
// needs no store, since nothing reads memory afterwards. Needs SSA form. Adds blocks on loop exits.
#include "opt/edit.h"
#include "opt/loop_form.h"
#include "opt/pass.h"

enum {
    MOST_PER_LOOP = 12, // each takes a register
    DEEPEST_LOOP = 8,   // each level of a nest is looked through again
};

typedef struct {
    Global *global;
    const Instr *store; // the first
    bool is_irregular;  // some access is not to the whole of it
    Value variable;
} Candidate;

typedef struct {
    PassContext *context;
    LoopForm form;
    Memory memory;
    const Loop *loop;
    VEC(Candidate) candidates;
    Regions touched_by_calls;
} Promotion;

static Candidate *candidate_for(Promotion *state, const Instr *instr)
{
    if ((instr->op != OP_LOAD && instr->op != OP_STORE) || instr->args[0].kind != VALUE_GLOBAL) {
        return NULL;
    }
    const Global *global = instr->args[0].global;
    for (size_t i = 0; i < state->candidates.count; i++) {
        if (state->candidates.items[i].global == global) {
            return &state->candidates.items[i];
        }
    }
    return NULL;
}

static void survey(Promotion *state, const Instr *instr)
{
    if (is_call(instr)) {
        state->touched_by_calls |=
            memory_read(&state->memory, instr) | memory_written(&state->memory, instr);
    }
    Global *global =
        instr->op == OP_STORE && instr->args[0].kind == VALUE_GLOBAL ? instr->args[0].global : NULL;
    if (global && global->count == 1 && !state->memory.module->is_exposed[global->index] &&
        state->candidates.count < MOST_PER_LOOP && !candidate_for(state, instr)) {
        vec_push(state->context->scratch, &state->candidates, (Candidate){global, .store = instr});
    }
}

static void check_access(Promotion *state, const Instr *instr)
{
    Candidate *candidate = candidate_for(state, instr);
    if (candidate) {
        IrType type = instr->op == OP_LOAD ? instr->result.type : instr->args[1].type;
        candidate->is_irregular |= instr->offset != 0 || type != candidate->global->element;
    }
}

static void for_each_in_loop(Promotion *state, void (*visit)(Promotion *, const Instr *))
{
    for (size_t i = 0; i < state->loop->blocks.count; i++) {
        FOR_EACH_INSTR (instr, state->loop->blocks.items[i]) {
            visit(state, instr);
        }
    }
}

// Leaves only the candidates that can be promoted, each loaded in the preheader.
static void choose(Promotion *state)
{
    PassContext *context = state->context;
    size_t count = state->candidates.count;
    state->candidates.count = 0;
    for (size_t i = 0; i < count; i++) {
        Candidate candidate = state->candidates.items[i];
        Global *global = candidate.global;
        if (candidate.is_irregular ||
            (state->touched_by_calls >> memory_region(&state->memory, ir_address(global)) & 1)) {
            continue;
        }
        REMARK(context, candidate.store->span,
               "`%s` stays in a variable during the loop on line %u, and is stored after it",
               global->name, loop_landmark(state->loop->header)->site.line);
        candidate.variable =
            function_add_variable(context->function, global->name, global->element, global->symbol);
        instr_insert_before(preheader_of(&state->form, state->loop)->last,
                            instr_like(context->module, candidate.store, OP_LOAD,
                                       candidate.variable, ir_address(global), NO_VALUE));
        state->candidates.items[state->candidates.count++] = candidate;
    }
}

static void rewrite_block(Promotion *state, Block *block)
{
    FOR_EACH_INSTR (instr, block) {
        const Candidate *candidate = candidate_for(state, instr);
        if (candidate) {
            Value source = instr->op == OP_LOAD ? candidate->variable : instr->args[1];
            instr->result = instr->op == OP_LOAD ? instr->result : candidate->variable;
            become_copy(instr, source);
        }
    }
    for (size_t i = 0; i < successor_count(block); i++) {
        Block *target = successor(block, i);
        if (loop_contains(&state->form.loops, state->loop, target)) {
            continue;
        }
        Block *exit = split_edge(state->context->function, "exit", block, target);
        for (size_t j = 0; j < state->candidates.count; j++) {
            const Candidate *candidate = &state->candidates.items[j];
            instr_insert_before(
                exit->last, instr_like(state->context->module, candidate->store, OP_STORE, NO_VALUE,
                                       ir_address(candidate->global), candidate->variable));
        }
    }
}

// Outer loops go first, so that a global is promoted over as much as it can be.
static bool run(PassContext *context, Function *function)
{
    Promotion state = {.context = context, .form = loop_form(context, function)};
    const Loops *loops = &state.form.loops;
    if (loops->list.count == 0) {
        return false;
    }
    state.memory = memory_find(context->scratch, context->memory, function);
    bool changed = false;
    for (size_t i = loops->list.count; i-- > 0;) {
        state.loop = loops->list.items[i];
        if (state.loop->depth > DEEPEST_LOOP) {
            continue;
        }
        state.candidates.count = state.touched_by_calls = 0;
        for_each_in_loop(&state, survey);
        for_each_in_loop(&state, check_access);
        choose(&state);
        for (size_t j = 0; state.candidates.count > 0 && j < state.loop->blocks.count; j++) {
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
                           "Keeps a global in a variable while a loop works on it.", NEEDS_SSA,
                           .run_on_function = run};
