// Measures boxes by counting characters of a fixed-width font, and has dot place them.
#include "viz/page/geometry.h"

#include "base/utf8.h"
#include "viz/graph/render.h"

#include <math.h>
#include <string.h>

// In pixels, for 16-pixel type.
enum {
    TENTHS_PER_CHARACTER = 97,
    LINE = 22,
    PADDING = 10,
    MOST_CHARACTERS = 52,
    MOST_LINES = 300,
    HEADER_EXTRA = 7, // characters, for the loop badge
};

enum {
    MOST_BOXES_ON_A_PAGE = 50000
};

typedef struct {
    uint32_t width, height;
} Box;

typedef struct {
    uint32_t from, to, is_back;
} Link;

typedef struct Shape {
    VEC(Box) boxes;
    VEC(Link) links;
    bool is_sideways;
} Shape;

json_t *geometry_metrics(void)
{
    return json_pack("{s:i, s:i, s:i, s:i}", "line", LINE, "padding", PADDING, "mostCharacters",
                     MOST_CHARACTERS, "mostLines", MOST_LINES);
}

static size_t length_of(const char *text)
{
    return utf8_length(text, strlen(text));
}

static Box box_for(size_t characters, size_t lines)
{
    return (Box){
        (uint32_t)(MIN(characters, MOST_CHARACTERS) * TENTHS_PER_CHARACTER / 10 + 2 * PADDING),
        (uint32_t)(lines * LINE + PADDING)};
}

static size_t live_row_length(const Flow *flow, const IndexVec *live)
{
    size_t length = strlen("out:");
    for (size_t i = 0; i < live->count && length < MOST_CHARACTERS; i++) {
        length += 2 + length_of(flow->function->variables.items[live->items[i]].name);
    }
    return MAX(length, strlen("out: none"));
}

static Box measure_block(const Flow *flow, const FlowBlock *block, bool shows_live)
{
    size_t widest = length_of(block->name) + (block->is_loop_header ? HEADER_EXTRA : 0);
    for (size_t i = 0; i < block->instrs.count; i++) {
        widest = MAX(widest, length_of(block->instrs.items[i]->text));
    }
    if (shows_live) {
        widest = MAX(widest, MAX(live_row_length(flow, &block->live_in),
                                 live_row_length(flow, &block->live_out)));
    }
    return box_for(widest, 1 + MIN(block->instrs.count, MOST_LINES) + (shows_live ? 2 : 0));
}

static json_t *add_shape(Geometry *geometry, const Shape *shape)
{
    Arena *arena = geometry->arena;
    Buffer key = buffer_new(arena);
    buffer_printf(&key, "%d %zu ", shape->is_sideways, shape->boxes.count);
    buffer_append(&key, shape->boxes.items, shape->boxes.count * sizeof(Box));
    if (shape->links.count > 0) {
        buffer_append(&key, shape->links.items, shape->links.count * sizeof(Link));
    }
    size_t *index = map_get_bytes(&geometry->known, key.data, key.length);
    if (!index && geometry->box_count < MOST_BOXES_ON_A_PAGE) {
        index = arena_copy(arena, &geometry->shapes.count, sizeof *index);
        map_put_bytes(arena, &geometry->known, key.data, key.length, index);
        vec_push(arena, &geometry->shapes, arena_copy(arena, shape, sizeof *shape));
        geometry->box_count += shape->boxes.count;
    }
    return index ? json_integer((json_int_t)*index) : json_null();
}

json_t *geometry_of_flow(Geometry *geometry, const Flow *flow, FlowPart part, bool shows_live)
{
    Arena *arena = geometry->arena;
    Shape shape = {0};
    for (size_t i = part.first; i < part.end; i++) {
        vec_push(arena, &shape.boxes, measure_block(flow, &flow->blocks[i], shows_live));
    }
    for (size_t i = part.first; i < part.end; i++) {
        for (size_t j = 0; j < flow->blocks[i].edge_count; j++) {
            FlowEdge edge = flow->blocks[i].edges[j];
            Link link = {(uint32_t)(i - part.first), (uint32_t)(edge.to - part.first),
                         edge.is_back && edge.to != i};
            if (edge.to < part.first || edge.to >= part.end) {
                link = (Link){link.from, (uint32_t)shape.boxes.count, false};
                vec_push(arena, &shape.boxes,
                         box_for(strlen("to ") + length_of(flow->blocks[edge.to].name), 1));
            }
            vec_push(arena, &shape.links, link);
        }
    }
    return shape.boxes.count > 0 ? add_shape(geometry, &shape) : json_null();
}

json_t *geometry_of_calls(Geometry *geometry, const CallSketch *sketch)
{
    Shape shape = {.is_sideways = true};
    for (size_t i = 0; i < sketch->callers.count; i++) {
        const Caller *caller = sketch->callers.items[i];
        bool has_badge = caller->is_recursive || caller->is_library;
        size_t width = MAX(length_of(caller->function->name), has_badge ? strlen("recursive") : 0);
        vec_push(geometry->arena, &shape.boxes, box_for(width, 1 + has_badge));
    }
    for (size_t i = 0; i < sketch->arrows.count; i++) {
        vec_push(geometry->arena, &shape.links,
                 (Link){sketch->arrows.items[i].from, sketch->arrows.items[i].to, false});
    }
    return shape.boxes.count > 0 ? add_shape(geometry, &shape) : json_null();
}

