// Assembles and links in a temporary folder, and then keeps or runs the result.
#pragma once

#include "base/buffer.h"

typedef struct {
    const Buffer *assembly;
    const char *users_path; // if the user wrote the assembly: the name for messages
    const char *executable; // where to keep it, or NULL
    bool run, count;
} NativeJob;

// Returns the exit status: the program's own, if it was run.
int native_do(Arena *arena, const NativeJob *job);
