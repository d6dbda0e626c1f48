// Parse trees, syntax trees and dominator trees. A large tree is folded: it is opened level by
// level while there is room, and what stays closed says how many nodes it hides.
#include "viz/graph/drawings.h"

#include "base/text.h"
#include "viz/graph/canvas.h"

enum {
    NODES_IN_FULL_ROOM = 300,
    MOST_CHILDREN = 40,
    LONGEST_TEXT = 28,
};

static size_t count_nodes(const DumpNode *node)
{
    size_t count = 1;
    for (size_t i = 0; i < node->children.count; i++) {
        count += count_nodes(node->children.items[i]);
    }
    return count;
}

static size_t room_for_nodes(const Canvas *canvas)
{
    return NODES_IN_FULL_ROOM * canvas->room / 100;
}

static size_t count_hidden(const DumpNode *node, size_t shown)
{
    size_t count = 0;
    for (size_t i = shown; i < node->children.count; i++) {
        count += count_nodes(node->children.items[i]);
    }
    return count;
}

static Agnode_t *draw_node(Canvas *canvas, const DumpNode *node, size_t hidden)
{
    Arena *arena = canvas->arena;
    const char *kind = label_text(arena, node->kind, LONGEST_TEXT);
    Colour colour = node->role == ROLE_TOKEN                  ? colour_of_category(node->category)
                    : text_equal(node->kind, "error")         ? (Colour){VERMILION, VERMILION_TINT}
                    : node->children.count > 0 || !node->text ? (Colour){BLUE, BLUE_TINT}
                                                              : (Colour){GREEN, GREEN_TINT};
    Buffer label = buffer_new(arena);
    bool speaks_for_itself = node->category && !text_equal(node->category, "name") &&
                             !text_equal(node->category, "number") &&
                             !text_equal(node->category, "string");
    if (node->text && !text_equal(node->text, node->kind) && !speaks_for_itself) {
        buffer_printf(&label, "%s<br/>", label_small(arena, colour.line, kind));
    }
    buffer_puts(&label, node->text          ? label_text(arena, node->text, LONGEST_TEXT)
                        : speaks_for_itself ? "↵"
                                            : kind);
    if (node->type && !text_equal(node->type, node->kind)) {
        buffer_printf(&label, "<br/>%s",
                      label_small(arena, PURPLE, label_text(arena, node->type, 2 * LONGEST_TEXT)));
    }
    if (hidden > 0) {
        buffer_printf(&label, "<br/>%s",
                      label_small(arena, GREY, arena_printf(arena, "+%zu", hidden)));
    }
    Agnode_t *drawn = canvas_box(canvas, label.data, colour);
    if (node->role == ROLE_TOKEN || hidden > 0) {
        set_attributes(drawn, "style", hidden > 0 ? "filled,rounded,dashed" : "filled", NULL);
    }
    return drawn;
}

typedef struct {
    const DumpNode *node;
    Agnode_t *parent;
    size_t siblings_hidden; // nodes, after this one
} Waiting;

static void join(Canvas *canvas, Agnode_t *parent, Agnode_t *child)
{
    if (parent) {
        set_attributes(canvas_edge(canvas, parent, child), "dir", "none", "tailport", "s",
                       "headport", "n", NULL);
    }
}

static Agnode_t *draw_tree(Canvas *canvas, const DumpNode *top, const char *advice)
{
    Arena *arena = canvas->arena;
    set_attributes(canvas->graph, "ordering", "out", "nodesep", "0.14", "ranksep", "0.4", "splines",
                   "line", NULL);
    size_t room = room_for_nodes(canvas);
    size_t hidden_in_all = 0;
    Agnode_t *first = NULL;
    VEC(Waiting) queue = {0};
    vec_push(arena, &queue, (Waiting){top, NULL, 0});
    for (size_t next = 0; next < queue.count; next++) {
        Waiting waiting = queue.items[next];
        const DumpNode *node = waiting.node;
        size_t shown = MIN(node->children.count, MIN(MOST_CHILDREN, room / 2));
        shown = queue.count + shown <= room ? shown : 0;
        size_t hidden = count_hidden(node, shown);
        hidden_in_all += hidden;
        Agnode_t *drawn = draw_node(canvas, node, shown == 0 ? hidden : 0);
        first = first ? first : drawn;
        join(canvas, waiting.parent, drawn);
        if (waiting.siblings_hidden > 0) {
            join(canvas, waiting.parent,
                 canvas_stub(canvas, arena_printf(arena, "+%zu", waiting.siblings_hidden)));
        }
        for (size_t i = 0; i < shown; i++) {
            vec_push(arena, &queue,
                     (Waiting){node->children.items[i], drawn, i + 1 == shown ? hidden : 0});
        }
    }
    if (hidden_in_all > 0) {
        canvas_note(canvas, "%zu of %zu nodes are folded away; %s", hidden_in_all,
                    hidden_in_all + queue.count, advice);
    }
    return first;
}

