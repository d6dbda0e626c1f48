// What lowering needs to know of the call graph: which routines are recursive, and which global
// arrays each can change. Tarjan's algorithm finds the cycles, callees first.
#include "lang/c3p/program.h"

typedef struct {
    Arena *arena;
    VEC(Routine *) stack;
    uint32_t visits;
} Search;

static void close_component(Search *search, const Routine *root)
{
    size_t first = search->stack.count;
    uint64_t writes = 0;
    do {
        writes |= search->stack.items[--first]->writes;
    } while (search->stack.items[first] != root);
    bool is_cycle = search->stack.count - first > 1;
    while (search->stack.count > first) {
        Routine *member = vec_pop(&search->stack);
        member->writes = writes;
        member->is_recursive |= is_cycle;
        member->is_on_stack = false;
    }
}

static void visit(Search *search, Routine *routine)
{
    routine->visit = routine->lowest_visit = ++search->visits;
    routine->is_on_stack = true;
    vec_push(search->arena, &search->stack, routine);
    for (size_t i = 0; i < routine->callees.count; i++) {
        Routine *callee = routine->callees.items[i];
        if (!callee->visit) {
            visit(search, callee);
        }
        if (callee->is_on_stack) {
            routine->lowest_visit = MIN(routine->lowest_visit, callee->lowest_visit);
        }
        routine->is_recursive |= callee == routine;
        routine->writes |= callee->writes;
    }
    if (routine->lowest_visit == routine->visit) {
        close_component(search, routine);
    }
}

void c3p_find_effects(Program *program)
{
    Search search = {.arena = program->compilation->arena};
    for (size_t i = 0; i < program->routines.count; i++) {
        if (!program->routines.items[i]->visit) {
            visit(&search, program->routines.items[i]);
        }
    }
}

uint64_t c3p_arrays_written(const Node *expression)
{
    uint64_t writes = expression->kind == AST_CALL ? routine_of(expression)->writes : 0;
    for (size_t i = 0; (expression->flags & HAS_CALL) && i < expression->children.count; i++) {
        writes |= c3p_arrays_written(node_child(expression, i));
    }
    return writes;
}
