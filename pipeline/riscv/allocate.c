// Register allocation by priority-based colouring (Chow and Hennessy). Values choose in order of
// how much a register saves for each instruction that it is held; one that finds none free over
// all its ranges is spilled. A call occupies every register that it may overwrite, so the values
// that live across calls end up in saved registers with no rule of their own.
#include "riscv/machine.h"

// Temporaries first, since a0 and its neighbours are more often wanted by hints; saved registers
// last, since each one used costs a store and a load.
static const uint8_t preference[] = {
    5,  6,  7,  28, 29, 17, 16, 15, 14, 13, 12, 11, 10,                     // t0-t4, a7-a0
    8,  9,  18, 19, 20, 21, 22, 23, 24, 25, 26, 27,                         // s0-s11
    32, 33, 34, 35, 36, 37, 38, 39, 60, 61, 49, 48, 47, 46, 45, 44, 43, 42, // ft0-ft9, fa7-fa0
    40, 41, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59,                         // fs0-fs11
};

// Which registers are in use at each point, as a segment tree: so a range is marked, or asked about
// for all registers at once, in logarithmic time.
typedef struct {
    size_t leaves;
    RegisterSet *throughout; // by node: in use at every point below it
    RegisterSet *somewhere;  // by node: in use at some point below it
} Occupancy;

static void occupy(Occupancy *tree, Range range, RegisterSet registers)
{
    size_t first = range.from + tree->leaves;
    size_t last = range.to - 1 + tree->leaves;
    for (size_t low = first, high = last + 1; low < high; low /= 2, high /= 2) {
        if (low % 2) {
            tree->throughout[low++] |= registers;
        }
        if (high % 2) {
            tree->throughout[--high] |= registers;
        }
    }
    for (; first > 0; first /= 2, last /= 2) {
        tree->somewhere[first] |= registers;
        tree->somewhere[last] |= registers;
    }
}

static RegisterSet occupied(const Occupancy *tree, Range range)
{
    size_t first = range.from + tree->leaves;
    size_t last = range.to - 1 + tree->leaves;
    RegisterSet found = 0;
    for (size_t low = first, high = last + 1; low < high; low /= 2, high /= 2) {
        if (low % 2) {
            found |= tree->somewhere[low] | tree->throughout[low];
            low++;
        }
        if (high % 2) {
            high--;
            found |= tree->somewhere[high] | tree->throughout[high];
        }
    }
    for (; first > 0; first /= 2, last /= 2) {
        found |= tree->throughout[first] | tree->throughout[last];
    }
    return found;
}

typedef struct {
    Register name;
    double priority;
} Candidate;

static int highest_priority_first(const void *left, const void *right)
{
    const Candidate *first = left;
    const Candidate *second = right;
    if (first->priority != second->priority) {
        return first->priority > second->priority ? -1 : 1;
    }
    return first->name < second->name ? -1 : 1;
}

static double priority_of(const Virtual *value)
{
    uint32_t length = 0;
    for (size_t i = 0; i < value->life.ranges.count; i++) {
        length += value->life.ranges.items[i].to - value->life.ranges.items[i].from;
    }
    // A constant is cheaper to lose: it is made again, and never stored.
    return value->weight / (value->recipe ? 2 : 1) / length;
}

static Register choose(MachineFunction *function, const Virtual *value, RegisterSet available)
{
    if (available & ~CALLEE_SAVED) {
        available &= ~CALLEE_SAVED;
    }
    for (size_t i = 0; i < value->hints.count; i++) {
        Register hint = value->hints.items[i];
        hint = is_virtual(hint) ? virtual_of(function, hint)->physical : hint;
        if (available & ONLY(hint)) {
            return hint;
        }
    }
    for (size_t i = 0; i < COUNT_OF(preference); i++) {
        if (available & ONLY(preference[i])) {
            return preference[i];
        }
    }
    return ZERO;
}

void allocate_registers(MachineFunction *function)
{
    Arena *arena = function->arena;
    Occupancy tree = {.leaves = 1};
    while (tree.leaves < function->point_count) {
        tree.leaves *= 2;
    }
    tree.throughout = NEW_ARRAY(arena, RegisterSet, 2 * tree.leaves);
    tree.somewhere = NEW_ARRAY(arena, RegisterSet, 2 * tree.leaves);
    for (size_t i = 0; i < function->fixed.count; i++) {
        occupy(&tree, function->fixed.items[i].range, function->fixed.items[i].registers);
    }

    RegisterSet classes[2] = {0, 0}; // integer, real
    for (size_t i = 0; i < COUNT_OF(preference); i++) {
        classes[preference[i] >= FIRST_REAL] |= ONLY(preference[i]);
    }
    VEC(Candidate) candidates = {0};
    for (Register name = FIRST_VIRTUAL; name < FIRST_VIRTUAL + function->virtuals.count; name++) {
        const Virtual *value = virtual_of(function, name);
        if (value->leader == name && value->life.ranges.count > 0) {
            vec_push(arena, &candidates, (Candidate){name, priority_of(value)});
        }
    }
    vec_sort(&candidates, highest_priority_first);

    for (size_t i = 0; i < candidates.count; i++) {
        Virtual *value = virtual_of(function, candidates.items[i].name);
        RegisterSet available = classes[value->is_real];
        for (size_t j = 0; j < value->life.ranges.count && available; j++) {
            available &= ~occupied(&tree, value->life.ranges.items[j]);
        }
        value->physical = choose(function, value, available);
        for (size_t j = 0; j < value->life.ranges.count && value->physical; j++) {
            occupy(&tree, value->life.ranges.items[j], ONLY(value->physical));
        }
    }
}
