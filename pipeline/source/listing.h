// Generated text whose lines know where they came from: assembly, and translations into other
// languages. The lecture page links each line to its source through this.
#pragma once

#include "base/buffer.h"
#include "source/source.h"

typedef enum {
    LINE_CODE,
    LINE_LABEL,
    LINE_DIRECTIVE,
    LINE_COMMENT,
    LINE_BLANK,
} LineKind;

typedef struct {
    LineKind kind;
    uint32_t instr;       // the id of the IR instruction it came from, or 0
    Span span;            // may be no place
    const char *text;     // with its indentation, without a newline
    const char *function; // the function it is part of, or NULL
} ListingLine;

typedef VEC(ListingLine) Listing;

void listing_write(const Listing *listing, Buffer *out);
