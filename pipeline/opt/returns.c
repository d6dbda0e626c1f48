// Return duplication: a block that only chooses a value and returns it is copied to each way into
// it. That saves a jump and a move, shows tail calls for what they are, and lets the back end
// leave the frame out of the paths that need none. Needs SSA form. Changes the graph.
#include "opt/edit.h"
#include "opt/pass.h"

static bool only_returns(const Block *block)
{
    enum {
        MOST_PREDECESSORS = 32
    }; // each copy gets an epilogue
    return block->last->op == OP_RETURN && first_after_phis(block) == block->last &&
           block->predecessors.count <= MOST_PREDECESSORS && block->index > 0;
}

static bool split(PassContext *context, Function *function, Block *block)
{
    bool changed = false;
    for (size_t i = 0; i < block->predecessors.count; i++) {
        Block *from = block->predecessors.items[i];
        if (from->last->op == OP_BRANCH && block->predecessors.count == 1) {
            break;
        }
        Instr *copy = instr_clone(function->module, block->last);
        FOR_EACH_PHI (phi, block) {
            if (copy->arg_count > 0 && same_value(phi->result, block->last->args[0])) {
                copy->args[0] = *phi_argument(phi, from);
            }
        }
        if (from->last->op == OP_BRANCH) {
            Block *holder = add_jump_block(function, block->name, block, NULL);
            redirect_edge(from, block, holder);
            from = holder;
        }
        instr_remove(from->last);
        instr_append(from, copy);
        changed = true;
    }
    if (changed) {
        REMARK(context, block->last->span, "each way to `%s` now returns by itself", block->name);
    }
    return changed;
}

// From the last block back, since a block may come to only return once its successor is split.
bool split_returns(PassContext *context, Function *function)
{
    BlockVec order = cfg_reverse_postorder(context->scratch, function);
    bool changed = false;
    for (size_t i = order.count; i-- > 0;) {
        changed |= only_returns(order.items[i]) && split(context, function, order.items[i]);
    }
    if (changed) {
        edit_finish(context->scratch, function);
    }
    return changed;
}

const Pass returns_pass = {"returns", "Return duplication",
                           "Gives each path its own return, in place of a jump to a shared one.",
                           NEEDS_SSA, .run_on_function = split_returns};
