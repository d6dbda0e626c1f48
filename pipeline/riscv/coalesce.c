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

static bool is_live_at(const Lifetime *life, uint32_t point)
{
    size_t started = count_before(life->ranges.items, life->ranges.count, point + 1);
    return started > 0 && point < life->ranges.items[started - 1].to;
}

// Two groups, and the recent additions to every group. Adding to the middle of a long sorted list
// is slow, so additions gather in a short one, which is merged in now and then.
typedef struct {
    MachineFunction *function;
    Register small, large;
    Lifetime *recent; // by virtual register
} Pair;

static bool changes_value(const Pair *pair, Assignment assignment)
{
    Register source = leader_of(pair->function, assignment.copied);
    return source != pair->small && source != pair->large;
}

// Takes time mostly in proportion to the smaller of the two.
static bool interfere(const Pair *pair, const Lifetime *small, const Lifetime *large)
{
    for (size_t i = 0; i < small->assignments.count; i++) {
        Assignment assignment = small->assignments.items[i];
        if (changes_value(pair, assignment) && is_live_at(large, assignment.point)) {
            return true;
        }
    }
    const AssignmentVec *others = &large->assignments;
    for (size_t i = 0; i < small->ranges.count; i++) {
        Range range = small->ranges.items[i];
        for (size_t j = count_before(others->items, others->count, range.from);
             j < others->count && others->items[j].point < range.to; j++) {
            if (changes_value(pair, others->items[j])) {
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

static void pour(Arena *arena, Lifetime *source, Lifetime *into)
{
    if (source->ranges.count == 0) {
        return;
    }
    size_t untouched =
        count_before(into->ranges.items, into->ranges.count, source->ranges.items[0].from);
    MERGE_SORTED(arena, &into->ranges, &source->ranges, from);
    MERGE_SORTED(arena, &into->assignments, &source->assignments, point);
    join_touching(&into->ranges, untouched > 0 ? untouched - 1 : 0);
    source->ranges.count = source->assignments.count = 0;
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

static size_t size_of(const Pair *pair, Register name)
{
    return virtual_of(pair->function, name)->life.assignments.count +
           pair->recent[name - FIRST_VIRTUAL].assignments.count;
}

static void try_to_coalesce(MachineFunction *function, Lifetime *recent, Move move)
{
    Pair pair = {function, leader_of(function, move.from), leader_of(function, move.to), recent};
    if (!is_virtual(pair.small) || !is_virtual(pair.large) || pair.small == pair.large) {
        return;
    }
    if (size_of(&pair, pair.small) > size_of(&pair, pair.large)) {
        pair = (Pair){function, pair.large, pair.small, recent};
    }
    Virtual *small = virtual_of(function, pair.small);
    Virtual *large = virtual_of(function, pair.large);
    Lifetime *additions = &recent[pair.large - FIRST_VIRTUAL];
    pour(function->arena, &recent[pair.small - FIRST_VIRTUAL], &small->life);
    if (interfere(&pair, &small->life, &large->life) || interfere(&pair, &small->life, additions)) {
        return;
    }
    pour(function->arena, &small->life, additions);
    size_t added = additions->assignments.count;
    if (added * added > 16 * large->life.assignments.count) {
        pour(function->arena, additions, &large->life);
    }
    large->weight = MAX(large->weight + small->weight - 2 * move.frequency, move.frequency);
    large->recipe = NULL;
    small->leader = pair.large;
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
    Lifetime *recent = NEW_ARRAY(function->arena, Lifetime, function->virtuals.count);
    for (size_t i = 0; i < function->moves.count && function->assembly->level > 0; i++) {
        if (!function->moves.items[i].must_stay) {
            try_to_coalesce(function, recent, function->moves.items[i]);
        }
    }
    for (size_t i = 0; i < function->virtuals.count; i++) {
        pour(function->arena, &recent[i], &function->virtuals.items[i].life);
    }
    for (size_t i = 0; i < function->moves.count; i++) {
        Register from = leader_of(function, function->moves.items[i].from);
        Register to = leader_of(function, function->moves.items[i].to);
        add_hint(function, from, to);
        add_hint(function, to, from);
    }
}
