// Block layout. A jump to the next block costs nothing, so the order decides how many jumps run.
#include "riscv/machine.h"

// A block is cold if it leads only to an error, or a front end has named it a slow path, or only
// such blocks lead to it.
static void find_cold_blocks(const BlockVec *order, bool *is_cold)
{
    for (size_t i = order->count; i-- > 1;) {
        const Block *block = order->items[i];
        bool doomed = block->last->op == OP_UNREACHABLE || successor_count(block) > 0;
        for (size_t j = 0; j < successor_count(block); j++) {
            doomed &= is_cold[successor(block, j)->index];
        }
        is_cold[block->index] = doomed && block->last->op != OP_BRANCH;
    }
    for (size_t i = 1; i < order->count; i++) {
        const Block *block = order->items[i];
        bool only_from_cold = true;
        for (size_t j = 0; j < block->predecessors.count; j++) {
            only_from_cold &= is_cold[block->predecessors.items[j]->index];
        }
        is_cold[block->index] |= only_from_cold || is_slow_path(block);
    }
}

BlockVec order_blocks(Arena *arena, const Function *function, const Loops *loops, bool *is_cold)
{
    size_t count = function->blocks.count;
    BlockVec nested = {NEW_ARRAY(arena, Block *, count), count, count};
    for (size_t i = 0; i < count; i++) {
        nested.items[loops->position[i]] = function->blocks.items[i];
    }
    find_cold_blocks(&nested, is_cold);
    BlockVec order = {0};
    for (size_t i = 0; i < 2 * count; i++) {
        Block *block = nested.items[i % count];
        if (is_cold[block->index] == (i >= count)) {
            vec_push(arena, &order, block);
        }
    }
    return order;
}

// Coalescing leaves many blocks with nothing but a jump.
static MachineBlock *past_empty_blocks(MachineBlock *block)
{
    enum {
        MOST_HOPS = 64
    }; // an empty endless loop has no end
    for (int hops = 0; hops < MOST_HOPS && block->code.items[0].form == FORM_JUMP; hops++) {
        block = block->successors[0];
    }
    return block;
}

// Also numbers the blocks, and returns how many predecessors each has.
static uint32_t *drop_unreachable(MachineFunction *function)
{
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        function->blocks.items[i]->index = i;
    }
    uint32_t *entries = NEW_ARRAY(function->arena, uint32_t, function->blocks.count);
    MachineBlockVec work = {0};
    vec_push(function->arena, &work, function->blocks.items[0]);
    entries[0] = 1;
    while (work.count > 0) {
        const MachineBlock *block = vec_pop(&work);
        for (size_t i = 0; i < block->successor_count; i++) {
            if (entries[block->successors[i]->index]++ == 0) {
                vec_push(function->arena, &work, block->successors[i]);
            }
        }
    }
    uint32_t kept = 0;
    for (size_t i = 0; i < function->blocks.count; i++) {
        if (entries[i] > 0) {
            entries[kept] = entries[i];
            function->blocks.items[kept] = function->blocks.items[i];
            function->blocks.items[kept]->index = kept;
            kept++;
        }
    }
    function->blocks.count = kept;
    return entries;
}

// Where a loop ends in "branch; a few moves; jump back", the moves go just before the loop's top
// and fall into it. The loop is entered with a jump, but each turn saves one.
static void move_back_edges_up(MachineFunction *function, const uint32_t *entries)
{
    size_t count = function->blocks.count;
    MachineBlock **goes_before = NEW_ARRAY(function->arena, MachineBlock *, count);
    bool *is_moved = NEW_ARRAY(function->arena, bool, count);
    for (size_t i = count; i-- > 1;) {
        MachineBlock *block = function->blocks.items[i];
        const MachineBlock *before = function->blocks.items[i - 1];
        bool follows_branch = before->successor_count == 2 && entries[i] == 1 &&
                              (before->successors[0] == block || before->successors[1] == block);
        if (!follows_branch || block->successor_count != 1 || block->is_cold) {
            continue;
        }
        const MachineBlock *top = block->successors[0];
        const MachineBlock *exit = before->successors[before->successors[0] == block];
        if (top->index < i && !goes_before[top->index] && exit->frequency < block->frequency) {
            goes_before[top->index] = block;
            is_moved[i] = true;
        }
    }
    MachineBlock **old = arena_copy(function->arena, function->blocks.items, count * sizeof *old);
    MachineBlock **next = function->blocks.items;
    for (size_t i = 0; i < count; i++) {
        if (goes_before[i]) {
            *next++ = goes_before[i];
        }
        if (!is_moved[i]) {
            *next++ = old[i];
        }
    }
}

// Tail duplication: a jump to a short block that returns, or that closes a loop, becomes a copy.
static void duplicate_tail(MachineFunction *function, MachineBlock *block)
{
    enum {
        SHORT_BLOCK = 10
    };
    const MachineBlock *target = block->successors[0];
    if (block->is_cold || target == block || target->index == block->index + 1 ||
        target->code.count > SHORT_BLOCK) {
        return;
    }
    Form last = vec_last(&target->code).form;
    bool closes_loop = last == FORM_BRANCH && MIN(target->successors[0]->index,
                                                  target->successors[1]->index) <= block->index;
    if (!closes_loop && last != FORM_RETURN && last != FORM_JUMP) {
        return;
    }
    block->code.count--;
    for (size_t i = 0; i < target->code.count; i++) {
        vec_push(function->arena, &block->code, target->code.items[i]);
    }
    block->successor_count = target->successor_count;
    block->successors[0] = target->successors[0];
    block->successors[1] = target->successors[1];
}

void tidy_jumps(MachineFunction *function)
{
    for (size_t i = 0; i < function->blocks.count; i++) {
        MachineBlock *block = function->blocks.items[i];
        for (size_t j = 0; j < block->successor_count; j++) {
            block->successors[j] = past_empty_blocks(block->successors[j]);
        }
    }
    move_back_edges_up(function, drop_unreachable(function));
    drop_unreachable(function);
    for (size_t i = function->blocks.count; i-- > 0;) {
        MachineBlock *block = function->blocks.items[i];
        // A jump to a block that falls into the next gains nothing from a copy of it.
        const MachineBlock *target = block->successor_count == 1 ? block->successors[0] : NULL;
        if (target &&
            !(target->successor_count == 1 && target->successors[0]->index == target->index + 1)) {
            duplicate_tail(function, block);
        }
    }
    drop_unreachable(function);
}
