#include "syntax/preview.h"

#include "lang/language.h"

#include <string.h>

// Ever more rarely, and only while most of the file is still to come, so that all the trials
// together cost less than half of the real parse.
static bool is_worth_a_trial(const Lexer *lexer)
{
    size_t due = PREVIEW_INTERVAL;
    while (due < lexer->tokens.count) {
        due *= 4;
    }
    return lexer->tokens.count == due &&
           (size_t)(lexer->at - lexer->file->text) < lexer->file->length / 3;
}

static bool is_past_limit(const Lexer *lexer, Arena *arena)
{
    const Compilation *compilation = lexer->compilation;
    Compilation *trial = compilation_new(arena, &compilation->options);
    trial->sources = compilation->sources;
    trial->file = lexer->file;
    trial->diagnostics.error_count = 1; // which spares making an AST

    size_t count = lexer->tokens.count;
    Lexer copy = *lexer;
    copy.compilation = trial;
    copy.tokens = (TokenList){NEW_ARRAY(arena, Token, count + 1), count, count + 1};
    memcpy(copy.tokens.items, lexer->tokens.items, count * sizeof(Token));
    trial->tokens = lexer_finish(&copy);
    compilation->language->parse(trial);
    return trial->is_past_limit;
}

bool preview_finds_limit(const Lexer *lexer)
{
    if (!is_worth_a_trial(lexer)) {
        return false;
    }
    Arena *arena = arena_new();
    bool is_past = is_past_limit(lexer, arena);
    arena_free(arena);
    return is_past;
}
