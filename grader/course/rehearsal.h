// Grading that counts for nobody: the same builds, boxes and checks as a real run, with the
// results kept in memory.
#pragma once

#include "grader/checks/judge.h"
#include "grader/command/command.h"

typedef struct {
    FileVec files;

    // Only for the instructor's own solution: its boxes get c3p and c3p-viz. Nothing in a
    // submission or an assignment can set this, and `run` has no such switch.
    bool sees_reference;

    // Instead of `files`: a program that writes nothing and exits with `idle_status`.
    bool is_idle;
    int idle_status;

    Outcome build;
    Outcome *outcomes; // by the test's position
    double score;
    size_t passed;
} Candidate;

typedef VEC(Candidate *) CandidateVec;

typedef struct {
    Arena *arena;
    Assignment assignment;
    size_t threads;
    Tools tools, tools_with_reference;
    PreparedTest *prepared; // by position
    VEC(Arena *) arenas;    // that the threads have filled
} Rehearsal;

// Load `assignment` and drop the tests that are not wanted, then begin. Both of these report what
// goes wrong. Call rehearsal_end in any case, once the outcomes have been read.
ExitCode rehearsal_begin(Rehearsal *rehearsal, const Arguments *arguments);
ExitCode rehearsal_grade(Rehearsal *rehearsal, const CandidateVec *candidates);
void rehearsal_end(Rehearsal *rehearsal);

void print_safe_text(const Buffer *text);
