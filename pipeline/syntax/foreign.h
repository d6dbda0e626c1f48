// Recognising what people bring along from other languages, so that an error can say what to
// write here instead.
#pragma once

#include "syntax/lexer.h"

// A table of either kind ends in a zeroed entry.

typedef struct {
    const char *word, *advice;
} ForeignWord;

const char *foreign_word_advice(const ForeignWord *table, const char *word); // or NULL

typedef struct {
    const char *opener;
    const char *closer; // NULL: the end of the line
} ForeignComment;

// If such a comment comes next, reports it and steps over it, so that the rest still parses.
// `marker` is what starts a line comment in this language.
bool lexer_skip_foreign_comment(Lexer *lexer, const ForeignComment *table, const char *marker);
