// Reading a folder into memory, and writing one out.
#include "grader/course/tree.h"

#include "base/file.h"
#include "base/text.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MAX_FILE_BYTES = 64 << 20
};

typedef struct Ancestor {
    const char *path;
    const struct Ancestor *parent;
} Ancestor;

static const char *cannot(Arena *arena, const char *verb, const char *path, int error)
{
    return arena_printf(arena, "cannot %s %s: %s", verb, path,
                        error == EFBIG ? "it is larger than 64 MiB" : strerror(error));
}

static const char *read_below(Arena *arena, const Ancestor *here, const char *name, FileVec *files)
{
    struct stat status;
    if (stat(here->path, &status) != 0) {
        return cannot(arena, "read", here->path, errno);
    }
    if (S_ISREG(status.st_mode)) {
        Buffer bytes = buffer_new(arena);
        int error = file_read(&bytes, here->path, MAX_FILE_BYTES);
        FileKind kind = status.st_mode & S_IXUSR ? FILE_EXECUTABLE : FILE_PLAIN;
        vec_push(arena, files, (File){name, kind, bytes.data, bytes.length});
        return error ? cannot(arena, "read", here->path, error) : NULL;
    }
    for (const Ancestor *above = here->parent; above; above = above->parent) {
        if (is_same_file(above->path, here->path)) {
            return arena_printf(arena, "%s is a link to a folder that holds it", here->path);
        }
    }
    StringVec names = {0};
    int error = S_ISDIR(status.st_mode) ? folder_list(arena, here->path, &names) : 0;
    const char *problem = error ? cannot(arena, "read", here->path, error) : NULL;
    for (size_t i = 0; !problem && i < names.count; i++) {
        if (!text_equal(names.items[i], ".git")) {
            Ancestor child = {path_join(arena, here->path, names.items[i]), here};
            problem = read_below(arena, &child, path_join(arena, name, names.items[i]), files);
        }
    }
    return problem;
}

const char *tree_read(Arena *arena, const char *path, const char *name, FileVec *files)
{
    return read_below(arena, &(Ancestor){path, NULL}, name, files);
}

File *tree_find(const FileVec *files, const char *path)
{
    for (size_t i = 0; i < files->count; i++) {
        if (text_equal(files->items[i].path, path)) {
            return &files->items[i];
        }
    }
    return NULL;
}

static int write_one(Arena *arena, const File *file, const char *path)
{
    int error = folder_create(path_folder(arena, path));
    if (error) {
        return error;
    }
    return (file->kind == FILE_EXECUTABLE ? file_write_executable : file_write)(path, file->data,
                                                                                file->size);
}

const char *tree_write(Arena *arena, const FileVec *files, const char *folder)
{
    StringVec names = {0};
    bool existed = file_exists(folder);
    if (existed && (folder_list(arena, folder, &names) != 0 || names.count > 0)) {
        return arena_printf(arena, "%s exists already; name a new or empty folder", folder);
    }
    for (size_t i = 0; i < files->count; i++) {
        const char *path = path_join(arena, folder, files->items[i].path);
        int error = write_one(arena, &files->items[i], path);
        if (error) {
            folder_list(arena, folder, &names);
            for (size_t j = 0; j < names.count; j++) {
                folder_remove(path_join(arena, folder, names.items[j]));
            }
            if (!existed) {
                folder_remove(folder);
            }
            return cannot(arena, "write", path, error);
        }
    }
    return NULL;
}
