// Symbol tables, as boxes inside boxes: a table of names, and under it the scopes that it encloses.
#include "viz/graph/drawings.h"

#include "viz/graph/canvas.h"

enum {
    ROWS_IN_FULL_ROOM = 150,
    DEEPEST_SHOWN = 10,
    MOST_USES_SHOWN = 6,
    MOST_SIDE_BY_SIDE = 3,
    ROW_HEIGHT = 30, // in points
    SPACING = 7,
};

typedef struct {
    Canvas *canvas;
    size_t rows_left;
    bool is_cut;
} Drawing;

static const char *lines_of_uses(const Drawing *drawing, const Symbol *symbol)
{
    Buffer lines = buffer_new(drawing->canvas->arena);
    uint32_t last = 0;
    for (size_t i = 0, shown = 0; symbol && i < symbol->uses.count; i++) {
        uint32_t line = sources_locate(&drawing->canvas->program->compilation->sources,
                                       symbol->uses.items[i].start)
                            .line;
        if (line != last && shown++ == MOST_USES_SHOWN) {
            buffer_puts(&lines, ", …");
            break;
        }
        if (line != last) {
            buffer_printf(&lines, "%s%u", last == 0 ? "used on " : ", ", line);
        }
        last = line;
    }
    return lines.length > 0 ? lines.data : "&#160;";
}

static void put_symbol(const Drawing *drawing, Buffer *label, const DumpNode *symbol)
{
    Arena *arena = label->arena;
    buffer_printf(
        label,
        "<tr><td align='left' height='%d'><b>%s</b></td><td align='left'>%s</td><td "
        "align='left'>%s</td><td align='left'>%s</td></tr>",
        ROW_HEIGHT, label_text(arena, symbol->text, 32),
        label_coloured(arena, PURPLE, label_text(arena, symbol->type ? symbol->type : "", 40)),
        label_small(arena, GREY, label_text(arena, symbol->kind, 16)),
        label_small(arena, GREY, lines_of_uses(drawing, symbol->declared)));
}

typedef struct {
    Buffer label;
    size_t height;
} Table;

static Table table_of_scope(Drawing *drawing, const DumpNode *scope, size_t depth);

// Graphviz would stretch the shorter of tables that stand side by side, so each is padded below.
static void put_row_of_tables(Table *outer, const Table *tables, size_t count)
{
    size_t tallest = 0;
    for (size_t i = 0; i < count; i++) {
        tallest = MAX(tallest, tables[i].height);
    }
    buffer_printf(&outer->label,
                  "<tr><td colspan='4' cellpadding='0'><table border='0' cellspacing='%d' "
                  "cellpadding='0'><tr>",
                  SPACING);
    for (size_t i = 0; i < count; i++) {
        if (tables[i].height == tallest) {
            buffer_printf(&outer->label, "<td>%s</td>", tables[i].label.data);
        } else {
            buffer_printf(
                &outer->label,
                "<td><table border='0' cellspacing='0' cellpadding='0'><tr><td>%s</td></tr>"
                "<tr><td height='%zu'></td></tr></table></td>",
                tables[i].label.data, tallest - tables[i].height);
        }
    }
    buffer_puts(&outer->label, "</tr></table></td></tr>");
    outer->height += tallest + 2 * SPACING;
}

// Starts at the child `at`, and gives the index of the first that it did not draw.
static size_t put_inner_scopes(Drawing *drawing, Table *table, const DumpNode *scope, size_t at,
                               size_t depth)
{
    size_t across = depth == 0 && !scope->text ? MOST_SIDE_BY_SIDE : 1;
    while (at < scope->children.count && drawing->rows_left > 0 && depth < DEEPEST_SHOWN) {
        Table row[MOST_SIDE_BY_SIDE];
        size_t count = 0;
        while (count < across && at < scope->children.count && drawing->rows_left > 0) {
            row[count++] = table_of_scope(drawing, scope->children.items[at++], depth + 1);
        }
        put_row_of_tables(table, row, count);
    }
    return at;
}

static Table table_of_scope(Drawing *drawing, const DumpNode *scope, size_t depth)
{
    Arena *arena = drawing->canvas->arena;
    Colour colour = colour_numbered(depth);
    Table table = {buffer_new(arena), ROW_HEIGHT + 2};
    buffer_printf(
        &table.label,
        "<table border='1' color='%s' cellborder='0' cellspacing='0' cellpadding='5'>"
        "<tr><td colspan='4' align='left' height='%d' bgcolor='%s'>%s%s%s</td></tr>",
        colour.line, ROW_HEIGHT, colour.fill,
        label_coloured(arena, colour.line, label_text(arena, scope->kind, 16)),
        scope->text ? label_text(arena, arena_printf(arena, " %s", scope->text), 32) : "",
        scope->line > 0 && depth > 0
            ? label_coloured(arena, GREY, arena_printf(arena, "&#160;(line %u)", scope->line))
            : "");
    drawing->rows_left--;
    size_t at = 0;
    while (at < scope->children.count && scope->children.items[at]->role == ROLE_SYMBOL &&
           drawing->rows_left > 0) {
        put_symbol(drawing, &table.label, scope->children.items[at++]);
        table.height += ROW_HEIGHT;
        drawing->rows_left--;
    }
    at = put_inner_scopes(drawing, &table, scope, at, depth);
    if (at < scope->children.count) {
        buffer_printf(&table.label,
                      "<tr><td colspan='4' align='left' height='%d'><font color='" GREY
                      "'>… %zu more</font></td></tr>",
                      ROW_HEIGHT, scope->children.count - at);
        table.height += ROW_HEIGHT;
        drawing->is_cut = true;
    }
    buffer_puts(&table.label, "</table>");
    return table;
}

static void draw_scope(Canvas *canvas, const DumpNode *scope)
{
    Drawing drawing = {canvas, MAX(ROWS_IN_FULL_ROOM * canvas->room / 100, 50), false};
    canvas_node(canvas, table_of_scope(&drawing, scope, 0).label.data);
    if (drawing.is_cut) {
        canvas_note(canvas, "some names and scopes are left out; the page has them all");
    }
}

PieceVec scopes_list(const Program *program, const Stage *stage)
{
    const DumpNode *top = stage_dump(stage, program)->children.items[0];
    PieceVec pieces = {0};
    for (size_t i = 0; i < top->children.count; i++) {
        const DumpNode *scope = top->children.items[i];
        if (scope->role == ROLE_SCOPE && scope->text) {
            vec_push(program->arena, &pieces, (Piece){.name = scope->text, .subject = scope});
        }
    }
    return pieces;
}

void scopes_draw(Canvas *canvas, const Piece *piece)
{
    draw_scope(canvas, piece->subject);
}

void scopes_draw_whole(Canvas *canvas)
{
    draw_scope(canvas, stage_dump(canvas->stage, canvas->program)->children.items[0]);
}
