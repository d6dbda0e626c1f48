// Mends what handing in does to a project, just before it is built. The stored files stay as sent.
#pragma once

#include "grader/assignment/assignment.h"

// Moves the project's root to the top, removes compiled files, restores scripts' run bits and line
// endings, and lays the instructor's files over the rest. Tells the student in `notes`, by line.
FileVec repair_submission(Arena *arena, const Assignment *assignment, FileVec files, Buffer *notes);

// For pack_write_file. A grammar is newer than any C beside it, and a program older, so `make`
// does not trust a generated file that was handed in.
int file_newness(const File *file);
