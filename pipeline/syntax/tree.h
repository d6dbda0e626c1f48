// The one tree type. It holds parse trees, whose leaves are tokens, and abstract syntax trees,
// which a checker annotates with types and symbols. Children are in source order and never NULL.
#pragma once

#include "syntax/token.h"

typedef struct Compilation Compilation;
typedef struct Symbol Symbol;

// A source-language type. Outside its front end only `name` has a meaning.
typedef struct Type {
    const char *name; // as the language writes it: "i32[3]"
    int kind;
    const struct Type *element;
    int64_t length;
} Type;

// A language numbers its own kinds of node from 0. These two are common to all parse trees.
enum {
    NODE_TOKEN = -1, // a leaf
    NODE_ERROR = -2, // tokens that the parser skipped
};

typedef struct Node Node;
typedef VEC(Node *) NodeVec;

struct Node {
    uint32_t id; // from 1, and unique across the trees of a compilation
    int kind;
    const char *name; // of the kind, in dumps: "while", "binary"; a leaf has its token type's name
    const char *text; // the name, operator or literal that the node carries, or NULL
    Span span;
    NodeVec children;
    const Token *token; // of a leaf; in an AST, the token to point at in messages, or NULL

    const Type *type; // of an expression or declaration, once checked
    Symbol *symbol;   // that the node declares or uses, once checked
    union {           // for the front end, such as a literal's value
        int64_t integer;
        double real;
        void *data;
    };
    uint32_t flags;  // for the front end
    uint32_t height; // of a parse tree node
};

Node *node_new(Compilation *compilation, int kind, const char *name, Span span);
void node_add(Compilation *compilation, Node *parent, Node *child);

static inline Node *node_child(const Node *node, size_t index)
{
    return node->children.items[index];
}

// Where the last node of a tree that passes the test ends, or 0 if none does.
uint32_t node_last_end(const Node *node, bool (*test)(const Node *node));

// The first child of this kind, and the first leaf child with this kind of token; or NULL.
Node *node_find(const Node *node, int kind);
const Token *node_find_token(const Node *node, int token_kind);
