// Parses expressions: recursive descent, with precedence climbing for the binary operators.
#include "lang/c3p/grammar.h"

typedef enum {
    NOT_BINARY,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_EQUALITY,
    LEVEL_ORDER,
    LEVEL_SUM,
    LEVEL_PRODUCT,
} Level;

static const Level levels[TOKEN_KIND_COUNT] = {
    [TOKEN_OR] = LEVEL_OR,           [TOKEN_AND] = LEVEL_AND,
    [TOKEN_EQUAL] = LEVEL_EQUALITY,  [TOKEN_NOT_EQUAL] = LEVEL_EQUALITY,
    [TOKEN_LESS] = LEVEL_ORDER,      [TOKEN_LESS_EQUAL] = LEVEL_ORDER,
    [TOKEN_GREATER] = LEVEL_ORDER,   [TOKEN_GREATER_EQUAL] = LEVEL_ORDER,
    [TOKEN_PLUS] = LEVEL_SUM,        [TOKEN_MINUS] = LEVEL_SUM,
    [TOKEN_STAR] = LEVEL_PRODUCT,    [TOKEN_SLASH] = LEVEL_PRODUCT,
    [TOKEN_PERCENT] = LEVEL_PRODUCT, [TOKEN_CARET] = LEVEL_PRODUCT,
};

static void parse_unary(Grammar *grammar);
static void finish_postfix(Grammar *grammar, Mark mark);
static void finish_binary(Grammar *grammar, Mark mark, Level lowest);

static bool is_atom(int kind)
{
    return (kind >= TOKEN_IDENTIFIER && kind <= TOKEN_STRING) || kind == TOKEN_TRUE ||
           kind == TOKEN_FALSE;
}

bool c3p_starts_expression(int kind)
{
    return is_atom(kind) || kind == TOKEN_MINUS || kind == TOKEN_NOT || kind == TOKEN_CALL ||
           kind == TOKEN_LEFT_PAREN || kind == TOKEN_LEFT_BRACE;
}

void c3p_expect_closing(Grammar *grammar, const Token *opening, int kind)
{
    Parser *parser = &grammar->parser;
    if (!parser_accept(parser, kind)) {
        Diagnostic *error = parser_expected(
            parser, token_type_describe(parser->compilation->arena, &c3p_token_types[kind]));
        diagnostic_note(error, opening->span, "to match this `%s`", opening->text);
    }
}

// Reads a part that is one level deeper, and in which every comma is the part's own.
static void parse_enclosed(Grammar *grammar, void (*parse)(Grammar *))
{
    if (parser_enter(&grammar->parser)) {
        int spare_commas = grammar->spare_commas;
        grammar->spare_commas = ANY_COMMAS;
        parse(grammar);
        grammar->spare_commas = spare_commas;
        parser_leave(&grammar->parser);
    }
}

static void parse_deeper(Grammar *grammar, void (*parse)(Grammar *))
{
    if (parser_enter(&grammar->parser)) {
        parse(grammar);
        parser_leave(&grammar->parser);
    }
}

static void parse_more_arguments(Grammar *grammar)
{
    while (grammar->spare_commas != 0 && parser_accept(&grammar->parser, TOKEN_COMMA)) {
        grammar->spare_commas -= grammar->spare_commas != ANY_COMMAS;
        c3p_parse_expression(grammar);
    }
}

// arguments = expression { "," expression }
static void parse_arguments(Grammar *grammar)
{
    c3p_parse_expression(grammar);
    parse_more_arguments(grammar);
}

// "(" [ arguments ] ")". True if there is exactly one argument.
static bool parse_parenthesised_arguments(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *opening = parser_advance(parser);
    Mark mark = parser_mark(parser);
    if (!parser_at(parser, TOKEN_RIGHT_PAREN)) {
        parse_enclosed(grammar, parse_arguments);
    }
    bool is_single = parser_mark(parser) == mark + 1;
    c3p_expect_closing(grammar, opening, TOKEN_RIGHT_PAREN);
    return is_single;
}

// call = "call" NAME [ arguments ]
//      | [ "call" ] NAME "(" [ arguments ] ")"
//
// In `call show (a + b) * 2` the parentheses turn out to be only the start of the first argument.
// They end the call when they touch its name and it is not a whole statement: `x = call f(a) * 2`.
static void parse_call(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    bool is_statement = parser_advance(parser) == grammar->line;
    const Token *name = parser->next;
    if (!c3p_expect_name(grammar, "the name of a function or procedure")) {
        parser_close(parser, mark, RULE_CALL);
        return;
    }
    if (parser_at(parser, TOKEN_LEFT_PAREN)) {
        bool ends_call = !is_statement && name->span.end == parser->next->span.start;
        Mark argument = parser_mark(parser);
        bool is_single = parse_parenthesised_arguments(grammar);
        int next = parser->next->kind;
        bool goes_on = levels[next] != NOT_BINARY || next == TOKEN_LEFT_BRACKET ||
                       next == TOKEN_DOT || next == TOKEN_COMMA;
        if (is_single && goes_on && !ends_call && parser_enter(parser)) {
            parser_close(parser, argument, RULE_GROUP);
            finish_postfix(grammar, argument);
            finish_binary(grammar, argument, LEVEL_OR);
            parse_more_arguments(grammar);
            parser_leave(parser);
        }
    } else if (c3p_starts_expression(parser->next->kind)) {
        parse_deeper(grammar, parse_arguments);
    }
    parser_close(parser, mark, RULE_CALL);
}

