// The default sandbox: bubblewrap gives the warden new namespaces, and a file system that holds
// the system's programs, read-only, and three small private folders in memory.
#include "base/file.h"
#include "base/flags.h"
#include "base/process.h"
#include "base/text.h"
#include "grader/sandbox/protocol.h"
#include "grader/sandbox/sandbox.h"

#include <glob.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const system_paths[] = {
    "/usr",
    "/bin",
    "/sbin",
    "/lib",
    "/lib32",
    "/lib64",
    "/etc/alternatives",
    "/etc/ld.so.cache",
    "/etc/java*",
    "/etc/maven",
    "/etc/mono",
    "/etc/ocamlfind.conf",
    "/etc/fpc*.cfg",
    "/var/lib/ghc",
};

// The reference compiler, the assignments and their answers, under any prefix that c3p has.
static const char *const own_files[] = {
    "bin/c3p", "bin/c3p-viz", "bin/c3p-grade", "share/c3p", "lib/c3p", "share/doc/c3p", "src"};

typedef struct {
    Arena *arena;
    StringVec *arguments;
    StringVec shown, hidden;
} Layout;

#define ADD(arena, arguments, ...) add_words(arena, arguments, (const char *[]){__VA_ARGS__, NULL})

static void add_words(Arena *arena, StringVec *arguments, const char *const *words)
{
    for (; *words; words++) {
        vec_push(arena, arguments, *words);
    }
}

static bool lies_within(const char *path, const StringVec *folders)
{
    for (size_t i = 0; i < folders->count; i++) {
        size_t length = strlen(folders->items[i]);
        if (text_starts_with(path, folders->items[i]) && (!path[length] || path[length] == '/')) {
            return true;
        }
    }
    return false;
}

static void show(Layout *layout, const char *path)
{
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target);
    if (length > 0) {
        ADD(layout->arena, layout->arguments, "--symlink",
            arena_strndup(layout->arena, target, (size_t)length), path);
    } else {
        ADD(layout->arena, layout->arguments, "--ro-bind", path, path);
        vec_push(layout->arena, &layout->shown, path);
    }
}

static void show_system(Layout *layout)
{
    for (size_t i = 0; i < COUNT_OF(system_paths); i++) {
        glob_t found;
        if (glob(system_paths[i], 0, NULL, &found) == 0) {
            for (size_t j = 0; j < found.gl_pathc; j++) {
                show(layout, arena_strdup(layout->arena, found.gl_pathv[j]));
            }
        }
        globfree(&found);
    }
}

static void hide(Layout *layout, const char *secret)
{
    Arena *arena = layout->arena;
    const char *path = path_resolve(arena, secret);
    if (!path || !lies_within(path, &layout->shown) || lies_within(path, &layout->hidden)) {
        return;
    }
    StringVec names = {0};
    if (!is_folder(path)) {
        ADD(arena, layout->arguments, "--ro-bind", "/dev/null", path);
    } else if (folder_list(arena, path, &names) != 0 || names.count > 0) {
        ADD(arena, layout->arguments, "--tmpfs", path, "--remount-ro", path);
    }
    vec_push(arena, &layout->hidden, path);
}

static void hide_reference(Layout *layout, const StringVec *exposed)
{
    Arena *arena = layout->arena;
    StringVec prefixes = {0};
    ADD(arena, &prefixes, "/usr", "/usr/local", installed_path(arena, "."));
    const char *on_path = find_command(arena, "c3p");
    on_path = on_path ? path_resolve(arena, on_path) : NULL;
    if (on_path) {
        vec_push(arena, &prefixes, path_folder(arena, path_folder(arena, on_path)));
    }
    for (size_t i = 0; i < exposed->count; i++) {
        vec_push(arena, &prefixes, exposed->items[i]);
    }
    for (size_t i = 0; i < prefixes.count; i++) {
        for (size_t j = 0; j < COUNT_OF(own_files); j++) {
            // A toolchain may well need its own `src`; the system's is where checkouts are kept.
            if (i < 2 || !text_equal(own_files[j], "src")) {
                hide(layout, path_join(arena, prefixes.items[i], own_files[j]));
            }
        }
    }
    hide(layout, "/proc/self/exe");
}

static const char *prepare(Arena *arena, const SandboxOptions *options, Sandbox *sandbox)
{
    if (!find_command(arena, "bwrap")) {
        return arena_printf(arena, "%s\nTo run code that you trust without isolation, pass %s.",
                            missing_command_message(arena, "bwrap", "bubblewrap"),
                            "--sandbox=none");
    }
    if (!build_system_call_filter(&sandbox->filter)) {
        return "cannot build the sandbox's system call filter";
    }
    Layout layout = {.arena = arena, .arguments = &sandbox->launcher};
    show_system(&layout);
    sandbox->search_path = "/usr/local/bin:/usr/bin:/bin";
    for (size_t i = 0; i < options->exposed.count; i++) {
        const char *folder = path_resolve(arena, options->exposed.items[i]);
        if (!folder || !is_folder(folder) || text_equal(folder, "/")) {
            return arena_printf(arena, "--expose %s: give the folder of a toolchain",
                                options->exposed.items[i]);
        }
        show(&layout, folder);
        sandbox->search_path = arena_printf(arena, "%s/bin:%s", folder, sandbox->search_path);
    }
    for (size_t i = 0; i < options->secrets.count; i++) {
        hide(&layout, options->secrets.items[i]);
    }
    hide_reference(&layout, &options->exposed);
    sandbox->library_folder = "/c3p/lib";
    ADD(arena, layout.arguments, "--perms", "755", "--dir", "/c3p", "--ro-bind", sandbox->warden,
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

const SandboxMode bubblewrap_mode = {"bubblewrap", prepare, command};
