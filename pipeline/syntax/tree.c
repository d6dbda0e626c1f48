#include "syntax/tree.h"

#include "syntax/compilation.h"

Node *node_new(Compilation *compilation, int kind, const char *name, Span span)
{
    Node *node = NEW(compilation->arena, Node);
    node->id = ++compilation->last_id.node;
    node->kind = kind;
    node->name = name;
    node->span = span;
    return node;
}

void node_add(Compilation *compilation, Node *parent, Node *child)
{
    vec_push(compilation->arena, &parent->children, child);
}

Node *node_find(const Node *node, int kind)
{
    for (size_t i = 0; i < node->children.count; i++) {
        if (node_child(node, i)->kind == kind) {
            return node_child(node, i);
        }
    }
    return NULL;
}

const Token *node_find_token(const Node *node, int token_kind)
{
    for (size_t i = 0; i < node->children.count; i++) {
        const Node *child = node_child(node, i);
        if (child->kind == NODE_TOKEN && child->token->kind == token_kind) {
            return child->token;
        }
    }
    return NULL;
}

uint32_t node_last_end(const Node *node, bool (*test)(const Node *node))
{
    uint32_t last = test(node) ? node->span.end : 0;
    for (size_t i = 0; i < node->children.count; i++) {
        uint32_t inner = node_last_end(node_child(node, i), test);
        last = MAX(last, inner);
    }
    return last;
}
