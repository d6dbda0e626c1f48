// A seeded random number generator (SplitMix64) that gives the same numbers on every machine.
// Start one with `Random random = {seed};`.
#pragma once

#include "base/common.h"

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random)
{
    uint64_t mixed = random->state += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31);
}

// From 0 to bound - 1.
static inline size_t random_below(Random *random, size_t bound)
{
    return bound > 0 ? (size_t)(random_next(random) % bound) : 0;
}

// From low to high, both included.
static inline int64_t random_between(Random *random, int64_t low, int64_t high)
{
    return low + (int64_t)random_below(random, (size_t)(high - low) + 1);
}

static inline bool random_chance(Random *random, unsigned percent)
{
    return random_below(random, 100) < percent;
}
