// The platforms that run the grader themselves. To add one, give it a row in platforms.c, scripts
// in scripts/, and an export format of the same name.
#pragma once

#include "base/buffer.h"
#include "grader/assignment/assignment.h"

typedef struct {
    Arena *arena;
    Buffer payload;     // see payload.h
    int budget;         // seconds for one submission
    StringVec packages; // that students' compilers need, by their names in Debian and Ubuntu
    FileVec files;      // to upload, by their paths in the output folder
} Upload;

typedef struct {
    const char *name;
    int default_budget; // a little under its default time limit
    bool shows_students_the_log;
    // Adds to the upload's files. Returns NULL, or what went wrong.
    const char *(*write)(Upload *upload);
    const char *instructions;
} Platform;

// Ends in one with no name.
extern const Platform platforms[];

// NULL if there is none, and then `message` lists them.
const Platform *platform_named(Arena *arena, const char *name, const char **message);

// needs.c: the packages that the assignment's commands and checks suggest, and then `more`.
StringVec packages_needed(Arena *arena, const Assignment *assignment, const StringVec *more);
