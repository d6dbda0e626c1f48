// Syntax errors in mini-C: what to say, and how to go on so that one mistake gives one error.
#include "lang/minic/parser.h"

#include "base/text.h"

#include <string.h>

static Position position_of(const MinicParser *parser, const Token *token)
{
    return sources_locate(&parser->base.compilation->sources, token->span.start);
}

static bool next_starts_a_line(const MinicParser *parser)
{
    return position_of(parser, parser->base.next).line >
           position_of(parser, parser_previous(&parser->base)).line;
}

void minic_refuse_at(MinicParser *parser, int kind, MissingFeature feature)
{
    if (at(parser, kind)) {
        minic_report_missing(parser->base.compilation, feature, parser->base.next->span);
        parser->base.panicking = true;
    }
}

// Some tokens explain the error better than what was expected in their place.
static void explain_next_token(MinicParser *parser)
{
    const Token *next = parser->base.next;
    if (at(parser, TOKEN_RESERVED)) {
        minic_refuse_at(parser, TOKEN_RESERVED,
                        minic_feature_spelled(next->text, strlen(next->text)));
    } else if (at(parser, TOKEN_EMBEDDED)) {
        Diagnostic *error = parser_error(&parser->base, "misplaced-lisp", next->span,
                                         "a `//@` line cannot stand inside a statement");
        diagnostic_help(error, "move it between two statements; for a comment, remove the `@`");
    }
}

Diagnostic *minic_expected(MinicParser *parser, const char *what)
{
    static const struct {
        const char *found, *help;
    } habits[] = {
        {"=", "an assignment is a statement of its own; to compare, write `==`"},
        {"and", "C spells this `&&`"},
        {"or", "C spells this `||`"},
        {"mod", "C spells this `%`"},
        {"else", "an `else` comes right after the one statement or block of its `if`"},
    };
    explain_next_token(parser);
    Diagnostic *error = parser_expected(&parser->base, what);
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        if (text_equal(habits[i].found, parser->base.next->text)) {
            diagnostic_help(error, "%s", habits[i].help);
        }
    }
    return error;
}

void minic_expect(MinicParser *parser, int kind, const char *purpose)
{
    if (!accept(parser, kind) && !parser->base.panicking) {
        Arena *arena = parser->base.compilation->arena;
        const char *what = token_type_describe(arena, &minic_token_types[kind]);
        minic_expected(parser, arena_printf(arena, "%s %s", what, purpose));
    }
}

void minic_expect_closing(MinicParser *parser, int kind, const Token *opening)
{
    if (!accept(parser, kind) && !parser->base.panicking) {
        Arena *arena = parser->base.compilation->arena;
        Diagnostic *error =
            minic_expected(parser, token_type_describe(arena, &minic_token_types[kind]));
        if (position_of(parser, opening).line != position_of(parser, parser->base.next).line) {
            diagnostic_note(error, opening->span, "to close this `%s`", opening->text);
        }
    }
}

// A `;` that is missing at the end of a line is shown there, and the next line is parsed as usual.
void minic_expect_semicolon(MinicParser *parser)
{
    if (accept(parser, TOKEN_SEMICOLON) || parser->base.panicking) {
        return;
    }
    if (!next_starts_a_line(parser) && !at(parser, TOKEN_RIGHT_BRACE)) {
        minic_expected(parser, "`;`");
        return;
    }
    Diagnostic *error =
        parser_error(&parser->base, "missing-semicolon", parser_previous(&parser->base)->span,
                     "expected `;`, found %s",
                     token_describe(parser->base.compilation->arena, parser->base.next));
    diagnostic_label(error, "add `;` after this");
    parser->base.panicking = false;
}

static size_t indentation_of(const MinicParser *parser, const Token *token)
{
    enum {
        WIDEST = 200 // keeps this quick on a line that starts with a great many blanks
    };
    Position position = position_of(parser, token);
    size_t length;
    const char *line = source_line(position.file, position.line, &length);
    size_t blanks = 0;
    while (blanks < MIN(length, WIDEST) && (line[blanks] == ' ' || line[blanks] == '\t')) {
        blanks++;
    }
    return blanks;
}

