// Reads students' sources, in whatever language, as a stream of words that survives disguise:
// layout and comments are dropped, and all names, all numbers and all strings look alike.
#pragma once

#include "grader/sandbox/pack.h"

typedef struct {
    uint32_t kind; // the same for words that look alike
    uint32_t file, line;
} Word;

typedef struct {
    FileVec files; // those that were read, decoded
    VEC(Word) words;
} Wording;

// Leaves out what is not source code, and what flex, bison and their kin generated.
Wording wording_of(Arena *arena, const FileVec *files);
