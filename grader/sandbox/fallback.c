// The two sandboxes for a machine without namespaces, such as a platform's container. In both, a
// box is a temporary folder, and no socket can be opened.
//
//     user       needs root. Each box runs under a user id that nothing else has.
//     landlock   needs Linux 6.2. The box keeps our user id, and the kernel's Landlock module keeps
//                it from all files but those listed here, and from inspecting our processes.
//
// `user` applies Landlock too, where the kernel has it.
#include "base/file.h"
#include "base/text.h"
#include "grader/sandbox/protocol.h"
#include "grader/sandbox/view.h"
#include "grader/support/digest.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// Some tools cope with a missing file, but not with one that they may not open.
static const char *const also_shown[] = {"/etc", "/proc", "/sys"};

static bool holds_any(const char *folder, const StringVec *paths)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (lies_within(paths->items[i], folder)) {
            return true;
        }
    }
    return false;
}

// Landlock only grants, so a folder with something to hide is granted entry by entry.
static void grant(Arena *arena, StringVec *granted, const char *path, const StringVec *hidden)
{
    StringVec names = {0};
    if (!holds_any(path, hidden)) {
        vec_push(arena, granted, path);
    } else if (!lies_within_any(path, hidden)) {
        folder_list(arena, path, &names);
    }
    for (size_t i = 0; i < names.count; i++) {
        grant(arena, granted, path_join(arena, path, names.items[i]), hidden);
    }
}

static const char *prepare_box(Arena *arena, const SandboxOptions *options, Sandbox *sandbox,
                               View *view)
{
    const char *problem = view_make(arena, options, view);
    if (problem || !build_system_call_filter(&sandbox->filter, false)) {
        return problem ? problem : "cannot build the sandbox's system call filter";
    }
    sandbox->search_path = view->search_path;
    sandbox->library_folder = installed_path(arena, "lib/c3p");
    // One folder for every box of the run, since a build may write its own path into what it makes.
    const char *temporary = getenv("TMPDIR") ? path_resolve(arena, getenv("TMPDIR")) : NULL;
    vec_push(arena, &sandbox->launcher,
             arena_printf(arena, "%s/c3p-box-%.12s", temporary ? temporary : "/tmp",
                          random_identity(arena)));
    StringVec hidden = view->hidden;
    for (size_t i = 0; i < view->secrets.count; i++) {
        const char *path = path_resolve(arena, view->secrets.items[i]);
        if (path && lies_within(path, "/etc")) {
            vec_push(arena, &hidden, path);
        }
    }
    for (size_t i = 0; i < view->shown.count; i++) {
        grant(arena, &sandbox->launcher, view->shown.items[i], &hidden);
    }
    for (size_t i = 0; i < COUNT_OF(also_shown); i++) {
        grant(arena, &sandbox->launcher, also_shown[i], &hidden);
    }
    const char *helpers = installed_path(arena, "lib/c3p/grader");
    grant(arena, &sandbox->launcher, sandbox->library_folder, &(StringVec){&helpers, 1, 1});
    return NULL;
}

// What does not exist yet will be as open as the folder that it is made in.
static const char *nearest_existing(Arena *arena, const char *path)
{
    const char *found;
    while (!(found = path_resolve(arena, path)) && !text_equal(path, ".")) {
        path = path_folder(arena, path);
    }
    return found ? found : "/";
}

static bool is_open_to_others(Arena *arena, const char *path)
{
    struct stat status;
    for (mode_t needed = S_IRWXO; stat(path, &status) == 0 && status.st_mode & needed;
         needed = S_IXOTH, path = path_folder(arena, path)) {
        if (text_equal(path, "/")) {
            return true;
        }
    }
    return false;
}

static const char *prepare_user(Arena *arena, const SandboxOptions *options, Sandbox *sandbox)
{
    if (geteuid() != 0) {
        return "--sandbox=user needs root, to run students' code as another user";
    }
    View view;
    const char *problem = prepare_box(arena, options, sandbox, &view);
    const char *shared[] = {SHARED_FOLDERS};
    const StringVec beyond_landlock = {shared, COUNT_OF(shared), COUNT_OF(shared)};
    for (size_t i = 0; !problem && i < view.secrets.count; i++) {
        const char *path = nearest_existing(arena, view.secrets.items[i]);
        if (is_open_to_others(arena, path) &&
            (!landlock_is_usable() || lies_within_any(path, &beyond_landlock))) {
            problem = arena_printf(arena,
                                   "students' code could reach %s, so nothing was graded.\n"
                                   "Close it, or a folder above it, with `chmod o=`.",
                                   path);
        }
    }
    return problem;
}

static const char *prepare_landlock(Arena *arena, const SandboxOptions *options, Sandbox *sandbox)
{
    if (geteuid() == 0) {
        return "--sandbox=landlock would run students' code as root; use --sandbox=user";
    }
    if (!landlock_is_usable()) {
        return "--sandbox=landlock needs Linux 6.2 or later, with Landlock turned on";
    }
    View view;
    return prepare_box(arena, options, sandbox, &view);
}

static void command(Arena *arena, const Sandbox *sandbox, int64_t disk, StringVec *arguments)
{
    (void)disk;
    vec_push(arena, arguments, sandbox->warden);
    for (size_t i = 0; i < sandbox->launcher.count; i++) {
        vec_push(arena, arguments, sandbox->launcher.items[i]);
    }
}

const SandboxMode separate_user_mode = {"user", prepare_user, command, .runs_one_box = true};
const SandboxMode landlock_mode = {"landlock", prepare_landlock, command, .runs_one_box = true};
