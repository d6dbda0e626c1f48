// Adds to the database's history. Call the functions that write between store_begin and
// store_commit. Recording again what is already the latest adds nothing.
#pragma once

#include "grader/checks/judge.h"
#include "grader/intake/handin.h"
#include "grader/store/store.h"
#include "grader/store/student.h"

// The test key under which a build's outcome is kept.
#define BUILD_STEP "build"

typedef struct {
    const char *id, *student;
    int64_t number;
    const char *submission; // the hash of its files
    const char *refusal;    // or NULL
    Verdict refusal_verdict;
} Attempt;

typedef VEC(Attempt) AttemptVec;

typedef struct {
    const char *id;
    Verdict verdict;
    double fraction;
    bool is_reusable;
} StoredOutcome;

// The latest outcomes of one submission under one way of building it.
typedef struct {
    Map by_test_key; // of StoredOutcome
    bool has_ever_built;
} KnownOutcomes;

void record_assignment(Store *store, const Assignment *assignment);
void record_student(Store *store, const char *assignment, const Student *student);

// The same files as last time are the same attempt.
Attempt record_attempt(Store *store, Arena *arena, const char *assignment, const char *student,
                       const char *origin, const Submission *submission);

// A time that `is_guess` never replaces one that is known.
void record_time(Store *store, const Attempt *attempt, const char *source, int64_t seconds,
                 bool is_guess);

// A copy in `arena`, with its outputs cut to what is worth keeping.
Outcome outcome_for_keeping(Arena *arena, const Outcome *outcome, bool is_build);
void record_outcome(Store *store, const char *build_key, const char *test_key,
                    const Outcome *outcome);

// Joins the known outcomes into a grading. False if one of them is missing or is a grader error.
bool record_grading(Store *store, const Assignment *assignment, const Attempt *attempt,
                    const KnownOutcomes *known);

// `kind` is as in the table `decisions`.
void record_decision(Store *store, const char *assignment, const char *student, const char *kind,
                     double value, const char *reason, const char *author);

StudentVec load_students(Store *store, Arena *arena, const char *assignment);
AttemptVec load_attempts(Store *store, Arena *arena, const char *assignment, const char *student);
FileVec load_files_of(Store *store, Arena *arena, const char *submission);
KnownOutcomes load_outcomes(Store *store, Arena *arena, const char *build_key);
