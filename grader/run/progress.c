// The progress bar.
#include "grader/run/progress.h"

#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static const char full_bar[] = "##############################";
static const char clear_line[] = "\r\033[K";

double monotonic_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

Progress progress_start(size_t total)
{
    bool is_shown = total > 0 && isatty(STDERR_FILENO) && !text_equal(getenv("TERM"), "dumb");
    return (Progress){is_shown, monotonic_seconds(), total};
}

void progress_show(const Progress *progress, size_t done, size_t skipped)
{
    if (!progress->is_shown) {
        return;
    }
    size_t width = sizeof full_bar - 1;
    size_t finished = done + skipped;
    fprintf(stderr, "%s[%-*.*s] %zu/%zu", clear_line, (int)width,
            (int)(width * finished / progress->total), full_bar, finished, progress->total);
    if (done > 0) {
        double pace = (monotonic_seconds() - progress->started) / (double)done;
        long left = (long)(pace * (double)(progress->total - finished)) + 1;
        fprintf(stderr, ", %ld:%02ld left", left / 60, left % 60);
    }
}

void progress_finish(const Progress *progress)
{
    fputs(progress->is_shown ? clear_line : "", stderr);
}