// Graphviz's y grows upwards, and SVG's downwards.
static void put_point(Buffer *out, const Canvas *canvas, pointf point)
{
    buffer_printf(out, "%ld,%ld", lround(point.x), lround(GD_bb(canvas->graph).UR.y - point.y));
}

// The points of a Bézier curve from tail to head, and then the arrow's tip.
static void put_curve(Buffer *out, const Canvas *canvas, Agedge_t *edge, bool is_back)
{
    if (!ED_spl(edge) || ED_spl(edge)->size == 0) {
        return;
    }
    const bezier *curve = &ED_spl(edge)->list[0];
    buffer_putc(out, '[');
    for (int i = 0; i < curve->size; i++) {
        put_point(out, canvas, curve->list[is_back ? curve->size - 1 - i : i]);
        buffer_puts(out, "],[");
    }
    put_point(out, canvas, is_back ? curve->sp : curve->ep);
    buffer_putc(out, ']');
}

static void write_layout(Buffer *out, const Canvas *canvas, const Shape *shape, Agnode_t **nodes,
                         Agedge_t **edges)
{
    boxf bounds = GD_bb(canvas->graph);
    buffer_printf(out, "{\"width\":%d,\"height\":%d,\"boxes\":[", (int)ceil(bounds.UR.x),
                  (int)ceil(bounds.UR.y));
    for (size_t i = 0; i < shape->boxes.count; i++) {
        Box box = shape->boxes.items[i];
        buffer_puts(out, i > 0 ? ",[" : "[");
        put_point(out, canvas,
                  (pointf){ND_coord(nodes[i]).x - box.width / 2.0,
                           ND_coord(nodes[i]).y + box.height / 2.0});
        buffer_printf(out, ",%u,%u]", box.width, box.height);
    }
    buffer_puts(out, "],\"curves\":[");
    for (size_t i = 0; i < shape->links.count; i++) {
        buffer_puts(out, i > 0 ? ",[" : "[");
        put_curve(out, canvas, edges[i], shape->links.items[i].is_back);
        buffer_putc(out, ']');
    }
    buffer_puts(out, "]}");
}

typedef struct {
    const Geometry *geometry;
    Graphviz *graphviz;
} Batch;

static void lay_out(const void *context, size_t index, Effort effort, Buffer *out)
{
    const Batch *batch = context;
    const Shape *shape = batch->geometry->shapes.items[index];
    Arena *arena = out->arena;
    if (effort == EFFORT_NOTHING) {
        return;
    }
    GVC_t *graphviz = graphviz_start(batch->graphviz, FORMAT_SVG);
    Canvas canvas = {.arena = arena, .effort = effort};
    canvas_open(&canvas, "shape");
    set_attributes(canvas.graph, "rankdir", shape->is_sideways ? "LR" : "TB", "nodesep", "0.4",
                   "ranksep", shape->is_sideways ? "0.9" : "0.5", NULL);
    Agnode_t **nodes = NEW_ARRAY(arena, Agnode_t *, shape->boxes.count);
    Agedge_t **edges = NEW_ARRAY(arena, Agedge_t *, shape->links.count);
    for (size_t i = 0; i < shape->boxes.count; i++) {
        nodes[i] = canvas_node(&canvas, NULL);
        set_attributes(nodes[i], "shape", "box", "fixedsize", "true", "width",
                       arena_printf(arena, "%.3f", shape->boxes.items[i].width / 72.0), "height",
                       arena_printf(arena, "%.3f", shape->boxes.items[i].height / 72.0), NULL);
    }
    for (size_t i = 0; i < shape->links.count; i++) {
        Link link = shape->links.items[i];
        edges[i] = canvas_edge(&canvas, nodes[link.is_back ? link.to : link.from],
                               nodes[link.is_back ? link.from : link.to]);
        set_attributes(edges[i], "dir", link.is_back ? "back" : "forward", "arrowsize", "1", NULL);
    }
    canvas_lay_out(&canvas, batch->graphviz, FORMAT_SVG);
    write_layout(out, &canvas, shape, nodes, edges);
    gvFreeLayout(graphviz, canvas.graph);
    agclose(canvas.graph);
}

void geometry_finish(const Geometry *geometry, Buffer *out)
{
    Batch batch = {geometry, &(Graphviz){0}};
    const Buffer *results =
        jobs_run(geometry->arena, (Jobs){lay_out, &batch, .count = geometry->shapes.count});
    buffer_putc(out, '[');
    for (size_t i = 0; i < geometry->shapes.count; i++) {
        buffer_puts(out, i > 0 ? "," : "");
        buffer_puts(out, results[i].length > 0 ? results[i].data : "null");
    }
    buffer_putc(out, ']');
}
