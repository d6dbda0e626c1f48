// Natural loops, and how they nest. Needs cfg_update.
#pragma once

#include "analysis/dominators.h"

typedef struct Loop {
    Block *header;
    struct Loop *parent; // the loop around it, or NULL
    uint32_t index;      // in Loops.list
    uint32_t depth;      // 1 for an outermost loop
    BlockVec latches;    // the blocks that jump back to the header
    // All its blocks, those of inner loops too, the header first. A block comes after those that
    // dominate it. This is a view of a shared array: do not push onto it.
    BlockVec blocks;
    uint32_t first; // where `blocks` starts in that array
    bool has_inner_loop;
} Loop;

typedef struct {
    VEC(Loop *) list;   // an inner loop comes before the loop around it
    Loop **innermost;   // by block; NULL outside every loop
    uint32_t *position; // by block, in the shared array
    size_t block_count; // blocks made since are in no loop
} Loops;

Loops loops_find(Arena *arena, const Function *function, const Dominators *dominators);

static inline bool loop_contains(const Loops *loops, const Loop *loop, const Block *block)
{
    return block->index < loops->block_count &&
           loops->position[block->index] - loop->first < loop->blocks.count;
}

// A value computed before a loop is live all through it. In a loop this large it would seldom get a
// register, and tracking many such values would take time in proportion to their number times its
// size. So nothing is moved out of one.
static inline bool loop_is_huge(const Loop *loop)
{
    return loop->blocks.count > 300;
}

static inline uint32_t loop_depth(const Loops *loops, const Block *block)
{
    return loops->innermost[block->index] ? loops->innermost[block->index]->depth : 0;
}
