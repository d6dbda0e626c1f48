// What lowering needs to know of the call graph: which routines are recursive, and which global
// arrays each can change.
#include "lang/c3p/program.h"

#include "syntax/calls.h"

// The routines of one cycle can change whatever any of them can, or any routine that they call.
static void share_effects(const Calls *calls, const Symbol *const *members, size_t count)
{
    uint64_t writes = 0;
    for (size_t i = 0; i < count; i++) {
        const Routine *routine = members[i]->data;
        writes |= routine->writes;
        for (size_t j = 0; j < routine->callees.count; j++) {
            writes |= routine->callees.items[j]->writes;
        }
    }
    for (size_t i = 0; i < count; i++) {
        Routine *routine = members[i]->data;
        routine->writes = writes;
        routine->is_recursive = calls_is_recursive(calls, members[i]);
    }
}

void c3p_find_effects(Program *program)
{
    Arena *arena = program->compilation->arena;
    Calls calls = {0};
    for (size_t i = 0; i < program->routines.count; i++) {
        const Routine *routine = program->routines.items[i];
        for (size_t j = 0; j < routine->callees.count; j++) {
            calls_add(arena, &calls, routine->symbol, routine->callees.items[j]->symbol);
        }
    }
    calls_find_cycles(arena, &calls);
    const Symbol *const *order = calls.callees_first.items;
    for (size_t first = 0, end = 0; first < calls.callees_first.count; first = end) {
        while (end < calls.callees_first.count &&
               calls_cycle_of(&calls, order[end]) == calls_cycle_of(&calls, order[first])) {
            end++;
        }
        share_effects(&calls, order + first, end - first);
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
