// Immutable sequences of words (nil.h) or of other sequences. The null pointer is the empty one.
// A text is a sequence of characters, and may hold them as UTF-8.
#pragma once

#include "runtime/nil.h"
#include "runtime/runtime.h"

typedef struct Sequence Sequence;

// Its bytes must be valid UTF-8 and never change. Even with none, the result is not null.
Sequence *rt_text_new(const char *bytes, int64_t size, int64_t length, PackedSite site);

// Walks a sequence. Start with {.rest = sequence}.
typedef struct {
    const char *bytes; // characters that come before `rest`
    int64_t size;
    Sequence *rest;
} Cursor;

// False at the end.
bool rt_cursor_next(Cursor *cursor, int64_t *element, PackedSite site);

// For looking on from outside a run: it is slow, but neither allocates nor rewrites. The index
// must be below the length.
int64_t rt_sequence_at(const Sequence *sequence, int64_t index);

static inline Sequence *word_to_sequence(int64_t word)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the word is an address
    return word == NIL_WORD ? NULL : (Sequence *)(intptr_t)word;
}

static inline int64_t word_from_real(double real)
{
    int64_t word;
    __builtin_memcpy(&word, &real, sizeof word);
    return word;
}

static inline double word_to_real(int64_t word)
{
    double real;
    __builtin_memcpy(&real, &word, sizeof real);
    return real;
}