// A list may go on over several lines, but one that lacks its `}` should not swallow the next.
static void parse_elements(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    do {
        parser_accept(parser, TOKEN_NEWLINE);
        if (parser_at(parser, TOKEN_RIGHT_BRACE)) {
            return;
        }
        c3p_parse_expression(grammar);
    } while (parser_accept(parser, TOKEN_COMMA));
    if (parser_peek(parser, 1)->kind == TOKEN_RIGHT_BRACE) {
        parser_accept(parser, TOKEN_NEWLINE);
    }
}

static void report_missing_operand(Parser *parser)
{
    const Token *previous = parser_previous(parser);
    const char *what = "an expression";
    if (previous->type->category == CATEGORY_OPERATOR) {
        what = arena_printf(parser->compilation->arena, "an expression after `%s`", previous->text);
    }
    Diagnostic *error = parser_expected(parser, what);
    if (parser_at(parser, TOKEN_INCREMENT)) {
        diagnostic_help(error, "`++` goes after its variable: `x++`");
    } else if (parser_at(parser, TOKEN_LEFT_BRACKET)) {
        diagnostic_help(error, "the elements of an array go between braces: `{1, 2, 3}`");
    } else if (is_type_keyword(parser->next->kind)) {
        diagnostic_help(error, "c3P has no casts: assign the value to a variable of type `%s`",
                        parser->next->text);
    }
}

// primary = NAME | INTEGER | REAL | CHARACTER | STRING | "T" | "F" | call | group | list
// group   = "(" expression ")"
// list    = "{" [ expression { "," expression } [ "," ] ] "}"
static void parse_primary(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    const Token *first = parser->next;
    if (first->kind == TOKEN_CALL) {
        parse_call(grammar);
    } else if (first->kind == TOKEN_IDENTIFIER &&
               parser_peek(parser, 1)->kind == TOKEN_LEFT_PAREN) {
        parser_advance(parser);
        parse_parenthesised_arguments(grammar);
        parser_close(parser, mark, RULE_CALL);
    } else if (is_atom(first->kind)) {
        parser_advance(parser);
    } else if (parser_accept(parser, TOKEN_LEFT_PAREN)) {
        parse_enclosed(grammar, c3p_parse_expression);
        c3p_expect_closing(grammar, first, TOKEN_RIGHT_PAREN);
        parser_close(parser, mark, RULE_GROUP);
    } else if (parser_accept(parser, TOKEN_LEFT_BRACE)) {
        parse_enclosed(grammar, parse_elements);
        c3p_expect_closing(grammar, first, TOKEN_RIGHT_BRACE);
        parser_close(parser, mark, RULE_LIST);
    } else {
        report_missing_operand(parser);
    }
}

// postfix   = primary | index | length | increment
// index     = postfix "[" expression "]"
// length    = postfix "." "L"
// increment = postfix ( "++" | "--" )
static void finish_postfix(Grammar *grammar, Mark mark)
{
    Parser *parser = &grammar->parser;
    while (!parser->panicking) {
        const Token *token = parser->next;
        if (parser_accept(parser, TOKEN_LEFT_BRACKET)) {
            parse_enclosed(grammar, c3p_parse_expression);
            c3p_expect_closing(grammar, token, TOKEN_RIGHT_BRACKET);
            parser_close(parser, mark, RULE_INDEX);
        } else if (parser_accept(parser, TOKEN_DOT)) {
            if (is_word(parser->next, "L")) {
                parser_advance(parser);
            } else {
                diagnostic_help(parser_expected(parser, "`L` after the dot"),
                                "`x.L` is the length of `x`; nothing else follows a dot");
            }
            parser_close(parser, mark, RULE_LENGTH);
        } else if (parser_accept(parser, TOKEN_INCREMENT) ||
                   parser_accept(parser, TOKEN_DECREMENT)) {
            parser_close(parser, mark, RULE_INCREMENT);
        } else {
            break;
        }
    }
    // Under --std=c3pc:  binary = postfix "^" unary
    if (grammar->standard == STANDARD_C3PC && parser_accept(parser, TOKEN_CARET)) {
        parse_deeper(grammar, parse_unary);
        parser_close(parser, mark, RULE_BINARY);
    }
}

// unary = ( "-" | "not" ) unary | postfix
static void parse_unary(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    if (parser_accept(parser, TOKEN_MINUS) || parser_accept(parser, TOKEN_NOT)) {
        parse_deeper(grammar, parse_unary);
        parser_close(parser, mark, RULE_UNARY);
    } else {
        parse_primary(grammar);
        finish_postfix(grammar, mark);
    }
}

// binary = binary OPERATOR binary | unary
//
// The left operand has been read. An operator's right operand takes only tighter operators, so
// those of one level group to the left.
static void finish_binary(Grammar *grammar, Mark mark, Level lowest)
{
    Parser *parser = &grammar->parser;
    while (levels[parser->next->kind] >= lowest && !parser->panicking) {
        Level level = levels[parser_advance(parser)->kind];
        Mark right = parser_mark(parser);
        parse_unary(grammar);
        finish_binary(grammar, right, level + 1);
        parser_close(parser, mark, RULE_BINARY);
    }
}

// expression = assignment | binary
// assignment = binary ( "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "^=" ) expression
void c3p_parse_expression(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    parse_unary(grammar);
    finish_binary(grammar, mark, LEVEL_OR);
    if (is_assignment_operator(parser->next->kind)) {
        parser_advance(parser);
        parse_deeper(grammar, c3p_parse_expression);
        parser_close(parser, mark, RULE_ASSIGNMENT);
    }
}
