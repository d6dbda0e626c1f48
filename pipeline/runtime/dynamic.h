// How a dynamically typed value fits in one 64-bit word. Compiled code and the runtime both rely
// on it. Objects are aligned to 8 bytes, which leaves the low three bits of a word for a tag:
//
//     ...xx1   a 32-bit integer n, as 2n + 1
//     ...000   the address of a String; or null, which is zero
//     ...010   a boolean, above the tag
//     ...100   a character, above the tag
//     ...110   the address of a double, plus the tag
//
// A tagged address still lies inside its object, so the collector keeps the object.
#pragma once

#include "runtime/shortest.h"

typedef int64_t Dynamic;

enum {
    DYNAMIC_TAG_BITS = 3,
    DYNAMIC_TAG_MASK = 7,

    DYNAMIC_TAG_STRING = 0,
    DYNAMIC_TAG_INTEGER = 1,
    DYNAMIC_TAG_BOOLEAN = 2,
    DYNAMIC_TAG_CHARACTER = 4,
    DYNAMIC_TAG_REAL = 6,

    // The two false values differ in one bit, so masking it out tests for both.
    DYNAMIC_NULL = 0,
    DYNAMIC_FALSE = DYNAMIC_TAG_BOOLEAN,
    DYNAMIC_TRUE = 1 << DYNAMIC_TAG_BITS | DYNAMIC_TAG_BOOLEAN,
};

static inline Dynamic dynamic_from_integer(int32_t integer)
{
    return (Dynamic)integer * 2 + DYNAMIC_TAG_INTEGER;
}

static inline int32_t dynamic_to_integer(Dynamic value)
{
    return (int32_t)(value >> 1);
}

static inline Dynamic dynamic_from_character(uint32_t code_point)
{
    return (Dynamic)code_point << DYNAMIC_TAG_BITS | DYNAMIC_TAG_CHARACTER;
}

typedef struct {
    const char *bytes;
    int64_t size, length; // in bytes, and in characters
} DynamicText;

// How a value prints. The result may point into `room`.
DynamicText rt_dynamic_text(Dynamic value, char room[REAL_TEXT_SIZE]);
