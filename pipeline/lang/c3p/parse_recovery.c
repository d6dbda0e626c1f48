// How the parser explains a mistake and carries on, so that one mistake gives one error.
// It recovers at the end of each line. Where a block's closer is wrong or missing, indentation,
// which means nothing to the grammar, tells what the writer had in mind.
#include "lang/c3p/grammar.h"

#include "lang/c3p/types.h"
#include "syntax/foreign.h"

#include <strings.h>

static bool at_line_end(const Parser *parser)
{
    return parser_at(parser, TOKEN_NEWLINE);
}

static Position position_of(const Grammar *grammar, const Token *token)
{
    return sources_locate(&grammar->parser.compilation->sources, token->span.start);
}

static bool next_line_is_indented(const Grammar *grammar, const Token *line)
{
    const Token *below = line;
    while (!ends_line(below->kind)) {
        below++;
    }
    return below->kind == TOKEN_NEWLINE && below[1].kind != TOKEN_END &&
           position_of(grammar, below + 1).column > position_of(grammar, line).column;
}

bool c3p_at_variable(const Grammar *grammar)
{
    const Parser *parser = &grammar->parser;
    return follows_variable(parser_peek(parser, 1)->kind) &&
           (parser_at(parser, TOKEN_IDENTIFIER) || (!ends_line(parser_peek(parser, 2)->kind) &&
                                                    !next_line_is_indented(grammar, parser->next)));
}

void c3p_start_line(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    grammar->line = parser->next;
    parser->panicking = false;
    // The lexer has had its say about a line with an invalid token.
    for (const Token *token = parser->next; !ends_line(token->kind); token++) {
        parser->panicking |= token->kind == TOKEN_INVALID;
    }
}

// The keyword that a word was probably meant to be, or NULL.
static const char *misspelt_keyword(const Token *token)
{
    NearMiss search = {.word = token->text};
    for (int kind = TOKEN_ADD; token->kind == TOKEN_IDENTIFIER && kind < TOKEN_I8; kind++) {
        if (c3p_token_types[kind].spelling[1]) {
            near_miss_offer(&search, c3p_token_types[kind].spelling);
        }
    }
    return search.best;
}

static void report_line_goes_on(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *next = parser->next;
    Diagnostic *error = parser_expected(parser, "the end of the line");
    bool after_word = next == grammar->line + 1 && grammar->line->kind == TOKEN_IDENTIFIER;
    const char *keyword = after_word ? misspelt_keyword(grammar->line) : NULL;
    if (keyword) {
        diagnostic_help(error, "is `%s` meant to be `%s`?", grammar->line->text, keyword);
    } else if (after_word && c3p_starts_expression(next->kind)) {
        diagnostic_help(error, "to call a routine, write `call %s ...`", grammar->line->text);
    } else if (closes_bracket(next->kind)) {
        diagnostic_label(error, "this closes nothing");
    } else if (next->kind == TOKEN_COLON) {
        diagnostic_help(error, "remove the `:`");
    } else if (c3p_starts_expression(next->kind) && next->kind != TOKEN_CALL) {
        diagnostic_help(error, "is an operator or a comma missing before it?");
    } else {
        diagnostic_help(error, "each statement or declaration has a line to itself");
    }
}

void c3p_end_line(Grammar *grammar, Mark mark)
{
    Parser *parser = &grammar->parser;
    if (!ends_line(parser->next->kind)) {
        report_line_goes_on(grammar);
    }
    if (parser->panicking) {
        if (next_line_is_indented(grammar, grammar->line)) {
            grammar->lost_opener = grammar->line;
        }
        // A declaration without its name leaves every later name in doubt.
        grammar->lost_structure |= grammar->line->kind == TOKEN_COLON;
        int braces = 0; // the rest of a list that takes several lines goes too
        for (const Token *token = grammar->line; token < parser->next; token++) {
            braces += (token->kind == TOKEN_LEFT_BRACE) - (token->kind == TOKEN_RIGHT_BRACE);
        }
        while (!parser_at(parser, TOKEN_END) &&
               (!at_line_end(parser) ||
                (braces > 0 && (parser_previous(parser)->kind == TOKEN_COMMA ||
                                parser_peek(parser, 1)->kind == TOKEN_RIGHT_BRACE)))) {
            int kind = parser_advance(parser)->kind;
            braces += (kind == TOKEN_LEFT_BRACE) - (kind == TOKEN_RIGHT_BRACE);
        }
        parser_close(parser, mark, NODE_ERROR);
    }
    parser_accept(parser, TOKEN_NEWLINE);
}

