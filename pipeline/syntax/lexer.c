#include "syntax/lexer.h"

#include "base/decode.h"
#include "base/text.h"
#include "base/utf8.h"
#include "syntax/preview.h"

#include <string.h>

Lexer lexer_new(Compilation *compilation, const SourceFile *file, const TokenType *types,
                size_t type_count)
{
    Lexer lexer = {compilation, file, types, type_count, .start = file->text, .at = file->text};
    if (type_count > COUNT_OF(lexer.next_spelt)) {
        internal_error("a language has too many kinds of token");
    }
    for (size_t kind = type_count; kind-- > FIRST_TOKEN_KIND;) {
        if (types[kind].spelling) {
            uint8_t *first = &lexer.first_spelt[types[kind].spelling[0] & 127];
            lexer.next_spelt[kind] = *first;
            *first = (uint8_t)kind;
        }
    }
    return lexer;
}

// The character at `text`, and its size. Source text is valid UTF-8 and ends in a NUL.
static size_t peek(const char *text, uint32_t *character)
{
    size_t size = utf8_decode(text, UTF8_MAX_BYTES, character);
    return size > 0 ? size : 1;
}

bool lexer_start_token(Lexer *lexer)
{
    for (;;) {
        uint32_t character;
        size_t size = peek(lexer->at, &character);
        if (character != ' ' && character != '\t' && character != '\f' && character != '\v' &&
            (character < 0x80 || !is_unicode_space(character))) {
            lexer->start = lexer->at;
            return character != 0 && !lexer->is_past_limit &&
                   !diagnostics_are_full(&lexer->compilation->diagnostics);
        }
        lexer->at += size;
    }
}

Span lexer_span_of(const Lexer *lexer, const char *start, const char *end)
{
    const SourceFile *file = lexer->file;
    return (Span){file->base + (uint32_t)(start - file->text),
                  file->base + (uint32_t)(end - file->text)};
}

Span lexer_span(const Lexer *lexer)
{
    return lexer_span_of(lexer, lexer->start, lexer->at);
}

static bool token_spells(const Lexer *lexer, const char *spelling)
{
    size_t length = (size_t)(lexer->at - lexer->start);
    return spelling && spelling[0] == lexer->start[0] &&
           strncmp(spelling, lexer->start, length) == 0 && spelling[length] == '\0';
}

void lexer_emit(Lexer *lexer, int kind)
{
    Compilation *compilation = lexer->compilation;
    const TokenType *type = &lexer->types[kind];
    const char *text =
        token_spells(lexer, type->spelling)
            ? type->spelling
            : arena_strndup(compilation->arena, lexer->start, (size_t)(lexer->at - lexer->start));
    vec_push(compilation->arena, &lexer->tokens,
             (Token){++compilation->last_id.token, kind, type, text, lexer_span(lexer)});
    if (lexer->tokens.count % PREVIEW_INTERVAL == 0 && preview_finds_limit(lexer)) {
        lexer->is_past_limit = true;
    }
}

TokenList lexer_finish(Lexer *lexer)
{
    // An error at the end of the file is best shown on the last line that has anything on it.
    const char *end = lexer->file->text + lexer->file->length;
    lexer->start = lexer->at = end > lexer->file->text && end[-1] == '\n' ? end - 1 : end;
    lexer_emit(lexer, TOKEN_END);
    return lexer->tokens;
}

bool lexer_accept(Lexer *lexer, const char *text)
{
    if (*lexer->at != *text || !text_starts_with(lexer->at, text)) {
        return false;
    }
    lexer->at += strlen(text);
    return true;
}

void lexer_record_comment(Lexer *lexer)
{
    Compilation *compilation = lexer->compilation;
    if (lexer->file == compilation->file) {
        vec_push(compilation->arena, &compilation->comments, lexer_span(lexer));
    }
}

void lexer_skip_line_comment(Lexer *lexer)
{
    lexer->at += strcspn(lexer->at, "\n");
    lexer_record_comment(lexer);
}

void lexer_skip_digits(Lexer *lexer)
{
    while (is_digit(*lexer->at)) {
        lexer->at++;
    }
}

// Letters and their accents, by Unicode block: everything but the blocks of signs and symbols.
static bool is_letter(uint32_t character)
{
    if (character < 0x80) {
        return ((character | 0x20) >= 'a' && (character | 0x20) <= 'z') || character == '_';
    }
    return character == 0xAA || character == 0xB5 || character == 0xBA ||
           (character >= 0xC0 && character < 0x2000 && character != 0xD7 && character != 0xF7) ||
           (character >= 0x3040 && character < 0xD800);
}

bool lexer_scan_word(Lexer *lexer)
{
    const char *first = lexer->at;
    for (;;) {
        uint32_t character;
        size_t size = peek(lexer->at, &character);
        if (!is_letter(character) && !(lexer->at > first && is_digit(*lexer->at))) {
            return lexer->at > first;
        }
        lexer->at += size;
    }
}

int lexer_keyword(const Lexer *lexer, int otherwise)
{
    for (size_t kind = lexer->first_spelt[*lexer->start & 127]; kind;
         kind = lexer->next_spelt[kind]) {
        if (token_spells(lexer, lexer->types[kind].spelling)) {
            return (int)kind;
        }
    }
    return otherwise;
}

bool lexer_scan_symbol(Lexer *lexer)
{
    size_t longest = 0;
    int found = TOKEN_INVALID;
    for (size_t kind = lexer->first_spelt[*lexer->at & 127]; kind; kind = lexer->next_spelt[kind]) {
        const TokenType *type = &lexer->types[kind];
        if (type->category == CATEGORY_KEYWORD) {
            continue;
        }
        size_t length = strlen(type->spelling);
        if (length > longest && strncmp(lexer->at, type->spelling, length) == 0) {
            longest = length;
            found = (int)kind;
        }
    }
    if (longest > 0) {
        lexer->at += longest;
        lexer_emit(lexer, found);
    }
    return longest > 0;
}

