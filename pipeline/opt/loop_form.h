// Loops in the shape that loop passes need: one latch, and a preheader, which is the only way in
// and leads nowhere else.
#pragma once

#include "analysis/loops.h"
#include "opt/pass.h"

typedef struct {
    Dominators dominators;
    Loops loops;
    bool added_blocks;
} LoopForm;

LoopForm loop_form(PassContext *context, Function *function);

static inline Block *preheader_of(const LoopForm *form, const Loop *loop)
{
    return form->dominators.immediate[loop->header->index];
}

// The index in `loop->blocks` of its next block after `index` that is in no inner loop.
size_t next_own_block(const LoopForm *form, const Loop *loop, size_t index);
