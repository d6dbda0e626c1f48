// The names of IR variables, blocks, globals and functions: which are valid, and how each is made
// unique. A `Map` holds the names in use.
#pragma once

#include "base/map.h"

static inline bool is_name_byte(char byte)
{
    return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || (byte >= '0' && byte <= '9') ||
           byte == '_' || byte == '.' || (byte & 0x80);
}

// Whether the text form would read this as a word of its own, so no variable may have it.
bool is_reserved_word(const char *name);

// The N of a temporary's name tN, or 0.
uint32_t temporary_number(const char *name);

// Takes `wish`, or the first free one of wish.1, wish.2 and so on. With `needs_suffix`, the wish
// itself counts as taken.
const char *claim_name(Arena *arena, Map *names, const char *wish, bool needs_suffix);
