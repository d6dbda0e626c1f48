// Parses the declarations and statements of mini-C, by recursive descent.
#include "lang/minic/parser.h"

#include "base/text.h"

#include <string.h>

static const char *const rule_names[] = {
#define X(NAME, name) name,
    MINIC_RULES(X)
#undef X
};

static const char *const node_names[] = {
#define X(NAME, name) name,
    MINIC_NODES(X)
#undef X
};

Node *minic_node(MinicParser *parser, MinicNodeKind kind)
{
    const Token *next = parser->base.next;
    Node *node = node_new(parser->base.compilation, (int)kind, node_names[kind], next->span);
    node->token = next;
    return node;
}

Node *minic_named_node(MinicParser *parser, MinicNodeKind kind, const Token *token)
{
    Node *node = node_new(parser->base.compilation, (int)kind, node_names[kind], token->span);
    node->token = token;
    node->text = token->text;
    return node;
}

Node *minic_finish(MinicParser *parser, Mark mark, int rule, Node *node)
{
    node->span = parser_close(&parser->base, mark, rule)->span;
    return node;
}

static Node *parse_statement(MinicParser *parser);

// The name that a declaration introduces.
static Node *parse_new_name(MinicParser *parser, MinicNodeKind kind, const char *purpose)
{
    Node *node = minic_named_node(parser, kind, parser->base.next);
    minic_refuse_at(parser, TOKEN_STAR, FEATURE_POINTERS);
    minic_expect(parser, TOKEN_NAME, purpose);
    return node;
}

// declarator = NAME [ "=" expression ] | NAME "[" expression "]"
static Node *parse_declarator(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    bool has_size = kind_ahead(parser, 1) == TOKEN_LEFT_BRACKET;
    Node *node = parse_new_name(parser, has_size ? AST_VECTOR : AST_VARIABLE, "for the variable");
    const Token *opening = parser->base.next;
    if (accept(parser, TOKEN_LEFT_BRACKET)) {
        if (kind_ahead(parser, 1) == TOKEN_ASSIGN) {
            minic_refuse_at(parser, TOKEN_RIGHT_BRACKET, FEATURE_INITIALISER_LISTS);
        }
        add_child(parser, node, minic_parse_expression(parser));
        minic_expect_closing(parser, TOKEN_RIGHT_BRACKET, opening);
        minic_refuse_at(parser, TOKEN_LEFT_BRACKET, FEATURE_MATRICES);
        minic_refuse_at(parser, TOKEN_ASSIGN, FEATURE_INITIALISER_LISTS);
    } else if (accept(parser, TOKEN_ASSIGN)) {
        add_child(parser, node, minic_parse_expression(parser));
    }
    return minic_finish(parser, mark, RULE_DECLARATOR, node);
}

// declaration = "int" declarator { "," declarator } ";"
// In the AST, each declarator is a child of `parent`.
static void parse_declaration(MinicParser *parser, Node *parent)
{
    Mark mark = parser_mark(&parser->base);
    parser_advance(&parser->base);
    do {
        add_child(parser, parent, parse_declarator(parser));
    } while (accept(parser, TOKEN_COMMA));
    minic_expect_semicolon(parser);
    parser_close(&parser->base, mark, RULE_DECLARATION);
}

static Node *parse_embedded(MinicParser *parser)
{
    Node *node = minic_named_node(parser, AST_EMBEDDED, parser_advance(&parser->base));
    const char *text = node->text + strlen("//@");
    node->text = text_trim(parser->base.compilation->arena, text, strlen(text));
    return node;
}

// puts   = "puts" "(" STRING ")"
// printf = "printf" "(" STRING { "," expression } ")"
static Node *parse_output(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    bool is_puts = at(parser, TOKEN_PUTS);
    Node *node = minic_node(parser, is_puts ? AST_PUTS : AST_PRINTF);
    parser_advance(&parser->base);
    const Token *opening = parser->base.next;
    minic_expect(parser, TOKEN_LEFT_PAREN, "before what is printed");
    add_child(parser, node,
              minic_parse_string(parser, is_puts ? "a string (numbers are printed with `printf`)"
                                                 : "a format string, such as \"%d\""));
    while (!is_puts && accept(parser, TOKEN_COMMA)) {
        add_child(parser, node, minic_parse_expression(parser));
    }
    minic_expect_closing(parser, TOKEN_RIGHT_PAREN, opening);
    return minic_finish(parser, mark, is_puts ? RULE_PUTS : RULE_PRINTF, node);
}

