// The part of Common Lisp that mini-C is translated to: integers, vectors, functions and printing.
// reader.c turns text into lists, syntax.c lists into the AST, and check.c resolves its names.
// docs/minic.md is the reference.
#pragma once

#include "base/text.h"
#include "lang/language.h"

enum {
    LISP_TOKEN_OPEN = FIRST_TOKEN_KIND,
    LISP_TOKEN_CLOSE,
    LISP_TOKEN_SYMBOL,
    LISP_TOKEN_NUMBER,
    LISP_TOKEN_STRING,
    LISP_TOKEN_FEATURE,  // `#+clisp`: the next form is only for that implementation
    LISP_TOKEN_EMBEDDED, // `//@` and the rest of its line, which is Forth
    LISP_TOKEN_COUNT,
};

enum {
    LISP_RULE_PROGRAM,
    LISP_RULE_LIST,
    LISP_RULE_CONDITIONAL,
};

// X(NAME, name in dumps), then the node's text in quotes and its children.
#define LISP_NODES(X)                                                                              \
    X(PROGRAM, "program")     /* (defun | form)* */                                                \
    X(DEFUN, "defun")         /* "name" parameter* progn */                                        \
    X(PARAMETER, "parameter") /* "name" */                                                         \
    X(SETQ, "setq")           /* name (form | make-array) */                                       \
    X(SETF, "setf")           /* (name | aref) form */                                             \
    X(LET, "let")             /* "let or let*" binding* progn */                                   \
    X(BINDING, "binding")     /* "name" (form | make-array)? */                                    \
    X(PROGN, "progn")         /* form* */                                                          \
    X(IF, "if")               /* (form form)+ form?, for `if` and for `cond` */                    \
    X(LOOP, "loop")           /* form progn */                                                     \
    X(RETURN, "return-from")  /* "name" form? */                                                   \
    X(OUTPUT, "output")       /* "print, prin1, format..." (form | string)* */                     \
    X(OPERATION, "operation") /* "operator" form+ */                                               \
    X(CALL, "call")           /* "name" form* */                                                   \
    X(AREF, "aref")           /* name form */                                                      \
    X(ARRAY, "make-array")    /* number */                                                         \
    X(NAME, "name")           /* "name"; `t` and `nil` have no symbol, and are 1 and 0 */          \
    X(NUMBER, "number")       /* "digits" */                                                       \
    X(STRING, "string")       /* "the literal"; its `data` is the text that it holds */            \
    X(EMBEDDED, "embedded")   /* "Forth text" */

typedef enum {
#define X(NAME, name) LISP_##NAME,
    LISP_NODES(X)
#undef X
    LISP_NODE_COUNT,
} LispNodeKind;

typedef enum {
    OPERATOR_ARITHMETIC,
    OPERATOR_DIVISION,
    OPERATOR_COMPARISON,
    OPERATOR_CONNECTIVE, // `and` and `or`
    OPERATOR_NOT,
} OperatorFamily;

// The `data` of an operation.
typedef struct {
    const char *name;
    OperatorFamily family;
    size_t fewest, most;        // operands
    const char *course, *exact; // its Forth in the course's style, and by default
} LispOperator;

// The `data` of an output form: the strings and forms that it prints, in order.
typedef struct {
    NodeVec pieces;
    bool is_print; // it stands for C's `puts`, and so ends its line
} LispOutput;

// In a node's `flags`, once checked.
enum {
    LISP_HAS_EFFECTS = 1 << 0,     // it may print, assign or fail
    LISP_MAY_ASSIGN = 1 << 1,      // it may print or assign
    LISP_HAS_CONTROL = 1 << 2,     // it may branch
    LISP_NEVER_COMPLETES = 1 << 3, // every way through it returns from the function
};

typedef VEC(Symbol *) LispSymbols;

// The `data` of a variable's symbol.
typedef struct {
    int64_t length;      // of a vector; 0 for a number
    const Symbol *owner; // the function that it is a parameter or a local of, or NULL
    bool is_assigned, is_assigned_at_top_level;
} LispVariable;

// The `data` of a function's symbol.
typedef struct {
    size_t parameter_count;
    LispSymbols variables;  // that it owns, its parameters first
    LispSymbols last_calls; // the functions whose value can become its own
    bool returns_value;     // it has a `return-from` with a value
    bool value_is_used;
    bool is_recursive;
    uint32_t cycle; // the same for functions that can call each other
} LispFunction;

static inline const LispOperator *lisp_operator(const Node *node)
{
    return node->kind == LISP_OPERATION ? node->data : NULL;
}

static inline LispVariable *lisp_variable(const Symbol *symbol)
{
    return symbol->data;
}

static inline LispFunction *lisp_function(const Symbol *symbol)
{
    return symbol->data;
}

// Whether a form is a comparison, a logical operation, `t` or `nil`.
static inline bool lisp_is_truth(const Node *node)
{
    return (node->kind == LISP_NAME && !node->symbol) ||
           (lisp_operator(node) && lisp_operator(node)->family >= OPERATOR_COMPARISON);
}

// Whether this child of a form is tested, not computed with.
static inline bool lisp_is_condition(const Node *parent, size_t index)
{
    return (parent->kind == LISP_IF && index % 2 == 0 && index + 1 < parent->children.count) ||
           (parent->kind == LISP_LOOP && index == 0) ||
           (lisp_operator(parent) && lisp_operator(parent)->family >= OPERATOR_CONNECTIVE);
}

void lisp_lex(Compilation *compilation);
void lisp_parse(Compilation *compilation);
Node *lisp_build_ast(Compilation *compilation, const Node *parse_tree);
void lisp_offer_built_in_names(NearMiss *search);
void lisp_check(Compilation *compilation);
void lisp_to_forth(Compilation *compilation, Listing *out);
