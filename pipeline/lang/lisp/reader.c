// The Lisp reader: text to tokens, and tokens to nested lists, which are the parse tree.
#include "lang/lisp/lisp.h"

#include "syntax/lexer.h"
#include "syntax/parser.h"

#include <string.h>
#include <strings.h>

static const TokenType token_types[LISP_TOKEN_COUNT] = {
    COMMON_TOKEN_TYPES,
    [LISP_TOKEN_OPEN] = {"left_paren", CATEGORY_PUNCTUATION, "(", NULL},
    [LISP_TOKEN_CLOSE] = {"right_paren", CATEGORY_PUNCTUATION, ")", NULL},
    [LISP_TOKEN_SYMBOL] = {"symbol", CATEGORY_NAME, NULL, "a symbol"},
    [LISP_TOKEN_NUMBER] = {"number", CATEGORY_NUMBER, NULL, "a number"},
    [LISP_TOKEN_STRING] = {"string", CATEGORY_STRING, NULL, "a string"},
    [LISP_TOKEN_FEATURE] = {"feature", CATEGORY_KEYWORD, NULL, "a feature test"},
    [LISP_TOKEN_EMBEDDED] = {"embedded", CATEGORY_STRING, NULL, "a `//@` line"},
};

// Mini-C nests deeper once it is Lisp: a block is two levels, and each term of a sum is one.
enum {
    LISP_MAX_NESTING = 3 * MAX_NESTING
};

static const char *const rule_names[] = {"program", "list", "conditional"};

static void refuse(Lexer *lexer, const char *subject)
{
    report_error(&lexer->compilation->diagnostics, "outside-subset", lexer_span(lexer),
                 "%s outside the Lisp subset", subject);
    lexer_emit(lexer, TOKEN_INVALID);
}

static void report_unclosed(Lexer *lexer, const char *code, const char *what, size_t opening)
{
    report_error(&lexer->compilation->diagnostics, code,
                 lexer_span_of(lexer, lexer->start, lexer->start + opening),
                 "this %s is never closed", what);
    lexer_emit(lexer, TOKEN_INVALID);
}

// These comments nest.
static void skip_block_comment(Lexer *lexer)
{
    size_t depth = 1;
    while (depth > 0 && *lexer->at) {
        if (lexer_accept(lexer, "|#")) {
            depth--;
        } else if (lexer_accept(lexer, "#|")) {
            depth++;
        } else {
            lexer->at++;
        }
    }
    if (depth > 0) {
        report_unclosed(lexer, "unclosed-comment", "comment", 2);
    } else {
        lexer_record_comment(lexer);
    }
}

// A string may span lines, and a backslash makes the next character stand for itself.
static void scan_string(Lexer *lexer)
{
    while (*lexer->at && *lexer->at != '"') {
        lexer->at += lexer->at[0] == '\\' && lexer->at[1] ? 2 : 1;
    }
    if (lexer_accept(lexer, "\"")) {
        lexer_emit(lexer, LISP_TOKEN_STRING);
    } else {
        report_unclosed(lexer, "unclosed-quote", "string", 1);
    }
}

// Steps over the characters of a symbol or a number. False if there are none.
static bool scan_atom(Lexer *lexer)
{
    const char *first = lexer->at;
    for (;;) {
        if (*lexer->at && strchr("0123456789+-*/<=>!?%&$@^~.:", *lexer->at)) {
            lexer->at++;
        } else if (!lexer_scan_word(lexer)) {
            return lexer->at > first;
        }
    }
}

static void emit_atom(Lexer *lexer)
{
    const char *digits = lexer->start + (*lexer->start == '-' || *lexer->start == '+');
    const char *rest = digits + strspn(digits, "0123456789");
    if (rest == lexer->at && rest > digits) {
        lexer_emit(lexer, LISP_TOKEN_NUMBER);
    } else if (*rest == '.' || (rest > digits && *rest == '/')) {
        refuse(lexer, "real numbers, ratios and dotted lists are");
    } else {
        lexer_emit(lexer, LISP_TOKEN_SYMBOL);
    }
}

