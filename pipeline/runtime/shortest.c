// The C library rounds and reads decimals correctly, so the shortest form is found by trial.
#include "runtime/shortest.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// digits[0].digits[1]digits[2]... times ten to the exponent.
typedef struct {
    char digits[REAL_TEXT_SIZE];
    int count, exponent;
} Decimal;

static Decimal shortest_decimal(double magnitude)
{
    // A decimal of up to DBL_DIG digits survives the trip through a normal double, so a shorter
    // form shows as trailing zeros. Subnormal doubles have less precision.
    char text[REAL_TEXT_SIZE];
    int count = magnitude < DBL_MIN ? 1 : DBL_DIG - 1;
    do {
        count++;
        snprintf(text, sizeof text, "%.*e", count - 1, magnitude);
    } while (count < DBL_DECIMAL_DIG && strtod(text, NULL) != magnitude);

    Decimal decimal = {{text[0]}, count, (int)strtol(text + count + 2, NULL, 10)};
    memcpy(decimal.digits + 1, text + 2, (size_t)count - 1);
    while (decimal.count > 1 && decimal.digits[decimal.count - 1] == '0') {
        decimal.count--;
    }
    return decimal;
}

// Writes the digits with the point after digit number `units`, padding with zeros on either side.
static char *write_digits(char *out, const Decimal *decimal, int units)
{
    for (int i = units < 0 ? units : 0; i < decimal->count || i <= units + 1; i++) {
        *out++ = i >= 0 && i < decimal->count ? decimal->digits[i] : '0';
        if (i == units) {
            *out++ = '.';
        }
    }
    *out = '\0';
    return out;
}

const char *rt_format_shortest(double value, int lowest_plain, int highest_plain,
                               char text[REAL_TEXT_SIZE])
{
    if (!isfinite(value)) {
        return isnan(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity";
    }
    char *out = text;
    if (signbit(value)) {
        *out++ = '-';
    }
    Decimal decimal = shortest_decimal(signbit(value) ? -value : value);
    bool is_plain = decimal.exponent >= lowest_plain && decimal.exponent <= highest_plain;
    out = write_digits(out, &decimal, is_plain ? decimal.exponent : 0);
    if (!is_plain) {
        snprintf(out, (size_t)(text + REAL_TEXT_SIZE - out), "E%d", decimal.exponent);
    }
    return text;
}
