// Control-flow clean-up: jumps straight past blocks that only jump, and joins a block to the one
// before it when that is the only way in and the only way out. Works in or out of SSA form.
#include "opt/edit.h"
#include "opt/pass.h"

// Phi arguments name the block that they come from, so they follow blocks that are replaced.
// Doing that in one sweep at the end keeps a join of thousands of branches linear.
static void update_phi_sources(const Function *function, Block *const *replaced_by)
{
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_PHI (phi, function->blocks.items[i]) {
            for (size_t j = 0; j < phi->arg_count; j++) {
                while (replaced_by[phi->sources[j]->index]) {
                    phi->sources[j] = replaced_by[phi->sources[j]->index];
                }
            }
        }
    }
}

// A phi tells its edges apart by their blocks, so it can only lose a block that has one way in, and
// must not end up with two edges from one block.
static bool can_bypass(const Block *empty)
{
    if (empty->first->op != OP_JUMP || empty->index == 0 || successor(empty, 0) == empty) {
        return false;
    }
    const Block *target = successor(empty, 0);
    if (target->first->op != OP_PHI) {
        return true;
    }
    const Block *from = empty->predecessors.items[0];
    return empty->predecessors.count == 1 && successor(from, 0) != target &&
           successor(from, successor_count(from) - 1) != target;
}

// From the last block back, so that a chain of empty blocks is crossed in one step.
static bool bypass_empty_blocks(PassContext *context, Function *function)
{
    Block **replaced_by = NEW_ARRAY(context->scratch, Block *, function->blocks.count);
    bool *has_new_edges = NEW_ARRAY(context->scratch, bool, function->blocks.count);
    bool changed = false;
    for (size_t i = function->blocks.count; i-- > 0;) {
        Block *empty = function->blocks.items[i];
        if (has_new_edges[i] || !can_bypass(empty)) {
            continue;
        }
        Block *target = successor(empty, 0);
        REMARK(context, empty->last->span, "`%s` only jumped to `%s`, so it is skipped",
               empty->name, target->name);
        for (size_t j = 0; j < empty->predecessors.count; j++) {
            Block *from = empty->predecessors.items[j];
            if (replaced_by[from->index]) {
                continue;
            }
            redirect_edge(from, empty, target);
            if (from->last->op == OP_BRANCH && successor(from, 0) == successor(from, 1)) {
                become_jump(from->last, target);
            }
        }
        replaced_by[i] = empty->predecessors.items[0];
        has_new_edges[target->index] = changed = true;
    }
    if (changed) {
        update_phi_sources(function, replaced_by);
        cfg_remove_unreachable(function);
    }
    return changed;
}

static void absorb(Block *block, Block *next)
{
    instr_remove(block->last);
    FOR_EACH_INSTR (instr, next) {
        instr_remove(instr);
        instr_append(block, instr);
        if (instr->op == OP_PHI) {
            become(instr, OP_COPY, instr->args[0], NO_VALUE);
        }
    }
}

static bool merge_blocks(PassContext *context, Function *function)
{
    Block **replaced_by = NEW_ARRAY(context->scratch, Block *, function->blocks.count);
    bool changed = false;
    BlockVec order = cfg_reverse_postorder(context->scratch, function);
    for (size_t i = 0; i < order.count; i++) {
        Block *block = order.items[i];
        while (block->last && block->last->op == OP_JUMP &&
               successor(block, 0)->predecessors.count == 1) {
            Block *next = successor(block, 0);
            REMARK(context, next->first->span,
                   "`%s` always follows `%s`, so they are now one block", next->name, block->name);
            absorb(block, next);
            replaced_by[next->index] = block;
            changed = true;
        }
    }
    if (changed) {
        update_phi_sources(function, replaced_by);
        cfg_remove_unreachable(function);
    }
    return changed;
}

static bool run(PassContext *context, Function *function)
{
    bool changed = merge_blocks(context, function);
    if (bypass_empty_blocks(context, function)) {
        merge_blocks(context, function);
        changed = true;
    }
    return changed;
}

const Pass cfg_pass = {"cfg", "Control-flow clean-up",
                       "Skips empty blocks, and joins blocks that always run together.", ANY_FORM,
                       .run_on_function = run};
