// What the three parts of the mini-C parser share: parser.c has the declarations and statements,
// parse_expression.c the expressions, and parse_errors.c the messages and the recovery.
//
// Each function returns its piece of the AST, while the toolkit builds the parse tree. After an
// error nothing is consumed until recovery, and the AST is thrown away in the end.
#pragma once

#include "lang/minic/minic.h"
#include "lang/minic/subset.h"
#include "syntax/parser.h"

#define MINIC_RULES(X)                                                                             \
    X(PROGRAM, "program")                                                                          \
    X(FUNCTION, "function")                                                                        \
    X(PARAMETER, "parameter")                                                                      \
    X(DECLARATION, "declaration")                                                                  \
    X(DECLARATOR, "declarator")                                                                    \
    X(BLOCK, "block")                                                                              \
    X(STATEMENT, "statement")                                                                      \
    X(IF, "if")                                                                                    \
    X(WHILE, "while")                                                                              \
    X(FOR, "for")                                                                                  \
    X(RETURN, "return")                                                                            \
    X(ASSIGNMENT, "assignment")                                                                    \
    X(PUTS, "puts")                                                                                \
    X(PRINTF, "printf")                                                                            \
    X(BINARY, "binary")                                                                            \
    X(UNARY, "unary")                                                                              \
    X(GROUP, "group")                                                                              \
    X(CALL, "call")                                                                                \
    X(INDEX, "index")

enum {
#define X(NAME, name) RULE_##NAME,
    MINIC_RULES(X)
#undef X
};

typedef struct {
    Parser base;
    const Token
        *misaligned_brace;    // the first `{` of this function that its `}` is not in line with
    const Token *unclosed_at; // where a missing `}` was last reported
} MinicParser;

static inline bool at(const MinicParser *parser, int kind)
{
    return !parser->base.panicking && parser_at(&parser->base, kind);
}

static inline bool accept(MinicParser *parser, int kind)
{
    return at(parser, kind) && parser_accept(&parser->base, kind);
}

static inline int kind_ahead(const MinicParser *parser, size_t ahead)
{
    return parser_peek(&parser->base, ahead)->kind;
}

// A node with the token's text and span.
Node *minic_named_node(MinicParser *parser, MinicNodeKind kind, const Token *token);
// A node that has no text, and starts at the next token.
Node *minic_node(MinicParser *parser, MinicNodeKind kind);
// Closes a rule in the parse tree, and gives its span to the node that stands for it in the AST.
Node *minic_finish(MinicParser *parser, Mark mark, int rule, Node *node);

static inline void add_child(MinicParser *parser, Node *parent, Node *child)
{
    node_add(parser->base.compilation, parent, child);
}

Node *minic_parse_expression(MinicParser *parser);
Node *minic_parse_string(MinicParser *parser, const char *what);

// Errors.

Diagnostic *minic_expected(MinicParser *parser, const char *what);
void minic_expect(MinicParser *parser, int kind, const char *purpose);
void minic_expect_closing(MinicParser *parser, int kind, const Token *opening);
void minic_expect_semicolon(MinicParser *parser);
void minic_expect_block_end(MinicParser *parser, const Token *opening);

// Reports C that is outside the subset, if the next token is of this kind.
void minic_refuse_at(MinicParser *parser, int kind, MissingFeature feature);

// Reports an expression that stands where a statement should.
void minic_report_bare_expression(MinicParser *parser, const Node *expression);

// After an error, skips the rest of the statement or declaration that began at `first`.
void minic_recover(MinicParser *parser, const Token *first);
