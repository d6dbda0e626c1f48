// The lexer of mini-C. It knows all of C's tokens, so that those the subset lacks get a message of
// their own, and it keeps `//@` lines, which hold Lisp for the translator.
#include "lang/minic/minic.h"

#include "lang/minic/subset.h"
#include "syntax/lexer.h"

#include <string.h>

const TokenType minic_token_types[MINIC_TOKEN_COUNT] = {
    COMMON_TOKEN_TYPES,
    [TOKEN_NAME] = {"identifier", CATEGORY_NAME, NULL, "a name"},
    [TOKEN_NUMBER] = {"number", CATEGORY_NUMBER, NULL, "a number"},
    [TOKEN_STRING] = {"string", CATEGORY_STRING, NULL, "a string"},
    [TOKEN_EMBEDDED] = {"embedded", CATEGORY_STRING, NULL, "a `//@` line"},
    [TOKEN_RESERVED] = {"reserved", CATEGORY_INVALID, NULL, "C that is outside the subset"},
#define X(NAME, name, category, spelling)                                                          \
    [TOKEN_##NAME] = {name, CATEGORY_##category, spelling, NULL},
    MINIC_SPELLED_TOKENS(X)
#undef X
};

static void reject(Lexer *lexer, MissingFeature feature)
{
    minic_report_missing(lexer->compilation, feature, lexer_span(lexer));
    lexer_emit(lexer, TOKEN_INVALID);
}

// As in C, a backslash at the end of a line joins the next line to it.
static void skip_logical_line(Lexer *lexer)
{
    lexer->at += strcspn(lexer->at, "\n");
    while (lexer->at[0] == '\n' && lexer->at[-1] == '\\') {
        lexer->at += 1 + strcspn(lexer->at + 1, "\n");
    }
}

static void skip_block_comment(Lexer *lexer)
{
    const char *end = strstr(lexer->at, "*/");
    if (!end) {
        Diagnostic *error = report_error(&lexer->compilation->diagnostics, "unclosed-comment",
                                         lexer_span(lexer), "this comment is never closed");
        diagnostic_label(error, "expected `*/` before the end of the file");
        lexer->at += strlen(lexer->at);
        lexer_emit(lexer, TOKEN_INVALID);
        return;
    }
    lexer->at = end + 2;
    lexer_record_comment(lexer);
}

// A system header declares nothing that mini-C needs, so it counts as a comment.
static void skip_directive(Lexer *lexer)
{
    static const char quoted_stdio[] = "\"stdio.h\"";
    lexer->at += strspn(lexer->at, " \t");
    bool is_include = lexer_accept(lexer, "include");
    const char *header = lexer->at + strspn(lexer->at, " \t");
    const char *end = header + strcspn(header, ">\n");
    if (is_include && *end == '>' && *header != '"') {
        lexer->at = end + 1;
    } else if (is_include && strncmp(header, quoted_stdio, strlen(quoted_stdio)) == 0) {
        lexer->at = header + strlen(quoted_stdio);
    } else {
        lexer_scan_word(lexer);
        minic_report_missing(lexer->compilation, is_include ? FEATURE_OWN_HEADERS : FEATURE_MACROS,
                             lexer_span(lexer));
        skip_logical_line(lexer);
    }
    lexer_record_comment(lexer);
}

// Takes all that could be part of a number in C. The parser finds its value.
static void scan_number(Lexer *lexer)
{
    bool is_real = false;
    do {
        is_real |= lexer_accept(lexer, ".");
        lexer_skip_digits(lexer);
        lexer_scan_word(lexer);
    } while (*lexer->at == '.');
    if (is_real) {
        reject(lexer, FEATURE_REALS);
    } else {
        lexer_emit(lexer, TOKEN_NUMBER);
    }
}

static void scan_character(Lexer *lexer)
{
    for (lexer->at++; *lexer->at && *lexer->at != '\n' && !lexer_accept(lexer, "'");) {
        lexer->at += lexer->at[0] == '\\' && lexer->at[1] ? 2 : 1;
    }
    reject(lexer, FEATURE_CHARACTERS);
}

static void emit_word(Lexer *lexer)
{
    size_t length = (size_t)(lexer->at - lexer->start);
    bool is_reserved = minic_feature_spelled(lexer->start, length) != FEATURE_COUNT;
    lexer_emit(lexer, is_reserved ? TOKEN_RESERVED : lexer_keyword(lexer, TOKEN_NAME));
}

// Maximal munch over all of C's operators: `a--b` is not `a - -b`.
static bool scan_reserved_operator(Lexer *lexer)
{
    static const char operator_characters[] = "+-*/%&|^~<>=?:.";
    size_t length = 0;
    while (length < 3 && lexer->at[length] && strchr(operator_characters, lexer->at[length])) {
        length++;
    }
    if (strncmp(lexer->at, "&&", 2) == 0 || strncmp(lexer->at, "||", 2) == 0) {
        return false;
    }
    for (; length > 0; length--) {
        if (minic_feature_spelled(lexer->at, length) != FEATURE_COUNT) {
            lexer->at += length;
            lexer_emit(lexer, TOKEN_RESERVED);
            return true;
        }
    }
    return false;
}

static void scan_token(Lexer *lexer)
{
    if (lexer_accept(lexer, "//@")) {
        lexer->at += strcspn(lexer->at, "\n");
        lexer_emit(lexer, TOKEN_EMBEDDED);
    } else if (lexer_accept(lexer, "//")) {
        lexer_skip_line_comment(lexer);
    } else if (lexer_accept(lexer, "/*")) {
        skip_block_comment(lexer);
    } else if (lexer_accept(lexer, "#")) {
        skip_directive(lexer);
    } else if (is_digit(lexer->at[0]) || (lexer->at[0] == '.' && is_digit(lexer->at[1]))) {
        scan_number(lexer);
    } else if (*lexer->at == '"') {
        lexer_scan_quoted(lexer, TOKEN_STRING);
    } else if (*lexer->at == '\'') {
        scan_character(lexer);
    } else if (lexer_scan_word(lexer)) {
        emit_word(lexer);
    } else if (!scan_reserved_operator(lexer) && !lexer_scan_symbol(lexer)) {
        lexer_reject_character(lexer);
    }
}

void minic_lex(Compilation *compilation)
{
    Lexer lexer = lexer_new(compilation, compilation->file, minic_token_types, MINIC_TOKEN_COUNT);
    while (lexer_start_token(&lexer)) {
        if (!lexer_accept(&lexer, "\n")) {
            scan_token(&lexer);
        }
    }
    compilation->tokens = lexer_finish(&lexer);
}

const char *minic_string_value(Arena *arena, const Node *string)
{
    return token_unquote(arena, string->token).data;
}
