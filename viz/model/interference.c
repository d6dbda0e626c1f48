// A sweep over the ranges in order of their starts, which meets each overlapping pair once.
#include "viz/model/interference.h"

enum {
    MOST_INTERFERENCES = 20000
};

typedef struct {
    LiveRange range;
    uint32_t value;
} OwnedRange;

static int compare_starts(const void *left, const void *right)
{
    uint32_t first = ((const OwnedRange *)left)->range.from;
    uint32_t second = ((const OwnedRange *)right)->range.from;
    return (first > second) - (first < second);
}

static int compare_pairs(const void *left, const void *right)
{
    const Interference *a = left;
    const Interference *b = right;
    return a->first != b->first ? (a->first > b->first) - (a->first < b->first)
                                : (a->second > b->second) - (a->second < b->second);
}

Interferences interferences_find(Arena *arena, const Allocation *allocation)
{
    const AllocatedValue *values = allocation->values.items;
    VEC(OwnedRange) ranges = {0};
    for (uint32_t i = 0; i < allocation->values.count; i++) {
        for (size_t j = 0; j < values[i].ranges.count; j++) {
            vec_push(arena, &ranges, (OwnedRange){values[i].ranges.items[j], i});
        }
    }
    vec_sort(&ranges, compare_starts);
    Interferences found = {0};
    Map seen = {0};
    for (size_t i = 0; i < ranges.count; i++) {
        OwnedRange early = ranges.items[i];
        for (size_t j = i + 1; j < ranges.count && ranges.items[j].range.from < early.range.to;
             j++) {
            OwnedRange late = ranges.items[j];
            Interference pair = {MIN(early.value, late.value), MAX(early.value, late.value)};
            if (early.range.from >= late.range.to ||
                values[pair.first].group == values[pair.second].group ||
                values[pair.first].is_real != values[pair.second].is_real ||
                map_get_bytes(&seen, &pair, sizeof pair)) {
                continue;
            }
            if (found.pairs.count == MOST_INTERFERENCES) {
                return (Interferences){.is_omitted = true};
            }
            map_put_bytes(arena, &seen, &pair, sizeof pair, allocation);
            vec_push(arena, &found.pairs, pair);
        }
    }
    vec_sort(&found.pairs, compare_pairs);
    return found;
}
