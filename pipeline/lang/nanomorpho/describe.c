// Shows a tagged word (runtime/dynamic.h) as the value that it stands for.
#include "lang/nanomorpho/nanomorpho.h"

#include "base/buffer.h"
#include "base/text.h"
#include "runtime/dynamic.h"

const char *nm_describe_value(Arena *arena, const Symbol *variable __attribute__((unused)),
                              int64_t bits)
{
    char room[REAL_TEXT_SIZE];
    DynamicText text = rt_dynamic_text(bits, room);
    int tag = (int)(bits & DYNAMIC_TAG_MASK);
    if (tag != DYNAMIC_TAG_CHARACTER && (tag != DYNAMIC_TAG_STRING || bits == DYNAMIC_NULL)) {
        return arena_strndup(arena, text.bytes, (size_t)text.size);
    }
    enum {
        MOST_BYTES = 400
    };
    Buffer quoted = buffer_new(arena);
    text_quote(&quoted, text.bytes, (size_t)MIN(text.size, MOST_BYTES));
    if (tag == DYNAMIC_TAG_CHARACTER) {
        quoted.data[0] = quoted.data[quoted.length - 1] = '\'';
    }
    return quoted.data;
}
