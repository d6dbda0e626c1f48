// Names for a target language that ignores letter case, as Lisp and Forth do.
// A zeroed NameTable is empty.
#pragma once

#include "base/map.h"

typedef struct {
    Map taken; // by folded name
} NameTable;

// In lower case, as far as the C library knows the letters.
const char *name_fold(Arena *arena, const char *name);

// Whether a list of words, separated by single spaces or newlines, holds this one.
bool word_list_has(const char *list, const char *word, size_t length);

// Keeps the words of such a list from being given out.
void names_reserve(Arena *arena, NameTable *table, const char *list);

bool names_is_taken(Arena *arena, const NameTable *table, const char *name);

// Takes `wish` if it is free, and otherwise the first free one of wish.1, wish.2, ...
const char *names_claim(Arena *arena, NameTable *table, const char *wish);
