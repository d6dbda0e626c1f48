// Control-flow graphs: as lowered, in SSA form, with live variables, and after each pass.
// A true edge is solid and blue, and a false one dashed and vermilion.
#include "viz/graph/drawings.h"

#include "viz/graph/canvas.h"

enum {
    MOST_LINES_IN_A_BLOCK = 40,
    LONGEST_LINE = 56,
};

static void add_parts(Arena *arena, PieceVec *pieces, const Flow *flow, Piece piece)
{
    piece.name = flow->name;
    piece.part_count = flow_part_count(flow);
    piece.size = 2 + (2 * flow->block_count + flow->instr_count / 4) / piece.part_count / 2;
    for (piece.part = 0; piece.part < piece.part_count; piece.part++) {
        vec_push(arena, pieces, piece);
    }
}

PieceVec flows_list(const Program *program, const Stage *stage)
{
    const FlowVec *flows = stage->part == PART_SSA ? &program->ssa_flows : &program->lowered_flows;
    PieceVec pieces = {0};
    for (size_t i = 0; i < flows->count; i++) {
        add_parts(program->arena, &pieces, flows->items[i], (Piece){.subject = flows->items[i]});
    }
    return pieces;
}

typedef struct {
    const PassRecord *pass;
    Change change;
} PassChange;

// Function by function, so that when there are too many pictures, those drawn tell whole stories.
PieceVec changes_list(const Program *program, const Stage *stage)
{
    (void)stage;
    Arena *arena = program->arena;
    VEC(PieceVec *) stories = {0};
    Map story_of = {0};
    for (size_t i = 0; i < program->history.count; i++) {
        const PassRecord *pass = &program->history.items[i];
        const char *folder = arena_printf(arena, "%02zu-%s", i, pass->name);
        for (size_t j = 0; j < pass->changes.count; j++) {
            PassChange subject = {pass, pass->changes.items[j]};
            const Flow *flow = subject.change.after;
            if (!flow) {
                continue;
            }
            if (!map_get(&story_of, flow->name)) {
                vec_push(arena, &stories, NEW(arena, PieceVec));
                map_put(arena, &story_of, flow->name, vec_last(&stories));
            }
            add_parts(arena, map_get(&story_of, flow->name), flow,
                      (Piece){folder, .subject = arena_copy(arena, &subject, sizeof subject)});
        }
    }
    PieceVec pieces = {0};
    for (size_t i = 0; i < stories.count; i++) {
        for (size_t j = 0; j < stories.items[i]->count; j++) {
            vec_push(arena, &pieces, stories.items[i]->items[j]);
        }
    }
    return pieces;
}

typedef struct {
    Canvas *canvas;
    const Flow *flow;
    FlowPart part;
    const Map *old_instrs; // those not among them are marked as new; or NULL
    Agnode_t **nodes;
} Drawing;

static void put_live_row(Buffer *label, const Flow *flow, const char *heading, const IndexVec *live)
{
    Arena *arena = label->arena;
    const char *names = live->count > 0 ? flow_variable_names(arena, flow, live, ", ") : "none";
    buffer_printf(label,
                  "<tr><td align='left' bgcolor='" GREEN_TINT "'><font color='" GREEN
                  "'>%s</font> %s</td></tr>",
                  heading, label_text(arena, names, LONGEST_LINE));
}

static void put_instrs(const Drawing *drawing, Buffer *label, const FlowBlock *block)
{
    Arena *arena = label->arena;
    size_t count = block->instrs.count;
    buffer_puts(label, "<tr><td align='left'>");
    for (size_t i = 0; i < count; i++) {
        if (i == MOST_LINES_IN_A_BLOCK - 2 && count > MOST_LINES_IN_A_BLOCK) {
            buffer_printf(label, "<font color='" GREY "'>… %zu more</font>" LINE_END,
                          count - 1 - i);
            canvas_note(drawing->canvas,
                        "long blocks are shortened; the text form has every instruction");
            i = count - 1;
        }
        const FlowInstr *instr = block->instrs.items[i];
        const char *text = label_text(arena, instr->text, LONGEST_LINE);
        if (drawing->old_instrs &&
            !map_get_bytes(drawing->old_instrs, &instr->number, sizeof instr->number)) {
            text = arena_printf(arena, "<font color='" GREEN "'><b>%s</b></font>", text);
        } else if (instr->op == OP_PHI) {
            text = label_coloured(arena, PURPLE, text);
        }
        buffer_printf(label, "%s" LINE_END, text);
    }
    buffer_puts(label, "</td></tr>");
}

