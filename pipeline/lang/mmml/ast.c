// Makes μmML's abstract syntax tree from the parse tree: punctuation and grouping go, names and
// operators move into the nodes that they belong to, and a sign joins its number.
#include "lang/mmml/mmml.h"

#include "lang/mmml/types.h"
#include "syntax/parser.h"

Node *ml_ast_new(Compilation *compilation, MlAstKind kind, Span span, const Token *token)
{
    static const char *const names[] = {
        [ML_AST_PROGRAM] = "program",
        [ML_AST_FUNCTION] = "function",
        [ML_AST_PARAMETER] = "parameter",
        [ML_AST_LITERAL] = "literal",
        [ML_AST_NAME] = "name",
        [ML_AST_CALL] = "call",
        [ML_AST_CAST] = "cast",
        [ML_AST_COERCE] = "coerce",
        [ML_AST_UNARY] = "unary",
        [ML_AST_BINARY] = "binary",
        [ML_AST_NOT] = "not",
        [ML_AST_AND] = "and",
        [ML_AST_OR] = "or",
        [ML_AST_SEQUENCE] = "sequence",
        [ML_AST_IF] = "if",
        [ML_AST_LET] = "let",
        [ML_AST_BINDING] = "binding",
        [ML_AST_SPLIT] = "split",
        [ML_AST_VARIABLE] = "variable",
    };
    Node *node = node_new(compilation, (int)kind, names[kind], span);
    node->token = token;
    return node;
}

// A node that carries its token's text.
static Node *named(Compilation *compilation, MlAstKind kind, Span span, const Token *token)
{
    Node *node = ml_ast_new(compilation, kind, span, token);
    node->text = token->text;
    return node;
}

static const Token *token_at(const Node *tree, size_t index)
{
    return node_child(tree, index)->token;
}

static Node *build(Compilation *compilation, const Node *tree);

// Adds what is no keyword, operator or punctuation among the children of `tree`, from `first` on.
static Node *with_parts(Compilation *compilation, Node *parent, const Node *tree, size_t first)
{
    for (size_t i = first; i < tree->children.count; i++) {
        const Node *child = node_child(tree, i);
        if (child->kind != NODE_TOKEN || child->token->kind == ML_NAME ||
            ml_is_literal(child->token->kind)) {
            node_add(compilation, parent, build(compilation, child));
        }
    }
    return parent;
}

// In `length s + 1` the sum is the argument. That surprises people, so errors there mention it.
static Node *build_application(Compilation *compilation, MlAstKind kind, const Node *tree)
{
    Node *node =
        with_parts(compilation, named(compilation, kind, tree->span, token_at(tree, 0)), tree, 1);
    if (node->children.count == 1) {
        Node *argument = node_child(node, 0);
        for (const Node *part = node_child(tree, 1); part->kind == ML_RULE_BINARY;
             part = node_child(part, 0)) {
            argument->flags |= ML_IN_ARGUMENT;
            argument = node_child(argument, 0);
        }
    }
    return node;
}

static Node *build_operator(Compilation *compilation, MlAstKind kind, const Node *tree)
{
    const Token *token = token_at(tree, kind == ML_AST_BINARY ? 1 : 0);
    MlAstKind logical = token->kind == ML_AND   ? ML_AST_AND
                        : token->kind == ML_OR  ? ML_AST_OR
                        : token->kind == ML_NOT ? ML_AST_NOT
                                                : kind;
    Node *node = logical != kind ? ml_ast_new(compilation, logical, tree->span, token)
                                 : named(compilation, kind, tree->span, token);
    return with_parts(compilation, node, tree, 0);
}

static Node *build_unary(Compilation *compilation, const Node *tree)
{
    const Token *sign = token_at(tree, 0);
    const Token *number = token_at(tree, 1);
    if (sign->kind == ML_NOT || !number || number->type->category != CATEGORY_NUMBER) {
        return build_operator(compilation, ML_AST_UNARY, tree);
    }
    Node *literal = ml_ast_new(compilation, ML_AST_LITERAL, tree->span, number);
    literal->text = arena_printf(compilation->arena, "%s%s", sign->text, number->text);
    return literal;
}

static Node *build_binding(Compilation *compilation, const Node *tree)
{
    size_t value = tree->children.count - 1;
    if (token_at(tree, 1)->kind == ML_DEFINE) {
        Node *binding = named(compilation, ML_AST_BINDING, tree->span, token_at(tree, 0));
        return with_parts(compilation, binding, tree, value);
    }
    Node *split = ml_ast_new(compilation, ML_AST_SPLIT, tree->span, token_at(tree, 1));
    for (size_t i = 0; i < value; i += 2) {
        const Token *name = token_at(tree, i);
        node_add(compilation, split, named(compilation, ML_AST_VARIABLE, name->span, name));
    }
    return with_parts(compilation, split, tree, value);
}

static Node *build_parameter(Compilation *compilation, const Node *tree)
{
    Node *parameter = named(compilation, ML_AST_PARAMETER, tree->span, token_at(tree, 0));
    const Node *written = ml_last_child(tree);
    parameter->type = ml_type_named(token_at(written, 0)->text);
    for (size_t i = 1; i < written->children.count; i += 2) {
        parameter->type = ml_sequence_of(compilation, parameter->type);
    }
    if (parameter->type->kind == ML_TYPE_ERROR) {
        report_error(&compilation->diagnostics, "nesting-too-deep", written->span,
                     "this type is nested too deeply: the limit is %d", MAX_NESTING);
    }
    return parameter;
}

static Node *build_plain(Compilation *compilation, MlAstKind kind, const Node *tree)
{
    return with_parts(compilation, ml_ast_new(compilation, kind, tree->span, token_at(tree, 0)),
                      tree, 0);
}

static Node *build(Compilation *compilation, const Node *tree)
{
    switch (tree->kind) {
    case NODE_TOKEN:
        return named(compilation, tree->token->kind == ML_NAME ? ML_AST_NAME : ML_AST_LITERAL,
                     tree->span, tree->token);
    case ML_RULE_FUNCTION:
        return with_parts(compilation,
                          named(compilation, ML_AST_FUNCTION, tree->span, token_at(tree, 1)), tree,
                          2);
    case ML_RULE_PARAMETER:
        return build_parameter(compilation, tree);
    case ML_RULE_BINDING:
        return build_binding(compilation, tree);
    case ML_RULE_CALL:
        return build_application(compilation, ML_AST_CALL, tree);
    case ML_RULE_CAST:
        return build_application(compilation, ML_AST_CAST, tree);
    case ML_RULE_BINARY:
        return build_operator(compilation, ML_AST_BINARY, tree);
    case ML_RULE_UNARY:
        return build_unary(compilation, tree);
    case ML_RULE_IF:
        return build_plain(compilation, ML_AST_IF, tree);
    case ML_RULE_LET:
        return build_plain(compilation, ML_AST_LET, tree);
    case ML_RULE_SEQUENCE:
        return build_plain(compilation, ML_AST_SEQUENCE, tree);
    default:
        return build(compilation, node_child(tree, 1)); // what a group holds
    }
}

Node *ml_build_ast(Compilation *compilation, const Node *parse_tree)
{
    const Node *first = node_child(parse_tree, 0);
    return first->kind == ML_RULE_FUNCTION ? build_plain(compilation, ML_AST_PROGRAM, parse_tree)
                                           : build(compilation, first);
}
