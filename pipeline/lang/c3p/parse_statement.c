// Parses declarations, statements and blocks.
#include "lang/c3p/grammar.h"
#include "lang/c3p/types.h"

#include <string.h>

// type = ( "i8" | "i16" | "i32" | "i64" | "f32" | "f64" | NAME ) [ "[" [ expression ] "]" ]
//
// `b`, `c` and `str` are names, which leaves them free for variables too.
void c3p_parse_type(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    if (!is_type_keyword(parser->next->kind) && !parser_at(parser, TOKEN_IDENTIFIER)) {
        diagnostic_help(parser_expected(parser, "a type"),
                        "the types are i8, i16, i32, i64, f32, f64, b, c and str");
        return;
    }
    parser_advance(parser);
    const Token *opening = parser->next;
    if (parser_accept(parser, TOKEN_LEFT_BRACKET)) {
        if (!parser_at(parser, TOKEN_RIGHT_BRACKET)) {
            c3p_parse_expression(grammar);
        }
        c3p_expect_closing(grammar, opening, TOKEN_RIGHT_BRACKET);
    }
    if (parser_at(parser, TOKEN_LEFT_BRACKET)) {
        diagnostic_help(parser_error(parser, "nested-array", parser->next->span,
                                     "an array has only one dimension"),
                        "keep a table in one array, and index it with `row * width + column`");
    }
    parser_close(parser, mark, RULE_TYPE);
}

static bool names_type(const Token *token)
{
    return is_type_keyword(token->kind) || is_word(token, "b") || is_word(token, "c") ||
           is_word(token, "str") || is_word(token, "f16");
}

// `b : int` and `c : u8` are variables of unknown types, not variables named `int` and `u8`.
static bool looks_like_type(const Token *name)
{
    int64_t bits;
    return names_type(name) || c3p_foreign_type(name->text) ||
           (strchr("iuf", name->text[0]) && text_to_integer(name->text + 1, 8, 128, &bits));
}

// Whether the type comes first, as in `i32 : total` or `i32[3] : totals`.
static bool at_reversed_name(const Parser *parser)
{
    if (!names_type(parser->next)) {
        return false;
    }
    size_t colon = 1;
    if (parser_peek(parser, 1)->kind == TOKEN_LEFT_BRACKET) {
        colon = parser_peek(parser, 2)->kind == TOKEN_RIGHT_BRACKET ? 3 : 4;
    }
    const Token *name = parser_peek(parser, colon + 1);
    return parser_peek(parser, colon)->kind == TOKEN_COLON && name->kind == TOKEN_IDENTIFIER &&
           (is_type_keyword(parser->next->kind) || !looks_like_type(name));
}

// typed-name = NAME ":" type | type ":" NAME
void c3p_parse_typed_name(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *first = parser->next;
    const Token *second = parser_peek(parser, 1);
    if (at_reversed_name(parser)) {
        c3p_parse_type(grammar);
        parser_expect(parser, TOKEN_COLON, NULL);
        c3p_expect_name(grammar, "a name");
    } else if (second->kind == TOKEN_IDENTIFIER &&
               (is_type_keyword(first->kind) || first->kind == TOKEN_IDENTIFIER)) {
        diagnostic_help(parser_error(parser, "foreign-syntax", span_join(first->span, second->span),
                                     "c3P writes the name first, then a colon and the type"),
                        "write `%s : %s`", second->text, names_type(first) ? first->text : "i32");
    } else if (c3p_expect_name(grammar, "a name") &&
               parser_expect(parser, TOKEN_COLON, "and a type after the name")) {
        c3p_parse_type(grammar);
    }
}

bool c3p_at_declaration(const Parser *parser)
{
    int first = parser->next->kind;
    return first == TOKEN_HIDE || first == TOKEN_READONLY || is_type_keyword(first) ||
           parser_peek(parser, 1)->kind == TOKEN_COLON || at_reversed_name(parser);
}

