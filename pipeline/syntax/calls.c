// Tarjan's strongly connected components, with a stack of its own: a chain of calls can be as long
// as the program.
#include "syntax/calls.h"

typedef struct CallVertex Vertex;
typedef VEC(Vertex *) VertexVec;

struct CallVertex {
    const Symbol *function;
    VertexVec callees;
    size_t next_callee;
    size_t order, lowest;    // when the search found it, and the earliest that it leads back to
    const Vertex *component; // its root, once known
    bool is_recursive;
};

static Vertex *find_vertex(const Calls *calls, const Symbol *function)
{
    return function->id < calls->by_symbol_id.count ? calls->by_symbol_id.items[function->id]
                                                    : NULL;
}

static Vertex *make_vertex(Arena *arena, Calls *calls, const Symbol *function)
{
    while (calls->by_symbol_id.count <= function->id) {
        vec_push(arena, &calls->by_symbol_id, NULL);
    }
    Vertex **vertex = &calls->by_symbol_id.items[function->id];
    if (!*vertex) {
        *vertex = NEW(arena, Vertex);
        (*vertex)->function = function;
    }
    return *vertex;
}

void calls_add(Arena *arena, Calls *calls, const Symbol *caller, const Symbol *callee)
{
    Vertex *from = make_vertex(arena, calls, caller);
    vec_push(arena, &from->callees, make_vertex(arena, calls, callee));
    from->is_recursive |= caller == callee;
}

typedef struct {
    Arena *arena;
    Calls *calls;
    VertexVec path, unassigned;
    size_t found;
} Search;

static void discover(Search *search, Vertex *vertex)
{
    vertex->order = vertex->lowest = ++search->found;
    vec_push(search->arena, &search->path, vertex);
    vec_push(search->arena, &search->unassigned, vertex);
}

static void close_component(Search *search, Vertex *root)
{
    bool is_cycle = vec_last(&search->unassigned) != root;
    while (!root->component) {
        Vertex *member = vec_pop(&search->unassigned);
        member->component = root;
        member->is_recursive |= is_cycle;
        vec_push(search->arena, &search->calls->callees_first, member->function);
    }
}

static void search_from(Search *search, Vertex *start)
{
    discover(search, start);
    while (search->path.count > 0) {
        Vertex *vertex = vec_last(&search->path);
        if (vertex->next_callee == vertex->callees.count) {
            search->path.count--;
            if (vertex->lowest == vertex->order) {
                close_component(search, vertex);
            }
            continue;
        }
        Vertex *callee = vertex->callees.items[vertex->next_callee];
        if (callee->order == 0) {
            discover(search, callee); // this edge is looked at again when the search comes back
            continue;
        }
        if (!callee->component) {
            vertex->lowest = MIN(vertex->lowest, callee->lowest);
        }
        vertex->next_callee++;
    }
}

void calls_find_cycles(Arena *arena, Calls *calls)
{
    Search search = {.arena = arena, .calls = calls};
    for (size_t i = 0; i < calls->by_symbol_id.count; i++) {
        Vertex *vertex = calls->by_symbol_id.items[i];
        if (vertex && vertex->order == 0) {
            search_from(&search, vertex);
        }
    }
}

bool calls_is_recursive(const Calls *calls, const Symbol *function)
{
    const Vertex *vertex = find_vertex(calls, function);
    return vertex && vertex->is_recursive;
}

uint32_t calls_cycle_of(const Calls *calls, const Symbol *function)
{
    const Vertex *vertex = find_vertex(calls, function);
    return vertex ? vertex->component->function->id : function->id;
}
