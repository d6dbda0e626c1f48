// Reading and checking the literals of languages with 32-bit integers and doubles.
#pragma once

#include "syntax/lexer.h"

// After the digits of a number, these step over a point and digits, and over an exponent such as
// e-7. Each is false, and stays put, if that is not what comes next.
bool lexer_scan_fraction(Lexer *lexer);
bool lexer_scan_exponent(Lexer *lexer);

// These give a literal's value; or report at `span` why it has none, and give 0.

// `digits` has no sign or prefix. Only a negated literal may be 2147483648.
int64_t literal_integer(Compilation *compilation, Span span, const char *digits, int base,
                        bool is_negated);
double literal_real(Compilation *compilation, Span span, const char *text);
uint32_t literal_character(Compilation *compilation, Span span, const Buffer *unquoted);
