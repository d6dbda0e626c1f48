// What the name of a file says: whose it is, whether it is an archive, whether it is litter.
#pragma once

#include "base/arena.h"

typedef struct {
    const char *student;
    const char *platform, *id; // or NULL
    const char *file;          // the name that the student gave the file, or ""
    bool is_late;
    bool is_ignored; // a part of a Moodle download that holds no files
} HandinName;

// `name` is that of a file or folder at the top of a class.
HandinName parse_handin_name(Arena *arena, const char *name, bool is_folder);

// Canvas renames a file that its student has uploaded before: parser.y becomes parser-1.y. This
// gives the name before that, or NULL.
const char *without_canvas_copy_number(Arena *arena, const char *file);

// The length of an ending such as ".tar.gz", or 0.
size_t archive_suffix_length(const char *path);

// Whether any part of the path is something that tools leave behind: .git, __MACOSX, ._name.
bool is_litter(const char *path);

// The same path with plain slashes and without "." parts. NULL if it is absolute or holds "..".
const char *safe_path(Arena *arena, const char *path);

// Whether a file is for people to read, and so no part of a program: a report, a README, a list.
bool is_document(const char *path);
