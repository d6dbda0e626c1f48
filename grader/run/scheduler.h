// Carries out a plan on several threads, saving results as they come.
#pragma once

#include "grader/run/plan.h"

typedef struct {
    size_t builds, tests;    // that were run
    size_t unfinished;       // attempts left without a complete grading
    const char *first_fault; // of the grader's own, or NULL
} RunTotals;

// Asks the reference about each test that the plan needs. Reports on stderr those that cannot be
// used, and is false if there are any. Results live until plan_release.
bool plan_prepare_tests(Plan *plan, const Tools *tools, size_t threads);
void plan_release(Plan *plan);

// Stops early if the store fails.
RunTotals plan_run(Arena *arena, Plan *plan, Store *store, const Tools *tools, size_t threads);