// declaration = { "hide" | "readonly" } typed-name [ "=" expression ]
static void parse_declaration(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    bool is_hidden = parser_accept(parser, TOKEN_HIDE);
    if (parser_accept(parser, TOKEN_READONLY) && !is_hidden) {
        parser_accept(parser, TOKEN_HIDE);
    }
    c3p_parse_typed_name(grammar);
    if (parser_accept(parser, TOKEN_ASSIGN)) {
        c3p_parse_expression(grammar);
    }
    parser_close(parser, mark, RULE_DECLARATION);
}

// condition = "(" expression ")" NEWLINE
static void parse_condition(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *keyword = parser_previous(parser);
    const Token *opening = parser->next;
    if (parser_accept(parser, TOKEN_LEFT_PAREN)) {
        c3p_parse_expression(grammar);
        c3p_expect_closing(grammar, opening, TOKEN_RIGHT_PAREN);
    } else {
        diagnostic_help(parser_expected(parser, "`(`"), "what `%s` tests goes between parentheses",
                        keyword->text);
    }
    c3p_end_header(grammar);
}

// if = "if" condition block { "else" "if" condition block } [ "else" NEWLINE block ] "endif"
static void parse_if(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *last_else = NULL;
    parse_condition(grammar);
    for (;;) {
        c3p_parse_block(grammar);
        c3p_start_line(grammar);
        const Token *keyword = parser->next;
        bool has_condition = c3p_accept_else_if(grammar);
        if (!has_condition && !parser_accept(parser, TOKEN_ELSE)) {
            return;
        }
        if (last_else) {
            Diagnostic *error = parser_error(parser, "misplaced-else", keyword->span,
                                             "this `if` has had its last branch already");
            diagnostic_note(error, last_else->span, "a plain `else` must come last");
        }
        if (has_condition) {
            parse_condition(grammar);
        } else {
            last_else = keyword;
            c3p_end_header(grammar);
        }
    }
}

// while = "while" condition block "endwhile"
static void parse_while(Grammar *grammar)
{
    parse_condition(grammar);
    c3p_parse_block(grammar);
}

static int count_header_commas(const Token *token)
{
    int commas = 0;
    for (int depth = 0; depth >= 0 && !ends_line(token->kind); token++) {
        depth += opens_bracket(token->kind) - closes_bracket(token->kind);
        commas += depth == 0 && token->kind == TOKEN_COMMA;
    }
    return commas;
}

// for = "for" "(" ( declaration | expression ) "," expression "," expression ")" NEWLINE
//       block "endfor"
static void parse_for(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *opening = parser->next;
    const char *help = "a loop is written `for (i : i32 = 0, i < 10, i = i + 1)`";
    if (parser_accept(parser, TOKEN_LEFT_PAREN)) {
        int commas = count_header_commas(parser->next);
        grammar->spare_commas = MAX(commas - 2, 0);
        bool has_two_names = parser_at(parser, TOKEN_IDENTIFIER) &&
                             parser_peek(parser, 1)->kind == TOKEN_IDENTIFIER; // as in `int i`
        if (c3p_at_declaration(parser) || has_two_names) {
            parse_declaration(grammar);
        } else {
            c3p_parse_expression(grammar);
        }
        for (int part = 0; part < 2; part++) {
            if (!parser_accept(parser, TOKEN_COMMA)) {
                diagnostic_help(parser_expected(parser, "`,` and the loop's next part"), "%s",
                                help);
            }
            c3p_parse_expression(grammar);
        }
        grammar->spare_commas = ANY_COMMAS;
        c3p_expect_closing(grammar, opening, TOKEN_RIGHT_PAREN);
    } else {
        diagnostic_help(parser_expected(parser, "`(`"), "%s", help);
    }
    c3p_end_header(grammar);
    c3p_parse_block(grammar);
}

