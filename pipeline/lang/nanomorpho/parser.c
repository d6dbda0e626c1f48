// NanoMorpho's parser: recursive descent, with precedence climbing for the operators. It builds the
// parse tree, from which ast.c makes the abstract one.
#include "lang/nanomorpho/nanomorpho.h"

#include "base/text.h"
#include "syntax/brackets.h"
#include "syntax/foreign.h"

static const char *const rule_names[] = {
    [NM_RULE_PROGRAM] = "program",
    [NM_RULE_FUNCTION] = "function",
    [NM_RULE_PARAMETERS] = "parameters",
    [NM_RULE_VARIABLES] = "variables",
    [NM_RULE_BODY] = "body",
    [NM_RULE_RETURN] = "return",
    [NM_RULE_ASSIGNMENT] = "assignment",
    [NM_RULE_BINARY] = "binary",
    [NM_RULE_UNARY] = "unary",
    [NM_RULE_GROUP] = "group",
    [NM_RULE_CALL] = "call",
    [NM_RULE_PRINTLN] = "println",
    [NM_RULE_IF] = "if",
    [NM_RULE_WHILE] = "while",
};

// Loosest first.
typedef enum {
    LEVEL_NONE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_BAR,
    LEVEL_AMPERSAND,
    LEVEL_COMPARISON,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_UNARY,
} Level;

// An operator's first character decides how tightly it binds.
static Level level_of(const Token *token)
{
    static const Level by_first_character[128] = {
        ['|'] = LEVEL_BAR,        ['&'] = LEVEL_AMPERSAND,  ['!'] = LEVEL_COMPARISON,
        ['='] = LEVEL_COMPARISON, ['<'] = LEVEL_COMPARISON, ['>'] = LEVEL_COMPARISON,
        ['+'] = LEVEL_SUM,        ['-'] = LEVEL_SUM,        ['*'] = LEVEL_PRODUCT,
        ['/'] = LEVEL_PRODUCT,    ['%'] = LEVEL_PRODUCT,
    };
    if (token->kind == NM_OPERATOR) {
        return by_first_character[(unsigned char)token->text[0]];
    }
    return token->kind == NM_OR ? LEVEL_OR : token->kind == NM_AND ? LEVEL_AND : LEVEL_NONE;
}

// Mistakes.

// What a word from another language is here, or NULL.
static const char *advice_on_word(const Token *token)
{
    static const ForeignWord habits[] = {
        {"and", "write `&&`"},
        {"or", "write `||`"},
        {"not", "write `!`"},
        {"elif", "write `elsif`"},
        {"elseif", "write `elsif`"},
        {"for", "the only loop is `while (condition) { ... }`"},
        {"do", "the only loop is `while (condition) { ... }`"},
        {"int", "nothing has a declared type, and `var` declares variables"},
        {"void", "a function starts with its name, as in `main() {`"},
        {"def", "a function starts with its name, as in `main() {`"},
        {"fun", "a function starts with its name, as in `main() {`"},
        {"function", "a function starts with its name, as in `main() {`"},
        {0},
    };
    return foreign_word_advice(habits, token->text);
}

// Such words are ordinary names, so they are blamed only once the parser is stuck next to one.
static bool blame_word(Parser *parser, const Token *word)
{
    const char *advice = advice_on_word(word);
    if (advice) {
        diagnostic_help(parser_error(parser, "foreign-syntax", word->span,
                                     "`%s` is not a keyword of NanoMorpho", word->text),
                        "%s", advice);
    }
    return advice != NULL;
}

// `whlie (x)` passes for a call, until a `{` follows it.
static void blame_spelling(Parser *parser, const Token *word)
{
    NearMiss search = {.word = word->text};
    near_miss_offer(&search, "if");
    near_miss_offer(&search, "elsif");
    near_miss_offer(&search, "while");
    if (search.best) {
        diagnostic_help(parser_error(parser, "misspelt-keyword", word->span,
                                     "`%s` is not a keyword", word->text),
                        "did you mean `%s`?", search.best);
    }
}

static bool blame_habit(Parser *parser)
{
    return blame_word(parser, parser->next) || blame_word(parser, parser_previous(parser));
}

static void close_parenthesis(Parser *parser, const Token *opener)
{
    if (parser->panicking || (!parser_at(parser, NM_RIGHT_PAREN) && blame_habit(parser))) {
        return;
    }
    parser_expect_closer(parser, NM_RIGHT_PAREN, opener);
}

