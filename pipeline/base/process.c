#include "base/process.h"

#include "base/file.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

char *find_command(Arena *arena, const char *name)
{
    const char *path = getenv("PATH");
    for (const char *entry = path ? path : "/usr/bin:/bin"; *entry;) {
        size_t length = strcspn(entry, ":");
        char *candidate = path_join(arena, arena_strndup(arena, entry, length), name);
        if (length > 0 && access(candidate, X_OK) == 0 && !is_folder(candidate)) {
            return candidate;
        }
        entry += length + (entry[length] == ':');
    }
    return NULL;
}

char *missing_command_message(Arena *arena, const char *name, const char *debian_package)
{
    return arena_printf(arena, "cannot find %s; on Debian, install it with: sudo apt install %s",
                        name, debian_package);
}

static int start(const char *const *arguments, int output, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (output >= 0) {
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    }
    int error = posix_spawnp(child, arguments[0], &actions, NULL, (char **)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static ProcessEnd wait_for(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            return (ProcessEnd){.start_error = errno};
        }
    }
    return WIFSIGNALED(status) ? (ProcessEnd){.signal = WTERMSIG(status)}
                               : (ProcessEnd){.exit_code = WEXITSTATUS(status)};
}

static ProcessEnd run_on_terminal(const char *const *arguments)
{
    pid_t child;
    int error = start(arguments, -1, &child);
    if (error) {
        return (ProcessEnd){.start_error = error};
    }
    struct sigaction before;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = SIG_IGN}, &before);
    ProcessEnd end = wait_for(child);
    sigaction(SIGINT, &before, NULL);
    return end;
}

ProcessEnd process_run(const char *const *arguments, Buffer *output)
{
    if (!output) {
        return run_on_terminal(arguments);
    }
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return (ProcessEnd){.start_error = errno};
    }
    pid_t child;
    int error = start(arguments, ends[1], &child);
    close(ends[1]);
    char piece[4096];
    for (ssize_t count; (count = TEMP_FAILURE_RETRY(read(ends[0], piece, sizeof piece))) > 0;) {
        buffer_append(output, piece, (size_t)count);
    }
    close(ends[0]);
    return error ? (ProcessEnd){.start_error = error} : wait_for(child);
}

bool wants_colour(int descriptor)
{
    const char *no_colour = getenv("NO_COLOR");
    return isatty(descriptor) && !(no_colour && *no_colour) && !text_equal(getenv("TERM"), "dumb");
}

typedef struct {
    int (*work)(void *context);
    void *context;
    int result;
} DeepCall;

static void *make_deep_call(void *argument)
{
    DeepCall *call = argument;
    call->result = call->work(call->context);
    return NULL;
}

int call_with_large_stack(int (*work)(void *context), void *context)
{
    DeepCall call = {work, context, 0};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)512 << 20); // only touched pages cost memory
    pthread_t thread;
    if (pthread_create(&thread, &attributes, make_deep_call, &call) == 0) {
        pthread_join(thread, NULL);
    } else {
        make_deep_call(&call); // under a tight ulimit, ordinary programs still fit the usual stack
    }
    pthread_attr_destroy(&attributes);
    return call.result;
}

typedef struct {
    int (*body)(Arena *arena, int argc, char **argv);
    int argc;
    char **argv;
} Invocation;

static int invoke(void *context)
{
    const Invocation *invocation = context;
    Arena *arena = arena_new();
    int status = invocation->body(arena, invocation->argc, invocation->argv);
    arena_free(arena);
    return status;
}

int command_main(const char *name, int (*body)(Arena *arena, int argc, char **argv), int argc,
                 char **argv)
{
    int status = call_with_large_stack(invoke, &(Invocation){body, argc, argv});
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "%s: error: cannot write all of the output; is the disk full?\n", name);
        return status == EXIT_DONE ? EXIT_USAGE : status;
    }
    return status;
}
