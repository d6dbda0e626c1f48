// Points by instructions run. The student's program and the reference's are counted by the same
// check in the same kind of box, so equal programs get equal counts.
#pragma once

#include "grader/checks/check.h"

// The file in a box's folder "work" in which a runner leaves its count.
#define COUNT_FILE "count"

// Sets `zero_count` and `full_count`. Returns NULL, or why the test cannot be used.
const char *counting_prepare(Arena *arena, const Tools *tools, PreparedTest *prepared);

// For a check, after a run: if the suite counts and the trial has passed, takes the count.
void trial_take_count(Trial *trial);

// Sets the fraction and the summary of an outcome that has a count.
void counting_award(Arena *arena, const PreparedTest *prepared, Outcome *outcome);

// The share of a test's points that a right answer earns by running `count` instructions.
double scale_fraction(const Scale *scale, double zero, double full, double count);
