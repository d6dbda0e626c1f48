// Builds the abstract syntax tree from the parse tree: keywords, punctuation and parentheses go,
// and each node keeps the one token that says most about it.
#include "lang/c3p/ast.h"

#include "lang/c3p/grammar.h"

const char *const c3p_node_names[AST_KIND_COUNT] = {
#define X(KIND, name) name,
    C3P_NODES(X)
#undef X
};

typedef struct {
    Compilation *compilation;
    Map *doubtful_names;
} TreeBuilder;

static Node *build(TreeBuilder *builder, const Node *parsed);

static Node *make(TreeBuilder *builder, int kind, const Node *parsed, const Token *token)
{
    Node *node = node_new(builder->compilation, kind, c3p_node_names[kind], parsed->span);
    node->token = token;
    return node;
}

static Node *make_with_text(TreeBuilder *builder, int kind, const Node *parsed, const Token *token)
{
    Node *node = make(builder, kind, parsed, token);
    node->text = token->text;
    return node;
}

// Adds what the children of `parsed` stand for, but for the token that `node` holds itself.
static Node *add_children(TreeBuilder *builder, Node *node, const Node *parsed)
{
    for (size_t i = 0; i < parsed->children.count; i++) {
        const Node *child = node_child(parsed, i);
        Node *built = child->token && child->token == node->token ? NULL : build(builder, child);
        if (built) {
            node_add(builder->compilation, node, built);
        }
    }
    return node;
}

// NULL for a token that only gave the parse tree its shape.
static Node *build_leaf(TreeBuilder *builder, const Node *leaf)
{
    static const int kinds[TOKEN_KIND_COUNT] = {
        [TOKEN_IDENTIFIER] = AST_NAME,   [TOKEN_INTEGER] = AST_INTEGER,
        [TOKEN_REAL] = AST_REAL,         [TOKEN_CHARACTER] = AST_CHARACTER,
        [TOKEN_STRING] = AST_STRING,     [TOKEN_TRUE] = AST_BOOLEAN,
        [TOKEN_FALSE] = AST_BOOLEAN,     [TOKEN_HIDE] = AST_MODIFIER,
        [TOKEN_READONLY] = AST_MODIFIER, [TOKEN_BREAK] = AST_BREAK,
        [TOKEN_CONTINUE] = AST_CONTINUE,
    };
    int kind = kinds[leaf->token->kind];
    if (kind == AST_BREAK || kind == AST_CONTINUE) {
        return make(builder, kind, leaf, leaf->token);
    }
    return kind ? make_with_text(builder, kind, leaf, leaf->token) : NULL;
}

static void note_doubtful_names(TreeBuilder *builder, const Node *parsed)
{
    if (parsed->token && parsed->token->kind == TOKEN_IDENTIFIER) {
        map_put(builder->compilation->arena, builder->doubtful_names, parsed->text, parsed);
    }
    for (size_t i = 0; i < parsed->children.count; i++) {
        note_doubtful_names(builder, node_child(parsed, i));
    }
}

static Node *build_import(TreeBuilder *builder, const Node *parsed)
{
    Buffer name = buffer_new(builder->compilation->arena);
    for (size_t i = 2; i + 1 < parsed->children.count; i++) {
        buffer_puts(&name, node_child(parsed, i)->text);
    }
    Node *node = make(builder, AST_IMPORT, parsed, node_child(parsed, 0)->token);
    node->text = name.data;
    return node;
}

// A node named by the first identifier among its own tokens.
static Node *build_named(TreeBuilder *builder, int kind, const Node *parsed)
{
    const Token *name = node_find_token(parsed, TOKEN_IDENTIFIER);
    Node *node = add_children(builder, make_with_text(builder, kind, parsed, name), parsed);
    if (kind == AST_CALL && node_child(parsed, 0)->token == name) {
        node->flags |= LACKS_KEYWORD;
    } else if ((kind == AST_DECLARATION || kind == AST_PARAMETER) &&
               declared_type(node)->span.start < name->span.start) {
        node->flags |= IS_REVERSED;
    }
    return node;
}

