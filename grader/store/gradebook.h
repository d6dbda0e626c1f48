// The grades as people read them: what `show`, the exports and the reports all start from.
#pragma once

#include "grader/checks/verdict.h"
#include "grader/store/store.h"
#include "grader/store/student.h"

typedef struct {
    const char *suite, *test;
    bool is_hidden;
    Verdict verdict;
    double points, max_points;
    const char *summary, *detail;
    double cpu;
    const char *outcome; // for load_outputs
    const char *test_key;
    bool is_counted;
    int64_t instructions;
} Result;

typedef VEC(Result) ResultVec;

typedef struct {
    const Student *student;
    bool has_score; // false if the grader has yet to finish any of their attempts
    double score, max_score;
    const char *status; // graded, missing, unfinished or outdated
    double test_points, late_penalty, adjustment;
    bool is_adjusted;
    int64_t attempt, attempts; // the one that counts, or 0, and how many there are
    bool has_time;
    int64_t submitted_at, late_seconds;
    const char *grading, *submission; // or NULL
} Grade;

typedef struct {
    Store *store;
    const char *assignment, *revision;
    double max_score;
    bool has_deadline, counts_best;
    int64_t deadline;
    ResultVec tests; // of the current revision, without results
    StudentVec students;
    VEC(Grade) grades; // in order of name
} Gradebook;

typedef VEC(Gradebook) GradebookVec;

typedef struct {
    const char *name;
    bool is_hidden;
    size_t first, count, passed; // among the results
    double points, max_points;
    size_t counted;           // of the results, those that have a count of instructions
    double sum_of_logarithms; // of those counts
} SuiteResult;

// All that there is to say about one student's counted attempt.
typedef struct {
    Verdict build_verdict;
    const char *build_summary, *build_log; // safe to show
    StringVec notes;                       // what was mended in the submission
    StringVec remarks;                     // lateness, extensions and adjustments, each a sentence
    ResultVec results;
    VEC(SuiteResult) suites;
} Feedback;

// Of every assignment, or of the one named.
GradebookVec gradebooks_load(Store *store, Arena *arena, const char *assignment);

const Grade *gradebook_grade_of(const Gradebook *book, const Student *student);
Feedback feedback_load(Arena *arena, const Gradebook *book, const Grade *grade);

// `name` is TEST or SUITE/TEST.
bool result_is_named(Arena *arena, const Result *result, const char *name);

// The geometric mean of the instructions run, so that no one long test decides a leaderboard.
// It is 0 unless every test of the suite passed and was counted.
double suite_instructions(const SuiteResult *suite);

// Whether the grade may be sent to a platform: finished, and for work handed in or set by hand.
bool grade_is_final(const Grade *grade);

// Safe to show.
typedef struct {
    const char *output, *errors, *program_output;
} Outputs;

Outputs load_outputs(Store *store, Arena *arena, const Result *result);

// "Adjusted by +5". `kind` and `value` are as in the table `decisions`.
const char *describe_decision(Arena *arena, const char *kind, double value);
