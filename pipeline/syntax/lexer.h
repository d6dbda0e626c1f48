// The toolkit that each language's lexer is written with:
//
//     Lexer lexer = lexer_new(compilation, file, token_types, COUNT_OF(token_types));
//     while (lexer_start_token(&lexer)) {
//         ... advance `lexer.at`, then lexer_emit(&lexer, kind) ...
//     }
//     return lexer_finish(&lexer);
#pragma once

#include "syntax/compilation.h"

// Of brackets, blocks and prefix operators.
enum {
    MAX_NESTING = 5000
};

typedef struct {
    Compilation *compilation;
    const SourceFile *file;
    const TokenType *types;
    size_t type_count;
    const char *start; // of the token being read
    const char *at;    // the next byte; the text ends in a NUL
    TokenList tokens;
    bool is_past_limit; // the parser is sure to refuse the tokens so far

    // The kinds whose spelling starts with each byte, as linked lists that end in TOKEN_END.
    uint8_t first_spelt[128], next_spelt[256];
} Lexer;

Lexer lexer_new(Compilation *compilation, const SourceFile *file, const TokenType *types,
                size_t type_count);

// Skips blanks of every kind, but not newlines, and starts a token. False at the end of the file,
// and once there are too many errors, or it is known that the parser will refuse the file.
bool lexer_start_token(Lexer *lexer);

// Ends the token at `lexer->at`.
void lexer_emit(Lexer *lexer, int kind);

TokenList lexer_finish(Lexer *lexer);

Span lexer_span(const Lexer *lexer); // of the token so far
Span lexer_span_of(const Lexer *lexer, const char *start, const char *end);

// Steps over `text` if it comes next.
bool lexer_accept(Lexer *lexer, const char *text);

// Steps to the end of the line, and records the token so far as a comment.
void lexer_skip_line_comment(Lexer *lexer);
void lexer_record_comment(Lexer *lexer);

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

void lexer_skip_digits(Lexer *lexer);

// Steps over a word: a letter of any alphabet or `_`, then those and digits. False if none is next.
bool lexer_scan_word(Lexer *lexer);

// The keyword that the token so far spells, or else `otherwise`.
int lexer_keyword(const Lexer *lexer, int otherwise);

// Emits the longest operator or punctuation that comes next, if any does.
bool lexer_scan_symbol(Lexer *lexer);

// Reads a literal from the quote that comes next to its partner, and emits it as `kind`; or
// reports it, as unclosed or for a bad escape, and emits TOKEN_INVALID.
// The escapes are \n \t \r \b \f \0 \\ \' and \".
void lexer_scan_quoted(Lexer *lexer, int kind);

// What such a literal holds, with its escapes replaced.
Buffer token_unquote(Arena *arena, const Token *token);

// Reports the next character as one that cannot be here, and emits it as TOKEN_INVALID. It knows
// the curly quotes and dashes that come with text pasted from a PDF.
Diagnostic *lexer_reject_character(Lexer *lexer);