// action     = assignment | call | puts | printf
// assignment = ( NAME | index ) "=" expression
static Node *parse_action(MinicParser *parser)
{
    if (at(parser, TOKEN_PUTS) || at(parser, TOKEN_PRINTF)) {
        return parse_output(parser);
    }
    Mark mark = parser_mark(&parser->base);
    Node *left = minic_parse_expression(parser);
    if (!at(parser, TOKEN_ASSIGN)) {
        if (left->kind != AST_CALL || at(parser, TOKEN_LEFT_BRACE)) {
            minic_report_bare_expression(parser, left);
        }
        return left;
    }
    if (left->kind != AST_NAME && left->kind != AST_INDEX) {
        parser_error(&parser->base, "not-assignable", left->span,
                     "only a variable or an element of a vector can be assigned");
        return left;
    }
    Node *assign = minic_node(parser, AST_ASSIGN);
    parser_advance(&parser->base);
    add_child(parser, assign, left);
    add_child(parser, assign, minic_parse_expression(parser));
    return minic_finish(parser, mark, RULE_ASSIGNMENT, assign);
}

// What a `for` or a statement leaves out before `end`.
static Node *parse_optional(MinicParser *parser, Node *(*parse)(MinicParser *), int end)
{
    return at(parser, end) ? minic_node(parser, AST_EMPTY) : parse(parser);
}

// condition = "(" expression ")"
static Node *parse_condition(MinicParser *parser)
{
    const Token *opening = parser->base.next;
    minic_expect(parser, TOKEN_LEFT_PAREN, "before the condition");
    Node *condition = minic_parse_expression(parser);
    minic_expect_closing(parser, TOKEN_RIGHT_PAREN, opening);
    return condition;
}

// if = "if" condition statement { "else" "if" condition statement } [ "else" statement ]
static Node *parse_if(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    Node *node = minic_node(parser, AST_IF);
    bool has_else = false;
    while (accept(parser, TOKEN_IF)) {
        add_child(parser, node, parse_condition(parser));
        add_child(parser, node, parse_statement(parser));
        has_else = accept(parser, TOKEN_ELSE);
        if (!has_else) {
            break;
        }
    }
    if (has_else) {
        add_child(parser, node, parse_statement(parser));
    }
    return minic_finish(parser, mark, RULE_IF, node);
}

// while = "while" condition statement
static Node *parse_while(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    Node *node = minic_node(parser, AST_WHILE);
    parser_advance(&parser->base);
    add_child(parser, node, parse_condition(parser));
    add_child(parser, node, parse_statement(parser));
    return minic_finish(parser, mark, RULE_WHILE, node);
}

// for = "for" "(" ( declaration | [ action ] ";" ) [ expression ] ";" [ action ] ")" statement
static Node *parse_for(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    Node *node = minic_node(parser, AST_FOR);
    parser_advance(&parser->base);
    const Token *opening = parser->base.next;
    minic_expect(parser, TOKEN_LEFT_PAREN, "after `for`");
    if (at(parser, TOKEN_INT)) {
        Node *declarations = minic_node(parser, AST_DECLARATIONS);
        parse_declaration(parser, declarations);
        declarations->span = span_join(declarations->span, vec_last(&declarations->children)->span);
        add_child(parser, node, declarations);
    } else {
        add_child(parser, node, parse_optional(parser, parse_action, TOKEN_SEMICOLON));
        minic_expect(parser, TOKEN_SEMICOLON, "before the loop's condition");
    }
    add_child(parser, node, parse_optional(parser, minic_parse_expression, TOKEN_SEMICOLON));
    minic_expect(parser, TOKEN_SEMICOLON, "before the loop's step");
    add_child(parser, node, parse_optional(parser, parse_action, TOKEN_RIGHT_PAREN));
    minic_expect_closing(parser, TOKEN_RIGHT_PAREN, opening);
    add_child(parser, node, parse_statement(parser));
    return minic_finish(parser, mark, RULE_FOR, node);
}

