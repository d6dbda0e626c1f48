// The second half of μmML's checker: infers the type of each function's result.
//
// A recursive function's type depends on itself, so this is a fixed-point iteration. Every result
// starts as nil, the type that says least. A function is tried with the present guesses, and if its
// own result grows (nil to int, int to float, nil[] to int[]), its callers are tried again. When
// nothing grows, a final pass reports the errors and puts in the coercions.
#include "lang/mmml/typing.h"

// A result that grows this often is growing without end, as in `def f = [f _]`.
enum {
    MAX_GROWTHS = 64
};

typedef struct Callable Callable;
typedef VEC(Callable *) CallableVec;

// The `data` of a function's node.
struct Callable {
    Node *node;
    CallableVec callees, callers;
    size_t callees_visited;
    unsigned growths;
    bool is_seen, is_queued;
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

static void enqueue(Arena *arena, CallableVec *queue, Callable *function)
{
    if (!function->is_queued) {
        function->is_queued = true;
        vec_push(arena, queue, function);
    }
}

// In depth-first postorder, so that a function outside any recursion is tried only once.
static void enqueue_callees_first(Arena *arena, CallableVec *queue, Callable *root)
{
    CallableVec path = {0};
    root->is_seen = true;
    vec_push(arena, &path, root);
    while (path.count > 0) {
        Callable *function = vec_last(&path);
        if (function->callees_visited == function->callees.count) {
            enqueue(arena, queue, vec_pop(&path));
            continue;
        }
        Callable *callee = function->callees.items[function->callees_visited++];
        if (!callee->is_seen) {
            callee->is_seen = true;
            vec_push(arena, &path, callee);
        }
    }
}

// True if the function's result changed.
static bool try_function(Typing *trial, Callable *function)
{
    Node *node = function->node;
    const Type *body = ml_type_expression(trial, ml_last_child(node));
    if (node->type->kind == ML_TYPE_ERROR || body->kind == ML_TYPE_ERROR) {
        return false;
    }
    const Type *grown = ml_cover(node->type, body);
    if (!grown || grown == node->type) {
        return false;
    }
    node->type = ++function->growths < MAX_GROWTHS ? grown : ml_type(ML_TYPE_ERROR);
    return true;
}

// Gives the first function whose result was found to grow without end, or NULL.
static const Node *guess_results(Compilation *compilation, const Node *program)
{
    Arena *arena = compilation->arena;
    Callable *functions = NEW_ARRAY(arena, Callable, program->children.count);
    for (size_t i = 0; i < program->children.count; i++) {
        functions[i].node = node_child(program, i);
        functions[i].node->data = &functions[i];
        functions[i].node->type = ml_type(ML_TYPE_NIL);
    }
    for (size_t i = 0; i < program->children.count; i++) {
        link_calls(arena, &functions[i], functions[i].node);
    }
    CallableVec queue = {0};
    for (size_t i = 0; i < program->children.count; i++) {
        enqueue_callees_first(arena, &queue, &functions[i]);
    }
    Typing trial = {compilation, .is_final = false};
    const Node *endless = NULL;
    for (size_t next = 0; next < queue.count; next++) {
        Callable *function = queue.items[next];
        function->is_queued = false;
        bool changed = try_function(&trial, function);
        if (!endless && function->growths == MAX_GROWTHS) {
            endless = function->node;
        }
        for (size_t i = 0; changed && i < function->callers.count; i++) {
            enqueue(arena, &queue, function->callers.items[i]);
        }
    }
    return endless;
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
