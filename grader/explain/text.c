// An explanation for the terminal.
#include "base/text.h"
#include "base/utf8.h"
#include "grader/explain/explain.h"
#include "grader/export/feedback_text.h"

#include <string.h>

enum {
    WIDEST_COLUMN = 46,
    MAX_ROWS = 40,
};

// Takes the next line, or gives NULL if there is none.
static const char *take_line(Arena *arena, const char **text)
{
    size_t length = strcspn(*text, "\n");
    const char *line = **text ? arena_strndup(arena, *text, length) : NULL;
    *text += length + ((*text)[length] == '\n');
    return line;
}

// Appends up to `width` characters of `*text`, and takes them from it. Gives how many.
static size_t put_piece(Buffer *out, const char **text, size_t width)
{
    size_t count = 0;
    for (; **text && (count < width || utf8_is_continuation(**text)); ++*text) {
        count += !utf8_is_continuation(**text);
        buffer_putc(out, **text == '\t' ? ' ' : **text);
    }
    return count;
}

// A long line goes on in the rows below.
static void write_row(Buffer *out, char mark, size_t width, const char *left, const char *right)
{
    left = left ? left : "";
    right = right ? right : "";
    do {
        buffer_printf(out, "  %c ", mark);
        buffer_repeat(out, ' ', width - put_piece(out, &left, width));
        buffer_puts(out, *right ? " | " : " |");
        put_piece(out, &right, WIDEST_COLUMN);
        buffer_putc(out, '\n');
        mark = ' ';
    } while (*left || *right);
}

static void write_beside(Buffer *out, const char *expected, const char *actual)
{
    static const char heading[] = "expected";
    Arena *arena = out->arena;
    expected = *expected ? expected : "(nothing)";
    actual = *actual ? actual : "(nothing)";
    size_t width = strlen(heading);
    for (const char *rest = expected, *line; (line = take_line(arena, &rest));) {
        width = MAX(width, MIN(utf8_length(line, strlen(line)), WIDEST_COLUMN));
    }
    write_row(out, ' ', width, heading, "actual");
    for (size_t row = 0; (*expected || *actual) && row < MAX_ROWS; row++) {
        const char *left = take_line(arena, &expected);
        const char *right = take_line(arena, &actual);
        write_row(out, text_equal(left, right) ? ' ' : '*', width, left, right);
    }
    if (*expected || *actual) {
        write_row(out, ' ', width, "...", "...");
    }
}

void write_explanation(Buffer *out, const Explanation *explanation)
{
    write_indented(out, "    ", *explanation->program ? explanation->program : "(an empty file)");
    buffer_printf(out, "\n%s: %s\n", verdict_name(explanation->verdict), explanation->summary);
    if (explanation_needs_detail(explanation)) {
        write_indented(out, "    ", explanation->detail);
    }
    if (*explanation->expected || *explanation->actual) {
        buffer_putc(out, '\n');
        write_beside(out, explanation->expected, explanation->actual);
    }
    const char *parts[][2] = {{"Its input", explanation->input},
                              {"The command was fed", explanation->given}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (*parts[i][1]) {
            buffer_printf(out, "\n%s:\n", parts[i][0]);
            write_indented(out, "    ", parts[i][1]);
        }
    }
}
