// Compares two dumps of one stage by structure. Layout, ids and the choice of XML or text do not
// count. Very deep trees need call_with_large_stack.
#pragma once

#include "grader/assignment/assignment.h"

// NULL if they agree. Otherwise, the first token that differs or the path to the first such node.
// `required` holds Requirement bits. Sorts the symbols of each scope.
const char *structure_difference(Arena *arena, DumpStage stage, unsigned required,
                                 const DumpNode *expected, const DumpNode *actual);
