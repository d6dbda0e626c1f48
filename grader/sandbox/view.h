// What a box should see of the machine, and what it should not. Each mode enforces that its own
// way.
#pragma once

#include "grader/sandbox/sandbox.h"

typedef struct {
    StringVec shown;         // the system's programs and the exposed folders; some are links
    StringVec secrets;       // grades are not safe if these can be read. Some may not exist yet
    StringVec hidden;        // those secrets, and lesser ones, that lie within what is shown
    const char *search_path; // PATH
} View;

// Returns NULL, or what is wrong with the options.
const char *view_make(Arena *arena, const SandboxOptions *options, View *view);

// Whether `path` is `folder` or lies below it. Both are absolute and without links.
bool lies_within(const char *path, const char *folder);
bool lies_within_any(const char *path, const StringVec *folders);
