// μmML's lexer. A sign is always a token of its own: only the parser can tell `x -1` from `f -1`.
#include "lang/mmml/mmml.h"

#include "syntax/foreign.h"
#include "syntax/literals.h"

#include <string.h>

const TokenType ml_token_types[ML_TOKEN_KIND_COUNT] = {
    COMMON_TOKEN_TYPES,
    [ML_NAME] = {"name", CATEGORY_NAME, NULL, "a name"},
    [ML_INTEGER] = {"integer", CATEGORY_NUMBER, NULL, "an integer"},
    [ML_REAL] = {"real", CATEGORY_NUMBER, NULL, "a real number"},
    [ML_CHARACTER] = {"character", CATEGORY_STRING, NULL, "a character"},
    [ML_STRING] = {"string", CATEGORY_STRING, NULL, "a string"},
    [ML_NIL] = {"nil", CATEGORY_KEYWORD, "nil", NULL},
    [ML_TRUE] = {"true", CATEGORY_KEYWORD, "true", NULL},
    [ML_FALSE] = {"false", CATEGORY_KEYWORD, "false", NULL},
    [ML_BOOL] = {"bool", CATEGORY_KEYWORD, "bool", NULL},
    [ML_CHAR] = {"char", CATEGORY_KEYWORD, "char", NULL},
    [ML_FLOAT] = {"float", CATEGORY_KEYWORD, "float", NULL},
    [ML_INT] = {"int", CATEGORY_KEYWORD, "int", NULL},
    [ML_STR] = {"str", CATEGORY_KEYWORD, "str", NULL},
    [ML_DEF] = {"def", CATEGORY_KEYWORD, "def", NULL},
    [ML_ELSE] = {"else", CATEGORY_KEYWORD, "else", NULL},
    [ML_IF] = {"if", CATEGORY_KEYWORD, "if", NULL},
    [ML_IN] = {"in", CATEGORY_KEYWORD, "in", NULL},
    [ML_LET] = {"let", CATEGORY_KEYWORD, "let", NULL},
    [ML_THEN] = {"then", CATEGORY_KEYWORD, "then", NULL},
    [ML_UNDERSCORE] = {"underscore", CATEGORY_KEYWORD, "_", NULL},
    [ML_PLUS] = {"plus", CATEGORY_OPERATOR, "+", NULL},
    [ML_MINUS] = {"minus", CATEGORY_OPERATOR, "-", NULL},
    [ML_TIMES] = {"times", CATEGORY_OPERATOR, "*", NULL},
    [ML_DIVIDE] = {"divide", CATEGORY_OPERATOR, "/", NULL},
    [ML_POWER] = {"power", CATEGORY_OPERATOR, "^", NULL},
    [ML_CONCAT] = {"concat", CATEGORY_OPERATOR, "::", NULL},
    [ML_EQUAL] = {"equal", CATEGORY_OPERATOR, "==", NULL},
    [ML_NOT_EQUAL] = {"not_equal", CATEGORY_OPERATOR, "!=", NULL},
    [ML_LESS] = {"less", CATEGORY_OPERATOR, "<", NULL},
    [ML_LESS_EQUAL] = {"less_equal", CATEGORY_OPERATOR, "<=", NULL},
    [ML_GREATER] = {"greater", CATEGORY_OPERATOR, ">", NULL},
    [ML_GREATER_EQUAL] = {"greater_equal", CATEGORY_OPERATOR, ">=", NULL},
    [ML_AND] = {"and", CATEGORY_OPERATOR, "&&", NULL},
    [ML_OR] = {"or", CATEGORY_OPERATOR, "||", NULL},
    [ML_NOT] = {"not", CATEGORY_OPERATOR, "!", NULL},
    [ML_DEFINE] = {"define", CATEGORY_OPERATOR, "=", NULL},
    [ML_COLON] = {"colon", CATEGORY_PUNCTUATION, ":", NULL},
    [ML_COMMA] = {"comma", CATEGORY_PUNCTUATION, ",", NULL},
    [ML_LEFT_PAREN] = {"left_paren", CATEGORY_PUNCTUATION, "(", NULL},
    [ML_RIGHT_PAREN] = {"right_paren", CATEGORY_PUNCTUATION, ")", NULL},
    [ML_LEFT_BRACKET] = {"left_bracket", CATEGORY_PUNCTUATION, "[", NULL},
    [ML_RIGHT_BRACKET] = {"right_bracket", CATEGORY_PUNCTUATION, "]", NULL},
};

