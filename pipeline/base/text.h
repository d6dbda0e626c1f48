// Small operations on strings: tests, quoting, making any bytes safe to show, and near misses.
#pragma once

#include "base/buffer.h"

bool text_equal(const char *left, const char *right); // NULL equals only NULL
bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);
char *text_trim(Arena *arena, const char *text, size_t length);

// Reads all of `text` as a decimal integer between `low` and `high`.
bool text_to_integer(const char *text, int64_t low, int64_t high, int64_t *value);

// The one sanitiser in front of XML, Graphviz, HTML, JSON and terminals. The result is valid UTF-8
// without control characters, tab and newline apart; every other byte is shown as \xNN.
// It does not escape markup.
char *text_sanitise(Arena *arena, const char *bytes, size_t length);

// Appends a double-quoted string with the escapes \" \\ \n \t \r and \xNN, all on one line.
void text_quote(Buffer *out, const char *bytes, size_t length);

// The inverse of text_quote. `text` points at the opening quote. Returns the position after the
// closing one, or NULL if the string is malformed.
const char *text_unquote(Buffer *out, const char *text);

// At most `limit` characters of valid UTF-8, ending in an ellipsis if any were dropped.
const char *text_shorten(Arena *arena, const char *text, size_t limit);

// The shortest decimal text that reads back as this double (or float), with a point or exponent.
char *text_from_real(Arena *arena, double value, bool single_precision);

// Finds what a misspelt word was meant to be. Start with {.word = ...}, offer each candidate, and
// read `best`, which stays NULL if none is close enough.
typedef struct {
    const char *word;
    const char *best;
    size_t distance;
} NearMiss;

void near_miss_offer(NearMiss *search, const char *candidate);
