// The parts of the warden. Functions that return int give 0 or an errno value.
#pragma once

#include "base/vec.h"
#include "grader/sandbox/protocol.h"

#include <sys/types.h>

typedef struct {
    bool has_namespaces;       // it is process 1, and every other process in sight is the student's
    bool counts_own_processes; // RLIMIT_NPROC applies to this box alone
    bool has_spare_user;       // without namespaces: nothing else runs under its commands' user id
    time_t started;
    const char *root;
    char *const *readable; // for Landlock, ending in NULL; or NULL not to use it
    const void *filter;    // a seccomp program for each command
    size_t filter_size;
} Warden;

// identity.c: two ways to give up root, the first with namespaces and the second without.
bool become_nobody(Warden *warden);
bool become_spare_user(Warden *warden);

// landlock.c: `program` is one more open file that may be run, or -1.
bool restrict_files(const Warden *warden, int program);

// files.c
int unpack(int pack, const char *folder);
int pack_folder(int pack, const char *folder, int64_t limit);
int copy_out(const char *path, int destination, int64_t limit);
int make_folders(const Warden *warden); // that a command starts with
int empty_box(const Warden *warden);
void remove_litter(const Warden *warden); // what a spare user has left in the shared folders
int64_t disk_in_use(const Warden *warden);

// processes.c
typedef struct {
    double cpu;
    int64_t memory, tasks;
    bool is_busy; // some thread is running, or waiting for a processor or a disk
} Usage;

Usage measure_descendants(void);
void kill_descendants(const Warden *warden, pid_t group); // the command's own process group

// supervise.c
int supervise(const Warden *warden, Request *request, const int *files, Ending *ending);