const char *ml_advice_on_word(const char *word)
{
    static const ForeignWord habits[] = {
        {"and", "write `&&`"},
        {"or", "write `||`"},
        {"not", "write `!`"},
        {"True", "write `true`"},
        {"False", "write `false`"},
        {"null", "write `nil`"},
        {"NULL", "write `nil`"},
        {"None", "write `nil`"},
        {"elif", "write `else if`"},
        {"elsif", "write `else if`"},
        {"return", "a function gives the value of its body; there is no `return`"},
        {"while", "there are no loops; a function repeats by calling itself"},
        {"for", "there are no loops; a function repeats by calling itself"},
        {"end", "nothing closes a `let` or an `if`; parentheses can set one apart"},
        {"println", "write `print`, and end the text with \"\\n\""},
        {"len", "write `length`"},
        {"string", "write `str`"},
        {"double", "write `float`"},
        {"boolean", "write `bool`"},
        {"mod", "the remainder of `a / b` is `a - a / b * b`"},
        {"%", "the remainder of `a / b` is `a - a / b * b`"},
        {";", "to do one thing and then another, write `let _ = first in second`"},
        {"{", "a body is one expression, with no braces; parentheses group"},
        {"&", "write `&&`"},
        {"|", "write `||`"},
        {"@", "`::` joins sequences"},
        {".", "a float has digits on both sides of its point, as in `0.5`"},
        {0},
    };
    return foreign_word_advice(habits, word);
}

// integer = digits | "0x" hexadecimal digits | binary digits "b"
// real    = digits [ "." digits ] [ exponent ], with at least one of the two
static void scan_number(Lexer *lexer)
{
    int kind = ML_INTEGER;
    bool has_prefix = lexer->at[0] == '0' && (lexer->at[1] == 'x' || lexer->at[1] == 'X');
    size_t hexadecimal = has_prefix ? strspn(lexer->at + 2, "0123456789abcdefABCDEF") : 0;
    size_t binary = strspn(lexer->at, "01");
    if (hexadecimal > 0) {
        lexer->at += 2 + hexadecimal;
    } else if (binary > 0 && lexer->at[binary] == 'b') {
        lexer->at += binary + 1;
    } else {
        lexer_skip_digits(lexer);
        bool has_fraction = lexer_scan_fraction(lexer);
        kind = lexer_scan_exponent(lexer) || has_fraction ? ML_REAL : ML_INTEGER;
    }
    const char *end = lexer->at;
    lexer_skip_digits(lexer);
    if (lexer_scan_word(lexer) || lexer->at > end) {
        Diagnostic *error =
            report_error(&lexer->compilation->diagnostics, "malformed-number", lexer_span(lexer),
                         "`%.*s` is not a number", (int)(lexer->at - lexer->start), lexer->start);
        diagnostic_help(error, "numbers are written as 255, 0xff, 11111111b, 2.55 or 2.55E2");
        kind = TOKEN_INVALID;
    }
    lexer_emit(lexer, kind);
}

static void reject_character(Lexer *lexer, bool *brace_reported)
{
    char character[] = {*lexer->at, '\0'};
    if (character[0] == '}' && *brace_reported) {
        lexer->at++;
        lexer_emit(lexer, TOKEN_INVALID);
        return;
    }
    *brace_reported = *brace_reported || character[0] == '{';
    Diagnostic *error = lexer_reject_character(lexer);
    if (ml_advice_on_word(character)) {
        diagnostic_help(error, "%s", ml_advice_on_word(character));
    }
}

void ml_lex(Compilation *compilation)
{
    static const ForeignComment foreign[] = {{"#", NULL}, {"/*", "*/"}, {"(*", "*)"}, {0}};
    Lexer lexer = lexer_new(compilation, compilation->file, ml_token_types, ML_TOKEN_KIND_COUNT);
    bool brace_reported = false;
    while (lexer_start_token(&lexer)) {
        if (lexer_accept(&lexer, "\n") || lexer_skip_foreign_comment(&lexer, foreign, "//")) {
            continue;
        }
        if (lexer_accept(&lexer, "//")) {
            lexer_skip_line_comment(&lexer);
        } else if (is_digit(*lexer.at)) {
            scan_number(&lexer);
        } else if (*lexer.at == '"' || *lexer.at == '\'') {
            lexer_scan_quoted(&lexer, *lexer.at == '"' ? ML_STRING : ML_CHARACTER);
        } else if (lexer_scan_word(&lexer)) {
            lexer_emit(&lexer, lexer_keyword(&lexer, ML_NAME));
        } else if (!lexer_scan_symbol(&lexer)) {
            reject_character(&lexer, &brace_reported);
        }
    }
    compilation->tokens = lexer_finish(&lexer);
}
