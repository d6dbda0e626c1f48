// What the command line asks c3p-viz for, and the ways of delivering it.
#pragma once

#include "viz/format.h"
#include "viz/stage.h"

typedef struct {
    const char *path;
    Options options;
    const char *function; // or NULL
    const char *input;    // the path of the recorded run's stdin, or NULL
    const char *output;   // a folder, a file, or NULL for stdout
    bool is_one_output;   // `output` is no folder
    bool watch;

    StageVec stages;
    bool stages_were_named;
    bool formats[FORMAT_COUNT];
} Request;

// Builds and writes everything once, and prints the diagnostics. Appends the paths of the files
// that it read to `read`.
ExitCode request_fulfil(Arena *arena, const Request *request, StringVec *read);

// Does that again whenever one of those files is saved, until interrupted.
ExitCode request_watch(const Request *request);
