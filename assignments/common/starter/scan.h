// The beginnings of a scanner, for you to extend or to replace with flex.
#pragma once

#include "tokens.h"

typedef struct {
    const char *keywords; // with spaces between; each is its own kind
    const char *symbols;  // each spelling and then its kind, with spaces between; the longest wins
    const char *comment;  // what starts one, which ends with its line
} Vocabulary;

// The other kinds are `identifier`, `number` (decimal digits) and `string` (with its quotes).
Tokens scan(const char *text, const Vocabulary *vocabulary);
