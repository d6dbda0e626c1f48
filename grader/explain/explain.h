// Finds a small program on which a student's compiler fails as it does on a test.
#pragma once

#include "grader/checks/judge.h"
#include "grader/store/explanation.h"

typedef struct {
    size_t runs;      // of the student's compiler
    bool is_finished; // nothing was left to try, within the time
} Effort;

// `verdict` is the one on record. No run starts after `deadline`, by monotonic_seconds, but the
// first. Returns NULL, or why the test cannot be shrunk. Needs call_with_large_stack.
const char *explain_failure(Arena *arena, const Tools *tools, const Built *built, const Test *test,
                            Verdict verdict, double deadline, Explanation *explanation,
                            Effort *effort);

// Appends it as plain text, with what was expected beside what came.
void write_explanation(Buffer *out, const Explanation *explanation);
