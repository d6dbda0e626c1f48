// Whether a shrunk program is as valid as the test that it came from. Asking the reference is far
// quicker than running a student's compiler, and most of what the shrinker tries ends here.
#pragma once

#include "grader/assignment/assignment.h"

// What the reference makes of a program.
typedef struct {
    const Language *language; // NULL if it cannot be read
    bool is_expression;       // as `c3p type` takes, and no program
    const char *type;         // of an expression that is valid
    size_t errors;
    const char *error_code, *error_message; // of the first
    StringVec warnings;                     // their codes
    bool runs, ends_in_error;               // only asked where the check runs the program
    uint64_t steps;
} Standing;

// `original` is NULL for the test itself. Otherwise it limits how long the program may run.
Standing standing_of(Arena *arena, const Test *test, const Standing *original);

bool stands_as_well(const Standing *candidate, const Standing *original);
