// Move coalescing: gives the two ends of a move one register, so that the move can go. The most
// frequent moves come first. As Chaitin defined it, two values interfere only where one is
// assigned, by anything but a copy of the other, while the other is live.
#include "riscv/machine.h"

// The number of leading items whose first field is below `point`. Ranges and assignments both start
// with a point, and are the same size.
static size_t count_before(const void *items, size_t count, uint32_t point)
{
    _Static_assert(sizeof(Range) == sizeof(Assignment), "one search serves both");
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        if (*(const uint32_t *)((const char *)items + middle * sizeof(Range)) < point) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

static bool is_live_at(const Virtual *value, uint32_t point)
{
    size_t started = count_before(value->ranges.items, value->ranges.count, point + 1);
    return started > 0 && point < value->ranges.items[started - 1].to;
}

static bool changes_value(MachineFunction *function, Assignment assignment, Register small,
                          Register large)
{
    Register source = leader_of(function, assignment.copied);
    return source != small && source != large;
}

// Takes time mostly in proportion to the smaller of the two.
static bool interfere(MachineFunction *function, Register small_name, Register large_name)
{
    const Virtual *small = virtual_of(function, small_name);
    const Virtual *large = virtual_of(function, large_name);
    for (size_t i = 0; i < small->assignments.count; i++) {
        Assignment assignment = small->assignments.items[i];
        if (changes_value(function, assignment, small_name, large_name) &&
            is_live_at(large, assignment.point)) {
            return true;
        }
    }
    const AssignmentVec *others = &large->assignments;
    for (size_t i = 0; i < small->ranges.count; i++) {
        Range range = small->ranges.items[i];
        for (size_t j = count_before(others->items, others->count, range.from);
             j < others->count && others->items[j].point < range.to; j++) {
            if (changes_value(function, others->items[j], small_name, large_name)) {
                return true;
            }
        }
    }
    return false;
}

// Merges from the back, so that adding near the end of a long list is quick.
#define MERGE_SORTED(arena, into, from, key)                                                       \
    do {                                                                                           \
        size_t old = (into)->count;                                                                \
        for (size_t added = 0; added < (from)->count; added++) {                                   \
            vec_push(arena, into, (from)->items[added]);                                           \
        }                                                                                          \
        for (size_t left = (from)->count; left > 0;) {                                             \
            size_t place = old + left - 1;                                                         \
            bool takes_old = old > 0 && (into)->items[old - 1].key > (from)->items[left - 1].key;  \
            (into)->items[place] = takes_old ? (into)->items[--old] : (from)->items[--left];       \
        }                                                                                          \
    } while (0)

static void join_touching(RangeVec *ranges, size_t first)
{
    size_t last = first;
    for (size_t i = first + 1; i < ranges->count; i++) {
        if (ranges->items[i].from <= ranges->items[last].to) {
            ranges->items[last].to = MAX(ranges->items[last].to, ranges->items[i].to);
        } else {
            ranges->items[++last] = ranges->items[i];
        }
    }
    ranges->count = last + 1;
}

static void merge(Arena *arena, Virtual *small, Virtual *large, double move_frequency)
{
    size_t untouched =
        count_before(large->ranges.items, large->ranges.count, small->ranges.items[0].from);
    MERGE_SORTED(arena, &large->ranges, &small->ranges, from);
    MERGE_SORTED(arena, &large->assignments, &small->assignments, point);
    join_touching(&large->ranges, untouched > 0 ? untouched - 1 : 0);
    large->weight = MAX(large->weight + small->weight - 2 * move_frequency, move_frequency);
    large->recipe = NULL;
    small->leader = large->leader;
}

static int most_frequent_first(const void *left, const void *right)
{
    const Move *first = left;
    const Move *second = right;
    if (first->frequency != second->frequency) {
        return first->frequency > second->frequency ? -1 : 1;
    }
    return first->point < second->point ? -1 : 1;
}

static void try_to_coalesce(MachineFunction *function, Move move)
{
    Register small = leader_of(function, move.from);
    Register large = leader_of(function, move.to);
    if (!is_virtual(small) || !is_virtual(large) || small == large) {
        return;
    }
    if (virtual_of(function, small)->assignments.count >
        virtual_of(function, large)->assignments.count) {
        large = small;
        small = leader_of(function, move.to);
    }
    if (!interfere(function, small, large)) {
        merge(function->arena, virtual_of(function, small), virtual_of(function, large),
              move.frequency);
    }
}

static void add_hint(MachineFunction *function, Register name, Register other)
{
    if (is_virtual(name) && name != other) {
        vec_push(function->arena, &virtual_of(function, name)->hints, other);
    }
}

// The moves that remain become hints: the allocator may still give both ends one register.
void coalesce_moves(MachineFunction *function)
{
    vec_sort(&function->moves, most_frequent_first);
    for (size_t i = 0; i < function->moves.count && function->assembly->level > 0; i++) {
        if (!function->moves.items[i].must_stay) {
            try_to_coalesce(function, function->moves.items[i]);
        }
    }
    for (size_t i = 0; i < function->moves.count; i++) {
        Register from = leader_of(function, function->moves.items[i].from);
        Register to = leader_of(function, function->moves.items[i].to);
        add_hint(function, from, to);
        add_hint(function, to, from);
    }
}
