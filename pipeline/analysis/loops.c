// An edge to a block that dominates its source is a back edge. The loop is what reaches the back
// edge without passing the header. Inner loops are found first, and then stepped over whole.
#include "analysis/loops.h"

typedef struct {
    Arena *arena;
    const Dominators *dominators;
    Loops loops;
    VEC(Loop *) outermost; // by loop: union-find over the loops found so far
} Search;

static Loop *outermost_around(Search *search, Loop *loop)
{
    Loop **links = search->outermost.items;
    while (links[loop->index] != loop) {
        links[loop->index] = links[links[loop->index]->index];
        loop = links[loop->index];
    }
    return loop;
}

static void gather_body(Search *search, Loop *loop)
{
    Loop **innermost = search->loops.innermost;
    BlockVec work = {0};
    innermost[loop->header->index] = loop;
    for (size_t i = 0; i < loop->latches.count; i++) {
        vec_push(search->arena, &work, loop->latches.items[i]);
    }
    while (work.count > 0) {
        const Block *block = vec_pop(&work);
        if (!search->dominators->entered[block->index]) {
            continue;
        }
        if (innermost[block->index]) {
            Loop *inner = outermost_around(search, innermost[block->index]);
            if (inner == loop) {
                continue;
            }
            inner->parent = search->outermost.items[inner->index] = loop;
            loop->has_inner_loop = true;
            block = inner->header;
        } else {
            innermost[block->index] = loop;
        }
        for (size_t i = 0; i < block->predecessors.count; i++) {
            vec_push(search->arena, &work, block->predecessors.items[i]);
        }
    }
}

static void try_header(Search *search, Block *header)
{
    BlockVec latches = {0};
    for (size_t i = 0; i < header->predecessors.count; i++) {
        if (dominates(search->dominators, header, header->predecessors.items[i])) {
            vec_push(search->arena, &latches, header->predecessors.items[i]);
        }
    }
    if (latches.count == 0) {
        return;
    }
    Loop *loop = NEW(search->arena, Loop);
    *loop = (Loop){header, .index = (uint32_t)search->loops.list.count, .latches = latches};
    vec_push(search->arena, &search->loops.list, loop);
    vec_push(search->arena, &search->outermost, loop);
    gather_body(search, loop);
}

// Lays all blocks out in one array in which each loop is a contiguous run.
static void arrange(Arena *arena, Loops *loops, const BlockVec *order)
{
    for (size_t i = 0; i < order->count; i++) {
        Loop *loop = loops->innermost[order->items[i]->index];
        if (loop) {
            loop->blocks.count++;
        }
    }
    for (size_t i = 0; i < loops->list.count; i++) {
        const Loop *loop = loops->list.items[i];
        if (loop->parent) {
            loop->parent->blocks.count += loop->blocks.count;
        }
    }
    Block **arranged = NEW_ARRAY(arena, Block *, order->count);
    uint32_t *next_free = NEW_ARRAY(arena, uint32_t, loops->list.count + 1);
    uint32_t *outside = &next_free[loops->list.count];
    for (size_t i = 0; i < order->count; i++) {
        Block *block = order->items[i];
        Loop *loop = loops->innermost[block->index];
        if (loop && loop->header == block) {
            uint32_t *room = loop->parent ? &next_free[loop->parent->index] : outside;
            loop->first = next_free[loop->index] = *room;
            loop->blocks.items = arranged + loop->first;
            loop->depth = loop->parent ? loop->parent->depth + 1 : 1;
            *room += (uint32_t)loop->blocks.count;
        }
        uint32_t position = (*(loop ? &next_free[loop->index] : outside))++;
        loops->position[block->index] = position;
        arranged[position] = block;
    }
}

Loops loops_find(Arena *arena, const Function *function, const Dominators *dominators)
{
    size_t count = function->blocks.count;
    Search search = {arena, dominators,
                     .loops = {.innermost = NEW_ARRAY(arena, Loop *, count),
                               .position = NEW_ARRAY(arena, uint32_t, count),
                               .block_count = count}};
    for (size_t i = 0; i < count; i++) {
        search.loops.position[i] = UINT32_MAX;
    }
    for (size_t i = dominators->order.count; i-- > 0;) {
        try_header(&search, dominators->order.items[i]);
    }
    arrange(arena, &search.loops, &dominators->order);
    return search.loops;
}
