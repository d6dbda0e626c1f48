// μmML's parser: recursive descent, with precedence climbing for the operators. It builds the parse
// tree, from which ast.c makes the abstract one. After an error it resumes at the next `def`.
//
// A call is a name followed by whole expressions, with nothing between them. Two rules make that
// unambiguous. Inside an argument a name is never called, so `f g 1` gives `f` two arguments. And a
// sign after a name is an operator, unless the name is a function's: `x -1`, but `f -1`.
#include "lang/mmml/mmml.h"

#include "lang/mmml/builtins.h"
#include "syntax/brackets.h"

static const char *const rule_names[] = {
    [ML_RULE_PROGRAM] = "program",
    [ML_RULE_FUNCTION] = "function",
    [ML_RULE_PARAMETER] = "parameter",
    [ML_RULE_TYPE] = "type",
    [ML_RULE_IF] = "if",
    [ML_RULE_LET] = "let",
    [ML_RULE_BINDING] = "binding",
    [ML_RULE_CALL] = "call",
    [ML_RULE_CAST] = "cast",
    [ML_RULE_BINARY] = "binary",
    [ML_RULE_UNARY] = "unary",
    [ML_RULE_GROUP] = "group",
    [ML_RULE_SEQUENCE] = "sequence",
};

// Loosest first.
typedef enum {
    LEVEL_NONE,
    LEVEL_LOGICAL,
    LEVEL_EQUALITY,
    LEVEL_ORDER,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_CONCAT, // this and the next group to the right
    LEVEL_POWER,
} Level;

static const Level levels[ML_TOKEN_KIND_COUNT] = {
    [ML_AND] = LEVEL_LOGICAL,    [ML_OR] = LEVEL_LOGICAL,
    [ML_EQUAL] = LEVEL_EQUALITY, [ML_NOT_EQUAL] = LEVEL_EQUALITY,
    [ML_LESS] = LEVEL_ORDER,     [ML_LESS_EQUAL] = LEVEL_ORDER,
    [ML_GREATER] = LEVEL_ORDER,  [ML_GREATER_EQUAL] = LEVEL_ORDER,
    [ML_PLUS] = LEVEL_SUM,       [ML_MINUS] = LEVEL_SUM,
    [ML_TIMES] = LEVEL_PRODUCT,  [ML_DIVIDE] = LEVEL_PRODUCT,
    [ML_CONCAT] = LEVEL_CONCAT,  [ML_POWER] = LEVEL_POWER,
};

typedef enum {
    ANYWHERE,
    IN_ARGUMENT,
} Context;

typedef struct {
    Parser base;
    Map functions;    // the names that stand for a function at this point
    StringVec hidden; // those that a parameter or a `let` has taken over for now, innermost last
} MlParser;

// Which names are functions.

static void add_function(MlParser *parser, const char *name)
{
    map_put(parser->base.compilation->arena, &parser->functions, name, name);
}

static MlParser ml_parser_new(Compilation *compilation)
{
    MlParser parser = {
        .base = parser_new(compilation, &compilation->tokens, ml_token_types, rule_names)};
    for (const MlBuiltin *builtin = ml_builtins; builtin->name; builtin++) {
        add_function(&parser, builtin->name);
    }
    for (const Token *token = parser.base.first; token < parser.base.end; token++) {
        if (token[0].kind == ML_DEF && token[1].kind == ML_NAME) {
            add_function(&parser, token[1].text);
        }
    }
    return parser;
}

static void hide_function(MlParser *parser, const char *name)
{
    Arena *arena = parser->base.compilation->arena;
    if (map_get(&parser->functions, name)) {
        map_put(arena, &parser->functions, name, NULL);
        vec_push(arena, &parser->hidden, name);
    }
}

static void reveal_functions(MlParser *parser, size_t still_hidden)
{
    while (parser->hidden.count > still_hidden) {
        add_function(parser, vec_pop(&parser->hidden));
    }
}

// Mistakes.

// Adds what the token that the parser is stuck at most likely means.
static void advise(const Parser *parser, Diagnostic *error)
{
    static const char *const by_kind[ML_TOKEN_KIND_COUNT] = {
        [ML_DEFINE] = "`==` compares; `=` only gives a name its value, in `let` and `def`",
        [ML_UNDERSCORE] = "`_` stands for no arguments, as in `(read_int _)`",
        [ML_COLON] = "only parameters have their types written; `::` joins sequences",
    };
    const char *advice = parser_at(parser, ML_NAME) ? ml_advice_on_word(parser->next->text)
                                                    : by_kind[parser->next->kind];
    if (advice) {
        diagnostic_help(error, "%s", advice);
    }
}

