// Files, folders and paths. A function that returns int gives 0, or the errno value that stopped
// it.
#pragma once

#include "base/buffer.h"
#include "base/vec.h"

// Appends a file's bytes. Gives EFBIG, without reading on, past `limit`. For text, use decode.h.
int file_read(Buffer *out, const char *path, size_t limit);

// Replaces a regular file in one step, so that a failure or a full disk leaves the old one whole.
int file_write(const char *path, const void *bytes, size_t length);
int file_write_executable(const char *path, const void *bytes, size_t length);
int descriptor_write(int descriptor, const void *bytes, size_t length);

bool file_exists(const char *path);
bool is_folder(const char *path);
bool is_same_file(const char *left, const char *right);

int folder_create(const char *path); // with its parents; it may exist already
int folder_list(Arena *arena, const char *path, StringVec *names); // sorted, without . and ..
int folder_remove(const char *path); // with all that it holds; follows no links

// A new private folder under $TMPDIR or /tmp. NULL on failure, with errno set.
char *folder_create_temporary(Arena *arena, const char *prefix);

char *path_join(Arena *arena, const char *folder, const char *name); // an absolute name wins
char *path_folder(Arena *arena, const char *path);                   // "a/b.c" gives "a"
const char *path_name(const char *path);                             // "a/b.c" gives "b.c"
const char *path_extension(const char *path);                        // ".c", or ""
char *path_stem(Arena *arena, const char *path);                     // "a/b.c" gives "b"
char *path_resolve(Arena *arena, const char *path); // absolute, without links; NULL if missing

// Where a file that ships with c3p is, such as "lib/c3p/runtime.o". The build folder and an
// installation have one layout, so it is found from the running command.
char *installed_path(Arena *arena, const char *relative);
