// Runs drawing jobs in child processes. Graphviz is not thread-safe, and on an unlucky graph it
// can crash or take minutes; in a child, either costs one picture and no more.
#pragma once

#include "base/buffer.h"

// A job that crashed or ran out of time is run again at the next effort.
typedef enum {
    EFFORT_FULL,
    EFFORT_QUICK,   // with a cheaper layout
    EFFORT_NOTHING, // with a message in place of the picture
    EFFORT_COUNT,
} Effort;

// Runs in a child, so `out` is all that it can hand back. It may allocate in `out->arena`.
typedef void Job(const void *context, size_t index, Effort effort, Buffer *out);

typedef struct {
    Job *job;
    const void *context;
    size_t count;
    unsigned cpu_milliseconds; // for each job; 0 for the usual few seconds
} Jobs;

// Gives each job's output, by index; `data` is NULL where even the last effort failed.
// The caller must not have used Pango yet: its threads do not survive a fork.
Buffer *jobs_run(Arena *arena, Jobs jobs);
