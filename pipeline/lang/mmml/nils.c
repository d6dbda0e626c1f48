// Finds the numbers, characters and booleans that may be nil. Any of them may in principle, but
// most never are, and those need no tests and can be kept as the machine keeps them (values.h).
//
// This is reachability in a graph of the whole program, whose edges follow values: from an argument
// to its parameter, from a declaration to its uses, from a branch to its `if`, and so on.
#include "lang/mmml/mmml.h"

#include "lang/mmml/builtins.h"

typedef struct {
    Arena *arena;
    NodeVec *successors; // by node id
    NodeVec pending;     // marked, but not yet followed
    Node *elements;      // stands for the elements of all sequences
} Graph;

static void mark(Graph *graph, Node *node)
{
    if (!(node->flags & ML_MAY_BE_NIL)) {
        node->flags |= ML_MAY_BE_NIL;
        vec_push(graph->arena, &graph->pending, node);
    }
}

static void flow(Graph *graph, const Node *from, Node *to)
{
    vec_push(graph->arena, &graph->successors[from->id], to);
}

static void add_call(Graph *graph, Node *call)
{
    const MlBuiltin *builtin = ml_builtin_of(call);
    if (builtin) {
        if (builtin->kind == ML_BUILTIN_READ) {
            mark(graph, call);
        }
        return;
    }
    const Node *function = call->symbol->declaration;
    flow(graph, function, call);
    for (size_t i = 0; i < call->children.count; i++) {
        flow(graph, node_child(call, i), node_child(function, i));
    }
}

// A conversion keeps nil, unless it is to bool; and an empty string converts to nil.
static void add_conversion(Graph *graph, Node *node)
{
    const Node *operand = node_child(node, 0);
    if (node->type->kind == ML_TYPE_BOOL && node->kind == ML_AST_CAST) {
        return;
    }
    if (operand->type->kind == ML_TYPE_STR && ml_is_number(node->type)) {
        mark(graph, node);
    } else if (node->type->kind != ML_TYPE_BOOL || operand->type->kind == ML_TYPE_NIL) {
        flow(graph, operand, node);
    }
}

static void add_part(Graph *graph, Node *node, size_t index)
{
    Node *part = node_child(node, index);
    bool is_last = index + 1 == node->children.count;
    if (node->kind == ML_AST_SEQUENCE && !ml_is_sequence(part->type)) {
        flow(graph, part, graph->elements);
    } else if (node->kind == ML_AST_SPLIT && !is_last) {
        flow(graph, graph->elements, part);
    } else if ((node->kind == ML_AST_IF && !ml_is_if_condition(node, index)) ||
               (is_last && (node->kind == ML_AST_FUNCTION || node->kind == ML_AST_LET ||
                            node->kind == ML_AST_BINDING))) {
        flow(graph, part, node);
    }
}

static void add_edges(Graph *graph, Node *node)
{
    if (node->type->kind == ML_TYPE_NIL ||
        (node->kind == ML_AST_LITERAL && node->token->kind == ML_NIL)) {
        mark(graph, node);
    }
    if (node->kind == ML_AST_NAME) {
        flow(graph, node->symbol->declaration, node);
    } else if (node->kind == ML_AST_CALL) {
        add_call(graph, node);
    } else if (node->kind == ML_AST_CAST || node->kind == ML_AST_COERCE) {
        add_conversion(graph, node);
    }
    for (size_t i = 0; i < node->children.count; i++) {
        add_part(graph, node, i);
        add_edges(graph, node_child(node, i));
    }
}

void ml_find_nils(Compilation *compilation)
{
    Arena *arena = arena_new();
    Node *program = compilation->ast;
    Graph graph = {arena, NEW_ARRAY(arena, NodeVec, compilation->last_id.node + 1),
                   .elements = program};
    for (size_t i = 0; i < program->children.count; i++) {
        add_edges(&graph, node_child(program, i));
    }
    while (graph.pending.count > 0) {
        const NodeVec *successors = &graph.successors[vec_pop(&graph.pending)->id];
        for (size_t i = 0; i < successors->count; i++) {
            mark(&graph, successors->items[i]);
        }
    }
    arena_free(arena);
}
