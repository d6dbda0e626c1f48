// Writing shell scripts.
#include "grader/support/script.h"

#include "base/buffer.h"

#include <string.h>

const char *shell_quote(Arena *arena, const char *text)
{
    Buffer word = buffer_new(arena);
    buffer_putc(&word, '\'');
    for (; *text; text++) {
        buffer_puts(&word, *text == '\'' ? "'\\''" : (char[]){*text, '\0'});
    }
    buffer_putc(&word, '\'');
    return word.data;
}

const char *script_with_settings(Arena *arena, const char *template, const char *settings)
{
    const char *body = strchr(template, '\n') + 1;
    return arena_printf(arena, "%.*s%s\n%s", (int)(body - template), template, settings, body);
}
