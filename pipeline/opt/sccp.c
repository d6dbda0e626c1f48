// Sparse conditional constant propagation (Wegman and Zadeck). It assumes the best: that no block
// runs and every variable is constant, until shown otherwise. So it finds constants that hold only
// because a branch is never taken. Needs SSA form. Removes edges and blocks.
#include "ir/evaluate.h"
#include "opt/edit.h"
#include "opt/pass.h"

// What is known of a variable only ever moves down: nothing yet (VALUE_NONE), then one constant,
// then that it varies (the variable itself).
typedef struct {
    Arena *arena;
    Value *known;
    InstrVec *uses;
    PhiInputVec *phi_uses;   // by variable
    PhiInputVec *phi_inputs; // by block
    bool *is_reached;
    bool (*is_taken)[2]; // by block and successor
    BlockVec new_blocks;
    IndexVec changed;
} Propagation;

static Value known_value(const Propagation *state, Value value)
{
    return is_variable(value) ? state->known[value.index] : value;
}

static void lower(Propagation *state, Value variable, Value value)
{
    Value *known = &state->known[variable.index];
    if (value.kind == VALUE_NONE || is_variable(*known) || same_value(*known, value)) {
        return;
    }
    *known = known->kind == VALUE_NONE && !is_variable(value) ? value : variable;
    vec_push(state->arena, &state->changed, (uint32_t)variable.index);
}

static void visit_phi_input(Propagation *state, PhiInput input)
{
    const Block *source = input.phi->sources[input.index];
    if (state->is_taken[source->index][successor(source, 0) != input.phi->block]) {
        lower(state, input.phi->result, known_value(state, input.phi->args[input.index]));
    }
}

static void take_edge(Propagation *state, const Block *block, size_t which)
{
    if (state->is_taken[block->index][which]) {
        return;
    }
    state->is_taken[block->index][which] = true;
    const PhiInputVec *inputs = &state->phi_inputs[block->index];
    for (size_t i = 0; i < inputs->count; i++) {
        visit_phi_input(state, inputs->items[i]);
    }
    Block *target = successor(block, which);
    if (!state->is_reached[target->index]) {
        state->is_reached[target->index] = true;
        vec_push(state->arena, &state->new_blocks, target);
    }
}

// A constant, NO_VALUE while an operand is unknown, or else `varying`.
static Value evaluate(const Propagation *state, const Instr *instr, Opcode op, IrType type,
                      Value varying)
{
    Value args[2] = {NO_VALUE, NO_VALUE};
    for (size_t i = 0; i < instr->arg_count; i++) {
        args[i] = known_value(state, instr->args[i]);
        if (args[i].kind == VALUE_NONE) {
            return NO_VALUE;
        }
    }
    Value folded = op == OP_COPY ? args[0] : ir_fold(op, type, args);
    return folded.kind == VALUE_NONE ? varying : folded;
}

static void visit(Propagation *state, const Instr *instr)
{
    if (instr->op == OP_JUMP) {
        take_edge(state, instr->block, 0);
    } else if (instr->op == OP_BRANCH) {
        Value outcome = evaluate(state, instr, instr->condition, IR_I8, ir_integer(IR_I8, -1));
        for (size_t which = 0; which < 2 && is_number(outcome); which++) {
            if (outcome.integer != (int64_t)which) {
                take_edge(state, instr->block, which);
            }
        }
    } else if (is_variable(instr->result) && instr->op != OP_PHI) {
        Value result = instr->result;
        lower(state, result,
              instr->op <= OP_UGE ? evaluate(state, instr, instr->op, result.type, result)
                                  : result);
    }
}

static void propagate(Propagation *state)
{
    while (state->new_blocks.count > 0 || state->changed.count > 0) {
        if (state->changed.count == 0) {
            const Block *block = vec_pop(&state->new_blocks);
            FOR_EACH_INSTR (instr, block) {
                visit(state, instr);
            }
            continue;
        }
        uint32_t variable = vec_pop(&state->changed);
        for (size_t i = 0; i < state->phi_uses[variable].count; i++) {
            visit_phi_input(state, state->phi_uses[variable].items[i]);
        }
        for (size_t i = 0; i < state->uses[variable].count; i++) {
            const Instr *user = state->uses[variable].items[i];
            if (state->is_reached[user->block->index]) {
                visit(state, user);
            }
        }
    }
}

static bool rewrite(PassContext *context, const Propagation *state, Instr *instr)
{
    Value result = is_variable(instr->result) ? known_value(state, instr->result) : NO_VALUE;
    if (result.kind != VALUE_NONE && !is_variable(result)) {
        bool is_plain = instr->op == OP_COPY || instr->op == OP_PHI;
        REMARK(context, instr->span, "`%s` is always %s here",
               is_plain ? show_value(context, instr->result) : show_instr(context, instr),
               show_value(context, result));
        instr_remove(instr);
        return true;
    }
    const bool *is_taken = state->is_taken[instr->block->index];
    if (instr->op == OP_BRANCH && is_taken[0] != is_taken[1]) {
        REMARK(context, instr->span, "`%s` always goes the same way, so the branch became a jump",
               show_instr(context, instr));
        become_jump(instr, instr->targets[is_taken[1]]);
        return true;
    }
    for (size_t i = 0; i < instr->arg_count; i++) {
        Value known = known_value(state, instr->args[i]);
        instr->args[i] = known.kind == VALUE_NONE ? instr->args[i] : known;
    }
    return false;
}

static bool run(PassContext *context, Function *function)
{
    Arena *arena = context->scratch;
    size_t block_count = function->blocks.count;
    Propagation state = {arena,
                         NEW_ARRAY(arena, Value, function->variables.count),
                         uses_find(arena, function),
                         NEW_ARRAY(arena, PhiInputVec, function->variables.count),
                         phi_inputs_find(arena, function),
                         NEW_ARRAY(arena, bool, block_count),
                         .is_taken = arena_alloc(arena, block_count * sizeof *state.is_taken)};
    for (size_t i = 0; i < block_count; i++) {
        for (size_t j = 0; j < state.phi_inputs[i].count; j++) {
            PhiInput input = state.phi_inputs[i].items[j];
            if (is_variable(input.phi->args[input.index])) {
                vec_push(arena, &state.phi_uses[input.phi->args[input.index].index], input);
            }
        }
    }
    for (size_t i = 0; i < function->parameters.count; i++) {
        state.known[function->parameters.items[i].index] = function->parameters.items[i];
    }
    state.is_reached[0] = true;
    vec_push(arena, &state.new_blocks, function->blocks.items[0]);
    propagate(&state);

    bool changed = false;
    for (size_t i = 0; i < block_count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            changed |= state.is_reached[i] && rewrite(context, &state, instr);
        }
    }
    if (changed) {
        cfg_remove_unreachable(function);
    }
    return changed;
}

const Pass sccp_pass = {
    "sccp", "Sparse conditional constant propagation",
    "Finds the variables that are constant, and the branches that always go one way.", NEEDS_SSA,
    .run_on_function = run};