static Node *build_operator(TreeBuilder *builder, int kind, const Node *parsed, size_t position)
{
    const Token *token = node_child(parsed, position)->token;
    return add_children(builder, make_with_text(builder, kind, parsed, token), parsed);
}

static Node *build_keyword(TreeBuilder *builder, int kind, const Node *parsed)
{
    return add_children(builder, make(builder, kind, parsed, node_child(parsed, 0)->token), parsed);
}

static Node *build_plain(TreeBuilder *builder, int kind, const Node *parsed, const Token *token)
{
    return add_children(builder, make(builder, kind, parsed, token), parsed);
}

static Node *build(TreeBuilder *builder, const Node *parsed)
{
    switch (parsed->kind) {
    case NODE_TOKEN:
        return build_leaf(builder, parsed);
    case RULE_PROGRAM:
        return build_plain(builder, AST_PROGRAM, parsed, NULL);
    case RULE_IMPORT:
        return build_import(builder, parsed);
    case RULE_FUNCTION:
        return build_named(builder, AST_FUNCTION, parsed);
    case RULE_PROCEDURE:
        return build_named(builder, AST_PROCEDURE, parsed);
    case RULE_PARAMETER:
        return build_named(builder, AST_PARAMETER, parsed);
    case RULE_DECLARATION:
        return build_named(builder, AST_DECLARATION, parsed);
    case RULE_CALL:
        return build_named(builder, AST_CALL, parsed);
    case RULE_TYPE:
        return build_operator(builder, parsed->children.count > 1 ? AST_ARRAY_TYPE : AST_TYPE,
                              parsed, 0);
    case RULE_BLOCK:
        return build_plain(builder, AST_BLOCK, parsed, NULL);
    case RULE_IF:
        return build_keyword(builder, AST_IF, parsed);
    case RULE_WHILE:
        return build_keyword(builder, AST_WHILE, parsed);
    case RULE_FOR:
        return build_keyword(builder, AST_FOR, parsed);
    case RULE_SWITCH:
        return build_keyword(builder, AST_SWITCH, parsed);
    case RULE_RETURN:
        return build_keyword(builder, AST_RETURN, parsed);
    case RULE_CASE: {
        const Token *label = node_child(parsed, 0)->token;
        return label && is_word(label, "def") ? build_keyword(builder, AST_DEFAULT, parsed)
                                              : build_plain(builder, AST_CASE, parsed, NULL);
    }
    case RULE_ASSIGNMENT:
        return build_operator(builder, AST_ASSIGN, parsed, 1);
    case RULE_BINARY:
        return build_operator(builder, AST_BINARY, parsed, 1);
    case RULE_UNARY:
        return build_operator(builder, AST_UNARY, parsed, 0);
    case RULE_INCREMENT:
        return build_operator(builder, AST_INCREMENT, parsed, 1);
    case RULE_INDEX:
        return build_plain(builder, AST_INDEX, parsed, NULL);
    case RULE_LENGTH:
        return build_plain(builder, AST_LENGTH, parsed, last_child(parsed)->token);
    case RULE_LIST:
        return build_plain(builder, AST_LIST, parsed, NULL);
    case RULE_GROUP: {
        Node *inner = build(builder, node_child(parsed, 1));
        inner->flags |= IS_PARENTHESISED;
        return inner;
    }
    default:
        note_doubtful_names(builder, parsed);
        return make(builder, AST_ERROR, parsed, NULL);
    }
}

Node *c3p_build_ast(Compilation *compilation, const Node *parse_tree, Map *doubtful_names)
{
    return build(&(TreeBuilder){compilation, doubtful_names}, parse_tree);
}

Node *c3p_copy_tree(Arena *arena, const Node *node)
{
    Node *copy = arena_copy(arena, node, sizeof *node);
    size_t count = node->children.count;
    copy->children = (NodeVec){NEW_ARRAY(arena, Node *, count), count, count};
    for (size_t i = 0; i < count; i++) {
        copy->children.items[i] = c3p_copy_tree(arena, node_child(node, i));
    }
    return copy;
}
