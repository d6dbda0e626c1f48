// Interval arithmetic on the IR's integers.
#pragma once

#include "ir/ir.h"

// Both ends are included. It is empty, for code that cannot run, if `low` is above `high`.
typedef struct {
    int64_t low, high;
} Interval;

#define EMPTY_INTERVAL ((Interval){INT64_MAX, INT64_MIN})

Interval interval_of_type(IrType type);

static inline bool interval_is_empty(Interval interval)
{
    return interval.low > interval.high;
}

static inline bool interval_within(Interval inner, Interval outer)
{
    return interval_is_empty(inner) || (outer.low <= inner.low && inner.high <= outer.high);
}

static inline Interval interval_meet(Interval left, Interval right)
{
    Interval both = {MAX(left.low, right.low), MIN(left.high, right.high)};
    return interval_is_empty(both) ? EMPTY_INTERVAL : both;
}

static inline Interval interval_join(Interval left, Interval right)
{
    return (Interval){MIN(left.low, right.low), MAX(left.high, right.high)};
}

// What an integer instruction can give for such operands. `*is_exact` says that it cannot wrap.
Interval interval_evaluate(Opcode op, IrType type, Interval left, Interval right, bool *is_exact);

// The part of `left` for which `left condition right` can hold.
Interval interval_assume(Opcode condition, Interval left, Interval right);
