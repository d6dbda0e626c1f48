// Parses the expressions of mini-C, by precedence climbing.
#include "lang/minic/parser.h"

#include <stdlib.h>

// A higher number binds tighter, and 0 is no binary operator. All associate to the left.
static const int precedences[MINIC_TOKEN_COUNT] = {
    [TOKEN_OR] = 1,      [TOKEN_AND] = 2,        [TOKEN_EQUAL] = 3,   [TOKEN_NOT_EQUAL] = 3,
    [TOKEN_LESS] = 4,    [TOKEN_LESS_EQUAL] = 4, [TOKEN_GREATER] = 4, [TOKEN_GREATER_EQUAL] = 4,
    [TOKEN_PLUS] = 5,    [TOKEN_MINUS] = 5,      [TOKEN_STAR] = 6,    [TOKEN_SLASH] = 6,
    [TOKEN_PERCENT] = 6,
};

// Decimal, octal after 0, or hexadecimal after 0x.
static Node *parse_number(MinicParser *parser, bool is_negated)
{
    Diagnostics *diagnostics = &parser->base.compilation->diagnostics;
    Node *number = minic_named_node(parser, AST_NUMBER, parser_advance(&parser->base));
    char *end;
    number->integer = strtoll(number->text, &end, 0);
    if (*end) {
        Diagnostic *error = report_error(diagnostics, "malformed-number", number->span,
                                         "`%s` is not an `int`", number->text);
        diagnostic_help(error, *end == '8' || *end == '9'
                                   ? "a number that starts with 0 is octal; remove the 0"
                                   : "a number has only digits, and a name cannot start with one");
    } else if (number->integer > (int64_t)INT32_MAX + is_negated) {
        Diagnostic *error = report_error(diagnostics, "number-too-large", number->span,
                                         "this number does not fit in an `int`");
        diagnostic_help(error, "an `int` goes from -2147483648 to 2147483647");
    }
    return number;
}

// call = NAME "(" [ expression { "," expression } ] ")"
static Node *parse_call(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    Node *call = minic_named_node(parser, AST_CALL, parser_advance(&parser->base));
    const Token *opening = parser_advance(&parser->base);
    if (minic_is_library_function(call->text) && at(parser, TOKEN_STRING)) {
        minic_report_missing(parser->base.compilation, FEATURE_LIBRARY, call->span);
        parser->base.panicking = true;
    }
    if (!at(parser, TOKEN_RIGHT_PAREN)) {
        do {
            add_child(parser, call, minic_parse_expression(parser));
        } while (accept(parser, TOKEN_COMMA));
    }
    minic_expect_closing(parser, TOKEN_RIGHT_PAREN, opening);
    return minic_finish(parser, mark, RULE_CALL, call);
}

// index = NAME "[" expression "]"
static Node *parse_index(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    Node *index = minic_node(parser, AST_INDEX);
    add_child(parser, index, minic_named_node(parser, AST_NAME, parser_advance(&parser->base)));
    const Token *opening = parser_advance(&parser->base);
    add_child(parser, index, minic_parse_expression(parser));
    minic_expect_closing(parser, TOKEN_RIGHT_BRACKET, opening);
    minic_refuse_at(parser, TOKEN_LEFT_BRACKET, FEATURE_MATRICES);
    return minic_finish(parser, mark, RULE_INDEX, index);
}

// group = "(" expression ")"
static Node *parse_group(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    const Token *opening = parser_advance(&parser->base);
    minic_refuse_at(parser, TOKEN_INT, FEATURE_CASTS);
    Node *inner = minic_parse_expression(parser);
    minic_expect_closing(parser, TOKEN_RIGHT_PAREN, opening);
    parser_close(&parser->base, mark, RULE_GROUP);
    return inner;
}

Node *minic_parse_string(MinicParser *parser, const char *what)
{
    if (at(parser, TOKEN_STRING)) {
        return minic_named_node(parser, AST_STRING, parser_advance(&parser->base));
    }
    minic_expected(parser, what);
    return minic_node(parser, AST_EMPTY);
}

// primary = NUMBER | STRING | NAME | call | index | group
// The checker allows a string only where it is printed.
static Node *parse_primary(MinicParser *parser)
{
    if (at(parser, TOKEN_NUMBER)) {
        return parse_number(parser, false);
    }
    if (at(parser, TOKEN_LEFT_PAREN)) {
        return parse_group(parser);
    }
    if (!at(parser, TOKEN_NAME)) {
        minic_refuse_at(parser, TOKEN_STAR, FEATURE_POINTERS);
        return minic_parse_string(parser, "an expression");
    }
    switch (kind_ahead(parser, 1)) {
    case TOKEN_LEFT_PAREN:
        return parse_call(parser);
    case TOKEN_LEFT_BRACKET:
        return parse_index(parser);
    default:
        return minic_named_node(parser, AST_NAME, parser_advance(&parser->base));
    }
}

// unary = ( "+" | "-" | "!" ) unary | primary
static Node *parse_unary(MinicParser *parser)
{
    if (!parser_enter(&parser->base)) {
        return minic_node(parser, AST_EMPTY);
    }
    Node *node;
    if (at(parser, TOKEN_PLUS) || at(parser, TOKEN_MINUS) || at(parser, TOKEN_NOT)) {
        Mark mark = parser_mark(&parser->base);
        node = minic_named_node(parser, AST_UNARY, parser_advance(&parser->base));
        bool negates_number = node->token->kind == TOKEN_MINUS && at(parser, TOKEN_NUMBER);
        add_child(parser, node, negates_number ? parse_number(parser, true) : parse_unary(parser));
        minic_finish(parser, mark, RULE_UNARY, node);
    } else {
        node = parse_primary(parser);
    }
    parser_leave(&parser->base);
    return node;
}

// binary = unary { OPERATOR binary }, taking only operators of precedence `lowest` or above
static Node *parse_binary(MinicParser *parser, int lowest)
{
    Mark mark = parser_mark(&parser->base);
    Node *left = parse_unary(parser);
    while (!parser->base.panicking && precedences[kind_ahead(parser, 0)] >= lowest) {
        Node *binary = minic_named_node(parser, AST_BINARY, parser_advance(&parser->base));
        add_child(parser, binary, left);
        add_child(parser, binary, parse_binary(parser, precedences[binary->token->kind] + 1));
        left = minic_finish(parser, mark, RULE_BINARY, binary);
    }
    return left;
}

// expression = binary
Node *minic_parse_expression(MinicParser *parser)
{
    return parse_binary(parser, 1);
}