void c3p_end_header(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *next = parser->next;
    const OpenBlock *block = grammar->innermost;
    bool is_habit = next->kind == TOKEN_LEFT_BRACE || next->kind == TOKEN_COLON ||
                    is_word(next, "then") || is_word(next, "do");
    if (is_habit && block) {
        diagnostic_help(parser_error(parser, "foreign-syntax", next->span,
                                     "c3P does not start a block with `%s`", next->text),
                        "remove it: the block starts on the next line and ends at `%s`",
                        c3p_token_types[closer_of(block->opener->kind)].spelling);
    } else if (!ends_line(next->kind)) {
        Diagnostic *error = parser_expected(parser, "the end of the line");
        if (next->kind == TOKEN_AND || next->kind == TOKEN_OR) {
            diagnostic_help(error, "one pair of parentheses goes around the whole condition");
        } else if (!closes_bracket(next->kind)) {
            diagnostic_help(error, "each statement has a line to itself");
        }
    }
    grammar->lost_structure |= parser->panicking;
    parser_recover(parser, at_line_end);
    // A heading from another language says nothing reliable about where its block ends.
    if (block && grammar->line->kind != TOKEN_ADD && parser->next > next) {
        grammar->innermost->is_doubtful = true;
    }
    parser_accept(parser, TOKEN_NEWLINE);
}

bool c3p_expect_name(Grammar *grammar, const char *what)
{
    Parser *parser = &grammar->parser;
    if (parser_accept(parser, TOKEN_IDENTIFIER)) {
        return true;
    }
    Diagnostic *error = parser_expected(parser, what);
    if (parser->next->type->category == CATEGORY_KEYWORD) {
        diagnostic_label(error, "this is a keyword, so it cannot be a name");
    }
    return false;
}

bool c3p_at_routine(const Parser *parser)
{
    size_t first = parser_at(parser, TOKEN_HIDE);
    int kind = parser_peek(parser, first)->kind;
    return (kind == TOKEN_FUNC || kind == TOKEN_PROC) &&
           !follows_variable(parser_peek(parser, first + 1)->kind);
}

static bool at_foreign_else_if(const Parser *parser)
{
    const Token *word = parser->next;
    return (is_word(word, "elif") || is_word(word, "elsif") || is_word(word, "elseif")) &&
           !follows_variable(word[1].kind);
}

static bool at_brace_and_else(const Parser *parser)
{
    return parser_at(parser, TOKEN_RIGHT_BRACE) && parser_peek(parser, 1)->kind == TOKEN_ELSE;
}

// Also steps over the `}` of `} else`.
bool c3p_accept_else_if(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    if (at_foreign_else_if(parser)) {
        diagnostic_help(parser_error(parser, "foreign-syntax", parser->next->span,
                                     "c3P has no keyword `%s`", parser->next->text),
                        "write `else if`");
        parser_advance(parser);
        return true;
    }
    if (at_brace_and_else(parser)) {
        parser->panicking = grammar->innermost->is_doubtful;
        parser_expected(parser, "`else`");
        parser_advance(parser);
    }
    if (parser_at(parser, TOKEN_ELSE) && parser_peek(parser, 1)->kind == TOKEN_IF) {
        parser_advance(parser);
        parser_advance(parser);
        return true;
    }
    return false;
}

// `}`, `end`, `end if`, `fi`, or a closer with a slip in it.
static bool at_foreign_closer(const Parser *parser)
{
    const Token *word = parser->next;
    if (word->kind != TOKEN_IDENTIFIER) {
        return word->kind == TOKEN_RIGHT_BRACE;
    }
    if (!ends_line(word[1].kind)) {
        return is_word(word, "end") && (opens_block(word[1].kind) || is_word(word + 1, "switch"));
    }
    const char *keyword = misspelt_keyword(word);
    return strncasecmp(word->text, "end", 3) == 0 || is_word(word, "fi") || is_word(word, "done") ||
           (keyword && text_starts_with(keyword, "end"));
}

