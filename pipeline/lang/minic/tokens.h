// The tokens of mini-C.
#pragma once

#include "syntax/token.h"

// X(NAME, name in dumps, category, spelling)
#define MINIC_SPELLED_TOKENS(X)                                                                    \
    X(INT, "int", KEYWORD, "int")                                                                  \
    X(VOID, "void", KEYWORD, "void")                                                               \
    X(IF, "if", KEYWORD, "if")                                                                     \
    X(ELSE, "else", KEYWORD, "else")                                                               \
    X(WHILE, "while", KEYWORD, "while")                                                            \
    X(FOR, "for", KEYWORD, "for")                                                                  \
    X(RETURN, "return", KEYWORD, "return")                                                         \
    X(PUTS, "puts", KEYWORD, "puts")                                                               \
    X(PRINTF, "printf", KEYWORD, "printf")                                                         \
    X(ASSIGN, "assign", OPERATOR, "=")                                                             \
    X(OR, "or", OPERATOR, "||")                                                                    \
    X(AND, "and", OPERATOR, "&&")                                                                  \
    X(EQUAL, "equal", OPERATOR, "==")                                                              \
    X(NOT_EQUAL, "not_equal", OPERATOR, "!=")                                                      \
    X(LESS, "less", OPERATOR, "<")                                                                 \
    X(LESS_EQUAL, "less_equal", OPERATOR, "<=")                                                    \
    X(GREATER, "greater", OPERATOR, ">")                                                           \
    X(GREATER_EQUAL, "greater_equal", OPERATOR, ">=")                                              \
    X(PLUS, "plus", OPERATOR, "+")                                                                 \
    X(MINUS, "minus", OPERATOR, "-")                                                               \
    X(STAR, "star", OPERATOR, "*")                                                                 \
    X(SLASH, "slash", OPERATOR, "/")                                                               \
    X(PERCENT, "percent", OPERATOR, "%")                                                           \
    X(NOT, "not", OPERATOR, "!")                                                                   \
    X(LEFT_PAREN, "left_paren", PUNCTUATION, "(")                                                  \
    X(RIGHT_PAREN, "right_paren", PUNCTUATION, ")")                                                \
    X(LEFT_BRACKET, "left_bracket", PUNCTUATION, "[")                                              \
    X(RIGHT_BRACKET, "right_bracket", PUNCTUATION, "]")                                            \
    X(LEFT_BRACE, "left_brace", PUNCTUATION, "{")                                                  \
    X(RIGHT_BRACE, "right_brace", PUNCTUATION, "}")                                                \
    X(COMMA, "comma", PUNCTUATION, ",")                                                            \
    X(SEMICOLON, "semicolon", PUNCTUATION, ";")

enum {
    TOKEN_NAME = FIRST_TOKEN_KIND,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_EMBEDDED, // `//@` and the rest of its line
    TOKEN_RESERVED, // a keyword or operator of C that mini-C lacks: see subset.h
#define X(NAME, name, category, spelling) TOKEN_##NAME,
    MINIC_SPELLED_TOKENS(X)
#undef X
    MINIC_TOKEN_COUNT,
};

extern const TokenType minic_token_types[MINIC_TOKEN_COUNT];

static inline bool token_compares(int kind)
{
    return kind >= TOKEN_EQUAL && kind <= TOKEN_GREATER_EQUAL;
}
