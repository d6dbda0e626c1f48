// Lays out the words of a Forth program in indented lines, behind the prelude that it needs.
#include "lang/lisp/forth.h"

#include "base/embed.h"

#include <string.h>

EMBED_FILE(forth_failure, "pipeline/lang/lisp/prelude/failure.fs");
EMBED_FILE(forth_division, "pipeline/lang/lisp/prelude/division.fs");
EMBED_FILE(forth_index, "pipeline/lang/lisp/prelude/index.fs");
EMBED_FILE(forth_stacks, "pipeline/lang/lisp/prelude/stacks.fs");
EMBED_FILE(forth_recursion, "pipeline/lang/lisp/prelude/recursion.fs");

static const char *const preludes[PRELUDE_COUNT] = {
    [PRELUDE_FAILURE] = forth_failure,     [PRELUDE_DIVISION] = forth_division,
    [PRELUDE_INDEX] = forth_index,         [PRELUDE_STACKS] = forth_stacks,
    [PRELUDE_RECURSION] = forth_recursion,
};

enum {
    LINE_WIDTH = 100,
    DEEPEST_INDENT = 30, // in levels; or the text would grow with the square of the nesting
};

static void end_line(Forth *forth)
{
    if (forth->text.length > 0) {
        vec_push(forth->arena, &forth->lines,
                 (ListingLine){LINE_CODE, .span = forth->span,
                               .text = arena_strdup(forth->arena, forth->text.data),
                               .function = forth->function ? forth->function->name : NULL});
        buffer_truncate(&forth->text, 0);
    }
}

void forth_line(Forth *forth, Span span)
{
    end_line(forth);
    forth->span = span;
    forth->line_depth = forth->depth;
}

void forth_blank_line(Forth *forth)
{
    end_line(forth);
    if (forth->lines.count > 0 && vec_last(&forth->lines).kind != LINE_BLANK) {
        vec_push(forth->arena, &forth->lines, (ListingLine){LINE_BLANK, .text = ""});
    }
}

void forth_words(Forth *forth, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *words = arena_vprintf(forth->arena, format, arguments);
    va_end(arguments);
    size_t depth = forth->line_depth;
    if (forth->text.length > 0 && forth->text.length + strlen(words) >= LINE_WIDTH) {
        end_line(forth);
        depth += 2;
    }
    buffer_repeat(&forth->text, ' ', forth->text.length > 0 ? 1 : 2 * MIN(depth, DEEPEST_INDENT));
    buffer_puts(&forth->text, words);
}

void forth_need(Forth *forth, Prelude part, Span span)
{
    if (forth->course || span_exists(forth->needed_by[part])) {
        return;
    }
    forth->needed_by[part] = span;
    if (part != PRELUDE_STACKS) {
        forth_need(forth, PRELUDE_FAILURE, span);
    }
    if (part == PRELUDE_RECURSION) {
        forth_need(forth, PRELUDE_STACKS, span);
    }
}

static void add_text(Arena *arena, Listing *listing, const char *text, Span span)
{
    while (*text) {
        size_t length = strcspn(text, "\n");
        vec_push(arena, listing,
                 (ListingLine){*text == '\\' ? LINE_COMMENT : LINE_DIRECTIVE, .span = span,
                               .text = arena_strndup(arena, text, length)});
        text += length + (text[length] == '\n');
    }
    vec_push(arena, listing, (ListingLine){LINE_BLANK, .text = ""});
}

Listing forth_finish(Forth *forth)
{
    Listing all = {0};
    end_line(forth);
    while (forth->lines.count > 0 && vec_last(&forth->lines).kind == LINE_BLANK) {
        forth->lines.count--;
    }
    if (!forth->course && forth->lines.count > 0) {
        add_text(forth->arena, &all, "warnings off \\ the program's names may hide Forth's own",
                 forth->lines.items[0].span);
    }
    for (Prelude part = 0; part < PRELUDE_COUNT; part++) {
        if (span_exists(forth->needed_by[part])) {
            add_text(forth->arena, &all, preludes[part], forth->needed_by[part]);
        }
    }
    for (size_t i = 0; i < forth->lines.count; i++) {
        vec_push(forth->arena, &all, forth->lines.items[i]);
    }
    return all;
}
