// Compares a program's output with what was expected, and says where they part.
#pragma once

#include "grader/assignment/assignment.h"

typedef struct {
    const char *data;
    size_t size;
} Bytes;

// NULL if the two agree. Otherwise a short diff that is safe to show.
const char *text_difference(Arena *arena, Bytes expected, Bytes actual, Comparison comparison);

// The same for a translation into Lisp or Forth, whose printing words add quotes and spacing.
// `print_ends` says where each print ended in `expected`; it is empty if that is not known.
// Forth's `."` ends no line, so there `may_join_lines`.
const char *printed_difference(Arena *arena, Bytes expected, const IndexVec *print_ends,
                               Bytes actual, bool may_join_lines);
