// The parts of the warden. Functions that return int give 0 or an errno value.
#pragma once

#include "base/vec.h"
#include "grader/sandbox/protocol.h"

#include <sys/types.h>

typedef struct {
    bool has_namespaces;       // it is process 1, and every other process in sight is the student's
    bool counts_own_processes; // RLIMIT_NPROC applies to this box alone
    const char *root;
    const void *filter; // a seccomp program for each command
    size_t filter_size;
} Warden;

// files.c
int unpack(int pack, const char *folder);
int pack_folder(int pack, const char *folder, int64_t limit);
int copy_out(const char *path, int destination, int64_t limit);
int make_folders(const Warden *warden); // that a command starts with
int empty_box(const Warden *warden);
int64_t disk_in_use(const Warden *warden);

// processes.c
typedef struct {
    double cpu;
    int64_t memory, tasks;
    bool is_busy; // some thread is running, or waiting for a processor or a disk
} Usage;

Usage measure_descendants(void);
void kill_descendants(const Warden *warden);

// supervise.c
int supervise(const Warden *warden, Request *request, const int *files, Ending *ending);