static bool lines_up(const Grammar *grammar, const OpenBlock *block)
{
    return position_of(grammar, block->line).column ==
           position_of(grammar, grammar->parser.next).column;
}

static bool belongs_to_lost_opener(const Grammar *grammar)
{
    return grammar->lost_opener && grammar->lost_opener > grammar->innermost->opener &&
           !lines_up(grammar, grammar->innermost) &&
           position_of(grammar, grammar->lost_opener).column ==
               position_of(grammar, grammar->parser.next).column;
}

// Whether a closer that matches no open block was meant for the innermost, or is one too many.
static bool is_wrong_word(const Grammar *grammar)
{
    const Parser *parser = &grammar->parser;
    int after = parser_peek(parser, 2)->kind;
    bool could_end_routine = parser->next->kind <= TOKEN_ENDPROC || after == TOKEN_END ||
                             after == TOKEN_FUNC || after == TOKEN_PROC;
    return lines_up(grammar, grammar->innermost) &&
           (grammar->innermost->outer || could_end_routine);
}

bool c3p_at_block_end(const Grammar *grammar)
{
    const Parser *parser = &grammar->parser;
    int kind = parser->next->kind;
    if (kind == TOKEN_END) {
        return true;
    }
    if (c3p_at_variable(grammar)) {
        return false;
    }
    if ((closes_block(kind) || kind == TOKEN_ELSE) && belongs_to_lost_opener(grammar)) {
        return false;
    }
    if (closes_block(kind)) {
        return grammar->innermost_of_kind[opener_of(kind)] || is_wrong_word(grammar);
    }
    if (kind == TOKEN_ELSE || at_foreign_else_if(parser) || at_brace_and_else(parser)) {
        return grammar->innermost_of_kind[TOKEN_IF] != NULL;
    }
    return c3p_at_routine(parser) || at_foreign_closer(parser);
}

void c3p_open_block(Grammar *grammar, OpenBlock *block)
{
    const Token *opener = parser_advance(&grammar->parser);
    *block = (OpenBlock){opener, grammar->line, grammar->innermost,
                         grammar->innermost_of_kind[opener->kind], false};
    grammar->innermost = grammar->innermost_of_kind[opener->kind] = block;
}

// Whether the closer that comes next was meant for this block, though it is the wrong word.
static bool is_meant_for(const Grammar *grammar, const OpenBlock *block)
{
    const Parser *parser = &grammar->parser;
    if (!closes_block(parser->next->kind)) {
        return at_foreign_closer(parser) && !at_brace_and_else(parser);
    }
    const OpenBlock *owner = grammar->innermost_of_kind[opener_of(parser->next->kind)];
    return !owner || (lines_up(grammar, block) && !lines_up(grammar, owner));
}

static void report_wrong_closer(Grammar *grammar, const OpenBlock *block, const char *closer)
{
    Parser *parser = &grammar->parser;
    Diagnostic *error = parser_error(parser, "mismatched-end", parser->next->span,
                                     "expected `%s`, found `%s`", closer, parser->next->text);
    diagnostic_note(error, block->opener->span, "the `%s` that is still open starts here",
                    block->opener->text);
    parser_recover(parser, at_line_end);
}

static void report_missing_closer(Grammar *grammar, const OpenBlock *block, const char *closer)
{
    Parser *parser = &grammar->parser;
    parser->panicking |= grammar->unclosed_at == parser->next;
    grammar->unclosed_at = parser->next;
    Diagnostic *error =
        parser_error(parser, "unclosed-block", parser->next->span, "expected `%s`, found %s",
                     closer, token_describe(parser->compilation->arena, parser->next));
    const Token *suspect = grammar->suspect;
    if (suspect && suspect > block->opener && suspect->kind == block->opener->kind) {
        diagnostic_note(error, suspect->span, "going by the indentation, this `%s` is never closed",
                        suspect->text);
    } else {
        diagnostic_note(error, block->opener->span, "this `%s` is never closed",
                        block->opener->text);
    }
}

