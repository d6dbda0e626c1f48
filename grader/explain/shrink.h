// Shrinks a program while something stays true of it. It knows no language: it cuts the text along
// the shared parse tree, and leaves it to the caller to say which results are of any use. This is
// delta debugging on a tree, with the hoisting of subtrees that the Perses reducer added.
#pragma once

#include "syntax/compilation.h"

typedef struct {
    Options options; // with a language
    const char *path;
    double deadline; // by monotonic_seconds
    bool (*is_wanted)(void *context, const char *text);
    void *context;
    bool is_expression; // not a program: see Language.type_of_expression
} ShrinkTask;

// `text` must be wanted, and so is the result. Needs call_with_large_stack.
const char *shrink(Arena *arena, const ShrinkTask *task, const char *text);
