// Source files and places in them. All the files of a compilation share one range of offsets, so
// a Span is two numbers and still knows its file.
#pragma once

#include "base/vec.h"

enum {
    MAX_SOURCE_BYTES = 16 << 20, // of one file
    MAX_TOTAL_SOURCE_BYTES = 1 << 30,
};

// From `start` up to, but without, `end`. A zeroed span is no place at all.
typedef struct {
    uint32_t start, end;
} Span;

typedef struct {
    const char *path; // as the user gave it
    const char *text; // decoded: see base/decode.h
    uint32_t length;
    uint32_t base;   // the offset of text[0]
    uint32_t index;  // in Sources; the file named on the command line is 0
    bool is_library; // part of c3p, so not what the user is asking about
    IndexVec line_starts;
    IndexVec characters_before; // every so many bytes, so that columns are quick on long lines
} SourceFile;

typedef struct {
    VEC(SourceFile *) files;
} Sources;

// Lines and columns count from 1, and columns count characters. `file` is NULL for no place.
typedef struct {
    const SourceFile *file;
    uint32_t line, column;
} Position;

// `text` must be decoded already, and outlive the arena's use.
SourceFile *sources_add(Arena *arena, Sources *sources, const char *path, const char *text,
                        size_t length);

Position sources_locate(const Sources *sources, uint32_t offset);

// The same without the column, which is the slow part.
Position sources_locate_line(const Sources *sources, uint32_t offset);

// The offset of a line and column, clamped to what the file has.
uint32_t source_offset(const SourceFile *file, uint32_t line, uint32_t column);

// The text of a line, without its newline. It is not NUL-terminated.
const char *source_line(const SourceFile *file, uint32_t line, size_t *length);

char *span_text(Arena *arena, const Sources *sources, Span span);

static inline bool span_exists(Span span)
{
    return span.start != 0;
}

static inline bool span_contains(Span outer, Span inner)
{
    return outer.start <= inner.start && inner.end <= outer.end;
}

// The smallest span that covers both.
Span span_join(Span first, Span second);
