// Finds recursion with Tarjan's algorithm for strongly connected components.
#include "analysis/callgraph.h"

typedef struct {
    Arena *arena;
    CallGraph graph;
    uint32_t *found_at, *lowest;
    uint32_t clock;
    FunctionVec stack;
} Search;

static void visit(Search *search, Function *function)
{
    size_t self = function->index;
    CallNode *nodes = search->graph.nodes;
    size_t base = search->stack.count;
    search->found_at[self] = search->lowest[self] = ++search->clock;
    vec_push(search->arena, &search->stack, function);
    for (size_t i = 0; i < nodes[self].callees.count; i++) {
        Function *callee = nodes[self].callees.items[i];
        if (!search->found_at[callee->index]) {
            visit(search, callee);
        }
        if (!nodes[callee->index].component) {
            search->lowest[self] = MIN(search->lowest[self], search->lowest[callee->index]);
        }
        nodes[self].is_recursive |= callee == function;
    }
    if (search->lowest[self] != search->found_at[self]) {
        return;
    }
    bool is_cycle = search->stack.count > base + 1;
    while (search->stack.count > base) {
        Function *member = vec_pop(&search->stack);
        nodes[member->index].component = search->found_at[self];
        nodes[member->index].is_mutually_recursive = is_cycle;
        nodes[member->index].is_recursive |= is_cycle;
        vec_push(search->arena, &search->graph.bottom_up, member);
    }
}

CallGraph callgraph_find(Arena *arena, const Module *module)
{
    size_t count = module->functions.count;
    Search search = {arena,
                     {.nodes = NEW_ARRAY(arena, CallNode, count)},
                     .found_at = NEW_ARRAY(arena, uint32_t, count),
                     .lowest = NEW_ARRAY(arena, uint32_t, count)};
    const Function **last_caller = NEW_ARRAY(arena, const Function *, count);
    for (size_t i = 0; i < count; i++) {
        const Function *function = module->functions.items[i];
        for (size_t j = 0; j < function->blocks.count; j++) {
            FOR_EACH_INSTR (instr, function->blocks.items[j]) {
                if (!is_call(instr) || !instr->callee) {
                    continue;
                }
                vec_push(arena, &search.graph.nodes[i].calls, instr);
                search.graph.nodes[instr->callee->index].times_called++;
                if (last_caller[instr->callee->index] != function) {
                    last_caller[instr->callee->index] = function;
                    vec_push(arena, &search.graph.nodes[i].callees, instr->callee);
                }
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!search.found_at[i]) {
            visit(&search, module->functions.items[i]);
        }
    }
    return search.graph;
}