// False if the parser is stuck, here or already.
static bool expect_closer(Parser *parser, int closer, const Token *opener, const char *advice)
{
    if (parser->panicking) {
        return false;
    }
    Diagnostic *error = parser_expect_closer(parser, closer, opener);
    if (error && advice) {
        diagnostic_help(error, "%s", advice);
    } else if (error) {
        advise(parser, error);
    }
    return error == NULL;
}

static void reject_operand(Parser *parser)
{
    Diagnostic *error = parser_expected(parser, "an expression");
    int previous = parser_previous(parser)->kind;
    if (previous == ML_LEFT_PAREN && parser_at(parser, ML_RIGHT_PAREN)) {
        diagnostic_help(error, "a call with no arguments is written `f _`");
    } else if (previous == ML_LESS && parser_at(parser, ML_GREATER)) {
        diagnostic_help(error, "write `!=`");
    } else if (previous == ML_TIMES && parser_at(parser, ML_TIMES)) {
        diagnostic_help(error, "write `^` for a power");
    } else {
        advise(parser, error);
    }
}

// Expressions.

static void parse_operand(MlParser *parser, Context context);

// expression = operand | binary
// binary     = expression OPERATOR expression
// It takes the operators that bind at least as tightly as `lowest`.
static void parse_operators(MlParser *parser, Level lowest, Context context)
{
    Parser *base = &parser->base;
    Mark mark = parser_mark(base);
    parse_operand(parser, context);
    while (!base->panicking && levels[base->next->kind] >= lowest) {
        // A run of operators that group to the right is read whole, and closed from its far end.
        Level level = levels[base->next->kind];
        size_t count = 0;
        do {
            parser_advance(base);
            parse_operators(parser, level + 1, context);
            count++;
        } while (level >= LEVEL_CONCAT && levels[base->next->kind] == level &&
                 parser_run_may_grow(base, count));
        parser_close_run(base, mark, count, ML_RULE_BINARY);
    }
}

static void parse_expression(MlParser *parser)
{
    parse_operators(parser, LEVEL_LOGICAL, ANYWHERE);
}

static bool starts_argument(const Token *token)
{
    int kind = token->kind;
    return kind == ML_NAME || ml_is_literal(kind) || ml_is_type_name(kind) || kind == ML_NOT ||
           kind == ML_LEFT_PAREN || kind == ML_LEFT_BRACKET || kind == ML_IF || kind == ML_LET;
}

// Whether a line opens with what can only be a binding: its comma has been forgotten.
static bool at_binding_line(const Parser *parser)
{
    return (parser_at(parser, ML_NAME) || parser_at(parser, ML_UNDERSCORE)) &&
           parser_peek(parser, 1)->kind == ML_DEFINE && parser_at_new_line(parser);
}

static bool at_argument(const Parser *parser)
{
    return !parser->panicking && starts_argument(parser->next) && !at_binding_line(parser);
}

static bool at_first_argument(const MlParser *parser, const Token *name)
{
    const Parser *base = &parser->base;
    if (parser_at(base, ML_MINUS) || parser_at(base, ML_PLUS)) {
        return map_get(&parser->functions, name->text) != NULL;
    }
    return at_argument(base) || (parser_at(base, ML_UNDERSCORE) && !at_binding_line(base));
}

// call = NAME ( "_" | expression { expression } )
static void parse_name_or_call(MlParser *parser, Context context)
{
    Parser *base = &parser->base;
    Mark mark = parser_mark(base);
    const Token *name = parser_advance(base);
    if (context == IN_ARGUMENT || !at_first_argument(parser, name)) {
        return;
    }
    if (!parser_accept(base, ML_UNDERSCORE)) {
        do {
            parse_operators(parser, LEVEL_LOGICAL, IN_ARGUMENT);
        } while (at_argument(base));
    }
    parser_close(base, mark, ML_RULE_CALL);
}

// cast = ( "int" | "float" | "str" | "char" | "bool" ) expression
static void parse_cast(MlParser *parser, Context context)
{
    Parser *base = &parser->base;
    const Token *type = parser_advance(base);
    parse_operators(parser, LEVEL_LOGICAL, IN_ARGUMENT);
    if (context == ANYWHERE && at_argument(base)) {
        Diagnostic *error = parser_error(base, "argument-count", base->next->span,
                                         "`%s` takes 1 argument, and this is a second", type->text);
        diagnostic_help(error, "a call as an argument needs parentheses: `%s (f x)`", type->text);
    }
}

