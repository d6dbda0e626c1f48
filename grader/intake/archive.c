// Archives, by libarchive.
#include "grader/intake/archive.h"

#include "base/decode.h"
#include "base/text.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdlib.h>
#include <string.h>

static Archive archive_new(Arena *arena)
{
    struct archive *handle = archive_read_new();
    archive_read_support_filter_gzip(handle);
    archive_read_support_filter_bzip2(handle);
    archive_read_support_filter_xz(handle);
    archive_read_support_filter_zstd(handle);
    archive_read_support_format_zip(handle);
    archive_read_support_format_tar(handle);
    archive_read_support_format_7zip(handle);
    archive_read_support_format_rar(handle);
    archive_read_support_format_rar5(handle);
    return (Archive){.arena = arena, .handle = handle};
}

static bool succeeded(Archive *archive, int64_t status)
{
    if (status < ARCHIVE_WARN) {
        const char *reason = archive_error_string(archive->handle);
        archive->problem = arena_strdup(archive->arena, reason ? reason : "it is damaged");
    }
    return status >= ARCHIVE_WARN;
}

Archive archive_from_path(Arena *arena, const char *path)
{
    Archive archive = archive_new(arena);
    succeeded(&archive, archive_read_open_filename(archive.handle, path, 1 << 16));
    return archive;
}

Archive archive_from_memory(Arena *arena, const char *bytes, size_t size)
{
    Archive archive = archive_new(arena);
    succeeded(&archive, archive_read_open_memory(archive.handle, bytes, size));
    return archive;
}

void archive_close(Archive *archive)
{
    archive_read_free(archive->handle);
}

// Windows writes the names in a zip in its DOS code page, and some of its tools use backslashes.
static const char *entry_path(const Archive *archive, struct archive_entry *header)
{
    const char *given = archive_entry_pathname(header);
    if (!given || archive_format(archive->handle) != ARCHIVE_FORMAT_ZIP) {
        return given;
    }
    size_t length = strlen(given);
    bool is_utf8 = mbstowcs(NULL, given, 0) != (size_t)-1;
    if (is_utf8 && !strchr(given, '\\')) {
        return given;
    }
    char *path = is_utf8 ? NULL : text_convert(archive->arena, "CP850", "UTF-8", given, &length);
    path = path ? path : arena_strdup(archive->arena, given);
    for (char *at = path; (at = strchr(at, '\\'));) {
        *at = '/';
    }
    return path;
}

bool archive_next(Archive *archive, ArchiveEntry *entry)
{
    while (!archive->problem) {
        struct archive_entry *header;
        int status = archive_read_next_header(archive->handle, &header);
        if (status == ARCHIVE_EOF ||
            !succeeded(archive, status == ARCHIVE_RETRY ? ARCHIVE_FATAL : status)) {
            return false;
        }
        mode_t type = archive_entry_filetype(header);
        *entry =
            (ArchiveEntry){.path = entry_path(archive, header),
                           .kind = archive_entry_perm(header) & 0100 ? FILE_EXECUTABLE : FILE_PLAIN,
                           .link_target = archive_entry_symlink(header),
                           .hard_link_target = archive_entry_hardlink(header),
                           .declared_size = archive_entry_size(header),
                           .modified = archive_entry_mtime(header)};
        bool is_folder = type == AE_IFDIR || (entry->path && text_ends_with(entry->path, "/"));
        entry->kind = is_folder ? FILE_FOLDER : entry->link_target ? FILE_LINK : entry->kind;
        if (entry->path &&
            (type == AE_IFREG || entry->kind >= FILE_LINK || entry->hard_link_target)) {
            return true;
        }
    }
    return false;
}

bool archive_read_entry(Archive *archive, int64_t limit, Buffer *out)
{
    char piece[65536];
    for (;;) {
        la_ssize_t count = archive_read_data(archive->handle, piece, sizeof piece);
        if (count <= 0) {
            return succeeded(archive, count < 0 ? ARCHIVE_FATAL : ARCHIVE_OK); // or a bad checksum
        }
        limit -= count;
        if (limit < 0) {
            return false;
        }
        buffer_append(out, piece, (size_t)count);
    }
}