static void reject_operand(Parser *parser)
{
    const Token *previous = parser_previous(parser);
    if (text_equal(previous->text, "++") || text_equal(previous->text, "--")) {
        Diagnostic *error = parser_error(parser, "foreign-syntax", previous->span,
                                         "`%s` does not step a variable here", previous->text);
        diagnostic_help(error, "write `i = i %c 1`; `a ++ b` joins two texts", previous->text[0]);
        return;
    }
    Diagnostic *error = parser_expected(parser, "an expression");
    if (parser_at(parser, NM_VAR)) {
        diagnostic_help(error, "a function declares all its variables in one `var`, at its start");
    } else if (parser_at(parser, NM_ELSE) || parser_at(parser, NM_ELSIF)) {
        diagnostic_help(error, "it must come straight after the `}` of an `if`, with no `;`");
    } else if (previous->kind == NM_RETURN) {
        diagnostic_help(error, "`return` needs a value, as in `return null;`");
    }
}

static bool at_margin(const Parser *parser)
{
    const SourceFile *file = parser->compilation->file;
    uint32_t offset = parser->next->span.start - file->base;
    return offset == 0 || file->text[offset - 1] == '\n';
}

// Whether a function's heading comes next. Inside a function a slip such as `whlie (x) {` looks
// the same, but has no `var` after it, and is indented.
static bool at_function(const Parser *parser)
{
    if (!parser_at(parser, NM_NAME) || parser_peek(parser, 1)->kind != NM_LEFT_PAREN) {
        return false;
    }
    size_t ahead = 2;
    while (parser_peek(parser, ahead)->kind == NM_NAME ||
           parser_peek(parser, ahead)->kind == NM_COMMA) {
        ahead++;
    }
    return parser_peek(parser, ahead)->kind == NM_RIGHT_PAREN &&
           parser_peek(parser, ahead + 1)->kind == NM_LEFT_BRACE &&
           (parser_peek(parser, ahead + 2)->kind == NM_VAR || at_margin(parser));
}

static bool at_end_of_function(const Parser *parser)
{
    return parser_at(parser, TOKEN_END) || at_function(parser);
}

// Skips to where the next statement starts, taking bodies whole. At the end of the function the
// panic goes on, since its `}` may have been skipped.
static void skip_statement(Parser *parser, const Token *first)
{
    int parentheses = 0;
    for (const Token *token = first; token < parser->next; token++) {
        parentheses += (token->kind == NM_LEFT_PAREN) - (token->kind == NM_RIGHT_PAREN);
    }
    bool is_for_loop = text_equal(first->text, "for"); // whose heading holds semicolons
    Mark mark = parser_mark(parser);
    int braces = 0;
    while (!at_end_of_function(parser) && (braces > 0 || !parser_at(parser, NM_RIGHT_BRACE))) {
        int kind = parser_advance(parser)->kind;
        braces += (kind == NM_LEFT_BRACE) - (kind == NM_RIGHT_BRACE);
        parentheses += (kind == NM_LEFT_PAREN) - (kind == NM_RIGHT_PAREN);
        bool ends = kind == NM_SEMICOLON && !(is_for_loop && parentheses > 0);
        if (ends && braces == 0 && !parser_at(parser, NM_ELSE) && !parser_at(parser, NM_ELSIF)) {
            break;
        }
    }
    if (parser_mark(parser) > mark) {
        parser_close(parser, mark, NODE_ERROR);
    }
    parser->panicking = at_end_of_function(parser);
}

// Expressions.

static void parse_expression(Parser *parser, Level lowest);
static void parse_body(Parser *parser);

// condition = "(" expression ")"
static void parse_condition(Parser *parser)
{
    const Token *opener = parser->next;
    const char *purpose =
        arena_printf(parser->compilation->arena, "after `%s`", parser_previous(parser)->text);
    if (parser_expect(parser, NM_LEFT_PAREN, purpose)) {
        parse_expression(parser, LEVEL_OR);
        close_parenthesis(parser, opener);
    }
}

// if = "if" condition body { "elsif" condition body } [ "else" body ]
static void parse_if(Parser *parser)
{
    do {
        parser_advance(parser);
        parse_condition(parser);
        parse_body(parser);
    } while (!parser->panicking && parser_at(parser, NM_ELSIF));
    if (parser->panicking || !parser_at(parser, NM_ELSE)) {
        return;
    }
    const Token *keyword = parser_advance(parser);
    if (parser_at(parser, NM_IF)) {
        Span both = span_join(keyword->span, parser->next->span);
        diagnostic_help(parser_error(parser, "foreign-syntax", both, "`else if` is one word here"),
                        "write `elsif`");
    }
    parse_body(parser);
}

// while = "while" condition body
static void parse_while(Parser *parser)
{
    parser_advance(parser);
    parse_condition(parser);
    parse_body(parser);
}

