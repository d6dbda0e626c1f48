// The call graph. Several calls between two functions are one arrow, with their number.
#include "viz/graph/drawings.h"

#include "viz/graph/canvas.h"
#include "viz/model/calls.h"

static Agnode_t *draw_caller(Canvas *canvas, const Caller *caller)
{
    Arena *arena = canvas->arena;
    Colour colour = caller->is_library     ? (Colour){GREY, GREY_TINT}
                    : caller->is_recursive ? (Colour){ORANGE, ORANGE_TINT}
                                           : (Colour){BLUE, BLUE_TINT};
    const char *label = label_text(arena, caller->function->name, 32);
    if (caller->is_library || caller->is_recursive) {
        label = arena_printf(
            arena, "%s<br/>%s", label,
            label_small(arena, colour.line, caller->is_library ? "library" : "recursive"));
    }
    Agnode_t *node = canvas_box(canvas, label, colour);
    set_attributes(node, "margin", "0.16,0.08", NULL);
    return node;
}

void calls_draw_whole(Canvas *canvas)
{
    Calls calls = calls_find(canvas->arena, canvas->program);
    CallSketch sketch = calls_sketch(canvas->arena, &calls);
    Agnode_t **nodes = NEW_ARRAY(canvas->arena, Agnode_t *, sketch.callers.count);
    set_attributes(canvas->graph, "rankdir", "LR", "ranksep", "0.6", NULL);
    for (size_t i = 0; i < sketch.callers.count; i++) {
        nodes[i] = draw_caller(canvas, sketch.callers.items[i]);
    }
    for (size_t i = 0; i < sketch.arrows.count; i++) {
        const CallArrow *arrow = &sketch.arrows.items[i];
        Agedge_t *edge = canvas_edge(canvas, nodes[arrow->from], nodes[arrow->to]);
        if (arrow->count > 1) {
            canvas_label(canvas, edge, arena_printf(canvas->arena, " ×%zu ", arrow->count));
        }
    }
    if (sketch.note) {
        canvas_note(canvas, "%s", sketch.note);
    }
}
