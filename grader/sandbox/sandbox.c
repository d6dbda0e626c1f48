// The table of sandbox modes, and the mode that isolates nothing.
#include "grader/sandbox/sandbox.h"

#include "base/file.h"
#include "base/flags.h"

#include <stdlib.h>

static const char *prepare_none(Arena *arena, const SandboxOptions *options, Sandbox *sandbox)
{
    (void)options;
    sandbox->library_folder = installed_path(arena, "lib/c3p");
    sandbox->search_path = getenv("PATH") ? getenv("PATH") : "/usr/bin:/bin";
    return NULL;
}

static void command_none(Arena *arena, const Sandbox *sandbox, int64_t disk, StringVec *arguments)
{
    (void)disk;
    vec_push(arena, arguments, sandbox->warden);
}

static const SandboxMode no_isolation_mode = {"none", prepare_none, command_none};

// The first is the default.
static const SandboxMode *const modes[] = {&bubblewrap_mode, &no_isolation_mode};

const char *helper_path(Arena *arena, const char *name)
{
    return path_join(arena, installed_path(arena, "lib/c3p/grader"), name);
}

const char *sandbox_prepare(Arena *arena, const SandboxOptions *options, Sandbox *sandbox)
{
    const char *names[COUNT_OF(modes)];
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        names[i] = modes[i]->name;
    }
    const char *message = NULL;
    int chosen = options->mode ? flags_choose(arena, "sandbox", options->mode, names,
                                              COUNT_OF(names), &message)
                               : 0;
    if (chosen < 0) {
        return message;
    }
    *sandbox = (Sandbox){
        .mode = modes[chosen], .warden = helper_path(arena, "warden"), .filter = buffer_new(arena)};
    if (!file_exists(sandbox->warden)) {
        return arena_printf(arena, "%s is missing; build or install c3p again", sandbox->warden);
    }
    return sandbox->mode->prepare(arena, options, sandbox);
}

const char *sandbox_try(Arena *arena, const Sandbox *sandbox)
{
    const Limits limits = {10, 60, 64 << 20, 4096, 1 << 20, 8};
    Box box = box_open(arena, sandbox, limits.disk);
    Execution shell = box_run_shell(&box, "true", (BoxCommand){.limits = limits});
    box_close(&box);
    if (!box.failure && execution_succeeded(&shell)) {
        return NULL;
    }
    const char *reason = box.failure ? box.failure : "/bin/sh does not run there";
    if (sandbox->mode == &no_isolation_mode) {
        return arena_printf(arena, "cannot run commands: %s", reason);
    }
    return arena_printf(arena,
                        "the sandbox cannot start, so nothing was graded: %s\n"
                        "It needs Linux namespaces, which containers and some systems turn off.\n"
                        "To run code that you trust without isolation, pass --sandbox=none.",
                        reason);
}
