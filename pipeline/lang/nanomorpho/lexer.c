// NanoMorpho's lexer. The longest match always wins, which has two surprises: `2x` is a name, and
// any run of operator characters is one operator, so `a*-b` holds the operator `*-`.
#include "lang/nanomorpho/nanomorpho.h"

#include "base/text.h"
#include "syntax/foreign.h"
#include "syntax/literals.h"

#include <string.h>

const TokenType nm_token_types[NM_TOKEN_KIND_COUNT] = {
    COMMON_TOKEN_TYPES,
    [NM_NAME] = {"name", CATEGORY_NAME, NULL, "a name"},
    [NM_INTEGER] = {"integer", CATEGORY_NUMBER, NULL, "an integer"},
    [NM_REAL] = {"double", CATEGORY_NUMBER, NULL, "a double"},
    [NM_CHARACTER] = {"character", CATEGORY_STRING, NULL, "a character"},
    [NM_STRING] = {"string", CATEGORY_STRING, NULL, "a string"},
    [NM_NULL] = {"null", CATEGORY_KEYWORD, "null", NULL},
    [NM_TRUE] = {"true", CATEGORY_KEYWORD, "true", NULL},
    [NM_FALSE] = {"false", CATEGORY_KEYWORD, "false", NULL},
    [NM_ELSE] = {"else", CATEGORY_KEYWORD, "else", NULL},
    [NM_ELSIF] = {"elsif", CATEGORY_KEYWORD, "elsif", NULL},
    [NM_IF] = {"if", CATEGORY_KEYWORD, "if", NULL},
    [NM_PRINTLN] = {"println", CATEGORY_KEYWORD, "println", NULL},
    [NM_RETURN] = {"return", CATEGORY_KEYWORD, "return", NULL},
    [NM_VAR] = {"var", CATEGORY_KEYWORD, "var", NULL},
    [NM_WHILE] = {"while", CATEGORY_KEYWORD, "while", NULL},
    [NM_OPERATOR] = {"operator", CATEGORY_OPERATOR, NULL, "an operator"},
    [NM_ASSIGN] = {"assign", CATEGORY_OPERATOR, "=", NULL},
    [NM_AND] = {"and", CATEGORY_OPERATOR, "&&", NULL},
    [NM_OR] = {"or", CATEGORY_OPERATOR, "||", NULL},
    [NM_NOT] = {"not", CATEGORY_OPERATOR, "!", NULL},
    [NM_LEFT_PAREN] = {"left_paren", CATEGORY_PUNCTUATION, "(", NULL},
    [NM_RIGHT_PAREN] = {"right_paren", CATEGORY_PUNCTUATION, ")", NULL},
    [NM_LEFT_BRACE] = {"left_brace", CATEGORY_PUNCTUATION, "{", NULL},
    [NM_RIGHT_BRACE] = {"right_brace", CATEGORY_PUNCTUATION, "}", NULL},
    [NM_LEFT_BRACKET] = {"left_bracket", CATEGORY_PUNCTUATION, "[", NULL},
    [NM_RIGHT_BRACKET] = {"right_bracket", CATEGORY_PUNCTUATION, "]", NULL},
    [NM_COMMA] = {"comma", CATEGORY_PUNCTUATION, ",", NULL},
    [NM_SEMICOLON] = {"semicolon", CATEGORY_PUNCTUATION, ";", NULL},
};

#define OPERATOR_CHARACTERS "+-*/!%&=><|"
#define BLANKS " \t\f\n"

// Reads the escape after a backslash. Gives its length, or 0 if it is none.
static size_t read_escape(const char *text, uint32_t *character)
{
    static const char letters[] = "btnfr\"'\\";
    static const char values[] = "\b\t\n\f\r\"'\\";
    const char *letter = *text ? strchr(letters, *text) : NULL;
    if (letter) {
        *character = (uint32_t)values[letter - letters];
        return 1;
    }
    size_t longest = *text <= '3' ? 3 : 2; // up to \377
    size_t length = 0;
    for (*character = 0; length < longest && text[length] >= '0' && text[length] <= '7'; length++) {
        *character = *character * 8 + (uint32_t)(text[length] - '0');
    }
    return length;
}

Buffer nm_unquote(Arena *arena, const Token *token)
{
    Buffer value = buffer_new(arena);
    for (const char *at = token->text + 1; at[0] && at[1]; at++) {
        if (*at == '\\') {
            uint32_t character;
            at += read_escape(at + 1, &character);
            buffer_put_utf8(&value, character);
        } else {
            buffer_putc(&value, *at);
        }
    }
    return value;
}

// A string may run over several lines. But if what follows its end could not follow an
// expression, that quote opens another string, and this one was left unclosed.
static bool is_closed(const char *opening, const char *closing)
{
    if (!*closing || !memchr(opening, '\n', (size_t)(closing - opening))) {
        return *closing != '\0';
    }
    char next = closing[1 + strspn(closing + 1, BLANKS)];
    return *opening == '"' && next && strchr(");," OPERATOR_CHARACTERS, next);
}

