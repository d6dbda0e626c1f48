// Mini-C, the subset of C from the language processors course of Universidad Carlos III de Madrid:
// its abstract syntax tree, and the phases that build and read it. docs/minic.md is the reference.
#pragma once

#include "lang/language.h"
#include "lang/minic/tokens.h"

// X(NAME, name in dumps), then the node's text in quotes and its children.
#define MINIC_NODES(X)                                                                             \
    X(PROGRAM, "program")           /* (variable | vector | function | prototype | embedded)* */   \
    X(FUNCTION, "function")         /* "name" parameter* block */                                  \
    X(PROTOTYPE, "prototype")       /* "name" parameter* */                                        \
    X(PARAMETER, "parameter")       /* "name", which a prototype may leave out */                  \
    X(VARIABLE, "variable")         /* "name" value? */                                            \
    X(VECTOR, "vector")             /* "name" size */                                              \
    X(EMBEDDED, "embedded")         /* "Lisp text" */                                              \
    X(BLOCK, "block")               /* (variable | vector | statement | embedded)* */              \
    X(ASSIGN, "assign")             /* (name | index) value */                                     \
    X(IF, "if")                     /* (condition statement)+ statement? */                        \
    X(WHILE, "while")               /* condition statement */                                      \
    X(FOR, "for")                   /* start condition step statement */                           \
    X(DECLARATIONS, "declarations") /* (variable | vector)+, as the start of a `for` */            \
    X(EMPTY, "empty")               /* a lone `;`, or a part left out of a `for` */                \
    X(RETURN, "return")             /* value? */                                                   \
    X(PUTS, "puts")                 /* string */                                                   \
    X(PRINTF, "printf")             /* string (string | value)* */                                 \
    X(CALL, "call")                 /* "name" value* */                                            \
    X(BINARY, "binary")             /* "operator" value value */                                   \
    X(UNARY, "unary")               /* "operator" value */                                         \
    X(INDEX, "index")               /* name value */                                               \
    X(NAME, "name")                 /* "name" */                                                   \
    X(NUMBER, "number")             /* "digits" */                                                 \
    X(STRING, "string")             /* "the literal, with its quotes" */

typedef enum {
#define X(NAME, name) AST_##NAME,
    MINIC_NODES(X)
#undef X
    MINIC_NODE_COUNT,
} MinicNodeKind;

// In a node's `flags`. The parser sets the first; the checker sets the rest.
enum {
    IS_VOID = 1 << 0,         // a function or prototype that was declared `void`
    IS_CONSTANT = 1 << 1,     // an expression whose value is in `integer`
    HAS_CALL = 1 << 2,        // an expression with a call in it
    MAY_FAIL_HERE = 1 << 3,   // an expression that can divide by zero or index out of range
    NEVER_COMPLETES = 1 << 4, // a statement after which the next one never runs
};

// What the checker learns of a function: the `data` of its symbol.
typedef struct {
    size_t parameter_count, return_count;
    bool returns_value; // it has a `return` with a value
    bool value_is_used; // a call of it stands in an expression
    bool is_recursive;  // a call of it can start while another is running
    uint32_t cycle;     // the same for functions that can call each other
} FunctionFacts;

static inline FunctionFacts *function_facts(const Symbol *function)
{
    return function->data;
}

static inline Node *function_body(const Node *function)
{
    return vec_last(&function->children);
}

static inline bool is_global(const Symbol *symbol)
{
    return !symbol->scope->parent;
}

static inline bool is_vector(const Symbol *symbol)
{
    return symbol->declaration->kind == AST_VECTOR;
}

// Whether it matters when an expression is evaluated: it may print, assign or stop the program.
static inline bool has_effects(const Node *expression)
{
    return expression->flags & (HAS_CALL | MAY_FAIL_HERE);
}

// Whether an expression is a comparison or a logical operation, and so gives 0 or 1.
static inline bool is_truth(const Node *node)
{
    int kind = node->kind == AST_BINARY || node->kind == AST_UNARY ? node->token->kind : TOKEN_END;
    return token_compares(kind) || kind == TOKEN_AND || kind == TOKEN_OR || kind == TOKEN_NOT;
}

// What a string literal prints: as in C, it ends at the first \0.
const char *minic_string_value(Arena *arena, const Node *string);

void minic_lex(Compilation *compilation);
void minic_parse(Compilation *compilation);
void minic_check(Compilation *compilation);
void minic_lower(Compilation *compilation);

void minic_to_lisp(Compilation *compilation, Listing *out);
void minic_to_forth(Compilation *compilation, Listing *out);

void minic_unparse(const Node *ast, Buffer *out);
void minic_generate(Buffer *out, uint64_t seed, size_t size);
