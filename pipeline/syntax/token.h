// Tokens, in a form that serves every language. A language numbers its own kinds of token and
// describes them in one table of TokenType.
#pragma once

#include "source/source.h"

// Every language's table starts with these two.
enum {
    TOKEN_END,     // the end of the file
    TOKEN_INVALID, // text that the lexer has already reported
    FIRST_TOKEN_KIND,
};

// The broad family, which is all that a picture or a page needs to know.
typedef enum {
    CATEGORY_LAYOUT, // the end of a line or of the file
    CATEGORY_KEYWORD,
    CATEGORY_NAME,
    CATEGORY_NUMBER,
    CATEGORY_STRING, // and characters
    CATEGORY_OPERATOR,
    CATEGORY_PUNCTUATION,
    CATEGORY_INVALID,
} TokenCategory;

typedef struct {
    const char *name; // in dumps: "identifier", "plus", "endwhile"
    TokenCategory category;
    const char *spelling;    // of a keyword, operator or punctuation; otherwise NULL
    const char *description; // in messages, where there is no spelling: "a name"
} TokenType;

#define COMMON_TOKEN_TYPES                                                                         \
    [TOKEN_END] = {"end", CATEGORY_LAYOUT, NULL, "the end of the file"}, [TOKEN_INVALID] = {       \
                                                                             "invalid",            \
                                                                             CATEGORY_INVALID,     \
                                                                             NULL, "invalid text"}

typedef struct {
    uint32_t id; // from 1
    int kind;
    const TokenType *type;
    const char *text; // exactly as in the source
    Span span;
} Token;

// Ends with a TOKEN_END.
typedef VEC(Token) TokenList;

const char *token_category_name(TokenCategory category);

// For "expected X": "`)`", "a name".
const char *token_type_describe(Arena *arena, const TokenType *type);

// For "found X": "`count`", "the end of the line".
const char *token_describe(Arena *arena, const Token *token);
