// Reads zip, tar, 7z and rar archives entry by entry, with libarchive. It writes no file, and
// starts no other program.
#pragma once

#include "base/buffer.h"
#include "grader/sandbox/pack.h"

typedef struct {
    Arena *arena;
    struct archive *handle;
    const char *problem; // set once the archive turns out to be damaged
} Archive;

// The texts last until the next entry is read.
typedef struct {
    const char *path;
    FileKind kind;
    const char *link_target;      // of a FILE_LINK
    const char *hard_link_target; // the earlier entry whose bytes this one shares, or NULL
    int64_t declared_size;        // which may be a lie
    int64_t modified;
} ArchiveEntry;

Archive archive_from_path(Arena *arena, const char *path);
Archive archive_from_memory(Arena *arena, const char *bytes, size_t size);
void archive_close(Archive *archive);

// False at the end, or after setting `problem`. Devices and pipes are passed over.
bool archive_next(Archive *archive, ArchiveEntry *entry);

// Appends the entry's bytes. False, without reading on, past `limit` or after setting `problem`.
bool archive_read_entry(Archive *archive, int64_t limit, Buffer *out);
