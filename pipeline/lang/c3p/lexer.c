// The lexer: cuts c3P text into tokens. A line that holds any token ends in a newline token.
// Spellings from other languages are reported, then read as what they meant, so that the parser
// finds nothing more to complain of.
#include "syntax/lexer.h"

#include "base/text.h"
#include "base/utf8.h"
#include "lang/c3p/tokens.h"
#include "syntax/foreign.h"
#include "syntax/literals.h"

#include <string.h>

const TokenType c3p_token_types[TOKEN_KIND_COUNT] = {
    COMMON_TOKEN_TYPES,
    [TOKEN_NEWLINE] = {"newline", CATEGORY_LAYOUT, NULL, "the end of the line"},
    [TOKEN_IDENTIFIER] = {"identifier", CATEGORY_NAME, NULL, "a name"},
    [TOKEN_INTEGER] = {"integer", CATEGORY_NUMBER, NULL, "an integer"},
    [TOKEN_REAL] = {"real", CATEGORY_NUMBER, NULL, "a real number"},
    [TOKEN_CHARACTER] = {"character", CATEGORY_STRING, NULL, "a character"},
    [TOKEN_STRING] = {"string", CATEGORY_STRING, NULL, "a string"},
#define X(KIND, name, category, spelling)                                                          \
    [TOKEN_##KIND] = {name, CATEGORY_##category, spelling, NULL},
    C3P_SPELT_TOKENS(X)
#undef X
};

static int previous_kind(const Lexer *lexer)
{
    return lexer->tokens.count > 0 ? vec_last(&lexer->tokens).kind : TOKEN_NEWLINE;
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

static Diagnostic *report_habit(Lexer *lexer, const char *message)
{
    return report_error(&lexer->compilation->diagnostics, "foreign-syntax", lexer_span(lexer), "%s",
                        message);
}

static void reject_number(Lexer *lexer, const char *help)
{
    Diagnostic *error =
        report_error(&lexer->compilation->diagnostics, "malformed-number", lexer_span(lexer),
                     "`%.*s` is not a number", (int)(lexer->at - lexer->start), lexer->start);
    diagnostic_help(error, "%s", help);
    lexer_emit(lexer, TOKEN_INVALID);
}

// integer = digits
// real    = digits "." digits [ ( "e" | "E" ) [ "+" | "-" ] digits ]
static void scan_number(Lexer *lexer)
{
    lexer_skip_digits(lexer);
    bool is_real = lexer_scan_fraction(lexer);
    if (*lexer->start == '.' || (!is_real && lexer_accept(lexer, "."))) {
        reject_number(lexer, "a real number has digits on both sides of its point: `2.0`, `0.5`");
        return;
    }
    if (is_real) {
        lexer_scan_exponent(lexer);
    }
    if (lexer_scan_word(lexer)) {
        reject_number(lexer, "numbers are written like `42`, `2.5` or `1.0e9`, and a name cannot "
                             "start with a digit");
        return;
    }
    lexer_emit(lexer, is_real ? TOKEN_REAL : TOKEN_INTEGER);
}

static void scan_character(Lexer *lexer)
{
    lexer_scan_quoted(lexer, TOKEN_CHARACTER);
    Token *token = &vec_last(&lexer->tokens);
    if (token->kind == TOKEN_INVALID) {
        return;
    }
    Buffer value = token_unquote(lexer->compilation->arena, token);
    size_t length = utf8_length(value.data, value.length);
    if (length != 1) {
        Diagnostic *error =
            report_error(&lexer->compilation->diagnostics, "malformed-character", token->span,
                         "expected one character between single quotes, found %zu", length);
        diagnostic_help(error, "a string goes between double quotes: \"%.*s\"",
                        (int)strlen(token->text) - 2, token->text + 1);
        token->kind = TOKEN_INVALID;
        token->type = &c3p_token_types[TOKEN_INVALID];
    }
}

// The strict manual does not reserve the larger one's keywords, so its programs may use them as
// names. They are keywords only at the head of a line that does not declare or assign them.
static bool is_name_here(const Lexer *lexer, int kind)
{
    if (kind != TOKEN_SWITCH && kind != TOKEN_ENDSWITCH && kind != TOKEN_HIDE &&
        kind != TOKEN_READONLY) {
        return false;
    }
    int previous = previous_kind(lexer);
    char next = *skip_blanks(lexer->at);
    return (previous != TOKEN_NEWLINE && previous != TOKEN_HIDE && previous != TOKEN_READONLY) ||
           (next && strchr(":=[+-*/%^", next));
}

static void emit_word(Lexer *lexer)
{
    int kind = lexer_keyword(lexer, TOKEN_IDENTIFIER);
    lexer_emit(lexer, is_name_here(lexer, kind) ? TOKEN_IDENTIFIER : kind);
}

static bool scan_foreign_comment(Lexer *lexer)
{
    static const ForeignComment comments[] = {{"//", NULL}, {"/*", "*/"}, {"#", NULL}, {0}};
    return lexer_skip_foreign_comment(lexer, comments, "?");
}

static void scan_hash(Lexer *lexer)
{
    lexer->at++;
    lexer_scan_word(lexer);
    if (lexer_keyword(lexer, TOKEN_INVALID) == TOKEN_ADD) {
        lexer_emit(lexer, TOKEN_ADD);
    } else if (text_starts_with(lexer->start, "#include") ||
               text_starts_with(lexer->start, "#import")) {
        diagnostic_help(report_habit(lexer, "c3P brings in another file with `#add`"),
                        "write `#add <c3p.math>`, for example; `show` and `input` need no file");
        lexer_skip_line_comment(lexer);
    } else if (text_starts_with(lexer->start, "#define")) {
        diagnostic_help(report_habit(lexer, "c3P has no `#define`"),
                        "declare a constant: `readonly size : i32 = 10`");
        lexer_emit(lexer, TOKEN_INVALID);
    } else {
        lexer->at = lexer->start;
        scan_foreign_comment(lexer);
    }
}

static void scan_semicolon(Lexer *lexer, bool in_brackets)
{
    bool is_repeated = false; // as in the header of a C `for`, which is one mistake
    for (size_t i = lexer->tokens.count; i > 0 && !is_repeated; i--) {
        const Token *token = &lexer->tokens.items[i - 1];
        if (token->kind == TOKEN_NEWLINE) {
            break;
        }
        is_repeated = token->text[0] == ';';
    }
    if (in_brackets) {
        if (!is_repeated) {
            diagnostic_help(report_habit(lexer, "c3P does not separate things with `;`"),
                            "write commas, as in `for (i : i32 = 0, i < 10, i++)`");
        }
        lexer_emit(lexer, TOKEN_COMMA);
        return;
    }
    diagnostic_help(report_habit(lexer, "c3P does not end statements with `;`"),
                    "remove it: each statement has a line to itself");
    lexer->at += strspn(lexer->at, ";");
    if (previous_kind(lexer) != TOKEN_NEWLINE) {
        lexer_emit(lexer, TOKEN_NEWLINE);
    }
}

static bool scan_foreign_operator(Lexer *lexer)
{
    static const struct {
        const char *spelling;
        int meant;
    } habits[] = {
        {"&&", TOKEN_AND},          {"||", TOKEN_OR},
        {"&", TOKEN_AND},           {"|", TOKEN_OR},
        {"===", TOKEN_EQUAL},       {"!==", TOKEN_NOT_EQUAL},
        {"<>", TOKEN_NOT_EQUAL},    {"**", TOKEN_CARET},
        {"=<", TOKEN_LESS_EQUAL},   {"=>", TOKEN_GREATER_EQUAL},
        {"≠", TOKEN_NOT_EQUAL},     {"≤", TOKEN_LESS_EQUAL},
        {"≥", TOKEN_GREATER_EQUAL}, {"!", TOKEN_NOT},
    };
    if (lexer->at[0] == '!' && lexer->at[1] == '=' && lexer->at[2] != '=') {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        if (*lexer->at == *habits[i].spelling && lexer_accept(lexer, habits[i].spelling)) {
            const char *message = arena_printf(lexer->compilation->arena,
                                               "`%s` is not a c3P operator", habits[i].spelling);
            diagnostic_help(report_habit(lexer, message), "write `%s`",
                            c3p_token_types[habits[i].meant].spelling);
            lexer_emit(lexer, habits[i].meant);
            return true;
        }
    }
    return false;
}

// `x--` decrements, but `x--1` and `--x` hold two minus signs.
static bool is_decrement(const Lexer *lexer)
{
    int previous = previous_kind(lexer);
    Lexer ahead = *lexer;
    ahead.at += 2;
    lexer_start_token(&ahead);
    bool operand_follows = is_digit(*ahead.at) || *ahead.at == '(' || lexer_scan_word(&ahead);
    int keyword = lexer_keyword(&ahead, TOKEN_IDENTIFIER);
    return (previous == TOKEN_IDENTIFIER || previous == TOKEN_RIGHT_BRACKET) &&
           (!operand_follows || keyword == TOKEN_AND || keyword == TOKEN_OR);
}

static void scan_token(Lexer *lexer, bool in_brackets)
{
    const char *at = lexer->at;
    if (*at == '\n') {
        lexer->at++;
        if (previous_kind(lexer) != TOKEN_NEWLINE) {
            lexer_emit(lexer, TOKEN_NEWLINE);
        }
    } else if (*at == '?') {
        lexer_skip_line_comment(lexer);
    } else if (is_digit(*at) || (*at == '.' && is_digit(at[1]))) {
        scan_number(lexer);
    } else if (lexer_scan_word(lexer)) {
        emit_word(lexer);
    } else if (*at == '"') {
        lexer_scan_quoted(lexer, TOKEN_STRING);
    } else if (*at == '\'') {
        scan_character(lexer);
    } else if (*at == '#') {
        scan_hash(lexer);
    } else if (*at == ';') {
        lexer->at++;
        scan_semicolon(lexer, in_brackets);
    } else if (*at == '-' && at[1] == '-' && !is_decrement(lexer)) {
        lexer->at++;
        lexer_emit(lexer, TOKEN_MINUS);
    } else if (!(*at == '/' && scan_foreign_comment(lexer)) && !scan_foreign_operator(lexer) &&
               !lexer_scan_symbol(lexer)) {
        lexer_reject_character(lexer);
    }
}

static int count_open_brackets(int before, int kind)
{
    if (kind == TOKEN_NEWLINE) {
        return 0;
    }
    return before + opens_bracket(kind) - (closes_bracket(kind) && before > 0);
}

TokenList c3p_lex(Compilation *compilation, const SourceFile *file)
{
    Lexer lexer = lexer_new(compilation, file, c3p_token_types, TOKEN_KIND_COUNT);
    int open_brackets = 0; // on this line
    while (lexer_start_token(&lexer)) {
        size_t count = lexer.tokens.count;
        scan_token(&lexer, open_brackets > 0);
        if (lexer.tokens.count > count) {
            open_brackets = count_open_brackets(open_brackets, previous_kind(&lexer));
        }
    }
    if (previous_kind(&lexer) != TOKEN_NEWLINE) {
        // A file that lacks its last newline has the same tokens as one that has it.
        lexer.start = lexer.at;
        lexer_emit(&lexer, TOKEN_NEWLINE);
        vec_last(&lexer.tokens).text = "\n";
    }
    return lexer_finish(&lexer);
}
