// Liveness by path exploration: from each read of a variable, walk backwards until an assignment.
// It gives the same sets as the textbook's iteration over bit vectors, in time proportional to
// their size, which matters when a function has many blocks and many short-lived temporaries.
#include "analysis/liveness.h"

typedef struct {
    Arena *arena;
    Liveness result;
    uint32_t *assigned; // by block: 1 + the last variable found to be assigned in it
    IndexVec work;      // blocks where the variable has just become live on entry
} Solver;

// Variables are solved in increasing order, so a repeat can only be the last item.
static bool add_once(Arena *arena, IndexVec *set, uint32_t item)
{
    if (set->count > 0 && vec_last(set) == item) {
        return false;
    }
    vec_push(arena, set, item);
    return true;
}

static void mark_live_in(Solver *solver, uint32_t block, uint32_t variable)
{
    if (add_once(solver->arena, &solver->result.live_in[block], variable)) {
        vec_push(solver->arena, &solver->work, block);
    }
}

static void mark_live_out(Solver *solver, const IndexVec *blocks, uint32_t variable)
{
    for (size_t i = 0; i < blocks->count; i++) {
        uint32_t block = blocks->items[i];
        if (add_once(solver->arena, &solver->result.live_out[block], variable) &&
            solver->assigned[block] != variable + 1) {
            mark_live_in(solver, block, variable);
        }
    }
}

Liveness liveness_solve(Arena *arena, const LivenessProblem *problem)
{
    Solver solver = {arena,
                     {NEW_ARRAY(arena, IndexVec, problem->block_count),
                      NEW_ARRAY(arena, IndexVec, problem->block_count)},
                     .assigned = NEW_ARRAY(arena, uint32_t, problem->block_count)};
    for (uint32_t variable = 0; variable < problem->variable_count; variable++) {
        for (size_t i = 0; i < problem->assigned_in[variable].count; i++) {
            solver.assigned[problem->assigned_in[variable].items[i]] = variable + 1;
        }
        for (size_t i = 0; i < problem->read_first[variable].count; i++) {
            mark_live_in(&solver, problem->read_first[variable].items[i], variable);
        }
        if (problem->read_at_end) {
            mark_live_out(&solver, &problem->read_at_end[variable], variable);
        }
        while (solver.work.count > 0) {
            mark_live_out(&solver, &problem->predecessors[vec_pop(&solver.work)], variable);
        }
    }
    return solver.result;
}

Liveness liveness_find(Arena *arena, const Function *function)
{
    return liveness_of(arena, function, NULL);
}

Liveness liveness_of(Arena *arena, const Function *function, const bool *wanted)
{
    size_t variables = function->variables.count;
    IndexVec *predecessors = NEW_ARRAY(arena, IndexVec, function->blocks.count);
    IndexVec *assigned_in = NEW_ARRAY(arena, IndexVec, variables);
    IndexVec *read_first = NEW_ARRAY(arena, IndexVec, variables);
    IndexVec *read_at_end = NEW_ARRAY(arena, IndexVec, variables);
    for (uint32_t index = 0; index < function->blocks.count; index++) {
        const Block *block = function->blocks.items[index];
        for (size_t i = 0; i < block->predecessors.count; i++) {
            vec_push(arena, &predecessors[index], block->predecessors.items[i]->index);
        }
        FOR_EACH_INSTR (instr, block) {
            for (size_t i = 0; i < instr->arg_count; i++) {
                if (!is_variable(instr->args[i]) || (wanted && !wanted[instr->args[i].index])) {
                    continue;
                }
                size_t variable = instr->args[i].index;
                if (instr->op == OP_PHI) {
                    vec_push(arena, &read_at_end[variable], instr->sources[i]->index);
                } else if (!assigned_in[variable].count ||
                           vec_last(&assigned_in[variable]) != index) {
                    add_once(arena, &read_first[variable], index);
                }
            }
            if (is_variable(instr->result) && (!wanted || wanted[instr->result.index])) {
                add_once(arena, &assigned_in[instr->result.index], index);
            }
        }
    }
    return liveness_solve(arena, &(LivenessProblem){function->blocks.count, variables, predecessors,
                                                    assigned_in, read_first, read_at_end});
}
