// Keeps what this process writes to stdout and stderr from being seen, for a while.
#pragma once

#include "base/arena.h"

typedef struct {
    int file, output, errors;
} Capture;

Capture capture_start(void);
const char *capture_finish(Arena *arena, Capture capture); // gives what was written
