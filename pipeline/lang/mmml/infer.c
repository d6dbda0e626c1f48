// The second half of μmML's checker: infers the type of each function's result.
//
// A recursive function's type depends on itself, so this is a fixed-point iteration. Every result
// starts as nil, the type that says least. A function is tried with the present guesses, and if its
// own result grows (nil to int, int to float, nil[] to int[]), its callers are tried again. When
// nothing grows, a final pass reports the errors and puts in the coercions.
#include "lang/mmml/typing.h"

enum {
    MAX_GROWTHS = 64, // a result that grows this often never stops, as in `def f = [f _]`
    SIZE_CLASSES = 32,
};

typedef struct Callable Callable;
typedef VEC(Callable *) CallableVec;

// The `data` of a function's node.
struct Callable {
    Node *node;
    CallableVec callees, callers;
    size_t callees_visited;
    unsigned growths;
    bool is_waiting; // to be tried
};

static void link_calls(Arena *arena, Callable *caller, const Node *node)
{
    if (node->kind == ML_AST_CALL && node->symbol && node->symbol->declaration) {
        Callable *callee = node->symbol->declaration->data;
        if (callee->callers.count == 0 || vec_last(&callee->callers) != caller) {
            vec_push(arena, &callee->callers, caller);
            vec_push(arena, &caller->callees, callee);
        }
    }
    for (size_t i = 0; i < node->children.count; i++) {
        link_calls(arena, caller, node_child(node, i));
    }
}

// Depth-first postorder, so that a function outside any recursion is tried only once.
static void order_callees_first(Arena *arena, CallableVec *order, Callable *root)
{
    CallableVec path = {0};
    root->is_waiting = true;
    vec_push(arena, &path, root);
    while (path.count > 0) {
        Callable *function = vec_last(&path);
        if (function->callees_visited == function->callees.count) {
            vec_push(arena, order, vec_pop(&path));
            continue;
        }
        Callable *callee = function->callees.items[function->callees_visited++];
        if (!callee->is_waiting) {
            callee->is_waiting = true;
            vec_push(arena, &path, callee);
        }
    }
}

// The functions to try again. Short ones go first, or a long one would be tried anew for each of
// its many callees. There is a queue for each power of two of the length.
typedef struct {
    Typing trial;
    struct {
        CallableVec functions;
        size_t next;
    } queues[SIZE_CLASSES];
    const Node *endless; // the first function whose result grew without end
} Solver;

static void retry_later(Solver *solver, Callable *function)
{
    size_t size_class = 0;
    for (uint32_t size = function->node->span.end - function->node->span.start; size > 1;
         size /= 2) {
        size_class++;
    }
    if (!function->is_waiting) {
        function->is_waiting = true;
        vec_push(solver->trial.compilation->arena, &solver->queues[size_class].functions, function);
    }
}

static Callable *next_to_retry(Solver *solver)
{
    for (size_t i = 0; i < SIZE_CLASSES; i++) {
        if (solver->queues[i].next < solver->queues[i].functions.count) {
            return solver->queues[i].functions.items[solver->queues[i].next++];
        }
    }
    return NULL;
}

static void try_function(Solver *solver, Callable *function)
{
    Node *node = function->node;
    function->is_waiting = false;
    const Type *body = ml_type_expression(&solver->trial, ml_last_child(node));
    bool has_error = node->type->kind == ML_TYPE_ERROR || body->kind == ML_TYPE_ERROR;
    const Type *grown = has_error ? NULL : ml_cover(node->type, body);
    if (!grown || grown == node->type) {
        return;
    }
    node->type = grown;
    if (++function->growths == MAX_GROWTHS) {
        node->type = ml_type(ML_TYPE_ERROR);
        solver->endless = solver->endless ? solver->endless : node;
    }
    for (size_t i = 0; i < function->callers.count; i++) {
        retry_later(solver, function->callers.items[i]);
    }
}

// Gives the first function whose result was found to grow without end, or NULL.
static const Node *guess_results(Compilation *compilation, const Node *program)
{
    Arena *arena = compilation->arena;
    size_t count = program->children.count;
    Callable *functions = NEW_ARRAY(arena, Callable, count);
    for (size_t i = 0; i < count; i++) {
        functions[i].node = node_child(program, i);
        functions[i].node->data = &functions[i];
        functions[i].node->type = ml_type(ML_TYPE_NIL);
    }
    for (size_t i = 0; i < count; i++) {
        link_calls(arena, &functions[i], functions[i].node);
    }
    CallableVec order = {0};
    for (size_t i = 0; i < count; i++) {
        if (!functions[i].is_waiting) {
            order_callees_first(arena, &order, &functions[i]);
        }
    }
    Solver solver = {.trial = {compilation, .is_final = false}};
    for (size_t i = 0; i < order.count; i++) {
        try_function(&solver, order.items[i]);
    }
    for (Callable *function; (function = next_to_retry(&solver));) {
        try_function(&solver, function);
    }
    return solver.endless;
}

// Whether the body fits the result that was settled on.
static bool finish_function(Typing *final, Node *function)
{
    const Type *body = ml_type_expression(final, ml_last_child(function));
    function->symbol->type = ml_signature_of(final->compilation, function);
    if (function->type->kind == ML_TYPE_ERROR ||
        ml_wider_type(function->type, body) != function->type) {
        return false;
    }
    ml_coerce_child(final, function, ml_function_arity(function), function->type);
    return true;
}

void ml_infer(Compilation *compilation)
{
    Node *root = compilation->ast;
    Typing final = {compilation, .is_final = true};
    if (root->kind != ML_AST_PROGRAM) {
        ml_type_expression(&final, root);
        return;
    }
    const Node *unsettled = guess_results(compilation, root);
    for (size_t i = 0; i < root->children.count; i++) {
        Node *function = node_child(root, i);
        bool is_settled = finish_function(&final, function);
        unsettled = unsettled || is_settled ? unsettled : function;
    }
    if (unsettled && !compilation_has_errors(compilation)) {
        Diagnostic *error =
            report_error(&compilation->diagnostics, "infinite-type", unsettled->token->span,
                         "no type fits the result of `%s`", unsettled->text);
        diagnostic_help(error, "it would have to hold itself, as in `def f = [f _]`");
    }
}
