// The default sandbox: bubblewrap gives the warden new namespaces, and a file system that holds
// the system's programs, read-only, and three small private folders in memory.
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "grader/sandbox/protocol.h"
#include "grader/sandbox/view.h"

#include <inttypes.h>
#include <limits.h>
#include <unistd.h>

#define ADD(arena, arguments, ...) add_words(arena, arguments, (const char *[]){__VA_ARGS__, NULL})

static void add_words(Arena *arena, StringVec *arguments, const char *const *words)
{
    for (; *words; words++) {
        vec_push(arena, arguments, *words);
    }
}

static void show(Arena *arena, StringVec *arguments, const char *path)
{
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target);
    if (length > 0) {
        ADD(arena, arguments, "--symlink", arena_strndup(arena, target, (size_t)length), path);
    } else {
        ADD(arena, arguments, "--ro-bind", path, path);
    }
}

static void cover(Arena *arena, StringVec *arguments, const char *path)
{
    StringVec names = {0};
    if (!is_folder(path)) {
        ADD(arena, arguments, "--ro-bind", "/dev/null", path);
    } else if (folder_list(arena, path, &names) != 0 || names.count > 0) {
        ADD(arena, arguments, "--tmpfs", path, "--remount-ro", path);
    }
}

static const char *prepare(Arena *arena, const SandboxOptions *options, Sandbox *sandbox)
{
    if (!find_command(arena, "bwrap")) {
        return arena_printf(arena, "%s\nTo run code that you trust without isolation, pass %s.",
                            missing_command_message(arena, "bwrap", "bubblewrap"),
                            "--sandbox=none");
    }
    View view;
    const char *problem = view_make(arena, options, &view);
    if (problem || !build_system_call_filter(&sandbox->filter, true)) {
        return problem ? problem : "cannot build the sandbox's system call filter";
    }
    for (size_t i = 0; i < view.shown.count; i++) {
        show(arena, &sandbox->launcher, view.shown.items[i]);
    }
    for (size_t i = 0; i < view.hidden.count; i++) {
        cover(arena, &sandbox->launcher, view.hidden.items[i]);
    }
    sandbox->search_path = view.search_path;
    sandbox->library_folder = "/c3p/lib";
    ADD(arena, &sandbox->launcher, "--perms", "755", "--dir", "/c3p", "--ro-bind", sandbox->warden,
        "/c3p/warden", "--ro-bind", installed_path(arena, "lib/c3p"), "/c3p/lib", "--tmpfs",
        "/c3p/lib/grader", "--remount-ro", "/c3p/lib/grader");
    return NULL;
}

static void command(Arena *arena, const Sandbox *sandbox, int64_t disk, StringVec *arguments)
{
    ADD(arena, arguments, "bwrap", "--unshare-pid", "--unshare-net", "--unshare-ipc",
        "--unshare-uts", "--unshare-cgroup-try", "--hostname", "sandbox", "--as-pid-1",
        "--die-with-parent", "--cap-drop", "ALL");
    if (geteuid() == 0) {
        // The warden uses these two to become an unprivileged user, and so loses them.
        ADD(arena, arguments, "--cap-add", "CAP_SETUID", "--cap-add", "CAP_SETGID");
    } else {
        const char *id = arena_printf(arena, "%d", UNPRIVILEGED_ID);
        ADD(arena, arguments, "--unshare-user", "--uid", id, "--gid", id);
    }
    ADD(arena, arguments, "--proc", "/proc", "--dev", "/dev", "--perms", "755", "--dir", "/etc");
    // A little more than the limit, so that the warden sees it passed.
    const char *size = arena_printf(arena, "%" PRId64, disk + (1 << 20));
    static const char *const writable[] = {WRITABLE_FOLDERS};
    for (size_t i = 0; i < COUNT_OF(writable); i++) {
        ADD(arena, arguments, "--perms", "1777", "--size", size, "--tmpfs", writable[i]);
    }
    for (size_t i = 0; i < sandbox->launcher.count; i++) {
        const char *word = sandbox->launcher.items[i];
        if (text_equal(word, "--ro-bind")) {
            // The folders that lead to a mount would otherwise be closed to all but their owner.
            const char *parent = path_folder(arena, sandbox->launcher.items[i + 2]);
            ADD(arena, arguments, "--dir", parent);
        }
        vec_push(arena, arguments, word);
    }
    ADD(arena, arguments, "--remount-ro", "/dev", "--remount-ro", "/", "--chdir", "/",
        "/c3p/warden");
}

const SandboxMode bubblewrap_mode = {"bubblewrap", prepare, command, .runs_one_box = false};
