// What `verify` sets out to show: the compilers in an assignment's folder, and those that its
// verify.yaml makes by putting a fault into one of them.
#pragma once

#include "grader/course/rehearsal.h"

typedef enum {
    CLAIM_FULL_MARKS,
    CLAIM_PASSES_ALL, // right everywhere, though perhaps not fast enough for every point
    CLAIM_NEXT_TO_NOTHING,
    CLAIM_LOSES_MARKS,
} ClaimKind;

typedef struct {
    const char *name;
    ClaimKind kind;
    Candidate candidate;
    const Candidate *sound; // of a faulty compiler: the one that it must do worse than
    const Test *caught_by;  // of a faulty compiler: a test that it must lose marks on, or NULL
} Claim;

typedef struct {
    VEC(Claim *) list;
    double next_to_nothing; // as a fraction of the points
} Claims;

// Reports what is wrong on stderr.
ExitCode claims_load(Arena *arena, const Assignment *assignment, Claims *claims);

// Whether `name` is the test's name, alone or as SUITE/TEST.
bool test_is_named(Arena *arena, const Test *test, const char *name);