// A label is an expression and a colon. `x : i32` is not one, since a type follows its colon.
static bool at_case(const Parser *parser)
{
    const Token *token = parser->next;
    if (!c3p_starts_expression(token->kind)) {
        return false;
    }
    while (!ends_line(token->kind) && token->kind != TOKEN_COLON) {
        token++;
    }
    return token->kind == TOKEN_COLON &&
           (parser->next->kind != TOKEN_IDENTIFIER || is_word(parser->next, "case") ||
            (token[1].kind != TOKEN_IDENTIFIER && !is_type_keyword(token[1].kind)));
}

// case = ( expression | "def" ) ":" NEWLINE block
static void parse_case(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    c3p_start_line(grammar);
    if (is_word(parser->next, "case") && parser_peek(parser, 1)->kind != TOKEN_COLON) {
        diagnostic_help(
            parser_error(parser, "foreign-syntax", parser->next->span, "c3P has no keyword `case`"),
            "a label is just its value and a colon: `1:`");
    }
    c3p_parse_expression(grammar);
    parser_expect(parser, TOKEN_COLON, "after the label");
    c3p_end_header(grammar);
    c3p_parse_block(grammar);
    parser_close(parser, mark, RULE_CASE);
}

// switch = "switch" condition { case } "endswitch"
static void parse_switch(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    parse_condition(grammar);
    if (!at_case(parser) && !c3p_at_block_end(grammar)) {
        c3p_start_line(grammar);
        parser_expected(parser, "a label such as `1:` or `def:`");
        c3p_end_header(grammar);
        c3p_parse_block(grammar);
    }
    while (at_case(parser)) {
        parse_case(grammar);
    }
}

static void parse_compound(Grammar *grammar, void (*parse)(Grammar *), int rule)
{
    Parser *parser = &grammar->parser;
    if (!parser_enter(parser)) {
        return;
    }
    Mark mark = parser_mark(parser);
    OpenBlock block;
    c3p_open_block(grammar, &block);
    parse(grammar);
    c3p_close_block(grammar);
    parser_close(parser, mark, rule);
    parser_accept(parser, TOKEN_NEWLINE);
    parser_leave(parser);
}

// return = "ret" [ expression ]
static void parse_return(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    parser_advance(parser);
    if (!ends_line(parser->next->kind)) {
        c3p_parse_expression(grammar);
    }
    parser_close(parser, mark, RULE_RETURN);
}

static void parse_plain_statement(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    if (c3p_at_declaration(parser)) {
        parse_declaration(grammar);
    } else if (parser_at(parser, TOKEN_RET)) {
        parse_return(grammar);
    } else if (c3p_starts_expression(parser->next->kind) || parser_at(parser, TOKEN_INCREMENT)) {
        c3p_parse_expression(grammar);
    } else if (!parser_accept(parser, TOKEN_BREAK) && !parser_accept(parser, TOKEN_CONTINUE)) {
        parser_expected(parser, "a statement");
    }
}

// statement = ( if | while | for | switch | declaration | return | "break" | "continue"
//             | expression ) NEWLINE
void c3p_parse_statement(Grammar *grammar)
{
    static const struct {
        void (*parse)(Grammar *);
        int rule;
    } compounds[TOKEN_KIND_COUNT] = {
        [TOKEN_IF] = {parse_if, RULE_IF},
        [TOKEN_WHILE] = {parse_while, RULE_WHILE},
        [TOKEN_FOR] = {parse_for, RULE_FOR},
        [TOKEN_SWITCH] = {parse_switch, RULE_SWITCH},
    };
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    int first = parser->next->kind;
    c3p_start_line(grammar);
    if (compounds[first].parse && !c3p_at_variable(grammar)) {
        parse_compound(grammar, compounds[first].parse, compounds[first].rule);
        return;
    }
    if (!c3p_reject_line(grammar)) {
        parse_plain_statement(grammar);
    }
    c3p_end_line(grammar, mark);
}

// block = { statement }
void c3p_parse_block(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    bool in_switch = grammar->innermost->opener->kind == TOKEN_SWITCH;
    while (!c3p_at_block_end(grammar) && !(in_switch && at_case(parser))) {
        c3p_parse_statement(grammar);
    }
    parser_close(parser, mark, RULE_BLOCK);
}
