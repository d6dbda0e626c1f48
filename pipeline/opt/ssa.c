// SSA construction (Cytron and others): gives each assignment a variable of its own, and joins them
// with a phi wherever two meet. Phis go on the iterated dominance frontier, and only where the
// variable is live ("pruned" SSA). Keeps the control-flow graph as it is.
#include "analysis/dominators.h"
#include "analysis/liveness.h"
#include "opt/edit.h"
#include "opt/pass.h"

#include <stdlib.h>

typedef struct {
    size_t variable;
    Value version;
} Saved;

typedef struct {
    Arena *arena;
    Function *function;
    PassContext *context; // NULL when only repairing
    size_t count;         // of the original variables
    bool *is_renamed;
    IndexVec *assigned_in;
    const Instr **last_assignment;
    Dominators dominators;

    Value *current; // by original variable: the version that reaches here
    VEC(Saved) undo;
} Construction;

// A parameter counts as assigned in the entry.
static void find_assignments(Construction *state)
{
    const Function *function = state->function;
    for (size_t i = 0; i < function->parameters.count; i++) {
        vec_push(state->arena, &state->assigned_in[function->parameters.items[i].index], 0);
    }
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            if (is_variable(instr->result)) {
                vec_push(state->arena, &state->assigned_in[instr->result.index], i);
                state->last_assignment[instr->result.index] = instr;
            }
        }
    }
    for (size_t i = 0; i < state->count; i++) {
        state->is_renamed[i] = state->assigned_in[i].count > 1;
    }
}

// A variable that may be read before it is assigned needs renaming too: its first value is zero.
static void include_unassigned(Construction *state, const IndexVec *live_on_entry)
{
    const ValueVec *parameters = &state->function->parameters;
    for (size_t i = 0; i < live_on_entry->count; i++) {
        state->is_renamed[live_on_entry->items[i]] = true;
    }
    for (size_t i = 0; i < state->count; i++) {
        state->current[i] = ir_zero(state->function->variables.items[i].type);
    }
    for (size_t i = 0; i < parameters->count; i++) {
        state->current[parameters->items[i].index] = parameters->items[i];
    }
}

static int compare_indexes(const void *left, const void *right)
{
    return (*(const uint32_t *)left > *(const uint32_t *)right) -
           (*(const uint32_t *)left < *(const uint32_t *)right);
}

static void add_phi(Construction *state, Block *join, uint32_t index)
{
    const Variable *variable = &state->function->variables.items[index];
    Value value = {VALUE_VARIABLE, variable->type, .index = index};
    Instr *phi = phi_new(state->function->module, join, value, join->predecessors.count);
    for (size_t i = 0; i < join->predecessors.count; i++) {
        phi_push(phi, join->predecessors.items[i], value);
    }
    if (state->context) {
        REMARK(state->context, phi->span,
               "`%s` has different values on the ways into `%s`, so a phi chooses among them",
               variable->name, join->name);
    }
}

static void place_phis(Construction *state, const Liveness *liveness)
{
    const Function *function = state->function;
    BlockVec *frontiers = dominance_frontiers(state->arena, function, &state->dominators);
    uint32_t *considered_for = NEW_ARRAY(state->arena, uint32_t, function->blocks.count);
    for (uint32_t variable = (uint32_t)state->count; variable-- > 0;) {
        IndexVec *work = &state->assigned_in[variable];
        while (state->is_renamed[variable] && work->count > 0) {
            const BlockVec *frontier = &frontiers[vec_pop(work)];
            for (size_t i = 0; i < frontier->count; i++) {
                Block *join = frontier->items[i];
                const IndexVec *live = &liveness->live_in[join->index];
                if (considered_for[join->index] != variable + 1 && live->count > 0 &&
                    bsearch(&variable, live->items, live->count, sizeof variable,
                            compare_indexes)) {
                    add_phi(state, join, variable);
                    vec_push(state->arena, work, join->index);
                }
                considered_for[join->index] = variable + 1;
            }
        }
    }
}

static bool needs_renaming(const Construction *state, Value value)
{
    return is_variable(value) && value.index < state->count && state->is_renamed[value.index];
}

static void rename_block(Construction *state, const Block *block, const PhiInputVec *outgoing)
{
    Function *function = state->function;
    FOR_EACH_INSTR (instr, block) {
        for (size_t i = 0; instr->op != OP_PHI && i < instr->arg_count; i++) {
            if (needs_renaming(state, instr->args[i])) {
                instr->args[i] = state->current[instr->args[i].index];
            }
        }
        if (needs_renaming(state, instr->result)) {
            size_t original = instr->result.index;
            vec_push(state->arena, &state->undo, (Saved){original, state->current[original]});
            instr->result = function_add_version(function, function->variables.items[original]);
            state->current[original] = instr->result;
        }
    }
    for (size_t i = 0; i < outgoing->count; i++) {
        Value *argument = &outgoing->items[i].phi->args[outgoing->items[i].index];
        *argument = needs_renaming(state, *argument) ? state->current[argument->index] : *argument;
    }
}

// Down the dominator tree, since the version that reaches a point is the nearest one above it.
static void rename_variables(Construction *state)
{
    const PhiInputVec *inputs = phi_inputs_find(state->arena, state->function);
    DominatorWalk walk = dominator_walk(state->arena, &state->dominators);
    for (size_t mark; dominator_walk_next(&walk, state->undo.count, &mark);) {
        while (state->undo.count > mark) {
            Saved saved = vec_pop(&state->undo);
            state->current[saved.variable] = saved.version;
        }
        rename_block(state, walk.block, &inputs[walk.block->index]);
    }
}

static void construct(Arena *arena, Function *function, PassContext *context)
{
    size_t count = function->variables.count;
    Construction state = {arena,
                          function,
                          context,
                          count,
                          .is_renamed = NEW_ARRAY(arena, bool, count),
                          .assigned_in = NEW_ARRAY(arena, IndexVec, count),
                          .last_assignment = NEW_ARRAY(arena, const Instr *, count),
                          .dominators = dominators_find(arena, function),
                          .current = NEW_ARRAY(arena, Value, count)};
    find_assignments(&state);
    Liveness liveness = liveness_of(arena, function, function->is_ssa ? state.is_renamed : NULL);
    include_unassigned(&state, &liveness.live_in[0]);
    for (size_t i = 0; context && i < count; i++) {
        if (state.assigned_in[i].count > 1) {
            REMARK(context, state.last_assignment[i]->span,
                   "`%s` gets a value in %zu places, so each now has its own name",
                   function->variables.items[i].name, state.assigned_in[i].count);
        }
    }
    place_phis(&state, &liveness);
    rename_variables(&state);
    function->is_ssa = true;
}

void ssa_repair(Arena *scratch, Function *function)
{
    edit_finish(scratch, function);
    construct(scratch, function, NULL);
}

static bool run(PassContext *context, Function *function)
{
    if (function->is_ssa) {
        return false;
    }
    construct(context->scratch, function, context);
    return true;
}

const Pass ssa_pass = {"ssa", "SSA construction",
                       "Gives each assignment its own variable, and joins them with phis.",
                       ANY_FORM, .run_on_function = run};
