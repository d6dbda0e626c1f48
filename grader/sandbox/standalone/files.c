// Moves files into and out of the box. None of the student's processes is alive meanwhile.
#include "base/file.h"
#include "grader/sandbox/pack.h"
#include "grader/sandbox/standalone/warden.h"

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <unistd.h>

enum {
    BYTES_PER_INODE = 1024, // what an empty file costs the kernel, roughly
};

static const char *const writable[] = {WRITABLE_FOLDERS};

// Reads at an offset, because several boxes share one open pack.
static int copy_range(int from, off_t offset, int64_t size, int to)
{
    for (off_t end = offset + size; offset < end;) {
        ssize_t count = sendfile(to, from, &offset, (size_t)(end - offset));
        if (count <= 0) {
            return count < 0 ? errno : EIO;
        }
    }
    return 0;
}

static int create_parent(char *path)
{
    char *slash = strrchr(path, '/');
    *slash = '\0';
    int error = folder_create(path);
    *slash = '/';
    return error;
}

static int unpack_entry(int pack, off_t offset, const PackHeader *header, const char *path)
{
    if (header->kind == FILE_FOLDER) {
        return folder_create(path);
    }
    if (header->kind == FILE_LINK) {
        char target[PATH_MAX] = "";
        if (pread(pack, target, MIN((size_t)header->size, sizeof target - 1), offset) < 0) {
            return errno;
        }
        return symlink(target, path) == 0 ? 0 : errno;
    }
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                    header->kind == FILE_EXECUTABLE ? 0755 : 0644);
    if (file < 0) {
        return errno;
    }
    int error = copy_range(pack, offset, header->size, file);
    struct timespec modified = {header->modified_seconds, header->modified_nanoseconds};
    futimens(file, (struct timespec[]){modified, modified});
    close(file);
    return error;
}

int unpack(int pack, const char *folder)
{
    char path[2 * PATH_MAX];
    size_t start = (size_t)snprintf(path, PATH_MAX, "%s/", folder);
    PackHeader header;
    for (off_t offset = 0; pread(pack, &header, sizeof header, offset) == sizeof header;) {
        offset += (off_t)sizeof header;
        if (header.path_length >= PATH_MAX ||
            pread(pack, path + start, header.path_length, offset) != header.path_length) {
            return ENAMETOOLONG;
        }
        path[start + header.path_length] = '\0';
        offset += header.path_length;
        int error = unpack_entry(pack, offset, &header, path);
        if (error == ENOENT && create_parent(path) == 0) {
            error = unpack_entry(pack, offset, &header, path);
        }
        if (error) {
            return error;
        }
        offset += header.size;
    }
    return 0;
}

static int pack_entry(int pack, const FTSENT *entry, const char *path)
{
    const struct stat *status = entry->fts_statp;
    if (entry->fts_info == FTS_D) {
        return pack_write_file(pack, &(File){path, FILE_FOLDER, "", 0}, 0);
    }
    if (entry->fts_info == FTS_SL) {
        char target[PATH_MAX];
        ssize_t length = readlink(entry->fts_accpath, target, sizeof target);
        return length < 0 ? 0 : pack_write_file(pack, &(File){path, FILE_LINK, target, length}, 0);
    }
    int file = entry->fts_info == FTS_F ? open(entry->fts_accpath, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0) {
        return 0; // a pipe, a socket, or a file that the tests could not have read either
    }
    PackHeader header = {.kind = status->st_mode & S_IXUSR ? FILE_EXECUTABLE : FILE_PLAIN,
                         .size = status->st_size,
                         .modified_seconds = status->st_mtim.tv_sec,
                         .modified_nanoseconds = status->st_mtim.tv_nsec};
    int error = pack_write_header(pack, header, path);
    error = error ? error : copy_range(file, 0, status->st_size, pack);
    close(file);
    return error;
}

// Sparse files and hard links take little room in the box and much in a pack, hence the limit.
int pack_folder(int pack, const char *folder, int64_t limit)
{
    FTS *walk = fts_open((char *[]){(char *)folder, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    if (!walk) {
        return errno;
    }
    int error = 0;
    for (const FTSENT *entry; !error && (entry = fts_read(walk));) {
        if (entry->fts_level > 0 && entry->fts_info != FTS_NS) {
            limit -= entry->fts_info == FTS_F ? entry->fts_statp->st_size : 0;
            error =
                limit < 0 ? EDQUOT : pack_entry(pack, entry, entry->fts_path + strlen(folder) + 1);
        }
    }
    fts_close(walk);
    return error;
}

int copy_out(const char *path, int destination, int64_t limit)
{
    int file = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) {
        return ENOENT;
    }
    struct stat status;
    int error = fstat(file, &status) != 0 || !S_ISREG(status.st_mode) ? ENOENT
                : status.st_size > limit                              ? EDQUOT
                                         : copy_range(file, 0, status.st_size, destination);
    close(file);
    return error;
}

int make_folders(const Warden *warden)
{
    return mkdir("work", 0755) == 0 && (warden->has_namespaces || mkdir("tmp", 0700) == 0) ? 0
                                                                                           : errno;
}

static int empty_folder(const char *folder)
{
    Arena *arena = arena_new();
    StringVec names = {0};
    int error =
        access(folder, R_OK | W_OK | X_OK) == 0 ? folder_list(arena, folder, &names) : errno;
    for (size_t i = 0; !error && i < names.count; i++) {
        error = folder_remove(path_join(arena, folder, names.items[i]));
    }
    arena_free(arena);
    return error;
}

int empty_box(const Warden *warden)
{
    remove_litter(warden);
    int error = warden->has_namespaces ? 0 : empty_folder(warden->root);
    for (size_t i = 0; warden->has_namespaces && !error && i < COUNT_OF(writable); i++) {
        error = empty_folder(writable[i]);
    }
    return error ? error : make_folders(warden);
}

// A file's time comes from a coarser clock, hence the second's allowance.
void remove_litter(const Warden *warden)
{
    static const char *const shared[] = {SHARED_FOLDERS};
    Arena *arena = arena_new();
    for (size_t i = 0; warden->has_spare_user && i < COUNT_OF(shared); i++) {
        StringVec names = {0};
        folder_list(arena, shared[i], &names);
        for (size_t j = 0; j < names.count; j++) {
            const char *path = path_join(arena, shared[i], names.items[j]);
            struct stat status;
            if (lstat(path, &status) == 0 && status.st_uid == geteuid() &&
                status.st_ctime >= warden->started - 1) {
                folder_remove(path);
            }
        }
    }
    arena_free(arena);
}

int64_t disk_in_use(const Warden *warden)
{
    int64_t total = 0;
    for (size_t i = 0; warden->has_namespaces && i < COUNT_OF(writable); i++) {
        struct statfs status;
        if (statfs(writable[i], &status) == 0) {
            total += (int64_t)(status.f_blocks - status.f_bfree) * status.f_bsize +
                     (int64_t)(status.f_files - status.f_ffree) * BYTES_PER_INODE;
        }
    }
    return total;
}
