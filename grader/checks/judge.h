// Judging one submission on one test, in three steps: prepare the test, build the submission, and
// judge. None of them touches the database, and threads may share all that they only read.
#pragma once

#include "grader/assignment/assignment.h"
#include "grader/checks/verdict.h"
#include "grader/sandbox/sandbox.h"
#include "riscv/toolchain.h"

// What this machine grades with.
typedef struct {
    Sandbox sandbox;
    Toolchain toolchain; // set by the check that needs it
} Tools;

// A test, with all that the reference says about it.
typedef struct {
    const Test *test;
    File given;          // to the student's command: the source, or the stage that the suite feeds
    File expected;       // `data` is NULL where the check needs none
    File also_accepted;  // a second right dump; `data` is NULL if there is none
    int status;          // of the program, or STATUS_ANY
    IndexVec print_ends; // where each print ended in `expected`, if the check wants that known
    double zero_count, full_count; // the ends of the scale, if the suite counts instructions
} PreparedTest;

// The result of a build or of a test.
typedef struct {
    Verdict verdict;
    double fraction;       // of the test's points
    const char *summary;   // one line, without the test's contents; "" for a plain pass
    const char *detail;    // where it went wrong: a diff, a tool's message; or ""
    Buffer output, errors; // of the student's command, as bytes
    Buffer program_output; // of the program that it made
    bool is_counted;       // a pass in a suite that counts, whose summary then explains its points
    uint64_t instructions;
    double cpu;
    int64_t memory;
    bool ran_out_of_wall_time; // so it is worth another try, alone
    bool depends_on_machine;   // a tool may be missing, so the result must not be used again
} Outcome;

// A built submission.
typedef struct {
    int pack; // or -1
    int64_t size;
} Built;

// Finds the tools that the assignment needs, and tries each in the sandbox, so that a fault of this
// machine is not taken for the students'. Returns NULL, or what is wrong.
const char *tools_prepare(Arena *arena, Tools *tools, const Assignment *assignment);

// Returns NULL, or why the test cannot be used. Needs call_with_large_stack.
const char *test_prepare(Arena *arena, const Tools *tools, const Test *test,
                         PreparedTest *prepared);

// Mends `files` (intake/repair.h) and builds them. The detail holds notes for the student, and the
// output holds the build's log. `built` is usable if the verdict is a pass; close it in any case.
Outcome submission_build(Arena *arena, const Tools *tools, const Assignment *assignment,
                         FileVec files, Built *built);
void built_close(Built *built);

Outcome judge_test(Arena *arena, const Tools *tools, const Built *built, const PreparedTest *test);

Outcome outcome_new(Arena *arena, Verdict verdict, const char *summary);
