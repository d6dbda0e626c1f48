// Writes grades in the formats of spreadsheets, test tools and learning platforms.
#pragma once

#include "grader/store/gradebook.h"

typedef struct {
    Arena *arena;
    Buffer out;
    GradebookVec books;
    const Grade *grade;         // if only one student's is wanted; it is in the only book
    const char *sheet, *column; // the teacher's own sheet to fill in, and its column; or NULL
    StringVec warnings;
} Export;

typedef enum {
    SCOPE_ANY,
    SCOPE_ONE_ASSIGNMENT,
    SCOPE_ONE_STUDENT,
} ExportScope;

typedef struct {
    const char *name;
    ExportScope scope;
    // Returns NULL, or why the export cannot be made.
    const char *(*write)(Export *export);
} ExportFormat;

static inline bool export_includes(const Export *export, const Grade *grade)
{
    return !export->grade || export->grade == grade;
}

// tables.c
const char *export_csv(Export *export);
const char *export_json(Export *export);
// junit.c
const char *export_junit(Export *export);
// sheets.c
const char *export_moodle(Export *export);
const char *export_canvas(Export *export);
// hosted.c
const char *export_gradescope(Export *export);
const char *export_vpl(Export *export);
const char *export_autolab(Export *export);
