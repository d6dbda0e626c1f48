// The instructor's own folders, copied through memory. Links are followed, which is how the
// templates share files; students' folders never come here.
#pragma once

#include "grader/sandbox/pack.h"

// Adds the file or folder at `path` as `name`; with the name "", adds what a folder holds.
// Returns NULL, or what is wrong.
const char *tree_read(Arena *arena, const char *path, const char *name, FileVec *files);

File *tree_find(const FileVec *files, const char *path);

// Fills a folder that is new or empty. Returns NULL, or what is wrong; then it is as it was.
const char *tree_write(Arena *arena, const FileVec *files, const char *folder);
