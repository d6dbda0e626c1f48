#include "analysis/interval.h"

// Wide enough for any sum or product of two ends.
typedef __int128 Wide;

typedef struct {
    Wide low, high;
} WideInterval;

Interval interval_of_type(IrType type)
{
    int64_t high = INT64_MAX >> (64 - 8 * ir_type_size(type));
    return (Interval){-high - 1, high};
}

static WideInterval span_of_four(Wide a, Wide b, Wide c, Wide d)
{
    return (WideInterval){MIN(MIN(a, b), MIN(c, d)), MAX(MAX(a, b), MAX(c, d))};
}

static WideInterval product(WideInterval left, WideInterval right)
{
    return span_of_four(left.low * right.low, left.low * right.high, left.high * right.low,
                        left.high * right.high);
}

// A divisor of zero gives no result at all.
static WideInterval quotient(WideInterval left, WideInterval right)
{
    if (right.low >= 0 && right.high > 0) {
        Wide least = MAX(right.low, 1);
        return span_of_four(left.low / least, left.low / right.high, left.high / least,
                            left.high / right.high);
    }
    Wide largest = MAX(-left.low, left.high);
    return (WideInterval){-largest, largest};
}

// A remainder has its dividend's sign, and is smaller than the divisor.
static WideInterval remainder_of(WideInterval left, WideInterval right)
{
    Wide largest = MAX(MAX(-right.low, right.high) - 1, 0);
    return (WideInterval){left.low < 0 ? MAX(left.low, -largest) : 0, left.high >= 0 ? largest : 0};
}

// False if nothing can be said.
static bool evaluate_bits(Opcode op, IrType type, WideInterval left, WideInterval right,
                          WideInterval *result)
{
    int width = 8 * (int)ir_type_size(type);
    int shift = right.low == right.high ? (int)(right.low & (width - 1)) : -1;
    if (op == OP_AND && (left.low >= 0 || right.low >= 0)) {
        *result = (WideInterval){0, left.low < 0    ? right.high
                                    : right.low < 0 ? left.high
                                                    : MIN(left.high, right.high)};
    } else if ((op == OP_OR || op == OP_XOR) && left.low >= 0 && right.low >= 0) {
        *result = (WideInterval){0, UINT64_MAX >>
                                        __builtin_clzll((uint64_t)(left.high | right.high | 1))};
    } else if (op == OP_SHL && shift >= 0) {
        *result = product(left, (WideInterval){(Wide)1 << shift, (Wide)1 << shift});
    } else if ((op == OP_SHR || (op == OP_USHR && left.low >= 0)) && shift >= 0) {
        *result = (WideInterval){left.low >> shift, left.high >> shift};
    } else if (op == OP_USHR && shift > 0) {
        *result = (WideInterval){0, ((Wide)1 << (width - shift)) - 1};
    } else {
        return false;
    }
    return true;
}

static bool evaluate_exactly(Opcode op, IrType type, WideInterval left, WideInterval right,
                             WideInterval *result)
{
    switch (op) {
    case OP_COPY:
    case OP_CONVERT:
        *result = left;
        return true;
    case OP_NEG:
        *result = (WideInterval){-left.high, -left.low};
        return true;
    case OP_ADD:
        *result = (WideInterval){left.low + right.low, left.high + right.high};
        return true;
    case OP_SUB:
        *result = (WideInterval){left.low - right.high, left.high - right.low};
        return true;
    case OP_MUL:
        *result = product(left, right);
        return true;
    case OP_DIV:
        *result = quotient(left, right);
        return true;
    case OP_REM:
        *result = remainder_of(left, right);
        return true;
    default:
        return evaluate_bits(op, type, left, right, result);
    }
}

Interval interval_evaluate(Opcode op, IrType type, Interval left, Interval right, bool *is_exact)
{
    *is_exact = false;
    if (interval_is_empty(left) || interval_is_empty(right)) {
        return EMPTY_INTERVAL;
    }
    Interval whole = interval_of_type(type);
    WideInterval result;
    *is_exact = evaluate_exactly(op, type, (WideInterval){left.low, left.high},
                                 (WideInterval){right.low, right.high}, &result) &&
                result.low >= whole.low && result.high <= whole.high;
    return *is_exact ? (Interval){(int64_t)result.low, (int64_t)result.high} : whole;
}

static Interval without(Interval interval, int64_t value)
{
    if (interval.low == value && interval.high == value) {
        return EMPTY_INTERVAL;
    }
    return (Interval){interval.low + (interval.low == value),
                      interval.high - (interval.high == value)};
}

Interval interval_assume(Opcode condition, Interval left, Interval right)
{
    if (interval_is_empty(left) || interval_is_empty(right)) {
        return EMPTY_INTERVAL;
    }
    Interval at_most = {INT64_MIN, right.high};
    Interval at_least = {right.low, INT64_MAX};
    switch (condition) {
    case OP_EQ:
        return interval_meet(left, right);
    case OP_NE:
        return right.low == right.high ? without(left, right.low) : left;
    case OP_LT:
        return interval_meet(left, without(at_most, right.high));
    case OP_LE:
        return interval_meet(left, at_most);
    case OP_GT:
        return interval_meet(left, without(at_least, right.low));
    case OP_GE:
        return interval_meet(left, at_least);
    case OP_ULT:
        return right.low >= 0 ? interval_meet(left, (Interval){0, right.high - 1}) : left;
    default:
        return right.low >= 0 && left.low >= 0 ? interval_meet(left, at_least) : left;
    }
}
