// What the files of the checker share. It resolves names, gives each expression a type, and makes
// every implicit conversion a node of the tree.
//
// A function that may wrap an expression in a conversion takes the place that holds it: `Node **`.
#pragma once

#include "base/text.h"
#include "lang/c3p/program.h"
#include "syntax/parser.h"

// Inferring one result may need another, and that a third. This bounds the stack that they take.
enum {
    MAX_CHECKER_DEPTH = MAX_TREE_HEIGHT
};

// A loop or switch that `break` can leave.
typedef struct Exit {
    bool is_taken;
    struct Exit *outer;
} Exit;

// The state for checking one routine, or one global's declaration.
typedef struct {
    Program *program;
    Compilation *compilation; // in a trial, a copy whose diagnostics nobody sees
    Diagnostics *diagnostics;
    Arena *arena;
    Unit *unit;
    Routine *routine;   // or NULL
    const Node *global; // the declaration being checked, or NULL
    Scope *scope;
    Map locals; // the innermost symbol for each name
    Map reported_names;
    Exit *exit;
    int loop_depth, call_depth;
    bool has_broken_line; // one that made no sense, and may have been meant as a `ret`

    // A trial checks a copy of a function, only to learn what its `ret`s give.
    bool is_trial;
    NodeVec returned;
} Checker;

// check_program.c
Checker c3p_checker_new(Program *program, Unit *unit);
void c3p_declare_unit(Program *program, Unit *unit);
void c3p_check_global(Program *program, Symbol *symbol);
void c3p_check_signature(Program *program, Routine *routine);
bool c3p_check_body(Checker *checker, Node *node);

// infer.c
const Type *c3p_result_type(Checker *checker, Routine *routine);
void c3p_report_uninferred(Program *program);

// check_names.c
void c3p_enter_scope(Checker *checker, const char *kind, Span span);
void c3p_leave_scope(Checker *checker);
void c3p_report_redeclaration(Compilation *compilation, const Scope *scope, const Node *node);
void c3p_declare_local(Checker *checker, Node *node, SymbolKind kind);

// Sets the `symbol` of a name or call. False after reporting that there is none.
bool c3p_resolve(Checker *checker, Node *node);
void c3p_note_declaration(Diagnostic *diagnostic, const Symbol *symbol);

// check_declaration.c
const Type *c3p_check_type(Checker *checker, Node *node);
void c3p_check_declared_type(Checker *checker, Node *node);
void c3p_check_initial_value(Checker *checker, Node *node);
void c3p_check_name_order(Checker *checker, const Node *node);
void c3p_note_constant(const Node *declaration);

// check_statement.c: false if control cannot reach the end.
bool c3p_check_statements(Checker *checker, Node *block);

// check_loop_start.c: whether a `for` is the one kind that is made to run its step first.
bool c3p_fails_unless_stepped_first(const Node *loop);

// check_expression.c
const Type *c3p_check_expression(Checker *checker, Node *node); // which may give no value
const Type *c3p_check_value(Checker *checker, Node *node);
void c3p_check_condition(Checker *checker, Node *node);
void c3p_check_integer(Checker *checker, Node *node, const char *what);
const Type *c3p_check_length(Checker *checker, Node *node); // whose operand is checked already

// check_operator.c
const Type *c3p_check_unary(Checker *checker, Node *node);
const Type *c3p_check_binary(Checker *checker, Node *node);
const Type *c3p_check_assignment(Checker *checker, Node *node);

// check_call.c
const Type *c3p_check_call(Checker *checker, Node *node);

// conversions.c

// The type in which two checked operands meet, or NULL if there is none.
const Type *c3p_common_type(const Node *left, const Node *right);
const Type *c3p_common_type_of_all(Arena *arena, const NodeVec *nodes);
void c3p_convert(Checker *checker, Node **place, const Type *type);

// Converts a checked value as an assignment does, or reports why it cannot be. The report can be
// added to; it is NULL if all is well.
Diagnostic *c3p_coerce(Checker *checker, Node **place, const Type *type);

// Checks a value and coerces it. A list takes its elements' type from `type`.
Diagnostic *c3p_check_as(Checker *checker, Node **place, const Type *type);
void c3p_inherit_effects(Node *node);

// check_strict.c: reports what a checked file takes from the larger manual.
void c3p_check_strict(Compilation *compilation, const Node *ast);

static inline const char *describe(const Checker *checker, const Type *type)
{
    return c3p_describe_type(checker->arena, type);
}

// A literal has no type of its own yet.
static inline const char *describe_value(const Checker *checker, const Node *node)
{
    if (node->flags & IS_LITERAL) {
        return is_real_type(node->type) ? "a real number" : "an integer";
    }
    return describe(checker, node->type);
}

static inline Node **child_place(Node *node, size_t index)
{
    return &node->children.items[index];
}