// return = "return" [ expression ] ";"
static Node *parse_return(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    Node *node = minic_node(parser, AST_RETURN);
    parser_advance(&parser->base);
    if (!at(parser, TOKEN_SEMICOLON) && !at(parser, TOKEN_RIGHT_BRACE)) {
        add_child(parser, node, minic_parse_expression(parser));
    }
    minic_expect_semicolon(parser);
    return minic_finish(parser, mark, RULE_RETURN, node);
}

static bool is_type(int kind)
{
    return kind == TOKEN_INT || kind == TOKEN_VOID;
}

// Whether a function's header comes next. Inside a block, that means that a `}` is missing.
static bool at_function(const MinicParser *parser)
{
    size_t name = is_type(kind_ahead(parser, 0));
    if (kind_ahead(parser, name) != TOKEN_NAME ||
        kind_ahead(parser, name + 1) != TOKEN_LEFT_PAREN) {
        return false;
    }
    return name > 0 || is_type(kind_ahead(parser, 2)) ||
           (kind_ahead(parser, 2) == TOKEN_RIGHT_PAREN &&
            kind_ahead(parser, 3) == TOKEN_LEFT_BRACE);
}

// block = "{" { declaration | statement | EMBEDDED } "}"
static Node *parse_block(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    Node *block = minic_node(parser, AST_BLOCK);
    const Token *opening = parser_advance(&parser->base);
    while (!at(parser, TOKEN_RIGHT_BRACE) && !at(parser, TOKEN_END) && !at_function(parser)) {
        const Token *first = parser->base.next;
        if (at(parser, TOKEN_INT)) {
            parse_declaration(parser, block);
        } else if (at(parser, TOKEN_EMBEDDED)) {
            add_child(parser, block, parse_embedded(parser));
        } else {
            add_child(parser, block, parse_statement(parser));
        }
        minic_recover(parser, first);
    }
    minic_expect_block_end(parser, opening);
    return minic_finish(parser, mark, RULE_BLOCK, block);
}

static Node *parse_simple_statement(MinicParser *parser)
{
    static const bool never_starts_one[MINIC_TOKEN_COUNT] = {
        [TOKEN_END] = true,   [TOKEN_INT] = true,         [TOKEN_VOID] = true,
        [TOKEN_ELSE] = true,  [TOKEN_RIGHT_PAREN] = true, [TOKEN_RIGHT_BRACE] = true,
        [TOKEN_COMMA] = true,
    };
    if (never_starts_one[kind_ahead(parser, 0)]) {
        minic_expected(parser, "a statement");
    }
    Mark mark = parser_mark(&parser->base);
    Node *action = parse_optional(parser, parse_action, TOKEN_SEMICOLON);
    minic_expect_semicolon(parser);
    parser_close(&parser->base, mark, RULE_STATEMENT);
    return action;
}

// statement = block | if | while | for | return | [ action ] ";"
static Node *parse_statement(MinicParser *parser)
{
    static Node *(*const by_first_token[MINIC_TOKEN_COUNT])(MinicParser *) = {
        [TOKEN_LEFT_BRACE] = parse_block, [TOKEN_IF] = parse_if,
        [TOKEN_WHILE] = parse_while,      [TOKEN_FOR] = parse_for,
        [TOKEN_RETURN] = parse_return,
    };
    // The braces of `if (...) { ... }` are no further level of nesting to the user.
    int previous = parser_previous(&parser->base)->kind;
    bool nests =
        !at(parser, TOKEN_LEFT_BRACE) || (previous != TOKEN_RIGHT_PAREN && previous != TOKEN_ELSE);
    if (parser->base.panicking || (nests && !parser_enter(&parser->base))) {
        return minic_node(parser, AST_EMPTY);
    }
    Node *(*parse)(MinicParser *) = by_first_token[kind_ahead(parser, 0)];
    Node *statement = parse ? parse(parser) : parse_simple_statement(parser);
    if (nests) {
        parser_leave(&parser->base);
    }
    return statement;
}

