// The toolkit for recursive-descent parsers. It builds the parse tree as a side effect: each token
// consumed becomes a leaf, and closing a mark gathers all that came since into one node.
//
//     // while = "while" "(" expression ")" block
//     Mark mark = parser_mark(parser);
//     parser_advance(parser);
//     ...
//     parser_close(parser, mark, RULE_WHILE);
//
// Closing one mark again wraps the node it made, which is how left recursion is built.
// Errors use panic mode: after one, no other is reported until the parser recovers.
#pragma once

#include "syntax/lexer.h"

// Of a parse tree. A long chain such as a + b + c + ... adds to it too.
enum {
    MAX_TREE_HEIGHT = 50000
};

typedef struct {
    Compilation *compilation;
    const TokenType *types;
    const char *const *rule_names; // indexed by the language's kinds of parse tree node
    const Token *first, *next, *end;
    NodeVec pending; // nodes that have no parent yet
    int depth;
    bool panicking;
    bool gave_up; // past a limit: from here on the parser sees only the end of the file
} Parser;

typedef size_t Mark;

Parser parser_new(Compilation *compilation, const TokenList *tokens, const TokenType *types,
                  const char *const *rule_names);

static inline const Token *parser_peek(const Parser *parser, size_t ahead)
{
    return ahead < (size_t)(parser->end - parser->next) ? parser->next + ahead : parser->end;
}

static inline bool parser_at(const Parser *parser, int kind)
{
    return parser->next->kind == kind;
}

static inline Mark parser_mark(const Parser *parser)
{
    return parser->pending.count;
}

const Token *parser_previous(const Parser *parser);

// Consumes the next token, unless it is the end of the file, and returns it.
const Token *parser_advance(Parser *parser);
bool parser_accept(Parser *parser, int kind);

// Consumes a token of this kind, or reports it missing. `purpose` may be NULL, or ends the phrase
// "expected `)` ...": "to close the condition".
bool parser_expect(Parser *parser, int kind, const char *purpose);

Node *parser_close(Parser *parser, Mark mark, int rule);

// For operators that group to the right, whose run is read in a loop to spare the stack. Since
// `mark` there has been an operand, and then pairs of an operator and an operand.
// parser_run_may_grow refuses a run that is too long; parser_close_run nests it from its far end.
bool parser_run_may_grow(Parser *parser, size_t operator_count);
void parser_close_run(Parser *parser, Mark mark, size_t operator_count, int rule);

// Reports an error and starts panicking. It stays silent during a panic, and at a token that the
// lexer has reported.
Diagnostic *parser_error(Parser *parser, const char *code, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);

// Reports "expected WHAT, found" the next token.
Diagnostic *parser_expected(Parser *parser, const char *what);

// Gathers tokens into a NODE_ERROR until `is_safe_place` holds or the file ends; then the panic is
// over.
void parser_recover(Parser *parser, bool (*is_safe_place)(const Parser *parser));

// Call around whatever can nest. If parser_enter is false, return at once, without parser_leave.
bool parser_enter(Parser *parser);
void parser_leave(Parser *parser);
