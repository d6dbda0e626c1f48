// Lists the parts of the machine that a box needs, and the secrets among them.
#include "grader/sandbox/view.h"

#include "base/file.h"
#include "base/process.h"
#include "base/text.h"

#include <glob.h>
#include <string.h>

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

// Under any prefix that c3p has: the reference compiler and the assignments with their answers,
// and then what merely need not be seen.
static const char *const reference_files[] = {"bin/c3p", "bin/c3p-viz", "bin/c3p-grade",
                                              "share/c3p"};
static const char *const other_own_files[] = {"lib/c3p", "share/doc/c3p"};
static const char *const checkout_folders[] = {"/usr/src", "/usr/local/src"};

bool lies_within(const char *path, const char *folder)
{
    size_t length = strlen(folder);
    return text_starts_with(path, folder) && (!path[length] || path[length] == '/');
}

bool lies_within_any(const char *path, const StringVec *folders)
{
    for (size_t i = 0; i < folders->count; i++) {
        if (lies_within(path, folders->items[i])) {
            return true;
        }
    }
    return false;
}

static void show_system(Arena *arena, View *view)
{
    for (size_t i = 0; i < COUNT_OF(system_paths); i++) {
        glob_t found;
        if (glob(system_paths[i], 0, NULL, &found) == 0) {
            for (size_t j = 0; j < found.gl_pathc; j++) {
                vec_push(arena, &view->shown, arena_strdup(arena, found.gl_pathv[j]));
            }
        }
        globfree(&found);
    }
}

static void hide(Arena *arena, View *view, const char *name)
{
    const char *path = path_resolve(arena, name);
    if (path && lies_within_any(path, &view->shown) && !lies_within_any(path, &view->hidden)) {
        vec_push(arena, &view->hidden, path);
    }
}

static void keep_secret(Arena *arena, View *view, const char *name)
{
    vec_push(arena, &view->secrets, name);
    hide(arena, view, name);
}

static void hide_prefix(Arena *arena, View *view, const char *prefix)
{
    for (size_t i = 0; i < COUNT_OF(reference_files); i++) {
        const char *path = path_join(arena, prefix, reference_files[i]);
        if (file_exists(path)) {
            keep_secret(arena, view, path);
        }
    }
    for (size_t i = 0; i < COUNT_OF(other_own_files); i++) {
        hide(arena, view, path_join(arena, prefix, other_own_files[i]));
    }
}

static void hide_reference(Arena *arena, View *view, const StringVec *exposed)
{
    for (size_t i = 0; i < COUNT_OF(checkout_folders); i++) {
        hide(arena, view, checkout_folders[i]);
    }
    hide_prefix(arena, view, "/usr");
    hide_prefix(arena, view, "/usr/local");
    hide_prefix(arena, view, installed_path(arena, "."));
    const char *on_path = find_command(arena, "c3p");
    on_path = on_path ? path_resolve(arena, on_path) : NULL;
    if (on_path) {
        hide_prefix(arena, view, path_folder(arena, path_folder(arena, on_path)));
    }
    for (size_t i = 0; i < exposed->count; i++) {
        hide_prefix(arena, view, exposed->items[i]);
    }
    keep_secret(arena, view, "/proc/self/exe");
}

const char *view_make(Arena *arena, const SandboxOptions *options, View *view)
{
    *view = (View){.search_path = "/usr/local/bin:/usr/bin:/bin"};
    show_system(arena, view);
    for (size_t i = 0; i < options->exposed.count; i++) {
        const char *folder = path_resolve(arena, options->exposed.items[i]);
        if (!folder || !is_folder(folder) || text_equal(folder, "/")) {
            return arena_printf(arena, "--expose %s: give the folder of a toolchain",
                                options->exposed.items[i]);
        }
        vec_push(arena, &view->shown, folder);
        view->search_path = arena_printf(arena, "%s/bin:%s", folder, view->search_path);
    }
    for (size_t i = 0; i < options->secrets.count; i++) {
        keep_secret(arena, view, options->secrets.items[i]);
    }
    hide_reference(arena, view, &options->exposed);
    return NULL;
}
