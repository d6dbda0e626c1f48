// The sandbox. A Sandbox is the recipe, settled once for a run. A Box is one fresh, empty instance
// of it: put files in, run commands there one after another, take files out, and close it.
// docs/sandbox.md says what it stops.
#pragma once

#include "base/buffer.h"
#include "base/vec.h"
#include "grader/sandbox/limits.h"
#include "grader/sandbox/pack.h"

#include <sys/types.h>

typedef struct {
    const char *mode;  // as --sandbox names it, or NULL for the default
    StringVec exposed; // folders to show besides the system's, such as a toolchain in /opt
    StringVec secrets; // files and folders to hide, even if they lie within what is shown
} SandboxOptions;

typedef struct SandboxMode SandboxMode;

// Never changes once made, so threads may share it.
typedef struct {
    const SandboxMode *mode;
    const char *warden;
    const char *library_folder; // c3p's runtime, as a box sees it
    const char *search_path;    // PATH in a box
    StringVec launcher;         // the part of the mode's command line that all boxes share
    Buffer filter;              // a seccomp program, or empty
    double deadline;            // by monotonic_seconds, when every command is stopped; or 0
} Sandbox;

// A way to isolate the warden. To add one, add it to the table in sandbox.c.
struct SandboxMode {
    const char *name;
    // Returns NULL, or why this mode cannot be used.
    const char *(*prepare)(Arena *arena, const SandboxOptions *options, Sandbox *sandbox);
    // Appends the command that starts the warden with room for `disk` bytes of files.
    void (*command)(Arena *arena, const Sandbox *sandbox, int64_t disk, StringVec *arguments);
    // Its boxes share /tmp or see each other's processes, so they take turns.
    bool runs_one_box;
};

extern const SandboxMode bubblewrap_mode, separate_user_mode, landlock_mode;

// Returns NULL, or a message that says what is missing.
const char *sandbox_prepare(Arena *arena, const SandboxOptions *options, Sandbox *sandbox);

// Tries a box. Returns NULL, or a message that says why none can start and what to do.
const char *sandbox_try(Arena *arena, const Sandbox *sandbox);

// The name of the strongest mode that works here. If none does, NULL, and `reasons` says why.
const char *sandbox_strongest_mode(Arena *arena, const SandboxOptions *options, Buffer *reasons);

// A path under lib/c3p/grader: the grader's helper programs, which no box can see.
const char *helper_path(Arena *arena, const char *name);

// filter.c: false if libseccomp fails.
bool build_system_call_filter(Buffer *out, bool has_namespaces);

// After the first failure of the sandbox itself, `failure` says what it was, and every later
// operation does nothing. So a caller may test it once, at the end.
typedef struct {
    Arena *arena;
    const char *failure;
    const char *root; // as commands see it. They start in its folder "work"
    double deadline;
    pid_t process;
    int socket, messages;
} Box;

typedef struct {
    const char *const *arguments; // ends in NULL
    const char *helper; // optional: a helper program to execute, in place of the first argument
    const char *input;
    size_t input_size;
    Limits limits;
} BoxCommand;

typedef struct {
    Ending ending;
    Buffer output, errors;
} Execution;

typedef enum {
    FETCHED,
    FETCH_MISSING,
    FETCH_TOO_LARGE,
} FetchResult;

Box box_open(Arena *arena, const Sandbox *sandbox, int64_t disk);
void box_close(Box *box);

// Removes all files, at a fraction of the cost of a new box. False if some cannot be removed.
bool box_empty(Box *box);

// Paths and folders are relative to the box's root.
const char *box_path(const Box *box, const char *path);
void box_unpack(Box *box, const char *folder, int pack);
void box_put(Box *box, const char *folder, const File *files, size_t count);
FetchResult box_fetch(Box *box, const char *path, int64_t limit, Buffer *out);
FetchResult box_pack(Box *box, const char *folder, int64_t limit, int pack);

Execution box_run(Box *box, const BoxCommand *command);
Execution box_run_shell(Box *box, const char *script, BoxCommand command);

static inline bool execution_succeeded(const Execution *execution)
{
    return execution->ending.kind == END_EXITED && execution->ending.status == 0;
}
