// Writes a tar or zip archive in memory. After the first failure `problem` says what it was, and
// nothing more is added.
#pragma once

#include "base/buffer.h"
#include "base/map.h"

typedef enum {
    BUNDLE_TAR,
    BUNDLE_TAR_GZ,
    BUNDLE_ZIP,
} BundleFormat;

enum {
    MODE_FILE = 0644,
    MODE_OPEN = 0755, // a program, or a folder that anyone may enter
    MODE_PRIVATE = 0700,
};

typedef struct {
    Arena *arena;
    struct archive *handle;
    Buffer bytes;
    Map names;
    const char *problem;
} Bundle;

Bundle *bundle_open(Arena *arena, BundleFormat format);
void bundle_close(Bundle *bundle); // `bytes` is whole only after this

// A name that is already there is passed over. Missing folders are added, open to all.
void bundle_add(Bundle *bundle, const char *name, int mode, const char *bytes, size_t size);
void bundle_add_script(Bundle *bundle, const char *name, const char *text);
void bundle_add_copy(Bundle *bundle, const char *name, const char *path); // follows a link
void bundle_add_folder(Bundle *bundle, const char *name, int mode);
void bundle_add_link(Bundle *bundle, const char *name, const char *target);
