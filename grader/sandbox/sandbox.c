// The table of sandbox modes, and the mode that isolates nothing.
#include "grader/sandbox/sandbox.h"

#include "base/file.h"
#include "base/flags.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

static const SandboxMode no_isolation_mode = {"none", prepare_none, command_none,
                                              .runs_one_box = false};

// The strongest first, which is the default.
static const SandboxMode *const modes[] = {&bubblewrap_mode, &separate_user_mode, &landlock_mode,
                                           &no_isolation_mode};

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

static const char *try_box(Arena *arena, const Sandbox *sandbox)
{
    const Limits limits = {10, 60, 64 << 20, 4096, 1 << 20, 8};
    Box box = box_open(arena, sandbox, limits.disk);
    Execution shell = box_run_shell(&box, "true", (BoxCommand){.limits = limits});
    box_close(&box);
    return box.failure || execution_succeeded(&shell) ? box.failure : "/bin/sh does not run there";
}

const char *sandbox_try(Arena *arena, const Sandbox *sandbox)
{
    const char *reason = try_box(arena, sandbox);
    if (!reason || sandbox->mode != &bubblewrap_mode) {
        return reason ? arena_printf(arena, "cannot run commands: %s", reason) : NULL;
    }
    return arena_printf(arena,
                        "the sandbox cannot start, so nothing was graded: %s\n"
                        "It needs Linux namespaces, which containers and some systems turn off.\n"
                        "--sandbox=%s is weaker, and works without them.\n"
                        "To run code that you trust without isolation, pass --sandbox=none.",
                        reason, geteuid() == 0 ? separate_user_mode.name : landlock_mode.name);
}

const char *sandbox_strongest_mode(Arena *arena, const SandboxOptions *options, Buffer *reasons)
{
    SandboxOptions tried = *options;
    for (size_t i = 0; modes[i] != &no_isolation_mode; i++) {
        tried.mode = modes[i]->name;
        Sandbox sandbox;
        const char *reason = sandbox_prepare(arena, &tried, &sandbox);
        reason = reason ? reason : try_box(arena, &sandbox);
        if (!reason) {
            return tried.mode;
        }
        buffer_printf(reasons, "\n  %s: %.*s", tried.mode, (int)strcspn(reason, "\n"), reason);
    }
    return NULL;
}
