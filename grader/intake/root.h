// Finds the project among a student's files. It may lie under any number of enclosing folders.
#pragma once

#include "grader/assignment/assignment.h"

// The files that the assignment's commands expect at the root: Makefile for `make`, or any word of
// a command that could be a path or a pattern.
StringVec find_landmarks(Arena *arena, const Assignment *assignment);

// A root is "" or ends in a slash. This gives the shallowest that holds a landmark, or NULL.
const char *find_marked_root(Arena *arena, const FileVec *files, const StringVec *landmarks);

// That root if there is one; otherwise the innermost folder that holds all but the documents.
const char *find_root(Arena *arena, const FileVec *files, const StringVec *landmarks);
