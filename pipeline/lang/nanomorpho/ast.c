// Makes NanoMorpho's abstract syntax tree from the parse tree: punctuation and grouping go, and
// names and operators move into the nodes that they belong to.
#include "lang/nanomorpho/nanomorpho.h"

static Node *ast_new(Compilation *compilation, NmAstKind kind, Span span, const Token *token)
{
    static const struct {
        const char *name;
        bool has_text;
    } kinds[] = {
        [NM_AST_PROGRAM] = {"program", false},
        [NM_AST_FUNCTION] = {"function", true},
        [NM_AST_PARAMETER] = {"parameter", true},
        [NM_AST_VARIABLE] = {"variable", true},
        [NM_AST_BODY] = {"body", false},
        [NM_AST_LITERAL] = {"literal", true},
        [NM_AST_NAME] = {"name", true},
        [NM_AST_ASSIGN] = {"assign", true},
        [NM_AST_CALL] = {"call", true},
        [NM_AST_PRINTLN] = {"println", false},
        [NM_AST_RETURN] = {"return", false},
        [NM_AST_UNARY] = {"unary", true},
        [NM_AST_BINARY] = {"binary", true},
        [NM_AST_NOT] = {"not", false},
        [NM_AST_AND] = {"and", false},
        [NM_AST_OR] = {"or", false},
        [NM_AST_IF] = {"if", false},
        [NM_AST_WHILE] = {"while", false},
    };
    Node *node = node_new(compilation, (int)kind, kinds[kind].name, span);
    node->token = token;
    node->text = kinds[kind].has_text ? token->text : NULL;
    return node;
}

static NmAstKind kind_of_rule(NmRule rule, const Token *key)
{
    static const NmAstKind kinds[] = {
        [NM_RULE_BODY] = NM_AST_BODY,         [NM_RULE_RETURN] = NM_AST_RETURN,
        [NM_RULE_ASSIGNMENT] = NM_AST_ASSIGN, [NM_RULE_BINARY] = NM_AST_BINARY,
        [NM_RULE_UNARY] = NM_AST_UNARY,       [NM_RULE_CALL] = NM_AST_CALL,
        [NM_RULE_PRINTLN] = NM_AST_PRINTLN,   [NM_RULE_IF] = NM_AST_IF,
        [NM_RULE_WHILE] = NM_AST_WHILE,
    };
    switch (key->kind) {
    case NM_NOT:
        return NM_AST_NOT;
    case NM_AND:
        return NM_AST_AND;
    case NM_OR:
        return NM_AST_OR;
    default:
        return kinds[rule];
    }
}

static Node *build_expression(Compilation *compilation, const Node *tree);

// Adds the expressions and bodies among the children of `tree`, from the one at `first`.
static void add_parts(Compilation *compilation, Node *parent, const Node *tree, size_t first)
{
    for (size_t i = first; i < tree->children.count; i++) {
        const Node *child = node_child(tree, i);
        if (child->kind != NODE_TOKEN || child->token->kind == NM_NAME ||
            nm_is_literal(child->token->kind)) {
            node_add(compilation, parent, build_expression(compilation, child));
        }
    }
}

static Node *build_expression(Compilation *compilation, const Node *tree)
{
    if (tree->kind == NODE_TOKEN) {
        NmAstKind kind = tree->token->kind == NM_NAME ? NM_AST_NAME : NM_AST_LITERAL;
        return ast_new(compilation, kind, tree->span, tree->token);
    }
    if (tree->kind == NM_RULE_GROUP) {
        return build_expression(compilation, node_child(tree, 1));
    }
    // Every form opens with the token that tells what it is, except the binary one.
    bool is_binary = tree->kind == NM_RULE_BINARY;
    const Token *key = node_child(tree, is_binary ? 1 : 0)->token;
    Node *node = ast_new(compilation, kind_of_rule((NmRule)tree->kind, key), tree->span, key);
    add_parts(compilation, node, tree, is_binary ? 0 : 1);
    return node;
}

static void add_names(Compilation *compilation, Node *function, const Node *list, NmAstKind kind)
{
    for (size_t i = 0; i < list->children.count; i++) {
        const Token *token = node_child(list, i)->token;
        if (token->kind == NM_NAME) {
            node_add(compilation, function, ast_new(compilation, kind, token->span, token));
        }
    }
}

static Node *build_function(Compilation *compilation, const Node *tree)
{
    enum {
        NAME,
        PARAMETERS,
        BRACE
    };
    Node *function =
        ast_new(compilation, NM_AST_FUNCTION, tree->span, node_child(tree, NAME)->token);
    add_names(compilation, function, node_child(tree, PARAMETERS), NM_AST_PARAMETER);
    function->integer = (int64_t)function->children.count;
    size_t first_statement = BRACE + 1;
    if (node_child(tree, first_statement)->kind == NM_RULE_VARIABLES) {
        add_names(compilation, function, node_child(tree, first_statement++), NM_AST_VARIABLE);
    }

    Span statements = {node_child(tree, first_statement)->span.start, tree->span.end};
    Node *body = ast_new(compilation, NM_AST_BODY, statements, node_child(tree, BRACE)->token);
    add_parts(compilation, body, tree, first_statement);
    node_add(compilation, function, body);
    return function;
}

Node *nm_build_ast(Compilation *compilation, const Node *parse_tree)
{
    Node *program =
        ast_new(compilation, NM_AST_PROGRAM, parse_tree->span, compilation->tokens.items);
    for (size_t i = 0; i < parse_tree->children.count; i++) {
        node_add(compilation, program, build_function(compilation, node_child(parse_tree, i)));
    }
    return program;
}