// unary = ( "!" | "-" | "+" ) operand
static void parse_unary(MlParser *parser, Context context)
{
    parser_advance(&parser->base);
    parse_operand(parser, context);
}

// group = "(" expression ")"
static void parse_group(MlParser *parser)
{
    Parser *base = &parser->base;
    const Token *opener = parser_advance(base);
    parse_expression(parser);
    bool follows_name = opener > base->first && opener[-1].kind == ML_NAME;
    expect_closer(base, ML_RIGHT_PAREN, opener,
                  follows_name && parser_at(base, ML_COMMA)
                      ? "arguments follow the function with no commas: `f a b`"
                      : NULL);
}

// sequence = "[" [ expression { "," expression } ] "]"
static void parse_sequence(MlParser *parser)
{
    Parser *base = &parser->base;
    const Token *opener = parser_advance(base);
    if (!parser_at(base, ML_RIGHT_BRACKET)) {
        do {
            parse_expression(parser);
        } while (!base->panicking && parser_accept(base, ML_COMMA));
    }
    expect_closer(base, ML_RIGHT_BRACKET, opener, NULL);
}

// if = "if" expression "then" expression { "else" "if" expression "then" expression }
//      "else" expression
static void parse_if(MlParser *parser)
{
    Parser *base = &parser->base;
    do {
        const Token *opener = parser_advance(base);
        parse_expression(parser);
        if (!expect_closer(base, ML_THEN, opener, NULL)) {
            return;
        }
        parse_expression(parser);
        if (!expect_closer(base, ML_ELSE, opener,
                           parser_at(base, ML_THEN) || parser_at(base, ML_NAME)
                               ? "a further condition starts with `else if`"
                               : "an `if` always has a value; `else nil` stands for none")) {
            return;
        }
    } while (parser_at(base, ML_IF));
    parse_expression(parser);
}

// binding = target { "::" target } "=" expression
// target  = NAME | "_"
static void parse_binding(MlParser *parser)
{
    Parser *base = &parser->base;
    Mark mark = parser_mark(base);
    const Token *first = base->next;
    do {
        if (!parser_accept(base, ML_UNDERSCORE) && !parser_expect(base, ML_NAME, "to bind")) {
            return;
        }
    } while (parser_accept(base, ML_CONCAT));
    const Token *after_targets = base->next;
    if (parser_accept(base, ML_DEFINE)) {
        parse_expression(parser);
    } else if (parser_at(base, ML_NAME)) {
        diagnostic_help(parser_expected(base, "`=`"),
                        "`let` names values; a function is defined with `def`, outside any other");
    } else {
        advise(base, parser_expected(base, "`=`"));
    }
    for (const Token *target = first; target < after_targets; target += 2) {
        hide_function(parser, target->text);
    }
    parser_close(base, mark, ML_RULE_BINDING);
}

// let = "let" binding { "," binding } "in" expression
static void parse_let(MlParser *parser)
{
    Parser *base = &parser->base;
    size_t hidden_outside = parser->hidden.count;
    const Token *opener = parser_advance(base);
    do {
        parse_binding(parser);
    } while (!base->panicking && parser_accept(base, ML_COMMA));
    if (expect_closer(base, ML_IN, opener,
                      at_binding_line(base) ? "bindings are separated by commas" : NULL)) {
        parse_expression(parser);
    }
    reveal_functions(parser, hidden_outside);
}

// Parses an operand that has others inside it, and tells which rule it was; or gives NODE_ERROR.
static int parse_compound(MlParser *parser, Context context)
{
    switch (parser->base.next->kind) {
    case ML_NOT:
    case ML_MINUS:
    case ML_PLUS:
        parse_unary(parser, context);
        return ML_RULE_UNARY;
    case ML_LEFT_PAREN:
        parse_group(parser);
        return ML_RULE_GROUP;
    case ML_LEFT_BRACKET:
        parse_sequence(parser);
        return ML_RULE_SEQUENCE;
    case ML_IF:
        parse_if(parser);
        return ML_RULE_IF;
    case ML_LET:
        parse_let(parser);
        return ML_RULE_LET;
    default:
        if (!ml_is_type_name(parser->base.next->kind)) {
            reject_operand(&parser->base);
            return NODE_ERROR;
        }
        parse_cast(parser, context);
        return ML_RULE_CAST;
    }
}