// When a `}` is missing, every later one closes the wrong block. Indentation shows which was meant.
void minic_expect_block_end(MinicParser *parser, const Token *opening)
{
    const Token *next = parser->base.next;
    if (accept(parser, TOKEN_RIGHT_BRACE)) {
        if (!parser->misaligned_brace &&
            indentation_of(parser, next) < indentation_of(parser, opening)) {
            parser->misaligned_brace = opening;
        }
        return;
    }
    bool was_swallowed = parser_previous(&parser->base)->kind == TOKEN_INVALID;
    if (parser->unclosed_at != next && !was_swallowed) {
        const Token *suspect = parser->misaligned_brace ? parser->misaligned_brace : opening;
        Diagnostic *error = parser_error(&parser->base, "unclosed-brace", suspect->span,
                                         "this `{` is never closed");
        diagnostic_note(error, next->span, "expected `}` before %s",
                        next->kind == TOKEN_END ? "the end of the file" : "this function");
        parser->base.panicking = false;
    }
    parser->unclosed_at = next;
}

// `retrun x;` and `bool done;` both read as one name followed by another.
static void report_unknown_word(MinicParser *parser, const Node *name)
{
    NearMiss search = {.word = name->text};
    for (int kind = TOKEN_INT; kind <= TOKEN_PRINTF; kind++) {
        near_miss_offer(&search, minic_token_types[kind].spelling);
    }
    Diagnostic *error = parser_error(&parser->base, "unknown-keyword", name->span,
                                     "`%s` is neither a keyword nor a type", name->text);
    if (search.best) {
        diagnostic_help(error, "did you mean `%s`?", search.best);
    } else if (text_equal(name->text, "elif") || text_equal(name->text, "elseif")) {
        diagnostic_help(error, "C spells this `else if`");
    } else {
        diagnostic_help(error, "the only type of mini-C is `int`");
    }
}

void minic_report_bare_expression(MinicParser *parser, const Node *expression)
{
    explain_next_token(parser);
    if (parser->base.panicking) {
        return;
    }
    bool is_word = expression->kind == AST_NAME || expression->kind == AST_CALL;
    if (is_word &&
        (at(parser, TOKEN_NAME) || at(parser, TOKEN_NUMBER) || at(parser, TOKEN_LEFT_BRACE))) {
        report_unknown_word(parser, expression);
        return;
    }
    Diagnostic *error = parser_error(&parser->base, "bare-expression", expression->span,
                                     "an expression is not a statement");
    diagnostic_label(error, "nothing is done with this value");
    bool is_equality = expression->kind == AST_BINARY && expression->token->kind == TOKEN_EQUAL;
    diagnostic_help(error, is_equality ? "`==` compares; to assign, write `=`"
                                       : "assign it to a variable, or print it with `printf`");
}

static int nesting_change(const Token *token, int opening, int closing)
{
    return (token->kind == opening) - (token->kind == closing);
}

void minic_recover(MinicParser *parser, const Token *first)
{
    Parser *base = &parser->base;
    if (!base->panicking) {
        return;
    }
    // The `;` inside the header of a `for` do not end it.
    int header_semicolons = 0;
    for (const Token *token = first; token < base->next; token++) {
        header_semicolons += token->kind == TOKEN_FOR ? 2 : 0;
        header_semicolons -= token->kind == TOKEN_SEMICOLON && header_semicolons > 0;
    }
    Mark mark = parser_mark(base);
    int depth = 0;
    bool ended = false;
    while (!parser_at(base, TOKEN_END) && (!ended || parser_at(base, TOKEN_ELSE)) &&
           (depth > 0 || !parser_at(base, TOKEN_RIGHT_BRACE) || base->next == first)) {
        const Token *token = parser_advance(base);
        depth = MAX(0, depth + nesting_change(token, TOKEN_LEFT_BRACE, TOKEN_RIGHT_BRACE));
        ended = depth == 0 && ((token->kind == TOKEN_SEMICOLON && header_semicolons-- <= 0) ||
                               (token->kind == TOKEN_RIGHT_BRACE && next_starts_a_line(parser)));
    }
    if (parser_mark(base) > mark) {
        parser_close(base, mark, NODE_ERROR);
    }
    base->panicking = false;
}
