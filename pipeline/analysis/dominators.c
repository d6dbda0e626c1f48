// The iterative algorithm of Cooper, Harvey and Kennedy, and their way to find frontiers.
#include "analysis/dominators.h"

#include "analysis/cfg.h"

// Blocks go by their place in reverse postorder here, from 1; 0 is "not known yet".
static uint32_t common_dominator(const uint32_t *parent, uint32_t left, uint32_t right)
{
    while (left != right) {
        if (left > right) {
            left = parent[left];
        } else {
            right = parent[right];
        }
    }
    return left;
}

static void find_immediate(Arena *arena, const Function *function, Dominators *dominators)
{
    const BlockVec *order = &dominators->order;
    uint32_t *rank = NEW_ARRAY(arena, uint32_t, function->blocks.count);
    uint32_t *parent = NEW_ARRAY(arena, uint32_t, order->count + 2);
    for (uint32_t i = 0; i < order->count; i++) {
        rank[order->items[i]->index] = i + 1;
    }
    parent[1] = 1;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = 1; i < order->count; i++) {
            const BlockVec *predecessors = &order->items[i]->predecessors;
            uint32_t found = 0;
            // Last first: after a chain of `else if`, that climbs the chain once, not once each.
            for (size_t j = predecessors->count; j-- > 0;) {
                uint32_t other = rank[predecessors->items[j]->index];
                if (parent[other]) {
                    found = found ? common_dominator(parent, found, other) : other;
                }
            }
            changed |= parent[i + 1] != found;
            parent[i + 1] = found;
        }
    }
    for (uint32_t i = 1; i < order->count; i++) {
        Block *above = order->items[parent[i + 1] - 1];
        dominators->immediate[order->items[i]->index] = above;
        vec_push(arena, &dominators->children[above->index], order->items[i]);
    }
}

static void number_tree(Arena *arena, Dominators *dominators)
{
    BlockVec stack = {0};
    vec_push(arena, &stack, dominators->order.items[0]);
    while (stack.count > 0) {
        Block *block = vec_pop(&stack);
        vec_push(arena, &dominators->preorder, block);
        dominators->entered[block->index] = (uint32_t)dominators->preorder.count;
        const BlockVec *children = &dominators->children[block->index];
        for (size_t i = children->count; i-- > 0;) {
            vec_push(arena, &stack, children->items[i]);
        }
    }
    for (size_t i = dominators->preorder.count; i-- > 0;) {
        uint32_t index = dominators->preorder.items[i]->index;
        const BlockVec *children = &dominators->children[index];
        dominators->left[index] = children->count > 0 ? dominators->left[vec_last(children)->index]
                                                      : dominators->entered[index];
    }
}

Dominators dominators_find(Arena *arena, const Function *function)
{
    size_t count = function->blocks.count;
    Dominators dominators = {.order = cfg_reverse_postorder(arena, function),
                             .immediate = NEW_ARRAY(arena, Block *, count),
                             .children = NEW_ARRAY(arena, BlockVec, count),
                             .entered = NEW_ARRAY(arena, uint32_t, count),
                             .left = NEW_ARRAY(arena, uint32_t, count)};
    find_immediate(arena, function, &dominators);
    number_tree(arena, &dominators);
    return dominators;
}

Block *sole_entry(const Dominators *dominators, const Block *block)
{
    Block *entry = dominators->immediate[block->index];
    for (size_t i = 0; i < block->predecessors.count; i++) {
        const Block *from = block->predecessors.items[i];
        if (from != entry && !dominates(dominators, block, from)) {
            return NULL;
        }
    }
    return entry;
}

BlockVec *dominance_frontiers(Arena *arena, const Function *function, const Dominators *dominators)
{
    BlockVec *frontiers = NEW_ARRAY(arena, BlockVec, function->blocks.count);
    for (size_t i = 0; i < dominators->order.count; i++) {
        Block *join = dominators->order.items[i];
        for (size_t j = 0; j < join->predecessors.count; j++) {
            const Block *runner = join->predecessors.items[j];
            while (runner != dominators->immediate[join->index] &&
                   dominators->entered[runner->index]) {
                BlockVec *frontier = &frontiers[runner->index];
                if (frontier->count > 0 && vec_last(frontier) == join) {
                    break;
                }
                vec_push(arena, frontier, join);
                runner = dominators->immediate[runner->index];
            }
        }
    }
    return frontiers;
}

DominatorWalk dominator_walk(Arena *arena, const Dominators *dominators)
{
    return (DominatorWalk){dominators,
                           .heights = NEW_ARRAY(arena, size_t, dominators->preorder.count + 1)};
}

bool dominator_walk_next(DominatorWalk *walk, size_t height, size_t *mark)
{
    const Dominators *dominators = walk->dominators;
    walk->heights[walk->visited] = height;
    if (walk->visited == dominators->preorder.count) {
        return false;
    }
    walk->block = dominators->preorder.items[walk->visited++];
    const Block *parent = dominators->immediate[walk->block->index];
    *mark = walk->heights[parent ? dominators->entered[parent->index] : 0];
    return true;
}