// operand = LITERAL | NAME | call | cast | unary | group | sequence | if | let
static void parse_operand(MlParser *parser, Context context)
{
    Parser *base = &parser->base;
    if (ml_is_literal(base->next->kind)) {
        parser_advance(base);
    } else if (parser_at(base, ML_NAME)) {
        parse_name_or_call(parser, context);
    } else if (parser_enter(base)) {
        Mark mark = parser_mark(base);
        parser_close(base, mark, parse_compound(parser, context));
        parser_leave(base);
    }
}

// Functions.

// type = ( "int" | "float" | "str" | "char" | "bool" ) { "[" "]" }
static void parse_type(Parser *parser)
{
    Mark mark = parser_mark(parser);
    if (!ml_is_type_name(parser->next->kind)) {
        advise(parser, parser_expected(parser, "a type (`int`, `float`, `str`, `char` or `bool`)"));
        return;
    }
    parser_advance(parser);
    while (!parser->panicking && parser_accept(parser, ML_LEFT_BRACKET)) {
        parser_expect(parser, ML_RIGHT_BRACKET, "after `[`");
    }
    parser_close(parser, mark, ML_RULE_TYPE);
}

// parameter = NAME ":" type
static void parse_parameter(MlParser *parser)
{
    Parser *base = &parser->base;
    Mark mark = parser_mark(base);
    const Token *name = base->next;
    if (!parser_expect(base, ML_NAME, "for a parameter")) {
        return;
    }
    hide_function(parser, name->text);
    if (parser_accept(base, ML_COLON)) {
        parse_type(base);
    } else {
        diagnostic_help(parser_expected(base, "`:`"),
                        "every parameter has a type, as in `%s : int`", name->text);
    }
    parser_close(base, mark, ML_RULE_PARAMETER);
}

static void reject_heading(Parser *parser)
{
    Diagnostic *error = parser_expected(parser, "`=` before the function's body");
    if (parser_at(parser, ML_LEFT_PAREN)) {
        diagnostic_help(error, "parameters have no parentheses: `def f a : int, b : int = ...`");
    } else if (parser_at(parser, ML_COLON) || parser_at(parser, ML_MINUS)) {
        diagnostic_help(error, "the type of the result is inferred, and never written");
    } else if (parser_at(parser, ML_NAME) && parser_peek(parser, 1)->kind == ML_COLON) {
        diagnostic_help(error, "parameters are separated by commas");
    }
}

// function = "def" NAME [ "_" | parameter { "," parameter } ] "=" expression
static void parse_function(MlParser *parser)
{
    Parser *base = &parser->base;
    Mark mark = parser_mark(base);
    parser_advance(base);
    if (parser_expect(base, ML_NAME, "for the function") && !parser_accept(base, ML_UNDERSCORE) &&
        parser_at(base, ML_NAME)) {
        do {
            parse_parameter(parser);
        } while (!base->panicking && parser_accept(base, ML_COMMA));
    }
    if (!base->panicking && parser_accept(base, ML_DEFINE)) {
        parse_expression(parser);
    } else {
        reject_heading(base);
    }
    reveal_functions(parser, 0);
    parser_close(base, mark, ML_RULE_FUNCTION);
}

static bool at_function(const Parser *parser)
{
    return parser_at(parser, ML_DEF);
}

static void finish(Parser *parser, Mark mark)
{
    Compilation *compilation = parser->compilation;
    compilation->parse_tree = parser_close(parser, mark, ML_RULE_PROGRAM);
    if (!compilation_has_errors(compilation)) {
        compilation->ast = ml_build_ast(compilation, compilation->parse_tree);
    }
}

// program = function { function }
void ml_parse(Compilation *compilation)
{
    MlParser parser = ml_parser_new(compilation);
    Parser *base = &parser.base;
    Mark mark = parser_mark(base);
    if (!at_function(base)) {
        diagnostic_help(parser_expected(base, "`def`"),
                        "a program is a list of functions, such as `def main = print 1`");
        parser_recover(base, at_function);
    }
    while (at_function(base)) {
        parse_function(&parser);
        if (!at_function(base) && !parser_at(base, TOKEN_END)) {
            advise(base, parser_expected(base, "an operator, or `def` for the next function"));
        }
        parser_recover(base, at_function);
    }
    finish(base, mark);
}

void ml_parse_expression(Compilation *compilation)
{
    MlParser parser = ml_parser_new(compilation);
    Parser *base = &parser.base;
    Mark mark = parser_mark(base);
    parse_expression(&parser);
    if (!parser_at(base, TOKEN_END)) {
        advise(base, parser_expected(base, "an operator, or the end of the expression"));
    }
    finish(base, mark);
}
