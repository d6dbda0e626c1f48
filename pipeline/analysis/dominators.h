// Dominators: block A dominates B if every path from the entry to B goes through A.
// Needs cfg_update. Arrays are indexed by block; a block that cannot be reached has no dominator.
#pragma once

#include "ir/ir.h"

typedef struct {
    BlockVec order;           // reverse postorder
    BlockVec preorder;        // of the dominator tree
    Block **immediate;        // NULL for the entry
    BlockVec *children;       // in the dominator tree
    uint32_t *entered, *left; // a block dominates preorder[entered - 1 .. left - 1]; 0: unreached
} Dominators;

Dominators dominators_find(Arena *arena, const Function *function);

// Every block dominates itself.
static inline bool dominates(const Dominators *dominators, const Block *above, const Block *below)
{
    return dominators->entered[above->index] <= dominators->entered[below->index] &&
           dominators->entered[below->index] <= dominators->left[above->index];
}

// The predecessor that every path into the block comes from, if the others are only back edges; or
// NULL. What is true along that edge is true in all that the block dominates.
Block *sole_entry(const Dominators *dominators, const Block *block);

// For each block, its frontier: the blocks where its dominance just ends.
BlockVec *dominance_frontiers(Arena *arena, const Function *function, const Dominators *dominators);

// A walk down the dominator tree for a pass that learns things as it goes, and must forget them on
// leaving a subtree. It keeps them on a stack of its own:
//
//     for (size_t mark; dominator_walk_next(&walk, stack.count, &mark);) {
//         ... pop down to `mark`, then visit walk.block ...
//     }
typedef struct {
    const Dominators *dominators;
    Block *block;
    size_t visited;
    size_t *heights; // of the stack, after each number of visits
} DominatorWalk;

DominatorWalk dominator_walk(Arena *arena, const Dominators *dominators);
bool dominator_walk_next(DominatorWalk *walk, size_t height, size_t *mark);
