// Writes a double with the fewest digits that read back as the same double.
#pragma once

#include "runtime/runtime.h"

enum {
    REAL_TEXT_SIZE = 40
};

// The text always has a point with a digit on each side. It is plain, as in 0.025, if the power of
// ten of its first digit is from `lowest_plain` to `highest_plain`, which must be within 20 of
// zero; otherwise it is as in 2.5E-2. The others are NaN, Infinity and -Infinity.
// The result is `text` or a constant.
const char *rt_format_shortest(double value, int lowest_plain, int highest_plain,
                               char text[REAL_TEXT_SIZE]);
