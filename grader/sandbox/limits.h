// What one command in the sandbox may use, and how it ended.
#pragma once

#include "base/common.h"

typedef struct {
    double cpu, wall;  // seconds
    int64_t memory;    // bytes in use, over all of its processes
    int64_t output;    // bytes, for each of stdout, stderr and the output file
    int64_t disk;      // bytes in files
    int64_t processes; // with their threads
} Limits;

typedef enum {
    END_EXITED,
    END_SIGNALLED,
    END_CPU,
    END_WALL,
    END_MEMORY,
    END_OUTPUT,
    END_DISK,
    END_PROCESSES,
} EndKind;

typedef struct {
    EndKind kind;
    int status; // the exit status, or the signal
    double cpu, wall;
    int64_t memory; // at its peak
} Ending;
