// A progress bar with the time left. It shows only when stderr is a terminal.
#pragma once

#include "base/common.h"

typedef struct {
    bool is_shown;
    double started;
    size_t total;
} Progress;

Progress progress_start(size_t total);

// `skipped` steps, such as the tests of a failed build, are done but say nothing about the pace.
void progress_show(const Progress *progress, size_t done, size_t skipped);
void progress_finish(const Progress *progress);

double monotonic_seconds(void);
