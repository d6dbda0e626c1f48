// Puts an assignment into a package. Its folder may also hold a model solution, students' work or
// an earlier package, so only what grading needs is taken, and a trial copy proves that enough was.
#include "base/file.h"
#include "base/text.h"
#include "grader/intake/names.h"
#include "grader/package/payload.h"
#include "grader/support/capture.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_DEPTH = 24
};

typedef struct {
    Arena *arena;
    const char *folder;
    StringVec files; // by their paths from the folder
    const char *problem;
} Selection;

static void select_tree(Selection *selection, const char *name, int depth)
{
    Arena *arena = selection->arena;
    const char *path = path_join(arena, selection->folder, name);
    struct stat status;
    if (selection->problem || stat(path, &status) != 0 || text_equal(path_name(name), ".git")) {
        return;
    }
    StringVec names = {0};
    if (S_ISREG(status.st_mode)) {
        vec_push(arena, &selection->files, name);
    } else if (depth > MAX_DEPTH) {
        selection->problem = arena_printf(arena, "a link leads in a circle, at %s", path);
    } else {
        folder_list(arena, path, &names);
    }
    for (size_t i = 0; i < names.count; i++) {
        select_tree(selection, path_join(arena, name, names.items[i]), depth + 1);
    }
}

// Whether the definition has the name outside its comments.
static bool is_mentioned(const char *definition, const char *name)
{
    for (const char *at = definition; (at = strstr(at, name)); at++) {
        const char *start = at;
        while (start > definition && start[-1] != '\n') {
            start--;
        }
        if (start[strspn(start, " \t")] != '#') {
            return true;
        }
    }
    return false;
}

static Selection select_files(Arena *arena, const Assignment *assignment, bool takes_all)
{
    Selection selection = {.arena = arena, .folder = assignment->folder};
    StringVec names = {0};
    folder_list(arena, assignment->folder, &names);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        bool is_stray = is_litter(name) || text_ends_with(name, "-package") ||
                        text_ends_with(name, ".db") || text_ends_with(name, ".zip");
        if (is_mentioned(assignment->definition, name) || (takes_all && !is_stray)) {
            select_tree(&selection, name, 0);
        }
    }
    return selection;
}

static int copy_file(Arena *arena, const char *from, const char *to)
{
    Buffer bytes = buffer_new(arena);
    int error = file_read(&bytes, from, SIZE_MAX);
    error = error ? error : folder_create(path_folder(arena, to));
    return error ? error
                 : (access(from, X_OK) == 0 ? file_write_executable : file_write)(to, bytes.data,
                                                                                  bytes.length);
}

static bool loads_alike(Arena *arena, const char *folder, const Assignment *original)
{
    Assignment copy;
    Capture capture = capture_start();
    bool is_alike = assignment_load(arena, folder, &copy) == EXIT_DONE &&
                    text_equal(copy.revision, original->revision);
    capture_finish(arena, capture);
    for (size_t i = 0; is_alike && i < copy.tests.count; i++) {
        is_alike = copy.tests.items[i]->is_generated ||
                   text_starts_with(copy.tests.items[i]->path, folder);
    }
    return is_alike;
}

static bool is_enough(Selection *selection, const Assignment *assignment)
{
    Arena *arena = arena_new();
    const char *scratch = folder_create_temporary(arena, "c3p-package");
    const char *folder = scratch ? path_join(arena, scratch, "private/assignment") : NULL;
    int error = scratch ? folder_create(folder) : errno;
    for (size_t i = 0; !error && i < selection->files.count; i++) {
        const char *name = selection->files.items[i];
        error = copy_file(arena, path_join(arena, selection->folder, name),
                          path_join(arena, folder, name));
    }
    error = error ? error
                  : file_write(path_join(arena, folder, "assignment.yaml"), assignment->definition,
                               strlen(assignment->definition));
    if (error && !selection->problem) {
        selection->problem = arena_printf(selection->arena, "cannot copy %s: %s", selection->folder,
                                          strerror(error));
    }
    bool is_whole = !selection->problem && loads_alike(arena, folder, assignment);
    if (scratch) {
        folder_remove(scratch);
    }
    arena_free(arena);
    return is_whole;
}

void payload_add_course(Bundle *bundle, const Assignment *assignment)
{
    Arena *arena = bundle->arena;
    bundle_add_folder(bundle, "private", MODE_PRIVATE);
    if (file_exists(assignment->secret_path)) {
        bundle_add_copy(bundle, "private/secret.txt", assignment->secret_path);
        setenv("C3P_SECRET_FILE", assignment->secret_path, 1); // as grade.sh does
    }
    Selection selection = select_files(arena, assignment, false);
    if (!is_enough(&selection, assignment) && !selection.problem) {
        selection = select_files(arena, assignment, true);
        if (!is_enough(&selection, assignment) && !selection.problem) {
            selection.problem =
                arena_printf(arena,
                             "the assignment uses files outside %s, which a package cannot hold. "
                             "Put a symbolic link to them in that folder, and name the link",
                             assignment->folder);
        }
    }
    bundle->problem = bundle->problem ? bundle->problem : selection.problem;
    bundle_add(bundle, "private/assignment/assignment.yaml", MODE_FILE, assignment->definition,
               strlen(assignment->definition));
    for (size_t i = 0; i < selection.files.count; i++) {
        bundle_add_copy(bundle, path_join(arena, "private/assignment", selection.files.items[i]),
                        path_join(arena, selection.folder, selection.files.items[i]));
    }
}