PieceVec tree_list(const Program *program, const Stage *stage)
{
    PieceVec pieces = {0};
    for (size_t i = 0; i < program->routines.count && !program->only_function; i++) {
        const Routine *routine = &program->routines.items[i];
        vec_push(program->arena, &pieces, (Piece){.name = routine->name, .subject = routine});
    }
    (void)stage;
    return pieces;
}

void tree_draw(Canvas *canvas, const Piece *piece)
{
    const Routine *routine = piece->subject;
    draw_tree(canvas, node_covering(stage_dump(canvas->stage, canvas->program), routine->span),
              "the page opens them");
}

// On a page, one function in full teaches more than the top of a large tree.
static bool draw_one_routine(Canvas *canvas, DumpNode *root)
{
    const Program *program = canvas->program;
    const DumpNode *best = NULL;
    const char *name = NULL;
    for (size_t i = 0; i < MIN(program->routines.count, MOST_CHILDREN); i++) {
        const DumpNode *node = node_covering(root, program->routines.items[i].span);
        if (count_nodes(node) <= room_for_nodes(canvas) &&
            (!best || count_nodes(node) > count_nodes(best))) {
            best = node;
            name = program->routines.items[i].name;
        }
    }
    if (best) {
        draw_tree(canvas, best, "");
        canvas_note(canvas, "this is the part of the tree for %s", name);
    }
    return best != NULL;
}

void tree_draw_whole(Canvas *canvas)
{
    const Program *program = canvas->program;
    DumpNode *root = stage_dump(canvas->stage, program);
    bool has_pieces = program->routines.count > 1 && !program->only_function;
    if (has_pieces && canvas->room < 100 && count_nodes(root) > room_for_nodes(canvas) &&
        draw_one_routine(canvas, root)) {
        return;
    }
    draw_tree(canvas, root->children.items[0],
              has_pieces ? "-o FOLDER draws each function on its own" : "the page opens them");
}

PieceVec dominators_list(const Program *program, const Stage *stage)
{
    (void)stage;
    PieceVec pieces = {0};
    for (size_t i = 0; i < program->lowered_flows.count; i++) {
        const Flow *flow = program->lowered_flows.items[i];
        vec_push(program->arena, &pieces,
                 (Piece){.name = flow->name, .size = 2 + flow->block_count / 2, .subject = flow});
    }
    return pieces;
}

void dominators_draw(Canvas *canvas, const Piece *piece)
{
    Arena *arena = canvas->arena;
    const Flow *flow = piece->subject;
    DumpNode *nodes = NEW_ARRAY(arena, DumpNode, flow->block_count);
    for (size_t i = 0; i < flow->block_count; i++) {
        const FlowBlock *block = &flow->blocks[i];
        nodes[i].role = ROLE_NODE;
        nodes[i].kind = block->name;
        nodes[i].type =
            arena_printf(arena, "DF {%s}", flow_block_names(arena, flow, &block->frontier, ", "));
        if (block->dominator != NO_BLOCK) {
            vec_push(arena, &nodes[block->dominator].children, &nodes[i]);
        }
    }
    Agnode_t *title = canvas_title(canvas, flow->name, NULL);
    set_attributes(canvas_edge(canvas, title, draw_tree(canvas, nodes, "the page opens them")),
                   "style", "invis", NULL);
}
