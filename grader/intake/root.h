// Finds the project among a student's files. It may lie under any number of enclosing folders.
#pragma once

#include "grader/assignment/assignment.h"

// The files that the assignment's commands expect at the root: Makefile for `make`, or any word of
// a command that could be a path or a pattern.
StringVec find_landmarks(Arena *arena, const Assignment *assignment);

// A root is "" or ends in a slash. This gives the shallowest ones that hold a landmark, with the
// likeliest first.
StringVec find_marked_roots(Arena *arena, const FileVec *files, const StringVec *landmarks);

// Says which was chosen if there are several, for a person to check. NULL otherwise.
const char *describe_choice_of_root(Arena *arena, const FileVec *files, const StringVec *landmarks);

// The likeliest of them if there is one; otherwise the innermost folder that holds all but the
// documents.
const char *find_root(Arena *arena, const FileVec *files, const StringVec *landmarks);
