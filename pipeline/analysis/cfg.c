#include "analysis/cfg.h"

void cfg_update(Function *function)
{
    for (size_t i = 0; i < function->blocks.count; i++) {
        function->blocks.items[i]->index = (uint32_t)i;
        function->blocks.items[i]->predecessors.count = 0;
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        Block *block = function->blocks.items[i];
        for (size_t j = 0; j < successor_count(block); j++) {
            vec_push(function->module->arena, &successor(block, j)->predecessors, block);
        }
    }
}

// A depth-first search with its own stack, since a long function is a very deep graph. Taking the
// last successor first leaves a true branch before its false one once the order is reversed.
BlockVec cfg_reverse_postorder(Arena *arena, const Function *function)
{
    size_t count = function->blocks.count;
    uint8_t *visits = NEW_ARRAY(arena, uint8_t, count); // 1 + the successors looked at so far
    Block **stack = NEW_ARRAY(arena, Block *, count);
    Block **order = NEW_ARRAY(arena, Block *, count);
    size_t depth = 0;
    size_t start = count;
    stack[depth++] = function->blocks.items[0];
    visits[0] = 1;
    while (depth > 0) {
        Block *block = stack[depth - 1];
        size_t visit = visits[block->index]++;
        if (visit > successor_count(block)) {
            order[--start] = block;
            depth--;
            continue;
        }
        Block *next = successor(block, successor_count(block) - visit);
        if (!visits[next->index]) {
            visits[next->index] = 1;
            stack[depth++] = next;
        }
    }
    size_t reached = count - start;
    return (BlockVec){arena_copy(arena, order + start, reached * sizeof(Block *)), reached,
                      reached};
}

static bool has_edge(const Function *function, const Block *from, const Block *to)
{
    if (from->index >= function->blocks.count || function->blocks.items[from->index] != from) {
        return false;
    }
    size_t count = successor_count(from);
    return (count > 0 && successor(from, 0) == to) || (count > 1 && successor(from, 1) == to);
}

static void prune_phis(const Function *function, const Block *block)
{
    FOR_EACH_PHI (phi, block) {
        uint32_t kept = 0;
        for (size_t i = 0; i < phi->arg_count; i++) {
            if (has_edge(function, phi->sources[i], block)) {
                phi->sources[kept] = phi->sources[i];
                phi->args[kept++] = phi->args[i];
            }
        }
        phi->arg_count = kept;
    }
}

size_t cfg_remove_unreachable(Function *function)
{
    size_t count = function->blocks.count;
    for (size_t i = 0; i < count; i++) {
        function->blocks.items[i]->index = (uint32_t)i;
    }
    Arena *scratch = arena_new();
    BlockVec order = cfg_reverse_postorder(scratch, function);
    bool *reached = NEW_ARRAY(scratch, bool, count);
    for (size_t i = 0; i < order.count; i++) {
        reached[order.items[i]->index] = true;
    }
    function->blocks.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (reached[i]) {
            function->blocks.items[function->blocks.count++] = function->blocks.items[i];
        }
    }
    arena_free(scratch);
    cfg_update(function);
    for (size_t i = 0; i < function->blocks.count; i++) {
        prune_phis(function, function->blocks.items[i]);
    }
    return count - function->blocks.count;
}
