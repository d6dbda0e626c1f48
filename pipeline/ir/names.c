#include "ir/names.h"

#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

bool is_reserved_word(const char *name)
{
    static const char *const words[] = {"bitcast", "call", "convert", "inf", "nan",
                                        "neg",     "phi",  "sqrt",    "goto"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (name[0] == words[i][0] && strcmp(name, words[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_all_digits(const char *text)
{
    return text[0] && text[strspn(text, "0123456789")] == '\0';
}

uint32_t temporary_number(const char *name)
{
    bool matches = name[0] == 't' && is_all_digits(name + 1) && name[1] != '0' && strlen(name) < 11;
    return matches ? (uint32_t)strtoul(name + 1, NULL, 10) : 0;
}

static char *valid_name(Arena *arena, const char *wish)
{
    bool needs_prefix = wish[0] == '\0' || wish[0] == '.' || (wish[0] >= '0' && wish[0] <= '9');
    char *name = needs_prefix ? arena_printf(arena, "_%s", wish) : arena_strdup(arena, wish);
    for (char *byte = name; *byte; byte++) {
        *byte = is_name_byte(*byte) ? *byte : '_';
    }
    return name;
}

// Each name in the map points to the last suffix that was tried for it.
static uint32_t *take(Arena *arena, Map *names, const char *name)
{
    uint32_t *last_suffix = NEW(arena, uint32_t);
    map_put(arena, names, name, last_suffix);
    return last_suffix;
}

const char *claim_name(Arena *arena, Map *names, const char *wish, bool needs_suffix)
{
    char *name = valid_name(arena, wish);
    if (!needs_suffix && !map_get(names, name)) {
        take(arena, names, name);
        return name;
    }
    char *dot = strrchr(name, '.');
    if (dot && is_all_digits(dot + 1)) {
        *dot = '\0';
    }
    uint32_t *last_suffix = map_get(names, name);
    last_suffix = last_suffix ? last_suffix : take(arena, names, name);
    Buffer candidate = buffer_new(arena);
    do {
        buffer_truncate(&candidate, 0);
        buffer_puts(&candidate, name);
        buffer_putc(&candidate, '.');
        buffer_put_integer(&candidate, ++*last_suffix);
    } while (map_get(names, candidate.data));
    map_put(arena, names, candidate.data, last_suffix);
    return candidate.data;
}
