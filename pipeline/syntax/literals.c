#include "syntax/literals.h"

#include "base/utf8.h"

#include <math.h>
#include <stdlib.h>

static bool scan_digits_after(Lexer *lexer, size_t skipped)
{
    if (!is_digit(lexer->at[skipped])) {
        return false;
    }
    lexer->at += skipped;
    lexer_skip_digits(lexer);
    return true;
}

bool lexer_scan_fraction(Lexer *lexer)
{
    return *lexer->at == '.' && scan_digits_after(lexer, 1);
}

bool lexer_scan_exponent(Lexer *lexer)
{
    return (*lexer->at == 'e' || *lexer->at == 'E') &&
           scan_digits_after(lexer, lexer->at[1] == '+' || lexer->at[1] == '-' ? 2 : 1);
}

int64_t literal_integer(Compilation *compilation, Span span, const char *digits, int base,
                        bool is_negated)
{
    unsigned long long value = strtoull(digits, NULL, base);
    if (value <= (unsigned long long)INT32_MAX + is_negated) {
        return (int64_t)value;
    }
    Diagnostic *error = report_error(&compilation->diagnostics, "number-too-large", span,
                                     "this integer does not fit in 32 bits");
    diagnostic_help(error, "integers run from -2147483648 to 2147483647; "
                           "a number with a decimal point can be larger");
    return 0;
}

double literal_real(Compilation *compilation, Span span, const char *text)
{
    double value = strtod(text, NULL);
    if (isfinite(value)) {
        return value;
    }
    Diagnostic *error = report_error(&compilation->diagnostics, "number-too-large", span,
                                     "this number is too large for 64-bit floating point");
    diagnostic_help(error, "the largest is about 1.79E308");
    return 0;
}

uint32_t literal_character(Compilation *compilation, Span span, const Buffer *unquoted)
{
    size_t length = utf8_length(unquoted->data, unquoted->length);
    uint32_t code_point = 0;
    if (length == 1) {
        utf8_decode(unquoted->data, unquoted->length, &code_point);
        return code_point;
    }
    Diagnostic *error = report_error(&compilation->diagnostics, "malformed-character", span,
                                     "single quotes hold exactly one character, not %zu", length);
    diagnostic_help(error, "a string takes double quotes");
    return 0;
}
