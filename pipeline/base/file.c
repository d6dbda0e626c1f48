#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int read_descriptor(Buffer *out, int descriptor, size_t limit)
{
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
        (size_t)status.st_size > limit) {
        return EFBIG;
    }
    char piece[65536];
    for (size_t total = 0; total <= limit;) {
        ssize_t count = read(descriptor, piece, sizeof piece);
        if (count == 0) {
            return 0;
        }
        if (count > 0) {
            buffer_append(out, piece, (size_t)count);
            total += (size_t)count;
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return EFBIG;
}

int file_read(Buffer *out, const char *path, size_t limit)
{
    // Standard input may be a socket or another user's pipe, which cannot be opened by name.
    if (strcmp(path, "/dev/stdin") == 0) {
        return read_descriptor(out, STDIN_FILENO, limit);
    }
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    int error = read_descriptor(out, descriptor, limit);
    close(descriptor);
    return error;
}

int descriptor_write(int descriptor, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, (const char *)bytes + done, length - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int write_in_place(const char *path, int flags, mode_t mode, const void *bytes,
                          size_t length)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | flags, mode);
    if (descriptor < 0) {
        return errno;
    }
    int error = descriptor_write(descriptor, bytes, length);
    return close(descriptor) != 0 && !error ? errno : error;
}

static int replace_file(const char *path, mode_t mode, const void *bytes, size_t length)
{
    struct stat status;
    if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return write_in_place(path, O_TRUNC, mode, bytes, length); // a device, a pipe or a link
    }
    char draft[PATH_MAX + 32];
    snprintf(draft, sizeof draft, "%.*s.c3p-draft-%d", (int)(path_name(path) - path), path,
             gettid());
    unlink(draft);
    int error = write_in_place(draft, O_EXCL, mode, bytes, length);
    if (!error && rename(draft, path) != 0) {
        error = errno;
    }
    if (error) {
        unlink(draft);
    }
    return error;
}

int file_write(const char *path, const void *bytes, size_t length)
{
    return replace_file(path, 0666, bytes, length);
}

int file_write_executable(const char *path, const void *bytes, size_t length)
{
    return replace_file(path, 0777, bytes, length);
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_same_file(const char *left, const char *right)
{
    struct stat first;
    struct stat second;
    return stat(left, &first) == 0 && stat(right, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

int folder_create(const char *path)
{
    char prefix[PATH_MAX];
    size_t length = strlen(path);
    if (length >= sizeof prefix) {
        return ENAMETOOLONG;
    }
    for (size_t end = 1; end <= length; end++) {
        if (end < length && path[end] != '/') {
            continue;
        }
        snprintf(prefix, sizeof prefix, "%.*s", (int)end, path);
        if (!is_folder(prefix) && mkdir(prefix, 0777) != 0 && errno != EEXIST) {
            return errno;
        }
    }
    return is_folder(path) ? 0 : ENOTDIR;
}

static bool is_dot_entry(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0;
}

int folder_list(Arena *arena, const char *path, StringVec *names)
{
    DIR *folder = opendir(path);
    if (!folder) {
        return errno;
    }
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (!is_dot_entry(entry)) {
            vec_push(arena, names, arena_strdup(arena, entry->d_name));
        }
    }
    closedir(folder);
    vec_sort(names, compare_strings);
    return 0;
}

// Works by descriptor, because a student's program can nest folders past the longest path.
static int remove_entry(int parent, const char *name)
{
    if (unlinkat(parent, name, 0) == 0 || errno == ENOENT) {
        return 0;
    }
    if (errno != EISDIR) {
        return errno;
    }
    fchmodat(parent, name, 0700, 0);
    int descriptor = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!folder) {
        return errno;
    }
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (!is_dot_entry(entry)) {
            remove_entry(descriptor, entry->d_name);
        }
    }
    closedir(folder);
    return unlinkat(parent, name, AT_REMOVEDIR) == 0 ? 0 : errno;
}

int folder_remove(const char *path)
{
    return remove_entry(AT_FDCWD, path);
}

char *folder_create_temporary(Arena *arena, const char *prefix)
{
    const char *root = getenv("TMPDIR");
    root = root ? path_resolve(arena, root) : NULL;
    return mkdtemp(arena_printf(arena, "%s/%s-XXXXXX", root ? root : "/tmp", prefix));
}

char *path_join(Arena *arena, const char *folder, const char *name)
{
    size_t length = strlen(folder);
    if (name[0] == '/' || length == 0) {
        return arena_strdup(arena, name);
    }
    return arena_printf(arena, "%s%s%s", folder, folder[length - 1] == '/' ? "" : "/", name);
}

char *path_folder(Arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return arena_strdup(arena, ".");
    }
    return arena_strndup(arena, path, slash == path ? 1 : (size_t)(slash - path));
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

char *path_stem(Arena *arena, const char *path)
{
    const char *name = path_name(path);
    return arena_strndup(arena, name, (size_t)(path_extension(path) - name));
}

char *path_resolve(Arena *arena, const char *path)
{
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? arena_strdup(arena, resolved) : NULL;
}

char *installed_path(Arena *arena, const char *relative)
{
    const char *command = path_resolve(arena, "/proc/self/exe");
    const char *prefix = command ? path_folder(arena, path_folder(arena, command)) : "/usr";
    return path_join(arena, prefix, relative);
}
