// The sweep that finds interference, against the definition.
#include "base/random.h"
#include "tests/support/unit.h"
#include "viz/model/interference.h"

static bool overlap(const AllocatedValue *left, const AllocatedValue *right)
{
    for (size_t i = 0; i < left->ranges.count; i++) {
        for (size_t j = 0; j < right->ranges.count; j++) {
            LiveRange a = left->ranges.items[i];
            LiveRange b = right->ranges.items[j];
            if (a.from < b.to && b.from < a.to) {
                return true;
            }
        }
    }
    return false;
}

TEST_EACH(the_sweep_finds_exactly_the_overlapping_pairs, 10)
{
    Random random = {(uint64_t)_i};
    Allocation allocation = {0};
    for (size_t i = 0; i < 40; i++) {
        AllocatedValue value = {.group = (uint32_t)random_below(&random, 30),
                                .is_real = random_chance(&random, 20)};
        for (uint32_t at = (uint32_t)random_below(&random, 60); at < 60;
             at += 8 + random_below(&random, 60)) {
            vec_push(test_arena, &value.ranges,
                     (LiveRange){at, at + (uint32_t)random_below(&random, 8)});
        }
        vec_push(test_arena, &allocation.values, value);
    }
    Interferences found = interferences_find(test_arena, &allocation);
    size_t next = 0;
    for (uint32_t i = 0; i < allocation.values.count; i++) {
        for (uint32_t j = i + 1; j < allocation.values.count; j++) {
            const AllocatedValue *left = &allocation.values.items[i];
            const AllocatedValue *right = &allocation.values.items[j];
            if (left->group != right->group && left->is_real == right->is_real &&
                overlap(left, right)) {
                ck_assert_uint_lt(next, found.pairs.count);
                ck_assert(found.pairs.items[next].first == i &&
                          found.pairs.items[next].second == j);
                next++;
            }
        }
    }
    ck_assert_uint_gt(next, 0);
    ck_assert_uint_eq(next, found.pairs.count);
}
