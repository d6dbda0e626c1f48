// Parses the top level of a file: imports, global variables and routines.
#include "lang/c3p/grammar.h"

static const char *const rule_names[] = {
#define X(RULE, name) name,
    C3P_RULES(X)
#undef X
};

// import = "#add" "<" NAME { "." NAME } ">"
static void parse_import(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    c3p_start_line(grammar);
    parser_advance(parser);
    const Token *opening = parser->next;
    if (parser_accept(parser, TOKEN_LESS)) {
        while (c3p_expect_name(grammar, "the name of a file") && parser_accept(parser, TOKEN_DOT)) {
        }
        c3p_expect_closing(grammar, opening, TOKEN_GREATER);
    } else {
        diagnostic_help(parser_expected(parser, "`<`"),
                        "`#add <shapes.circle>` loads the file shapes/circle.c3p");
    }
    parser_close(parser, mark, RULE_IMPORT);
    c3p_end_header(grammar);
}

// parameters = "(" [ parameter { "," parameter } ] ")"
// parameter  = typed-name
static void parse_parameters(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *opening = parser->next;
    if (!parser_accept(parser, TOKEN_LEFT_PAREN)) {
        diagnostic_help(parser_expected(parser, "`(` and the parameters"),
                        "write `()` if there are none");
        return;
    }
    if (!parser_at(parser, TOKEN_RIGHT_PAREN) && !ends_line(parser->next->kind)) {
        do {
            Mark mark = parser_mark(parser);
            c3p_parse_typed_name(grammar);
            parser_close(parser, mark, RULE_PARAMETER);
        } while (parser_accept(parser, TOKEN_COMMA));
    }
    c3p_expect_closing(grammar, opening, TOKEN_RIGHT_PAREN);
}

// function  = [ "hide" ] "func" NAME [ ":" type ] parameters NEWLINE block "endfunc"
// procedure = [ "hide" ] "proc" NAME parameters NEWLINE block "endproc"
static void parse_routine(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    Mark mark = parser_mark(parser);
    c3p_start_line(grammar);
    grammar->suspect = NULL;
    grammar->lost_opener = NULL;
    parser_accept(parser, TOKEN_HIDE);
    bool is_function = parser_at(parser, TOKEN_FUNC);
    OpenBlock block;
    c3p_open_block(grammar, &block);
    const Token *name = parser->next;
    c3p_expect_name(grammar, is_function ? "the function's name" : "the procedure's name");
    if (!is_function && parser_at(parser, TOKEN_COLON)) {
        diagnostic_help(parser_expected(parser, "`(` and the parameters"),
                        "a `proc` has no result type; to give a result, make it a `func`");
    }
    if (parser_accept(parser, TOKEN_COLON)) {
        c3p_parse_type(grammar);
    }
    parse_parameters(grammar);
    if (is_function && (parser_at(parser, TOKEN_COLON) || parser_at(parser, TOKEN_MINUS)) &&
        !ends_line(parser_peek(parser, 1)->kind)) {
        diagnostic_help(parser_error(parser, "foreign-syntax", parser->next->span,
                                     "the result type goes before the parameters"),
                        "write `func %s : TYPE(...)`", name->text);
    }
    c3p_end_header(grammar);
    c3p_parse_block(grammar);
    c3p_close_block(grammar);
    parser_close(parser, mark, is_function ? RULE_FUNCTION : RULE_PROCEDURE);
    parser_accept(parser, TOKEN_NEWLINE);
}

// Reports what should have been a declaration, and skips to the next routine: the lines between
// are most likely the body of one whose heading is wrong or missing.
static void reject_top_level(Grammar *grammar)
{
    Parser *parser = &grammar->parser;
    const Token *first = parser->next;
    c3p_start_line(grammar);
    parser->panicking |= grammar->lost_opener != NULL;
    if (!c3p_reject_line(grammar)) {
        Diagnostic *error = parser_error(parser, "outside-routine", first->span,
                                         "expected a declaration, `func` or `proc`, found %s",
                                         token_describe(parser->compilation->arena, first));
        diagnostic_help(error,
                        "statements go inside a routine, such as `proc main()` ... `endproc`");
    }
    Mark mark = parser_mark(parser);
    do {
        parser_advance(parser);
    } while (!parser_at(parser, TOKEN_END) &&
             !(parser_previous(parser)->kind == TOKEN_NEWLINE && c3p_at_routine(parser)));
    parser_close(parser, mark, NODE_ERROR);
    grammar->lost_structure = true;
}

// program = { ( import | declaration | function | procedure ) NEWLINE }
Node *c3p_parse(Compilation *compilation, const TokenList *tokens, bool *is_checkable)
{
    Grammar grammar = {parser_new(compilation, tokens, c3p_token_types, rule_names),
                       c3p_standard(compilation), .spare_commas = ANY_COMMAS};
    Parser *parser = &grammar.parser;
    while (!parser_at(parser, TOKEN_END)) {
        if (parser_at(parser, TOKEN_ADD)) {
            parse_import(&grammar);
        } else if (c3p_at_routine(parser)) {
            parse_routine(&grammar);
        } else if (c3p_at_declaration(parser) || parser_at(parser, TOKEN_INVALID)) {
            c3p_parse_statement(&grammar);
        } else {
            reject_top_level(&grammar);
        }
    }
    *is_checkable = !grammar.lost_structure && !parser->gave_up &&
                    !diagnostics_are_full(&compilation->diagnostics);
    return parser_close(parser, 0, RULE_PROGRAM);
}
