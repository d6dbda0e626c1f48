// The students' copy of an assignment.
#pragma once

#include "grader/assignment/assignment.h"

// Where the starter goes in it, and where `check` looks for a student's work.
#define SUBMISSION_FOLDER "submission"

// Returns NULL, or what is wrong.
const char *gather_students_copy(Arena *arena, const Assignment *assignment, FileVec *files);
