// Gives out names that stay distinct when letter case is ignored.
#include "translate/names.h"

#include "base/buffer.h"
#include "base/utf8.h"

#include <locale.h>
#include <string.h>
#include <wctype.h>

// The user's locale must not change what a program means, so this asks for a fixed one.
static uint32_t fold_letter(uint32_t letter)
{
    if (letter < 0x80) {
        return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
    }
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    if (unicode) {
        letter = towlower_l(letter, unicode);
        freelocale(unicode);
    }
    return letter;
}

const char *name_fold(Arena *arena, const char *name)
{
    Buffer folded = buffer_new(arena);
    while (*name) {
        uint32_t letter;
        size_t size = utf8_decode(name, UTF8_MAX_BYTES, &letter);
        buffer_put_utf8(&folded, fold_letter(letter));
        name += MAX(size, 1);
    }
    return folded.data;
}

bool word_list_has(const char *list, const char *word, size_t length)
{
    for (const char *at = strchr(list, word[0]); at && *at; at = strchr(at + 1, word[0])) {
        bool starts_word = at == list || at[-1] == ' ' || at[-1] == '\n';
        if (starts_word && strncmp(at, word, length) == 0 && strchr(" \n", at[length])) {
            return true;
        }
    }
    return false;
}

// The value in the map is the last suffix that was tried for that name.
static void take(Arena *arena, NameTable *table, const char *name)
{
    map_put(arena, &table->taken, name_fold(arena, name), NEW(arena, size_t));
}

void names_reserve(Arena *arena, NameTable *table, const char *list)
{
    while (*list) {
        size_t length = strcspn(list, " \n");
        take(arena, table, arena_strndup(arena, list, length));
        list += length + (list[length] != '\0');
    }
}

bool names_is_taken(Arena *arena, const NameTable *table, const char *name)
{
    return map_get(&table->taken, name_fold(arena, name));
}

const char *names_claim(Arena *arena, NameTable *table, const char *wish)
{
    size_t *suffix = map_get(&table->taken, name_fold(arena, wish));
    const char *name = wish;
    while (suffix && names_is_taken(arena, table, name)) {
        name = arena_printf(arena, "%s.%zu", wish, ++*suffix);
    }
    take(arena, table, name);
    return name;
}