static Agnode_t *draw_block(const Drawing *drawing, const FlowBlock *block)
{
    Arena *arena = drawing->canvas->arena;
    bool shows_live = drawing->canvas->stage->part == PART_LIVENESS;
    Colour colour =
        block->loop_depth > 0 ? (Colour){ORANGE, ORANGE_TINT} : (Colour){BLUE, BLUE_TINT};
    Buffer label = buffer_new(arena);
    buffer_printf(&label,
                  "<table border='1' color='%s' bgcolor='white' cellborder='0' cellspacing='0' "
                  "cellpadding='4'>"
                  "<tr><td align='left' bgcolor='%s'><b>%s</b>%s</td></tr>",
                  colour.line, colour.fill, label_text(arena, block->name, LONGEST_LINE),
                  block->is_loop_header ? label_coloured(arena, ORANGE, "&#160;&#160;↻ loop") : "");
    if (shows_live) {
        put_live_row(&label, drawing->flow, "in:", &block->live_in);
    }
    put_instrs(drawing, &label, block);
    if (shows_live) {
        put_live_row(&label, drawing->flow, "out:", &block->live_out);
    }
    if (block->edge_count == 2) {
        buffer_puts(&label,
                    "<tr><td cellpadding='0'><table border='0' cellspacing='0' cellpadding='2'><tr>"
                    "<td port='true' bgcolor='" BLUE
                    "'><font color='white' point-size='12'>true</font></td>"
                    "<td port='false' bgcolor='" VERMILION
                    "'><font color='white' point-size='12'>false</font></td>"
                    "</tr></table></td></tr>");
    }
    buffer_puts(&label, "</table>");
    return canvas_node(drawing->canvas, label.data);
}

static void draw_edge(const Drawing *drawing, size_t from, size_t index)
{
    Canvas *canvas = drawing->canvas;
    const FlowBlock *block = &drawing->flow->blocks[from];
    uint32_t to = block->edges[index].to;
    bool is_inside = to >= drawing->part.first && to < drawing->part.end;
    Agnode_t *target = is_inside
                           ? drawing->nodes[to]
                           : canvas_stub(canvas, arena_printf(canvas->arena, "to %s",
                                                              drawing->flow->blocks[to].name));
    // A back edge is given to dot the other way round, so that a loop's header stays on top.
    bool is_back = is_inside && block->edges[index].is_back && to != from;
    Agedge_t *edge = is_back ? canvas_edge(canvas, target, drawing->nodes[from])
                             : canvas_edge(canvas, drawing->nodes[from], target);
    if (is_back) {
        // It ends at the header's side, since along the bottom are the true and false exits.
        const char *side = index == 0 ? "w" : "e";
        set_attributes(edge, "dir", "back", "penwidth", "2.2", "tailport", side, "headport", side,
                       NULL);
    }
    if (block->edge_count == 2) {
        set_attributes(edge, "color", index == 0 ? BLUE : VERMILION, "style",
                       index == 0 ? "solid" : "dashed", is_back ? "headport" : "tailport",
                       index == 0 ? "true:s" : "false:s", NULL);
    }
}

static void draw_flow(Drawing drawing, const char *title, const Piece *piece)
{
    Canvas *canvas = drawing.canvas;
    drawing.part = flow_part(drawing.flow, piece->part);
    drawing.nodes = NEW_ARRAY(canvas->arena, Agnode_t *, drawing.flow->block_count);
    set_attributes(canvas->graph, "nodesep", "0.35", "ranksep", "0.4", NULL);
    Agnode_t *heading = canvas_title(canvas, title, piece);
    for (size_t i = drawing.part.first; i < drawing.part.end; i++) {
        drawing.nodes[i] = draw_block(&drawing, &drawing.flow->blocks[i]);
    }
    set_attributes(canvas_edge(canvas, heading, drawing.nodes[drawing.part.first]), "style",
                   "invis", NULL);
    for (size_t i = drawing.part.first; i < drawing.part.end; i++) {
        for (size_t edge = 0; edge < drawing.flow->blocks[i].edge_count; edge++) {
            draw_edge(&drawing, i, edge);
        }
    }
}

void flow_draw(Canvas *canvas, const Piece *piece)
{
    const Flow *flow = piece->subject;
    draw_flow((Drawing){.canvas = canvas, .flow = flow}, flow->name, piece);
}

void change_draw(Canvas *canvas, const Piece *piece)
{
    const PassChange *subject = piece->subject;
    const Flow *before = subject->change.before;
    Map old_instrs = {0};
    for (size_t i = 0; before && i < before->block_count; i++) {
        for (size_t j = 0; j < before->blocks[i].instrs.count; j++) {
            const FlowInstr *instr = before->blocks[i].instrs.items[j];
            map_put_bytes(canvas->arena, &old_instrs, &instr->number, sizeof instr->number, instr);
        }
    }
    const Flow *flow = subject->change.after;
    draw_flow((Drawing){.canvas = canvas, .flow = flow, .old_instrs = before ? &old_instrs : NULL},
              arena_printf(canvas->arena, "%s: %s", flow->name, subject->pass->title), piece);
}
