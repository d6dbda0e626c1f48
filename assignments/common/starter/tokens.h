// Tokens in their text form, and a cursor for parsing them by recursive descent.
#pragma once

#include "support.h"

typedef struct {
    const char *kind, *text;
    int line, column;
} Token;

typedef struct {
    LIST(Token) list; // the last has the kind "end"
    int next;
} Tokens;

Tokens tokens_read(const char *text);

const Token *peek(const Tokens *tokens);
const Token *advance(Tokens *tokens);

// Takes the next token if it is of this kind.
bool accept(Tokens *tokens, const char *kind);

// Takes the next token, and rejects the program unless it is of this kind.
const Token *expect(Tokens *tokens, const char *kind);
