// --watch. It looks at the files a few times a second, which works the same whether an editor
// rewrites a file or replaces it, and on network and virtual-machine folders where inotify is deaf.
#include "viz/request.h"

#include "base/file.h"
#include "base/text.h"

#include <stdio.h>
#include <sys/stat.h>
#include <time.h>

enum {
    PAUSE_NANOSECONDS = 150000000
};

// Text that changes whenever one of the files does.
static char *fingerprint(Arena *arena, const StringVec *paths)
{
    Buffer text = buffer_new(arena);
    for (size_t i = 0; i < paths->count; i++) {
        struct stat status = {0};
        stat(paths->items[i], &status);
        buffer_printf(&text, "%llu %lld %lld.%ld\n", (unsigned long long)status.st_ino,
                      (long long)status.st_size, (long long)status.st_ctim.tv_sec,
                      status.st_ctim.tv_nsec);
    }
    return text.data;
}

// Returns once the files differ from `seen` and have been still for a moment.
static void wait_for_change(const StringVec *paths, const char *seen)
{
    for (bool is_ready = false; !is_ready;) {
        Arena *scratch = arena_new();
        const char *before = fingerprint(scratch, paths);
        nanosleep(&(struct timespec){0, PAUSE_NANOSECONDS}, NULL);
        is_ready = !text_equal(before, seen) && text_equal(before, fingerprint(scratch, paths));
        arena_free(scratch);
    }
}

ExitCode request_watch(const Request *request)
{
    Arena *earlier = arena_new();
    StringVec watched = {0};
    vec_push(earlier, &watched, request->path);
    for (bool is_first = true;; is_first = false) {
        Arena *arena = arena_new();
        StringVec read = {0};
        const char *at_start = fingerprint(arena, &watched);
        ExitCode status = request_fulfil(arena, request, &read);
        const char *seen = fingerprint(arena, &read);
        bool was_saved_meanwhile = !text_equal(at_start, fingerprint(arena, &watched));
        arena_free(earlier);
        if (is_first && status == EXIT_USAGE) {
            arena_free(arena);
            return status;
        }
        fprintf(stderr, "c3p-viz: %s %s; watching %s (Ctrl-C stops)\n",
                status == EXIT_USAGE ? "could not write" : "wrote", request->output, request->path);
        wait_for_change(&read, was_saved_meanwhile ? "" : seen);
        earlier = arena;
        watched = read;
    }
}