static void scan_token(Lexer *lexer)
{
    if (*lexer->at == ';') {
        lexer_skip_line_comment(lexer);
    } else if (lexer_accept(lexer, "#|")) {
        skip_block_comment(lexer);
    } else if (lexer_accept(lexer, "//@")) {
        lexer->at += strcspn(lexer->at, "\n");
        lexer_emit(lexer, LISP_TOKEN_EMBEDDED);
    } else if (lexer_accept(lexer, "\"")) {
        scan_string(lexer);
    } else if (lexer_accept(lexer, "#+")) {
        scan_atom(lexer);
        lexer_emit(lexer, LISP_TOKEN_FEATURE);
    } else if (strchr("'`,#|\\", *lexer->at)) {
        lexer->at += strspn(lexer->at, "'`,#|\\");
        refuse(lexer, "quoting and reader macros are");
    } else if (scan_atom(lexer)) {
        emit_atom(lexer);
    } else if (!lexer_scan_symbol(lexer)) {
        lexer_reject_character(lexer);
    }
}

void lisp_lex(Compilation *compilation)
{
    Lexer lexer = lexer_new(compilation, compilation->file, token_types, LISP_TOKEN_COUNT);
    while (lexer_start_token(&lexer)) {
        if (!lexer_accept(&lexer, "\n")) {
            scan_token(&lexer);
        }
    }
    compilation->tokens = lexer_finish(&lexer);
}

// Functions do not nest, so one that starts inside a list means that a `)` is missing.
static bool at_end_of_form(const Parser *parser)
{
    return parser_at(parser, TOKEN_END) ||
           (parser_at(parser, LISP_TOKEN_OPEN) &&
            strcasecmp(parser_peek(parser, 1)->text, "defun") == 0 &&
            parser_peek(parser, 2)->kind == LISP_TOKEN_SYMBOL &&
            parser_peek(parser, 3)->kind == LISP_TOKEN_OPEN);
}

static void parse_form(Parser *parser, size_t depth);

// list = "(" { form } ")"
static void parse_list(Parser *parser, size_t depth)
{
    Mark mark = parser_mark(parser);
    const Token *opening = parser_advance(parser);
    while (!parser_at(parser, LISP_TOKEN_CLOSE) && !at_end_of_form(parser)) {
        parse_form(parser, depth + 1);
    }
    if (!parser_accept(parser, LISP_TOKEN_CLOSE) && depth == 0 &&
        parser_previous(parser)->kind != TOKEN_INVALID) {
        Diagnostic *error =
            parser_error(parser, "unclosed-parenthesis", opening->span, "this `(` is never closed");
        diagnostic_note(error, parser->next->span, "expected `)` before %s",
                        parser_at(parser, TOKEN_END) ? "the end of the file" : "this function");
    }
    parser_close(parser, mark, LISP_RULE_LIST);
}

// form        = list | conditional | SYMBOL | NUMBER | STRING | EMBEDDED
// conditional = FEATURE form
static void parse_form(Parser *parser, size_t depth)
{
    if (depth > LISP_MAX_NESTING) {
        if (!parser->gave_up) {
            report_error(&parser->compilation->diagnostics, "nesting-too-deep", parser->next->span,
                         "this is nested too deeply: the limit is %d", LISP_MAX_NESTING);
        }
        parser->gave_up = true;
        parser->next = parser->end;
    } else if (parser_at(parser, LISP_TOKEN_OPEN)) {
        parse_list(parser, depth);
    } else if (parser_at(parser, LISP_TOKEN_FEATURE)) {
        Mark mark = parser_mark(parser);
        parser_advance(parser);
        if (parser_at(parser, LISP_TOKEN_CLOSE) || parser_at(parser, TOKEN_END)) {
            parser_expected(parser, "a form after the feature test");
        } else {
            parse_form(parser, depth + 1);
        }
        parser_close(parser, mark, LISP_RULE_CONDITIONAL);
    } else {
        parser_advance(parser);
    }
}

// program = { form }
void lisp_parse(Compilation *compilation)
{
    Parser parser = parser_new(compilation, &compilation->tokens, token_types, rule_names);
    while (!parser_at(&parser, TOKEN_END)) {
        if (parser_at(&parser, LISP_TOKEN_CLOSE)) {
            parser_error(&parser, "unmatched-parenthesis", parser.next->span,
                         "this `)` has no `(` to close");
        } else {
            parser.panicking = false;
        }
        parse_form(&parser, 0);
    }
    compilation->parse_tree = parser_close(&parser, 0, LISP_RULE_PROGRAM);
    if (!compilation_has_errors(compilation)) {
        Node *program = lisp_build_ast(compilation, compilation->parse_tree);
        compilation->ast = compilation_has_errors(compilation) ? NULL : program;
    }
}
