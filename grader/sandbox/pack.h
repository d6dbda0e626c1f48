// A pack is a tree of files laid end to end in one file. Submissions enter and leave a box as
// packs, so a student's file names and links never reach the host's file system. Packs live for
// one run only, and are never saved.
#pragma once

#include "base/vec.h"

// The database stores these values.
typedef enum {
    FILE_PLAIN = 0,
    FILE_EXECUTABLE = 1,
    FILE_LINK = 2, // its bytes are the target
    FILE_FOLDER = 3,
} FileKind;

// Followed by the path and then the bytes.
typedef struct {
    uint32_t kind, path_length;
    int64_t size;
    int64_t modified_seconds, modified_nanoseconds;
} PackHeader;

typedef struct {
    const char *path;
    FileKind kind;
    const char *data; // followed by a NUL
    size_t size;
} File;

typedef VEC(File) FileVec;

// These give 0 or an errno value.
int pack_write_header(int pack, PackHeader header, const char *path);
// `newness` orders files for `make`: one with a greater value seems to have been changed later.
int pack_write_file(int pack, const File *file, int newness);
