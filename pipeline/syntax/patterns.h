// Random text from a grammar, for generators of test programs. A pattern is text in which `$X`
// stands for an expansion of the rule named X, and `$#` for a number below 100.
#pragma once

#include "base/buffer.h"
#include "base/random.h"

enum {
    MAX_PATTERNS = 20
};

typedef struct {
    char name;                          // 0 ends a list of rules
    const char *leaves[MAX_PATTERNS];   // at least one; these must not lead back to this rule
    const char *branches[MAX_PATTERNS]; // chosen only while some depth is left
} PatternRule;

void pattern_expand(Buffer *out, Random *random, const PatternRule *rules, const char *pattern,
                    int depth);