void c3p_close_block(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const OpenBlock *block = grammar->innermost;
    int closer = closer_of(block->opener->kind);
    c3p_start_line(grammar);
    if (parser_at(parser, closer)) {
        if (!grammar->suspect && block->outer_of_kind && !lines_up(grammar, block) &&
            lines_up(grammar, block->outer_of_kind)) {
            grammar->suspect = block->opener;
        }
        parser_advance(parser);
        if (!ends_line(parser->next->kind)) {
            report_line_goes_on(grammar);
            grammar->lost_structure = true;
            parser_recover(parser, at_line_end);
        }
    } else {
        grammar->lost_structure = true;
        parser->panicking |= block->is_doubtful;
        (is_meant_for(grammar, block) ? report_wrong_closer : report_missing_closer)(
            grammar, block, c3p_token_types[closer].spelling);
    }
    grammar->innermost = block->outer;
    grammar->innermost_of_kind[block->opener->kind] = block->outer_of_kind;
}

// How a line starts in C, Python or Pascal, and what c3P has in its place.
static const ForeignWord foreign_words[] = {
    {"return", "write `ret`"},
    {"def", "write `func NAME : TYPE(...)`, or `proc NAME(...)` if it gives no result"},
    {"function", "write `func NAME : TYPE(...)`"},
    {"procedure", "write `proc NAME(...)`"},
    {"void", "a routine that gives no result is a `proc`"},
    {"import", "write `#add <NAME>`"},
    {"const", "write `readonly NAME : TYPE = VALUE`"},
    {"var", "a variable is declared as `NAME : TYPE`"},
    {"let", "a variable is declared as `NAME : TYPE`"},
    {"print", "write `call showln VALUE`"},
    {0},
};

static bool reject_foreign_word(Parser *parser)
{
    const Token *word = parser->next;
    const Token *second = parser_peek(parser, 1);
    if (word->kind != TOKEN_IDENTIFIER || follows_variable(second->kind)) {
        return false;
    }
    const char *advice = foreign_word_advice(foreign_words, word->text);
    if (advice) {
        diagnostic_help(parser_error(parser, "foreign-syntax", word->span,
                                     "c3P has no keyword `%s`%s", word->text,
                                     is_word(word, "def") ? " for routines" : ""),
                        "%s", advice);
        return true;
    }
    const char *type = c3p_foreign_type(word->text);
    if (type && second->kind == TOKEN_IDENTIFIER) {
        Diagnostic *error =
            parser_error(parser, "foreign-syntax", span_join(word->span, second->span),
                         "c3P writes the name first, then a colon and the type");
        if (is_word(second, "main")) {
            diagnostic_help(error, "a program starts at `proc main()`");
        } else if (second[1].kind == TOKEN_LEFT_PAREN) {
            diagnostic_help(error, "write `func %s : %s(...)`", second->text, type);
        } else {
            diagnostic_help(error, "write `%s : %s`", second->text, type);
        }
        return true;
    }
    return false;
}

// `whlie (x > 0)` would pass for a call. What gives it away is that the next line is indented.
static bool reject_misspelt_opener(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *word = parser->next;
    const char *keyword = misspelt_keyword(word);
    if (!keyword || !next_line_is_indented(grammar, word)) {
        return false;
    }
    diagnostic_help(
        parser_error(parser, "misspelt-keyword", word->span, "`%s` is not a keyword", word->text),
        "did you mean `%s`?", keyword);
    grammar->lost_structure = true;
    return true;
}

bool c3p_reject_line(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *first = parser->next;
    if (c3p_at_variable(grammar)) {
        return false;
    }
    if (closes_block(first->kind) || first->kind == TOKEN_ELSE) {
        // After a broken line, which may have been meant to open a block, this is no news.
        parser->panicking |= grammar->lost_opener != NULL;
        parser_error(
            parser, "unmatched-end", first->span, "this `%s` has no `%s` to belong to", first->text,
            first->kind == TOKEN_ELSE ? "if" : c3p_token_types[opener_of(first->kind)].spelling);
        grammar->lost_structure = true;
        return true;
    }
    if (first->kind == TOKEN_ADD) {
        parser_error(parser, "misplaced-import", first->span, "`#add` cannot be inside a routine");
        grammar->lost_structure = true;
        return true;
    }
    return reject_foreign_word(parser) || reject_misspelt_opener(grammar);
}
