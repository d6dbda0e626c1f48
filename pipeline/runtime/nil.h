// A word is an i64 that holds a 32-bit integer, a character, a boolean or the bits of a double; or
// else nil. Compiled code and the runtime both rely on it.
#pragma once

#include <stdint.h>

// It is out of range for 32 bits, it is no address, and as a double it is a NaN that no arithmetic
// gives. So it differs from every value.
#define NIL_WORD (-((int64_t)1 << 32))
