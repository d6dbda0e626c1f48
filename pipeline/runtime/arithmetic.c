// The arithmetic that RISC-V has no instruction for.
#include "runtime/runtime.h"

#include <math.h>

// By repeated squaring, wrapping as it goes.
int64_t c3p_power_int(int64_t base, int64_t exponent, PackedSite site)
{
    if (exponent < 0) {
        char text[INTEGER_TEXT_SIZE];
        rt_fail(site, "negative exponent ", rt_format_integer(exponent, text),
                " in a power of integers", NULL);
    }
    uint64_t result = 1;
    for (uint64_t square = (uint64_t)base; exponent > 0; exponent >>= 1, square *= square) {
        result *= exponent & 1 ? square : 1;
    }
    return (int64_t)result;
}

double c3p_power(double base, double exponent, NO_SITE)
{
    return pow(base, exponent);
}

double c3p_fmod(double dividend, double divisor, NO_SITE)
{
    return fmod(dividend, divisor);
}

double c3p_floor(double value, NO_SITE)
{
    return floor(value);
}

double c3p_ceil(double value, NO_SITE)
{
    return ceil(value);
}
