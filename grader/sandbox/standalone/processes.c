// Finds, measures and kills the warden's descendants through /proc. The warden is their reaper, so
// a process that detaches itself is still among them.
#include "grader/sandbox/standalone/warden.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    long id, parent;
    char state;
    long ticks; // its own processor time, and that of the children it has waited for
    long threads;
} Process;

typedef VEC(Process) ProcessVec;

static bool read_small_file(const char *path, char *text, size_t size)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    ssize_t length = read(file, text, size - 1);
    close(file);
    text[MAX(length, 0)] = '\0';
    return length > 0;
}

// The fields are numbered as in proc(5). The second, the command's name, may hold anything.
static bool read_process(const char *folder, long id, Process *process)
{
    char path[96];
    char text[1024];
    snprintf(path, sizeof path, "%s/%ld/stat", folder, id);
    char *at = read_small_file(path, text, sizeof text) ? strrchr(text, ')') : NULL;
    if (!at || strlen(at) < 4) {
        return false;
    }
    char state = at[2];
    at += 3;
    long field[21];
    for (size_t i = 4; i < COUNT_OF(field); i++) {
        field[i] = strtol(at, &at, 10);
    }
    long ticks = field[14] + field[15] + field[16] + field[17];
    *process = (Process){id, field[4], state, ticks, field[20]};
    return true;
}

static ProcessVec list_processes(Arena *arena, const char *folder)
{
    ProcessVec all = {0};
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        long id = strtol(entry->d_name, NULL, 10);
        Process process;
        if (id > 0 && read_process(folder, id, &process)) {
            vec_push(arena, &all, process);
        }
    }
    if (listing) {
        closedir(listing);
    }
    return all;
}

// Breadth first: moves each generation to the front, after the one before.
static ProcessVec list_descendants(Arena *arena)
{
    ProcessVec all = list_processes(arena, "/proc");
    size_t found = 0;
    long parent = getpid();
    for (size_t next = 0;; parent = all.items[next++].id) {
        for (size_t i = found; i < all.count; i++) {
            if (all.items[i].parent == parent) {
                Process child = all.items[i];
                all.items[i] = all.items[found];
                all.items[found++] = child;
            }
        }
        if (next == found) {
            all.count = found;
            return all;
        }
    }
}

// Memory in use, not address space: Java, Go and sanitised programs reserve far more than they use.
static int64_t memory_of(const char *threads, long id)
{
    static const char *const labels[] = {"\nRssAnon:", "\nRssShmem:", "\nVmSwap:"};
    char path[96];
    char text[4096];
    snprintf(path, sizeof path, "%s/%ld/status", threads, id);
    if (!read_small_file(path, text, sizeof text)) {
        return 0;
    }
    int64_t kilobytes = 0;
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        const char *line = strstr(text, labels[i]);
        kilobytes += line ? strtol(line + strlen(labels[i]), NULL, 10) : 0;
    }
    return kilobytes << 10;
}

Usage measure_descendants(void)
{
    Arena *arena = arena_new();
    ProcessVec processes = list_descendants(arena);
    Usage usage = {0};
    for (size_t i = 0; i < processes.count; i++) {
        const char *folder = arena_printf(arena, "/proc/%ld/task", processes.items[i].id);
        ProcessVec threads = list_processes(arena, folder);
        usage.cpu += (double)processes.items[i].ticks / (double)sysconf(_SC_CLK_TCK);
        usage.tasks += processes.items[i].threads;
        // The last thread, since a first one that has exited reports no memory.
        usage.memory += threads.count ? memory_of(folder, vec_last(&threads).id) : 0;
        for (size_t j = 0; j < threads.count; j++) {
            usage.is_busy |= threads.items[j].state == 'R' || threads.items[j].state == 'D';
        }
    }
    arena_free(arena);
    return usage;
}

void kill_descendants(const Warden *warden, pid_t group)
{
    while (waitpid(-1, NULL, WNOHANG | __WALL) >= 0 || errno != ECHILD) {
        if (warden->has_namespaces) {
            kill(-1, SIGKILL); // from process 1 of a PID namespace, this reaches only the box
        } else {
            if (group > 1) {
                killpg(group, SIGKILL);
            }
            Arena *arena = arena_new();
            ProcessVec processes = list_descendants(arena);
            for (size_t i = 0; i < processes.count; i++) {
                kill((pid_t)processes.items[i].id, SIGKILL);
            }
            arena_free(arena);
        }
        while (waitpid(-1, NULL, WNOHANG | __WALL) > 0) {
        }
        usleep(200);
    }
}
