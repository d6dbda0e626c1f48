// The abstract syntax tree of c3P. Beside each kind: what its `text` holds, then its children.
#pragma once

#include "lang/c3p/tokens.h"

#define C3P_NODES(X)                                                                               \
    X(PROGRAM, "program")         /* import, declaration, function and procedure */                \
    X(IMPORT, "import")           /* the dotted name */                                            \
    X(FUNCTION, "function")       /* name: [modifier] [type] parameter... block */                 \
    X(PROCEDURE, "procedure")     /* name: [modifier] parameter... block */                        \
    X(PARAMETER, "parameter")     /* name: type */                                                 \
    X(DECLARATION, "declaration") /* name: modifier... type [value] */                             \
    X(MODIFIER, "modifier")       /* hide or readonly */                                           \
    X(TYPE, "type")               /* its name */                                                   \
    X(ARRAY_TYPE, "array_type")   /* the elements' type: [size] */                                 \
    X(BLOCK, "block")             /* statement... */                                               \
    X(IF, "if")                   /* condition block, condition block... [block] */                \
    X(WHILE, "while")             /* condition block */                                            \
    X(FOR, "for")                 /* start, condition and step in the order written, block */      \
    X(SWITCH, "switch")           /* value, case and default... */                                 \
    X(CASE, "case")               /* label block */                                                \
    X(DEFAULT, "default")         /* block */                                                      \
    X(BREAK, "break")                                                                              \
    X(CONTINUE, "continue")                                                                        \
    X(RETURN, "return")       /* [value] */                                                        \
    X(ASSIGN, "assign")       /* operator: target value */                                         \
    X(INCREMENT, "increment") /* ++ or --: target */                                               \
    X(BINARY, "binary")       /* operator: left right */                                           \
    X(UNARY, "unary")         /* operator: operand */                                              \
    X(CALL, "call")           /* name: argument... */                                              \
    X(INDEX, "index")         /* array index */                                                    \
    X(LENGTH, "length")       /* array */                                                          \
    X(LIST, "list")           /* element... */                                                     \
    X(CONVERT, "convert")     /* value; only the checker adds these */                             \
    X(NAME, "name")           /* this and the literals: their text as written */                   \
    X(INTEGER, "integer")                                                                          \
    X(REAL, "real")                                                                                \
    X(CHARACTER, "character")                                                                      \
    X(STRING, "string")                                                                            \
    X(BOOLEAN, "boolean")                                                                          \
    X(ERROR, "error") /* a line that did not parse */

enum {
#define X(KIND, name) AST_##KIND,
    C3P_NODES(X)
#undef X
    AST_KIND_COUNT,
};

// The bits of a node's `flags`.
enum {
    IS_PARENTHESISED = 1 << 0,
    IS_REVERSED = 1 << 1,   // a declaration with its type first
    LACKS_KEYWORD = 1 << 2, // a call without `call`

    // The checker sets the rest.
    IS_CONSTANT = 1 << 3,    // its value is in `integer` or `real`
    IS_LITERAL = 1 << 4,     // made of literals alone, so it can still take another number's type
    HAS_ASSIGNMENT = 1 << 5, // in it or below it
    HAS_CALL = 1 << 6,       // of one of the program's routines, in it or below it
    STEPS_FIRST = 1 << 7,    // a `for` that runs its step before the first iteration too
};

extern const char *const c3p_node_names[AST_KIND_COUNT];

// Adds to `doubtful_names` each name on a line that did not parse: it may have been declared there.
Node *c3p_build_ast(Compilation *compilation, const Node *parse_tree, Map *doubtful_names);

// A copy for the checker to annotate and throw away.
Node *c3p_copy_tree(Arena *arena, const Node *node);

// Writes a tree of any shape as source text.
void c3p_unparse(const Node *ast, Buffer *out);

static inline Node *last_child(const Node *node)
{
    return vec_last(&node->children);
}

static inline bool is_type_node(const Node *node)
{
    return node->kind == AST_TYPE || node->kind == AST_ARRAY_TYPE;
}

// Of a declaration, parameter or function. NULL for a function that leaves it out.
static inline Node *declared_type(const Node *node)
{
    for (size_t i = 0; i < node->children.count; i++) {
        if (is_type_node(node_child(node, i))) {
            return node_child(node, i);
        }
    }
    return NULL;
}

static inline Node *initial_value(const Node *declaration)
{
    return is_type_node(last_child(declaration)) ? NULL : last_child(declaration);
}

static inline Node *find_modifier(const Node *node, int token_kind)
{
    for (size_t i = 0; node_child(node, i)->kind == AST_MODIFIER; i++) {
        if (node_child(node, i)->token->kind == token_kind) {
            return node_child(node, i);
        }
    }
    return NULL;
}

// Of the `endfunc` or `endproc`, which are equally long.
static inline Span closer_span(const Node *routine)
{
    return (Span){routine->span.end - (uint32_t)(sizeof "endfunc" - 1), routine->span.end};
}

static inline bool is_compound_statement(const Node *node)
{
    return node->kind >= AST_IF && node->kind <= AST_SWITCH;
}

static inline bool is_assignment(const Node *node)
{
    return node->kind == AST_ASSIGN || node->kind == AST_INCREMENT;
}

// Which child of a `for` is its step, and which its condition.
static inline size_t step_position(const Node *loop)
{
    return is_assignment(node_child(loop, 1)) ? 1 : 2;
}

static inline size_t condition_position(const Node *loop)
{
    return 3 - step_position(loop);
}

static inline bool is_operator(const Node *node, int kind, int token_kind)
{
    return node->kind == kind && node->token->kind == token_kind;
}

static inline bool is_logical(const Node *node)
{
    return is_operator(node, AST_BINARY, TOKEN_AND) || is_operator(node, AST_BINARY, TOKEN_OR);
}

static inline const Node *without_conversion(const Node *node)
{
    return node->kind == AST_CONVERT ? node_child(node, 0) : node;
}