// println = "println" "(" expression ")"
static void parse_println(Parser *parser)
{
    parser_advance(parser);
    parse_condition(parser);
}

// call = NAME "(" [ expression { "," expression } ] ")"
static void parse_call(Parser *parser)
{
    const Token *name = parser_advance(parser);
    const Token *opener = parser_advance(parser);
    if (!parser_at(parser, NM_RIGHT_PAREN)) {
        do {
            parse_expression(parser, LEVEL_OR);
        } while (!parser->panicking && parser_accept(parser, NM_COMMA));
    }
    if (!parser_at(parser, NM_RIGHT_PAREN) || parser_peek(parser, 1)->kind == NM_LEFT_BRACE) {
        blame_word(parser, name);
    }
    if (parser_at(parser, NM_RIGHT_PAREN) && parser_peek(parser, 1)->kind == NM_LEFT_BRACE) {
        blame_spelling(parser, name);
    }
    close_parenthesis(parser, opener);
}

// group = "(" expression ")"
static void parse_group(Parser *parser)
{
    const Token *opener = parser_advance(parser);
    parse_expression(parser, LEVEL_OR);
    close_parenthesis(parser, opener);
}

// assignment = NAME "=" expression
static void parse_assignment(Parser *parser)
{
    parser_advance(parser);
    parser_advance(parser);
    parse_expression(parser, LEVEL_OR);
}

// return = "return" expression
static void parse_return(Parser *parser)
{
    parser_advance(parser);
    parse_expression(parser, LEVEL_OR);
}

// unary = OPERATOR operand | "!" expression, up to the next "&&" or "||"
static void parse_unary(Parser *parser)
{
    parse_expression(parser, parser_advance(parser)->kind == NM_NOT ? LEVEL_NOT : LEVEL_UNARY);
}

typedef struct {
    int first, second; // the kinds of token that it starts with; TOKEN_END stands for any
    NmRule rule;
    void (*parse)(Parser *parser);
} Form;

// operand = call | assignment | unary | group | if | while | println | return | NAME | LITERAL
static void parse_operand(Parser *parser)
{
    static const Form forms[] = {
        {NM_NAME, NM_LEFT_PAREN, NM_RULE_CALL, parse_call},
        {NM_NAME, NM_ASSIGN, NM_RULE_ASSIGNMENT, parse_assignment},
        {NM_OPERATOR, TOKEN_END, NM_RULE_UNARY, parse_unary},
        {NM_NOT, TOKEN_END, NM_RULE_UNARY, parse_unary},
        {NM_LEFT_PAREN, TOKEN_END, NM_RULE_GROUP, parse_group},
        {NM_IF, TOKEN_END, NM_RULE_IF, parse_if},
        {NM_WHILE, TOKEN_END, NM_RULE_WHILE, parse_while},
        {NM_PRINTLN, TOKEN_END, NM_RULE_PRINTLN, parse_println},
        {NM_RETURN, TOKEN_END, NM_RULE_RETURN, parse_return},
    };
    for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (parser_at(parser, form->first) &&
            (form->second == TOKEN_END || parser_peek(parser, 1)->kind == form->second)) {
            if (parser_enter(parser)) {
                Mark mark = parser_mark(parser);
                form->parse(parser);
                parser_close(parser, mark, (int)form->rule);
                parser_leave(parser);
            }
            return;
        }
    }
    if (parser_at(parser, NM_NAME) || nm_is_literal(parser->next->kind)) {
        parser_advance(parser);
    } else {
        reject_operand(parser);
    }
}

// expression = operand | binary
// binary     = expression ( "||" | "&&" | OPERATOR ) expression
// It takes the operators that bind at least as tightly as `lowest`.
static void parse_expression(Parser *parser, Level lowest)
{
    Mark mark = parser_mark(parser);
    parse_operand(parser);
    while (!parser->panicking && level_of(parser->next) >= lowest) {
        // `||` and `&&` group to the right, so a run of either is closed from its far end.
        Level level = level_of(parser->next);
        size_t count = 0;
        do {
            parser_advance(parser);
            parse_expression(parser, level + 1);
            count++;
        } while (level <= LEVEL_AND && level_of(parser->next) == level &&
                 parser_run_may_grow(parser, count));
        parser_close_run(parser, mark, count, NM_RULE_BINARY);
    }
}

// Statements and functions.

static bool can_follow_statement(int kind)
{
    return kind == NM_RIGHT_BRACE || kind == NM_NAME || nm_is_literal(kind) || kind == NM_IF ||
           kind == NM_WHILE || kind == NM_PRINTLN || kind == NM_RETURN;
}

