// Finding and running the tools that c3p trusts. No shell is involved, so arguments stay as they
// are. Students' programs do not come here: the grader has a sandbox for them.
#pragma once

#include "base/buffer.h"

// The full path of a command on $PATH, or NULL.
char *find_command(Arena *arena, const char *name);

// The message for a command that find_command could not find.
char *missing_command_message(Arena *arena, const char *name, const char *debian_package);

typedef struct {
    int start_error; // an errno value if it never ran
    int exit_code;   // meaningful when `signal` is 0
    int signal;
} ProcessEnd;

// Runs `arguments`, which ends in NULL, and waits for it. Its stdout and stderr are appended to
// `output`. If that is NULL it shares our terminal, and Ctrl-C stops it and not us.
ProcessEnd process_run(const char *const *arguments, Buffer *output);

static inline bool process_succeeded(ProcessEnd end)
{
    return !end.start_error && !end.signal && end.exit_code == 0;
}

// Whether colour may be written to this file descriptor: a terminal, and no NO_COLOR.
bool wants_colour(int descriptor);

// Calls `work` on a stack deep enough for the most deeply nested program that c3p accepts.
int call_with_large_stack(int (*work)(void *context), void *context);

// The whole of a command's `main`: runs `body` on a large stack with an arena, and turns a failure
// to write stdout into a message and an exit status.
int command_main(const char *name, int (*body)(Arena *arena, int argc, char **argv), int argc,
                 char **argv);
