// Jump threading: where the way into a block already decides the branch at its end, that way gets
// its own copy of the block, ending in a jump. It is what turns "set a flag, then test it", as an
// inlined predicate leaves behind, into plain control flow. Needs SSA form. Changes the graph.
#include "analysis/dominators.h"
#include "ir/evaluate.h"
#include "opt/edit.h"
#include "opt/pass.h"

enum {
    LARGEST_BLOCK = 12,
    MOST_PREDECESSORS = 32,
};

typedef struct {
    const Instr *instrs[LARGEST_BLOCK];
    Value values[LARGEST_BLOCK];
    size_t count;
} Known;

static Value look_up(const Known *known, Value value)
{
    for (size_t i = 0; i < known->count; i++) {
        if (same_value(known->instrs[i]->result, value)) {
            return known->values[i];
        }
    }
    return value;
}

// The successor that `block` must go to when entered from `from`, or NULL.
static Block *foregone_successor(const Block *block, const Block *from)
{
    Known known = {.count = 0};
    FOR_EACH_INSTR (instr, block) {
        Value args[2] = {look_up(&known, instr->args[0]), look_up(&known, instr->args[1])};
        if (instr->op == OP_BRANCH) {
            Value truth = ir_fold(instr->condition, IR_I8, args);
            return is_number(truth) ? instr->targets[!truth.integer] : NULL;
        }
        if (known.count == LARGEST_BLOCK || instr->op == OP_CALL) {
            break;
        }
        known.values[known.count] = instr->op == OP_PHI ? *phi_argument(instr, from)
                                    : instr->op <= OP_UGE
                                        ? ir_fold(instr->op, instr->result.type, args)
                                        : NO_VALUE;
        known.instrs[known.count++] = instr;
    }
    return NULL;
}

// Threading through a loop's header would give the loop a second way in.
static bool is_candidate(const Dominators *dominators, const Block *block)
{
    if (block->first->op != OP_PHI || block->last->op != OP_BRANCH ||
        block->predecessors.count > MOST_PREDECESSORS ||
        MAX(successor(block, 0)->predecessors.count, successor(block, 1)->predecessors.count) >
            MOST_PREDECESSORS) {
        return false;
    }
    for (size_t i = 0; i < block->predecessors.count; i++) {
        if (dominates(dominators, block, block->predecessors.items[i])) {
            return false;
        }
    }
    return true;
}

static bool run(PassContext *context, Function *function)
{
    Dominators dominators = dominators_find(context->scratch, function);
    bool changed = false;
    for (size_t i = 0; i < dominators.order.count; i++) {
        Block *block = dominators.order.items[i];
        for (size_t j = 0; j < block->predecessors.count && is_candidate(&dominators, block); j++) {
            Block *from = block->predecessors.items[j];
            Block *target = foregone_successor(block, from);
            if (target) {
                REMARK(context, block->last->span,
                       "coming from `%s`, the outcome of `%s` is known, so that way goes straight "
                       "to `%s`",
                       from->name, show_instr(context, block->last), target->name);
                become_jump(duplicate_for_edge(function, from, block)->last, target);
                changed = true;
            }
        }
    }
    if (changed) {
        ssa_repair(context->scratch, function);
    }
    return changed;
}

const Pass thread_pass = {"thread", "Jump threading",
                          "Skips a branch on the paths that have already decided it.", NEEDS_SSA,
                          .run_on_function = run};