static void end_statement(Parser *parser)
{
    const Token *last = parser_previous(parser);
    if (parser->panicking || parser_accept(parser, NM_SEMICOLON) || last->kind == NM_RIGHT_BRACE) {
        return;
    }
    if (parser_at_new_line(parser) || parser_at(parser, NM_RIGHT_BRACE)) {
        parser_error(parser, "missing-semicolon", last->span, "expected `;` after `%s`",
                     last->text);
        parser->panicking = !can_follow_statement(parser->next->kind);
    } else if (!blame_habit(parser)) {
        Diagnostic *error = parser_expected(parser, "`;` or an operator");
        if (parser_at(parser, NM_ASSIGN)) {
            diagnostic_help(error, "only a variable can be assigned; `==` compares");
        }
    }
}

// statements = { statement } "}"
// statement  = expression ";", where the ";" may be left out after a "}"
static void parse_statements(Parser *parser, const Token *opener)
{
    while (!parser_at(parser, NM_RIGHT_BRACE) && !at_end_of_function(parser)) {
        const Token *first = parser->next;
        parse_expression(parser, LEVEL_OR);
        end_statement(parser);
        if (parser->panicking) {
            skip_statement(parser, first);
        }
    }
    parser_expect_closer(parser, NM_RIGHT_BRACE, opener);
}

// body = "{" statements
static void parse_body(Parser *parser)
{
    Mark mark = parser_mark(parser);
    const Token *opener = parser->next;
    if (!parser->panicking && parser_expect(parser, NM_LEFT_BRACE, "to open the body")) {
        parse_statements(parser, opener);
        parser_close(parser, mark, NM_RULE_BODY);
    }
}

// names = [ NAME ] { "," NAME }
static void parse_names(Parser *parser)
{
    parser_accept(parser, NM_NAME);
    while (!parser->panicking && parser_accept(parser, NM_COMMA)) {
        parser_expect(parser, NM_NAME, "after `,`");
    }
}

// parameters = "(" names ")"
static void parse_parameters(Parser *parser)
{
    Mark mark = parser_mark(parser);
    const Token *opener = parser->next;
    if (!parser_at(parser, NM_LEFT_PAREN)) {
        blame_habit(parser);
    }
    if (parser_expect(parser, NM_LEFT_PAREN, "after the function's name")) {
        parse_names(parser);
        close_parenthesis(parser, opener);
        parser_close(parser, mark, NM_RULE_PARAMETERS);
    }
}

// variables = "var" names ";"
static void parse_variables(Parser *parser)
{
    Mark mark = parser_mark(parser);
    const Token *first = parser_advance(parser);
    parse_names(parser);
    if (parser_at(parser, NM_ASSIGN)) {
        diagnostic_help(parser_expected(parser, "`,` or `;`"),
                        "`var` only declares; assign the variable in a statement after it");
    } else if (!parser_at(parser, NM_SEMICOLON) && !parser_at_new_line(parser)) {
        parser_expected(parser, parser->next == first + 1 ? "a name or `;`" : "`,` or `;`");
    }
    end_statement(parser);
    if (parser->panicking) {
        skip_statement(parser, first);
    }
    parser_close(parser, mark, NM_RULE_VARIABLES);
}

// function = NAME parameters "{" [ variables ] statements
static void parse_function(Parser *parser)
{
    Mark mark = parser_mark(parser);
    if (!parser_accept(parser, NM_NAME)) {
        Diagnostic *error = parser_expected(parser, "a function such as `main() { ... }`");
        if (parser_at(parser, NM_VAR)) {
            diagnostic_help(error, "there are no global variables");
        }
        return;
    }
    parse_parameters(parser);
    const Token *opener = parser->next;
    if (!parser->panicking && parser_expect(parser, NM_LEFT_BRACE, "to open the function")) {
        if (parser_at(parser, NM_VAR)) {
            parse_variables(parser);
        }
        parse_statements(parser, opener);
    }
    parser_close(parser, mark, NM_RULE_FUNCTION);
}

// program = function { function }
void nm_parse(Compilation *compilation)
{
    Parser parser = parser_new(compilation, &compilation->tokens, nm_token_types, rule_names);
    Mark mark = parser_mark(&parser);
    do {
        parse_function(&parser);
        if (parser.panicking) {
            parser_recover(&parser, at_function);
        }
    } while (!parser_at(&parser, TOKEN_END));
    compilation->parse_tree = parser_close(&parser, mark, NM_RULE_PROGRAM);
    if (!compilation_has_errors(compilation)) {
        compilation->ast = nm_build_ast(compilation, compilation->parse_tree);
    }
}
