// Loop rotation: turns "while (test) body" into "if (test) do body while (test)". Each turn then
// runs one branch in place of a branch and a jump, and the body is sure to run once the loop is
// entered, which lets later passes move more out of it. Needs SSA form. Changes the graph.
#include "opt/edit.h"
#include "opt/loop_form.h"
#include "opt/pass.h"

static bool leaves_loop(const Loops *loops, const Loop *loop, const Block *block)
{
    for (size_t i = 0; i < successor_count(block); i++) {
        const Block *target = successor(block, i);
        if (!loop_contains(loops, loop, target) && target->last->op != OP_UNREACHABLE) {
            return true;
        }
    }
    return false;
}

static bool should_rotate(const Loops *loops, const Loop *loop)
{
    enum {
        LARGEST_TEST = 24
    };
    size_t size = 0;
    FOR_EACH_INSTR (instr, loop->header) {
        size += instr->op != OP_PHI;
    }
    return size <= LARGEST_TEST && leaves_loop(loops, loop, loop->header) &&
           !leaves_loop(loops, loop, loop->latches.items[0]);
}

static bool run(PassContext *context, Function *function)
{
    LoopForm form = loop_form(context, function);
    VEC(const Loop *) chosen = {0};
    for (size_t i = 0; i < form.loops.list.count; i++) {
        if (should_rotate(&form.loops, form.loops.list.items[i])) {
            vec_push(context->scratch, &chosen, form.loops.list.items[i]);
        }
    }
    for (size_t i = 0; i < chosen.count; i++) {
        const Loop *loop = chosen.items[i];
        REMARK(context, loop->header->last->span,
               "`%s` is now tested once before the loop, and then at the end of each turn",
               show_instr(context, loop->header->last));
        duplicate_for_edge(function, preheader_of(&form, loop), loop->header);
    }
    if (chosen.count > 0) {
        ssa_repair(context->scratch, function);
    }
    return chosen.count > 0 || form.added_blocks;
}

const Pass rotate_pass = {"rotate", "Loop rotation",
                          "Moves each loop's test from its top to its bottom.", NEEDS_SSA,
                          .run_on_function = run};
