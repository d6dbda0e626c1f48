#include "opt/loop_form.h"

#include "opt/edit.h"

// Sends the header's edges from inside the loop, or those from outside, through one new block.
static void funnel(Function *function, const Loops *loops, const Loop *loop, bool inside)
{
    Block *header = loop->header;
    Block *between =
        add_jump_block(function, inside ? "latch" : "preheader", header, first_after_phis(header));
    for (size_t i = 0; i < header->predecessors.count; i++) {
        if (loop_contains(loops, loop, header->predecessors.items[i]) == inside) {
            redirect_edge(header->predecessors.items[i], header, between);
        }
    }
    FOR_EACH_PHI (phi, header) {
        Value merged = function_add_version(function, function->variables.items[phi->result.index]);
        Instr *merge = phi_new(function->module, between, merged, phi->arg_count);
        size_t count = phi->arg_count;
        phi->arg_count = 0;
        for (size_t i = 0; i < count; i++) {
            bool is_moved = phi->sources[i]->index != UINT32_MAX &&
                            loop_contains(loops, loop, phi->sources[i]) == inside;
            phi_push(is_moved ? merge : phi, phi->sources[i], phi->args[i]);
        }
        if (merge->arg_count == 1) {
            merged = merge->args[0];
            instr_remove(merge);
        }
        phi_push(phi, between, merged);
    }
}

static LoopForm analyse(Arena *scratch, const Function *function)
{
    LoopForm form = {.dominators = dominators_find(scratch, function)};
    form.loops = loops_find(scratch, function, &form.dominators);
    return form;
}

LoopForm loop_form(PassContext *context, Function *function)
{
    Arena *scratch = context->scratch;
    LoopForm form = analyse(scratch, function);
    size_t block_count = function->blocks.count;
    for (size_t i = 0; i < form.loops.list.count; i++) {
        const Loop *loop = form.loops.list.items[i];
        if (loop->header->predecessors.count > loop->latches.count + 1 ||
            successor_count(preheader_of(&form, loop)) > 1) {
            REMARK(context, loop_landmark(loop->header)->span,
                   "gave this loop a preheader: one block before it, for whatever moves out");
            funnel(function, &form.loops, loop, false);
        }
        if (loop->latches.count > 1) {
            REMARK(context, loop_landmark(loop->header)->span,
                   "gave this loop a single latch: one block that jumps back to its top");
            funnel(function, &form.loops, loop, true);
        }
    }
    if (function->blocks.count > block_count) {
        edit_finish(scratch, function);
        form = analyse(scratch, function);
        form.added_blocks = true;
    }
    return form;
}

size_t next_own_block(const LoopForm *form, const Loop *loop, size_t index)
{
    for (index++; index < loop->blocks.count;) {
        const Loop *owner = form->loops.innermost[loop->blocks.items[index]->index];
        if (owner == loop) {
            break;
        }
        index += owner->blocks.count;
    }
    return index;
}
