// What the reference pipeline says about a test. It runs in the grader's own process, and only on
// the instructor's files. Functions that return text give NULL, or why the test cannot be used.
#pragma once

#include "driver/compile.h"
#include "grader/checks/judge.h"

// Fills the test's `imports`.
void reference_find_imports(Arena *arena, Test *test);

// NULL if the test's language is not one of c3p's. The compilation may have errors.
Compilation *reference_compile(Arena *arena, const Test *test, Phase last);

// What the student's command is given. Its name says nothing about the test.
const char *reference_feed(Arena *arena, const Test *test, File *given);

// Appends the text form of a stage, or its XML.
const char *reference_stage(const Test *test, DumpStage stage, DumpForm form, Buffer *out);

// The AST as the parser leaves it: without types, and without the nodes that the checker adds.
const char *reference_unchecked_tree(const Test *test, DumpForm form, Buffer *out);

// Appends what the reference would hand in at this optimisation level, for a check that counts.
const char *reference_product(const PreparedTest *prepared, int level, Buffer *out);

// A Check's `expect`: the output and exit status of the test as a program. The second also notes
// where each print ends.
const char *expect_run(Arena *arena, const Tools *tools, PreparedTest *prepared);
const char *expect_run_and_prints(Arena *arena, PreparedTest *prepared);
