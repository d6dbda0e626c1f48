// Reads XML that anyone may have written into a plain tree of elements. A DOCTYPE is refused, so
// no entity can read a file or grow without bound, and size and depth are capped.
#pragma once

#include "base/buffer.h"
#include "base/vec.h"

enum {
    MAX_DUMP_BYTES = 64 << 20,
    MAX_DUMP_ITEMS = 2000000, // elements, or lines of the text form
    MAX_DUMP_DEPTH = 60000,   // above the tallest tree that a parser builds
};

// The first thing that is wrong with a dump.
typedef struct {
    uint32_t line; // from 1
    const char *message;
} DumpError;

typedef struct Element {
    const char *name;
    const char **attributes; // name, value, name, value, ..., NULL
    const char *content;     // the text inside an element that has no children, or NULL
    uint32_t line;
    VEC(struct Element *) children;
} Element;

// Whether the first character that is not blank is `<`.
bool looks_like_xml(const char *text);

// `text` is decoded already, whatever its declaration says. Gives NULL after setting `error`.
Element *element_read(Arena *arena, const char *text, size_t length, DumpError *error);

// An attribute's value, or NULL.
const char *element_get(const Element *element, const char *name);

// The bytes that xml_exact (xml/writer.h) wrote. `data` is NULL if the attribute is absent.
Buffer element_get_exact(Arena *arena, const Element *element, const char *name);

// These are false after setting `error`. An absent attribute leaves `*value` as it is.
bool element_get_number(Arena *arena, const Element *element, const char *name, uint32_t *value,
                        DumpError *error);
bool element_is_root(Arena *arena, const Element *root, const char *name, DumpError *error);
bool dump_size_fits(Arena *arena, size_t length, DumpError *error);

// Sets `error`, unless it is set already, and returns false.
bool dump_fail(Arena *arena, DumpError *error, uint32_t line, const char *format, ...)
    PRINTF_LIKE(4, 5);

// Some of a user's text, short and on one line, to quote in a message.
const char *dump_excerpt(Arena *arena, const char *text);
