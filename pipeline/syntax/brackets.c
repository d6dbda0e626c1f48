#include "syntax/brackets.h"

#include <string.h>

Diagnostic *parser_expect_closer(Parser *parser, int closer, const Token *opener)
{
    if (parser_accept(parser, closer)) {
        return NULL;
    }
    Arena *arena = parser->compilation->arena;
    const char *wanted = token_type_describe(arena, &parser->types[closer]);
    // What opens a later line is seldom the mistake: something is missing where this one ends.
    const Token *last = parser_previous(parser);
    Diagnostic *error =
        parser_at_new_line(parser)
            ? parser_error(parser, "unexpected-token", last->span, "expected %s after %s, found %s",
                           wanted, token_describe(arena, last), token_describe(arena, parser->next))
            : parser_expected(parser, wanted);
    diagnostic_note(error, opener->span, "this `%s` still needs its %s", opener->text, wanted);
    return error;
}

bool parser_at_new_line(const Parser *parser)
{
    const SourceFile *file = parser->compilation->file;
    uint32_t from = parser_previous(parser)->span.end;
    uint32_t to = parser->next->span.start;
    return to < from || memchr(file->text + (from - file->base), '\n', to - from);
}
