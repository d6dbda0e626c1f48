// Narrows the call graph. With --function, that is one function, its callees and its callers.
#include "viz/model/calls.h"

#include "base/text.h"

Calls calls_find(Arena *arena, const Program *program)
{
    const Module *module = program->compilation->module;
    size_t count = module->functions.count;
    CallGraph graph = callgraph_find(arena, module);
    InstrVec *kept = NEW_ARRAY(arena, InstrVec, count);
    bool *is_shown = NEW_ARRAY(arena, bool, count);
    for (size_t i = 0; i < count; i++) {
        bool is_own = program_shows(program, module->functions.items[i]->name);
        is_shown[i] |= is_own;
        for (size_t j = 0; j < graph.nodes[i].calls.count; j++) {
            Instr *call = graph.nodes[i].calls.items[j];
            if (is_own || program_shows(program, call->callee->name)) {
                vec_push(arena, &kept[i], call);
                is_shown[i] = is_shown[call->callee->index] = true;
            }
        }
    }
    Calls calls = {.position = NEW_ARRAY(arena, uint32_t, count)};
    for (size_t i = 0; i < count; i++) {
        const Function *function = module->functions.items[i];
        calls.position[i] = (uint32_t)calls.callers.count;
        if (is_shown[i]) {
            vec_push(arena, &calls.callers,
                     (Caller){function, graph.nodes[i].is_recursive,
                              span_is_library(module->sources, function->span), kept[i]});
        }
    }
    return calls;
}

enum {
    MOST_FUNCTIONS = 60,
    MOST_ARROWS = 150,
};

typedef struct {
    Arena *arena;
    const Calls *calls;
    CallSketch sketch;
    uint32_t *number; // by position in `calls`: one more than its index in the sketch, or 0
    bool is_cut;
} Sketcher;

static bool admit(Sketcher *sketcher, size_t position)
{
    if (sketcher->number[position] == 0 && sketcher->sketch.callers.count < MOST_FUNCTIONS) {
        vec_push(sketcher->arena, &sketcher->sketch.callers,
                 &sketcher->calls->callers.items[position]);
        sketcher->number[position] = (uint32_t)sketcher->sketch.callers.count;
    }
    sketcher->is_cut |= sketcher->number[position] == 0;
    return sketcher->number[position] != 0;
}

static void add_arrows(Sketcher *sketcher, uint32_t from)
{
    CallSketch *sketch = &sketcher->sketch;
    const InstrVec *calls = &sketch->callers.items[from]->calls;
    size_t first = sketch->arrows.count;
    for (size_t i = 0; i < calls->count; i++) {
        uint32_t position = sketcher->calls->position[calls->items[i]->callee->index];
        if (!admit(sketcher, position)) {
            continue;
        }
        uint32_t to = sketcher->number[position] - 1;
        size_t at = first;
        while (at < sketch->arrows.count && sketch->arrows.items[at].to != to) {
            at++;
        }
        if (at < sketch->arrows.count) {
            sketch->arrows.items[at].count++;
        } else if (at < MOST_ARROWS) {
            vec_push(sketcher->arena, &sketch->arrows, (CallArrow){from, to, 1});
        } else {
            sketcher->is_cut = true;
        }
    }
}

CallSketch calls_sketch(Arena *arena, const Calls *calls)
{
    size_t count = calls->callers.count;
    Sketcher sketcher = {arena, calls, .number = NEW_ARRAY(arena, uint32_t, count)};
    for (size_t i = 0; i < count; i++) {
        if (text_equal(calls->callers.items[i].function->name, "main")) {
            admit(&sketcher, i);
        }
    }
    // Breadth first, and then on to the functions that nothing seen so far calls.
    for (uint32_t done = 0, next = 0; done < sketcher.sketch.callers.count || next < count;) {
        if (done < sketcher.sketch.callers.count) {
            add_arrows(&sketcher, done++);
        } else {
            admit(&sketcher, next++);
        }
    }
    if (sketcher.is_cut) {
        sketcher.sketch.note =
            arena_printf(arena,
                         "%zu of %zu functions are shown, with %zu arrows; --function shows one "
                         "with all its neighbours",
                         sketcher.sketch.callers.count, count, sketcher.sketch.arrows.count);
    }
    return sketcher.sketch;
}
