// What the files of the parser share: the rules of the grammar, and the parser's state.
// docs/c3p-trees.md lists the whole grammar.
#pragma once

#include "base/text.h"
#include "lang/c3p/tokens.h"
#include "syntax/parser.h"

// The inner nodes of a parse tree. A name or a literal on its own is just its token.
#define C3P_RULES(X)                                                                               \
    X(PROGRAM, "program")                                                                          \
    X(IMPORT, "import")                                                                            \
    X(FUNCTION, "function")                                                                        \
    X(PROCEDURE, "procedure")                                                                      \
    X(PARAMETER, "parameter")                                                                      \
    X(TYPE, "type")                                                                                \
    X(DECLARATION, "declaration")                                                                  \
    X(BLOCK, "block")                                                                              \
    X(IF, "if")                                                                                    \
    X(WHILE, "while")                                                                              \
    X(FOR, "for")                                                                                  \
    X(SWITCH, "switch")                                                                            \
    X(CASE, "case")                                                                                \
    X(RETURN, "return")                                                                            \
    X(ASSIGNMENT, "assignment")                                                                    \
    X(BINARY, "binary")                                                                            \
    X(UNARY, "unary")                                                                              \
    X(INCREMENT, "increment")                                                                      \
    X(INDEX, "index")                                                                              \
    X(LENGTH, "length")                                                                            \
    X(CALL, "call")                                                                                \
    X(GROUP, "group")                                                                              \
    X(LIST, "list")

enum {
#define X(RULE, name) RULE_##RULE,
    C3P_RULES(X)
#undef X
};

typedef struct OpenBlock {
    const Token *opener;
    const Token *line; // the first token of the opener's line
    struct OpenBlock *outer;
    struct OpenBlock *outer_of_kind; // the nearest one around it that has the same keyword
    bool is_doubtful; // its heading was wrong, so it may not have been meant to end as c3P's do
} OpenBlock;

typedef struct {
    Parser parser;
    Standard standard;
    const Token *line; // the first token of the line being read

    // How many more commas a call without parentheses may take. Directly in a `for` header it must
    // leave the two that part the header; elsewhere this is ANY_COMMAS.
    int spare_commas;

    OpenBlock *innermost;
    OpenBlock *innermost_of_kind[TOKEN_KIND_COUNT];
    const Token *suspect;     // an opener in this routine whose closer was indented less than it
    const Token *unclosed_at; // where a block was last found to lack its closer
    const Token *lost_opener; // the start of a line that may have been meant to open a block
    bool lost_structure;      // an error spoilt more than one plain statement
} Grammar;

enum {
    ANY_COMMAS = -1
};

// Gives the parse tree. `*is_checkable` is false if errors leave the program's shape in doubt.
Node *c3p_parse(Compilation *compilation, const TokenList *tokens, bool *is_checkable);

// parse_expression.c
void c3p_parse_expression(Grammar *grammar);
bool c3p_starts_expression(int kind);
void c3p_expect_closing(Grammar *grammar, const Token *opening, int kind);

// parse_statement.c
void c3p_parse_type(Grammar *grammar);
void c3p_parse_typed_name(Grammar *grammar);
bool c3p_at_declaration(const Parser *parser);
void c3p_parse_statement(Grammar *grammar);
void c3p_parse_block(Grammar *grammar);

// parse_recovery.c

// Each line is read between c3p_start_line and one of the two that end it. After an error the
// whole of a plain line, from `mark`, becomes an error node.
void c3p_start_line(Grammar *grammar);
void c3p_end_line(Grammar *grammar, Mark mark);
void c3p_end_header(Grammar *grammar);

// Consume the keywords that open and close a block, and pair them up.
void c3p_open_block(Grammar *grammar, OpenBlock *block);
void c3p_close_block(Grammar *grammar);

// Whether the next word is being declared or assigned, even if it is a keyword: `while : i32`.
bool c3p_at_variable(const Grammar *grammar);

bool c3p_at_routine(const Parser *parser);
bool c3p_at_block_end(const Grammar *grammar);
bool c3p_accept_else_if(Grammar *grammar);
bool c3p_expect_name(Grammar *grammar, const char *what);

// Reports a line that cannot be a statement: one from another language, or a stray `endif`.
bool c3p_reject_line(Grammar *grammar);

static inline bool is_word(const Token *token, const char *word)
{
    return token->kind == TOKEN_IDENTIFIER && text_equal(token->text, word);
}