static const char escape_letters[] = "ntrbf0\\'\"";
static const char escape_values[] = "\n\t\r\b\f\0\\'\"";

typedef struct {
    uint32_t character;
    char meant;
    const char *name;
} Lookalike;

static const Lookalike *find_lookalike(const char *text)
{
    static const Lookalike lookalikes[] = {
        {0x201C, '"', "curly quote"},   {0x201D, '"', "curly quote"},
        {0x201E, '"', "curly quote"},   {0xAB, '"', "angle quote"},
        {0xBB, '"', "angle quote"},     {0x2018, '\'', "curly quote"},
        {0x2019, '\'', "curly quote"},  {0xB4, '\'', "lone accent"},
        {0x2010, '-', "long dash"},     {0x2013, '-', "long dash"},
        {0x2014, '-', "long dash"},     {0x2212, '-', "typeset minus"},
        {0xD7, '*', "typeset product"}, {0x2217, '*', "typeset asterisk"},
    };
    uint32_t character;
    peek(text, &character);
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (lookalikes[i].character == character) {
            return &lookalikes[i];
        }
    }
    return NULL;
}

// The next quote on this line that is `quote` or passes for it, or NULL.
static const char *find_closing_quote(const char *text, char quote)
{
    for (uint32_t character; *text && *text != '\n'; text += peek(text, &character)) {
        const Lookalike *lookalike = find_lookalike(text);
        if (*text == quote || (lookalike && lookalike->meant == quote)) {
            return text;
        }
    }
    return NULL;
}

static Diagnostic *report_lookalike(Lexer *lexer, const char *text, const Lookalike *lookalike)
{
    uint32_t character;
    size_t size = peek(text, &character);
    Diagnostic *error = report_error(&lexer->compilation->diagnostics, "typographic-character",
                                     lexer_span_of(lexer, text, text + size),
                                     "`%.*s` is a %s, where a plain `%c` is needed", (int)size,
                                     text, lookalike->name, lookalike->meant);
    diagnostic_help(error, "this comes with text pasted from a PDF or a word processor; retype it");
    return error;
}

static void report_unclosed(Lexer *lexer, char quote)
{
    const char *closing = find_closing_quote(lexer->start + 1, quote);
    if (closing && *closing != quote) {
        report_lookalike(lexer, closing, find_lookalike(closing));
        return;
    }
    Diagnostic *error =
        report_error(&lexer->compilation->diagnostics, "unclosed-quote", lexer_span(lexer),
                     "this %s is never closed", quote == '"' ? "string" : "character");
    diagnostic_label(error, "expected a closing %c before the end of the line", quote);
}

void lexer_scan_quoted(Lexer *lexer, int kind)
{
    char quote = *lexer->at++;
    const char *bad_escape = NULL;
    for (; *lexer->at && *lexer->at != '\n' && *lexer->at != quote; lexer->at++) {
        if (lexer->at[0] == '\\' && lexer->at[1] && lexer->at[1] != '\n') {
            if (!bad_escape && !strchr(escape_letters, lexer->at[1])) {
                bad_escape = lexer->at;
            }
            lexer->at++;
        }
    }
    if (*lexer->at != quote) {
        report_unclosed(lexer, quote);
        lexer_emit(lexer, TOKEN_INVALID);
        return;
    }
    lexer->at++;
    if (bad_escape) {
        uint32_t character;
        size_t size = 1 + peek(bad_escape + 1, &character);
        Diagnostic *error = report_error(&lexer->compilation->diagnostics, "unknown-escape",
                                         lexer_span_of(lexer, bad_escape, bad_escape + size),
                                         "`%.*s` is not an escape", (int)size, bad_escape);
        diagnostic_help(error, "write `\\\\` for a backslash; the other escapes are "
                               "\\n \\t \\r \\b \\f \\0 \\' and \\\"");
    }
    lexer_emit(lexer, bad_escape ? TOKEN_INVALID : kind);
}

Buffer token_unquote(Arena *arena, const Token *token)
{
    Buffer value = buffer_new(arena);
    for (const char *at = token->text + 1; at[0] && at[1]; at++) {
        const char *letter = at[0] == '\\' ? strchr(escape_letters, *++at) : NULL;
        buffer_append(&value, letter ? &escape_values[letter - escape_letters] : at, 1);
    }
    return value;
}

Diagnostic *lexer_reject_character(Lexer *lexer)
{
    const char *text = lexer->at;
    uint32_t character;
    size_t size = peek(text, &character);
    lexer->at += size;
    const Lookalike *lookalike = find_lookalike(text);
    Diagnostic *error;
    if (lookalike) {
        error = report_lookalike(lexer, text, lookalike);
        // The whole of a quoted text is one mistake.
        bool is_quote = lookalike->meant == '"' || lookalike->meant == '\'';
        const char *closing = is_quote ? find_closing_quote(lexer->at, lookalike->meant) : NULL;
        lexer->at = closing ? closing + peek(closing, &character) : lexer->at;
    } else {
        while (strncmp(lexer->at, text, size) == 0) {
            lexer->at += size;
        }
        bool is_plain = character > ' ' && character < 0x7F;
        error = report_error(
            &lexer->compilation->diagnostics, "unexpected-character", lexer_span(lexer),
            "the character `%.*s`%s has no meaning here", (int)size, text,
            is_plain ? "" : arena_printf(lexer->compilation->arena, " (U+%04X)", character));
    }
    lexer_emit(lexer, TOKEN_INVALID);
    return error;
}
