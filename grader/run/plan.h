// What a run has to do: the builds and tests whose outcomes the database does not hold yet.
#pragma once

#include "grader/store/record.h"

// The work on one set of files. Students who hand in the same files share a job.
typedef struct {
    const char *build_key;
    AttemptVec attempts;
    bool needs_build, has_ever_built;
    IndexVec tests; // to run, by their positions in the assignment

    // For the scheduler.
    Built built;
    size_t started, finished; // among `tests`
} Job;

typedef struct {
    const Assignment *assignment;
    VEC(Job *) jobs;
    size_t step_count;      // builds and tests to run
    size_t reused;          // outcomes of tests that are known already
    bool *is_needed;        // by position: whether any job runs that test
    PreparedTest *prepared; // by position, for those that are
    Arena **arenas;         // by position: what each prepared test lives in
    double deadline;        // by monotonic_seconds: what is not done by then fails. 0 for none
} Plan;

// Plans every attempt of these students, so that their best and their last are judged alike.
// With `afresh`, no stored outcome is used.
Plan plan_make(Arena *arena, Store *store, const Assignment *assignment, const StudentVec *students,
               bool afresh);
