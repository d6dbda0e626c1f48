// Writes a double as printf's %f does: its exact value, rounded half to even at six places.
// The C library could, but a program that links with it takes twice as long to start, and nearly
// every program with a real in it prints one.
#include "runtime/runtime.h"

#include <string.h>

enum {
    PLACES = 6,
    LIMB = 1000000000, // a long number is held in base 10^9, lowest limb first
    MOST_LIMBS = 36,
};

typedef struct {
    uint32_t limbs[MOST_LIMBS];
    size_t count;
} LongNumber;

static void multiply_and_add(LongNumber *number, uint32_t factor, uint64_t carry)
{
    for (size_t i = 0; i < number->count || carry > 0; i++) {
        carry += i < number->count ? (uint64_t)number->limbs[i] * factor : 0;
        number->limbs[i] = (uint32_t)(carry % LIMB);
        number->count += i == number->count;
        carry /= LIMB;
    }
}

// mantissa * 2^exponent, counted in millionths.
static LongNumber millionths(uint64_t mantissa, int exponent)
{
    unsigned __int128 scaled = (unsigned __int128)mantissa * 1000000; // below 2^73
    if (exponent < 0) {
        int shift = exponent < -100 ? 100 : -exponent;
        unsigned __int128 half = (unsigned __int128)1 << (shift - 1);
        scaled = (scaled + half - 1 + (scaled >> shift & 1)) >> shift;
    }
    LongNumber number = {.count = 0};
    for (int shift = 72; shift >= 0; shift -= 24) {
        multiply_and_add(&number, 1 << 24, (uint64_t)(scaled >> shift) & 0xFFFFFF);
    }
    for (; exponent > 0; exponent -= 24) {
        multiply_and_add(&number, 1U << (exponent < 24 ? exponent : 24), 0);
    }
    return number;
}

char *rt_format_fixed(double value, char text[FIXED_TEXT_SIZE])
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    uint64_t fraction = bits & (((uint64_t)1 << 52) - 1);
    int exponent = (int)(bits >> 52 & 0x7FF);
    if (exponent == 0x7FF) { // processors disagree on the sign of a NaN, so it has none
        return memcpy(text, fraction ? "nan\0" : value < 0 ? "-inf" : "inf\0", sizeof "-inf");
    }
    LongNumber number = exponent > 0 ? millionths(fraction | (uint64_t)1 << 52, exponent - 1075)
                                     : (LongNumber){.count = 0};

    char *start = text + FIXED_TEXT_SIZE - 1;
    *start = '\0';
    uint32_t limb = 0;
    for (size_t digit = 0; digit <= PLACES || limb > 0 || (digit + 8) / 9 < number.count; digit++) {
        if (digit % 9 == 0) {
            limb = digit / 9 < number.count ? number.limbs[digit / 9] : 0;
        }
        if (digit == PLACES) {
            *--start = '.';
        }
        *--start = (char)('0' + limb % 10);
        limb /= 10;
    }
    if (bits >> 63) {
        *--start = '-';
    }
    return start;
}