// parameter = "int" [ NAME ]
static Node *parse_parameter(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    minic_expect(parser, TOKEN_INT, "before the parameter's name");
    Node *parameter = at(parser, TOKEN_COMMA) || at(parser, TOKEN_RIGHT_PAREN)
                          ? minic_node(parser, AST_PARAMETER)
                          : parse_new_name(parser, AST_PARAMETER, "for the parameter");
    minic_refuse_at(parser, TOKEN_LEFT_BRACKET, FEATURE_VECTOR_PARAMETERS);
    return minic_finish(parser, mark, RULE_PARAMETER, parameter);
}

// function = [ "int" | "void" ] NAME "(" [ "void" | parameter { "," parameter } ] ")"
//            ( block | ";" )
static Node *parse_function(MinicParser *parser)
{
    Mark mark = parser_mark(&parser->base);
    bool is_void = accept(parser, TOKEN_VOID);
    bool has_type = is_void || accept(parser, TOKEN_INT);
    Node *function = parse_new_name(parser, AST_FUNCTION, "for the function");
    function->flags = is_void ? IS_VOID : 0;
    const Token *opening = parser->base.next;
    minic_expect(parser, TOKEN_LEFT_PAREN, "before the parameters");
    if (text_equal(function->text, "main")) {
        minic_refuse_at(parser, TOKEN_INT, FEATURE_MAIN_PARAMETERS);
    }
    if (!accept(parser, TOKEN_VOID) && !at(parser, TOKEN_RIGHT_PAREN)) {
        do {
            add_child(parser, function, parse_parameter(parser));
        } while (accept(parser, TOKEN_COMMA));
    }
    minic_expect_closing(parser, TOKEN_RIGHT_PAREN, opening);
    parser->misaligned_brace = NULL;
    if (at(parser, TOKEN_LEFT_BRACE)) {
        add_child(parser, function, parse_block(parser));
    } else if ((has_type || function->children.count > 0) &&
               kind_ahead(parser, 1) != TOKEN_LEFT_BRACE && accept(parser, TOKEN_SEMICOLON)) {
        function->kind = AST_PROTOTYPE;
        function->name = node_names[AST_PROTOTYPE];
    } else {
        minic_expected(parser, "`{` to start the function's body");
    }
    return minic_finish(parser, mark, RULE_FUNCTION, function);
}

// One `}` too many leaves the rest of a function outside it, which is still one mistake.
static void skip_stray_statements(MinicParser *parser)
{
    const Token *first = parser->base.next;
    if (at(parser, TOKEN_NAME) && kind_ahead(parser, 1) == TOKEN_NAME) {
        minic_report_bare_expression(parser, minic_parse_expression(parser));
        return;
    }
    Diagnostic *error = minic_expected(parser, "a declaration or a function");
    diagnostic_help(error, first->kind == TOKEN_RIGHT_BRACE
                               ? "this `}` has no `{` to close"
                               : "statements go inside a function, such as `main () { ... }`");
    while (first->kind != TOKEN_RESERVED && !parser_at(&parser->base, TOKEN_END) &&
           !at_function(parser)) {
        parser->base.panicking = true;
        minic_recover(parser, parser->base.next);
    }
}

// program = { declaration | function | EMBEDDED | ";" }
static Node *parse_program(MinicParser *parser)
{
    Node *program = minic_node(parser, AST_PROGRAM);
    while (!parser_at(&parser->base, TOKEN_END)) {
        const Token *first = parser->base.next;
        bool is_header = at(parser, TOKEN_NAME) && kind_ahead(parser, 1) == TOKEN_LEFT_PAREN;
        if (is_header || at(parser, TOKEN_VOID) || at_function(parser)) {
            add_child(parser, program, parse_function(parser));
        } else if (at(parser, TOKEN_INT)) {
            parse_declaration(parser, program);
        } else if (at(parser, TOKEN_EMBEDDED)) {
            add_child(parser, program, parse_embedded(parser));
        } else if (!accept(parser, TOKEN_SEMICOLON)) {
            skip_stray_statements(parser);
        }
        minic_recover(parser, first);
    }
    return program;
}

void minic_parse(Compilation *compilation)
{
    MinicParser parser = {
        .base = parser_new(compilation, &compilation->tokens, minic_token_types, rule_names)};
    Node *program = parse_program(&parser);
    compilation->parse_tree = parser_close(&parser.base, 0, RULE_PROGRAM);
    program->span = compilation->parse_tree->span;
    compilation->ast = compilation_has_errors(compilation) ? NULL : program;
}
