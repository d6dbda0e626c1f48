// Redirects the two standard outputs into a file in memory.
#include "grader/support/capture.h"

#include "base/buffer.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

Capture capture_start(void)
{
    fflush(stdout);
    Capture capture = {memfd_create("captured", MFD_CLOEXEC),
                       fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0),
                       fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0)};
    if (dup2(capture.file, STDOUT_FILENO) < 0 || dup2(capture.file, STDERR_FILENO) < 0) {
        internal_error("cannot redirect the output");
    }
    return capture;
}

const char *capture_finish(Arena *arena, Capture capture)
{
    fflush(stdout);
    dup2(capture.output, STDOUT_FILENO);
    dup2(capture.errors, STDERR_FILENO);
    Buffer text = buffer_new(arena);
    char piece[4096];
    for (ssize_t count;
         (count = pread(capture.file, piece, sizeof piece, (off_t)text.length)) > 0;) {
        buffer_append(&text, piece, (size_t)count);
    }
    close(capture.file);
    close(capture.output);
    close(capture.errors);
    return text.data;
}
