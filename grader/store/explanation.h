// What `explain` found: a small program that fails as a test did. It belongs to that one outcome,
// so it is no longer shown once the submission or the test changes.
#pragma once

#include "grader/checks/verdict.h"
#include "grader/store/store.h"

// Every text is safe to show, and is "" where there is none.
typedef struct {
    const char *program, *input;
    const char *given; // the stage that the suite feeds in place of the program
    Verdict verdict;
    const char *summary, *detail;
    const char *expected, *actual;
    size_t original_lines;
} Explanation;

void record_explanation(Store *store, const char *outcome, const Explanation *explanation);

// The shortest for this outcome. False if there is none.
bool load_explanation(Store *store, Arena *arena, const char *outcome, Explanation *explanation);

// False if the detail is only a diff, which the two outputs side by side show better.
bool explanation_needs_detail(const Explanation *explanation);

size_t count_lines(const char *text);