static void scan_quoted(Lexer *lexer, int kind)
{
    const char *bad_escape = NULL;
    const char *at = lexer->at + 1;
    for (uint32_t character; *at && *at != *lexer->start; at++) {
        if (*at == '\\' && at[1]) {
            at++;
            bad_escape = bad_escape || read_escape(at, &character) > 0 ? bad_escape : at - 1;
        }
    }
    if (!is_closed(lexer->start, at)) {
        lexer_scan_quoted(lexer, TOKEN_INVALID); // which explains what is wrong
        return;
    }
    lexer->at = at + 1;
    if (bad_escape) {
        Diagnostic *error = report_error(&lexer->compilation->diagnostics, "unknown-escape",
                                         lexer_span_of(lexer, bad_escape, bad_escape + 1),
                                         "this backslash starts no escape");
        diagnostic_help(error, "write `\\\\` for a backslash; the other escapes are "
                               "\\n \\t \\r \\b \\f \\' \\\" and octal \\0 to \\377");
    }
    lexer_emit(lexer, bad_escape ? TOKEN_INVALID : kind);
}

// The handbook's test program has `elseif`. It is an ordinary name unless it stands between a
// body and a `(`, inside a function.
static bool is_misspelt_elsif(const Lexer *lexer, int open_braces)
{
    static const char word[] = "elseif";
    return lexer->at - lexer->start == sizeof word - 1 && text_starts_with(lexer->start, word) &&
           open_braces > 0 && vec_last(&lexer->tokens).kind == NM_RIGHT_BRACE &&
           lexer->at[strspn(lexer->at, BLANKS)] == '(';
}

static void emit_word(Lexer *lexer, int open_braces)
{
    if (is_misspelt_elsif(lexer, open_braces) && !nm_is_strict(lexer->compilation)) {
        diagnostic_help(report_warning(&lexer->compilation->diagnostics, "elsif-spelling",
                                       lexer_span(lexer), "`elseif` is read as `elsif`"),
                        "write `elsif`");
        lexer_emit(lexer, NM_ELSIF);
    } else {
        lexer_emit(lexer, lexer_keyword(lexer, NM_NAME));
    }
}

static bool scan_number_or_word(Lexer *lexer, int open_braces)
{
    lexer_skip_digits(lexer);
    bool has_digits = lexer->at > lexer->start;
    if (has_digits && lexer_scan_fraction(lexer)) {
        lexer_scan_exponent(lexer);
        lexer_emit(lexer, NM_REAL);
    } else if (!lexer_scan_word(lexer)) {
        if (has_digits) {
            lexer_emit(lexer, NM_INTEGER);
        }
        return has_digits;
    } else {
        emit_word(lexer, open_braces);
    }
    return true;
}

static void scan_token(Lexer *lexer, int open_braces)
{
    if (*lexer->at == '"' || *lexer->at == '\'') {
        scan_quoted(lexer, *lexer->at == '"' ? NM_STRING : NM_CHARACTER);
    } else if (strchr(OPERATOR_CHARACTERS, *lexer->at)) {
        lexer->at += strspn(lexer->at, OPERATOR_CHARACTERS);
        lexer_emit(lexer, lexer_keyword(lexer, NM_OPERATOR));
    } else if (!scan_number_or_word(lexer, open_braces) && !lexer_scan_symbol(lexer)) {
        bool is_point = *lexer->at == '.';
        Diagnostic *error = lexer_reject_character(lexer);
        if (is_point) {
            diagnostic_help(error, "a double has digits on both sides of its point, as in `0.5`");
        }
    }
}

void nm_lex(Compilation *compilation)
{
    static const ForeignComment foreign[] = {{"//", NULL}, {"#", NULL}, {"/*", "*/"}, {0}};
    Lexer lexer = lexer_new(compilation, compilation->file, nm_token_types, NM_TOKEN_KIND_COUNT);
    int open_braces = 0;
    while (lexer_start_token(&lexer)) {
        if (lexer_accept(&lexer, ";;;")) {
            lexer_skip_line_comment(&lexer);
        } else if (!lexer_accept(&lexer, "\n") &&
                   !lexer_skip_foreign_comment(&lexer, foreign, ";;;")) {
            open_braces += (*lexer.at == '{') - (*lexer.at == '}');
            scan_token(&lexer, open_braces);
        }
    }
    compilation->tokens = lexer_finish(&lexer);
}

static const char *skip_layout(const char *text)
{
    static const char no_break_space[] = "\xC2\xA0";
    for (const char *before = NULL; text != before;) {
        before = text;
        text += strspn(text, BLANKS);
        text += strncmp(text, no_break_space, 2) == 0 ? 2 : 0;
        text += strncmp(text, ";;;", 3) == 0 ? strcspn(text, "\n") : 0;
    }
    return text;
}

// A program opens with a name and `(`, and comes to a `{` before any of the marks of assembly:
// a directive, a label or a comment.
bool nm_recognise(const char *text)
{
    const char *name = skip_layout(text);
    const char *at = name + strcspn(name, BLANKS "(.:#/;");
    if (at == name || *skip_layout(at) != '(') {
        return false;
    }
    while (*at && !strchr("{.:#", *at)) {
        at = skip_layout(at + 1);
    }
    return *at == '{';
}
