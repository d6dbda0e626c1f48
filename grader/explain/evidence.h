// Chooses what to show of one failed run: the program, and what was expected beside what came.
#pragma once

#include "grader/checks/judge.h"
#include "grader/explain/validity.h"
#include "grader/store/explanation.h"

// A copy in `arena`, without `original_lines`.
Explanation explanation_of(Arena *arena, const PreparedTest *prepared, const Standing *standing,
                           const Outcome *outcome);
