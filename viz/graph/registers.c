// Register allocation: the code with a column of live ranges for each register or spill slot, and
// beside it the interference graph on a circle, coloured alike. These nodes are placed by hand.
#include "viz/graph/drawings.h"

#include "base/text.h"
#include "viz/graph/canvas.h"
#include "viz/model/interference.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROWS_IN_A_PIECE = 40,
    ROW = 20, // points
    LONGEST_CODE = 40,
    LONGEST_NAME = 9,
    MOST_COLUMNS = 32,
    MOST_ON_THE_CIRCLE = 28,
};

PieceVec allocations_list(const Program *program, const Stage *stage)
{
    (void)stage;
    PieceVec pieces = {0};
    for (size_t i = 0; i < program->allocations.count; i++) {
        const Allocation *allocation = &program->allocations.items[i];
        size_t parts = (allocation->code.count + ROWS_IN_A_PIECE - 1) / ROWS_IN_A_PIECE;
        for (size_t part = 0; part < parts; part++) {
            vec_push(program->arena, &pieces,
                     (Piece){NULL, allocation->function, part, parts,
                             4 + allocation->code.count / parts * 2 / 3, allocation});
        }
    }
    return pieces;
}

// Values that coalescing merged have one register, so they are drawn as one.
typedef struct {
    const AllocatedValue *value; // the one that names the group: a source variable if there is one
    size_t column;
    bool is_live[ROWS_IN_A_PIECE + 1]; // just above each row
    Agnode_t *node;
} Group;

typedef struct {
    Canvas *canvas;
    const Allocation *allocation;
    size_t first, end; // rows
    double top;        // of the first row
    VEC(Group *) groups;
    Map group_by_number;
    StringVec columns;
} Chart;

static void put_text(Canvas *canvas, const char *text, const char *colour, double left, double top)
{
    Agnode_t *node =
        canvas_node(canvas, label_coloured(canvas->arena, colour,
                                           label_text(canvas->arena, text, LONGEST_CODE)));
    canvas_place(canvas, node, left, top, code_width(text, LONGEST_CODE), ROW);
}

static Group *group_of(const Chart *chart, const AllocatedValue *value)
{
    return map_get_bytes(&chart->group_by_number, &value->group, sizeof value->group);
}

static void add_range(Chart *chart, const AllocatedValue *value, LiveRange range)
{
    Arena *arena = chart->canvas->arena;
    Group *group = group_of(chart, value);
    if (!group) {
        group = NEW(arena, Group);
        group->value = value;
        vec_push(arena, &chart->groups, group);
        map_put_bytes(arena, &chart->group_by_number, &value->group, sizeof value->group, group);
    } else if (group->value->symbol == 0 && value->symbol != 0) {
        group->value = value;
    }
    for (size_t row = MAX(range.from + 1, chart->first); row <= MIN(range.to, chart->end); row++) {
        group->is_live[row - chart->first] = true;
    }
}

static int compare_locations(const void *left, const void *right)
{
    const AllocatedValue *a = (*(Group *const *)left)->value;
    const AllocatedValue *b = (*(Group *const *)right)->value;
    int order = a->is_spilled != b->is_spilled ? a->is_spilled - b->is_spilled
                                               : strverscmp(a->location, b->location);
    return order != 0 ? order : (a > b) - (a < b);
}

static void find_groups(Chart *chart)
{
    for (size_t i = 0; i < chart->allocation->values.count; i++) {
        const AllocatedValue *value = &chart->allocation->values.items[i];
        for (size_t j = 0; j < value->ranges.count; j++) {
            LiveRange range = value->ranges.items[j];
            if (range.from < range.to && range.from < chart->end && range.to >= chart->first) {
                add_range(chart, value, range);
            }
        }
    }
    vec_sort(&chart->groups, compare_locations);
    for (size_t i = 0; i < chart->groups.count; i++) {
        const char *location = chart->groups.items[i]->value->location;
        if (i == 0 || !text_equal(location, vec_last(&chart->columns))) {
            vec_push(chart->canvas->arena, &chart->columns, location);
        }
        chart->groups.items[i]->column = chart->columns.count - 1;
    }
}

// Each of these draws at `left`, and gives its right edge.

static double draw_code(const Chart *chart, double left, bool is_after)
{
    Canvas *canvas = chart->canvas;
    const char *heading = is_after ? "with registers" : "with names";
    double right = left + code_width(heading, LONGEST_CODE);
    put_text(canvas, heading, GREY, left, chart->top - 1.3 * ROW);
    // One table, since Graphviz takes far longer over a node for each row.
    Arena *arena = canvas->arena;
    Buffer table = buffer_new(arena);
    double width = 0;
    buffer_puts(&table, "<table border='0' cellspacing='0' cellpadding='0'>");
    for (size_t row = chart->first; row < chart->end; row++) {
        const AllocatedInstr *instr = &chart->allocation->code.items[row];
        const char *text = !is_after ? instr->before : instr->after ? instr->after : "(not needed)";
        const char *label = label_text(arena, text, LONGEST_CODE);
        buffer_printf(&table, "<tr><td align='left' height='%d'>%s</td></tr>", ROW,
                      instr->after ? label : label_coloured(arena, GREY, label));
        width = MAX(width, code_width(text, LONGEST_CODE));
    }
    buffer_puts(&table, "</table>");
    canvas_place(canvas, canvas_node(canvas, table.data), left, chart->top, width,
                 ROW * (double)(chart->end - chart->first));
    return MAX(right, left + width);
}

static double draw_block_names(const Chart *chart, double left)
{
    double right = left;
    for (size_t row = chart->first; row < chart->end; row++) {
        const AllocatedInstr *instr = &chart->allocation->code.items[row];
        if (row == chart->first || !text_equal(instr->block, instr[-1].block)) {
            const char *label = arena_printf(chart->canvas->arena, "%s:", instr->block);
            put_text(chart->canvas, label, BLUE, left,
                     chart->top + ROW * (double)(row - chart->first));
            right = MAX(right, left + code_width(label, LONGEST_CODE));
        }
    }
    return right;
}

static Agnode_t *draw_value(const Chart *chart, const Group *group, const char *second_line)
{
    Arena *arena = chart->canvas->arena;
    const char *name = label_text(arena, group->value->name, LONGEST_NAME);
    Colour colour = colour_numbered(group->column);
    const char *label = label_small(
        arena, INK, group->value->symbol ? arena_printf(arena, "<b>%s</b>", name) : name);
    if (second_line) {
        label = arena_printf(
            arena, "%s<br/>%s", label,
            label_small(arena, colour.line, label_text(arena, second_line, LONGEST_NAME)));
    }
    Agnode_t *node = canvas_box(chart->canvas, label, colour);
    if (group->value->is_spilled) {
        set_attributes(node, "style", "filled,rounded,dashed", NULL);
    }
    return node;
}

static void draw_bars(const Chart *chart, const Group *group, double left, double width)
{
    size_t rows = chart->end - chart->first;
    for (size_t from = 0; from <= rows; from++) {
        size_t to = from;
        while (to <= rows && group->is_live[to]) {
            to++;
        }
        if (to > from) {
            double top = MAX((double)from - 0.5, -0.25);
            double bottom = MIN((double)to - 0.5, (double)rows + 0.25);
            canvas_place(chart->canvas, draw_value(chart, group, NULL), left,
                         chart->top + ROW * top + 1, width, ROW * (bottom - top) - 2);
        }
        from = to;
    }
}

static double draw_columns(const Chart *chart, double left)
{
    size_t shown = MIN(chart->columns.count, MOST_COLUMNS);
    Group *const *group = chart->groups.items;
    for (size_t column = 0; column < shown; column++) {
        const char *location = chart->columns.items[column];
        double width = code_width(location, LONGEST_NAME);
        size_t count = 0;
        for (; group + count < chart->groups.items + chart->groups.count &&
               group[count]->column == column;
             count++) {
            width = MAX(width, code_width(group[count]->value->name, LONGEST_NAME) * 0.8 + 10);
        }
        put_text(chart->canvas, location, colour_numbered(column).line,
                 left + (width - code_width(location, LONGEST_NAME)) / 2, chart->top - 1.3 * ROW);
        for (; count > 0; count--) {
            draw_bars(chart, *group++, left, width);
        }
        left += width + 6;
    }
    if (shown < chart->columns.count) {
        canvas_note(chart->canvas,
                    "only %d registers and spill slots are drawn; the page has them all",
                    MOST_COLUMNS);
    }
    return left;
}

// Gives its height.
static double draw_interference(const Chart *chart, double left)
{
    Canvas *canvas = chart->canvas;
    size_t count = chart->groups.count;
    Interferences graph = count > MOST_ON_THE_CIRCLE
                              ? (Interferences){.is_omitted = true}
                              : interferences_find(canvas->arena, chart->allocation);
    if (graph.is_omitted) {
        put_text(canvas, "interference: too dense to draw", GREY, left, chart->top - 1.3 * ROW);
        return 0;
    }
    double radius = count > 1 ? MAX(50, 10.5 * (double)count) : 0;
    put_text(canvas, count > 0 ? "interference" : "", GREY, left, chart->top - 1.3 * ROW);
    for (size_t i = 0; i < count; i++) {
        Group *group = chart->groups.items[i];
        double angle = 2 * M_PI * (double)i / (double)count;
        double width = MAX(code_width(group->value->name, LONGEST_NAME),
                           code_width(group->value->location, LONGEST_NAME)) *
                           0.8 +
                       14;
        group->node = draw_value(chart, group, group->value->location);
        canvas_place(canvas, group->node, left + 35 + radius * (1 + sin(angle)) - width / 2,
                     chart->top + radius * (1 - cos(angle)), width, 32);
    }
    for (size_t i = 0; i < graph.pairs.count; i++) {
        const Group *first =
            group_of(chart, &chart->allocation->values.items[graph.pairs.items[i].first]);
        const Group *second =
            group_of(chart, &chart->allocation->values.items[graph.pairs.items[i].second]);
        if (first && second && !agedge(canvas->graph, first->node, second->node, NULL, 0) &&
            !agedge(canvas->graph, second->node, first->node, NULL, 0)) {
            set_attributes(canvas_edge(canvas, first->node, second->node), "dir", "none",
                           "penwidth", "0.8", NULL);
        }
    }
    return 2 * radius + 32;
}

void allocation_draw(Canvas *canvas, const Piece *piece)
{
    const Allocation *allocation = piece->subject;
    size_t rows = allocation->code.count;
    Chart chart = {canvas, allocation, rows * piece->part / piece->part_count,
                   rows * (piece->part + 1) / piece->part_count, .top = canvas->top + 3 * ROW};
    canvas_use_placed_nodes(canvas);
    find_groups(&chart);
    Agnode_t *title = canvas_title(canvas, allocation->function, piece);
    size_t title_length =
        MIN(strlen(allocation->function), 60) + strlen(piece_part_text(canvas->arena, piece));
    canvas_place(canvas, title, 0, canvas->top, CODE_ADVANCE * 16 / 15 * (double)title_length, ROW);
    double right = draw_block_names(&chart, 0);
    right = draw_code(&chart, right + 12, false);
    right = draw_columns(&chart, right + 20);
    right = draw_code(&chart, right + 14, true);
    double circle = draw_interference(&chart, right + 40);
    canvas->top = chart.top + MAX(circle, ROW * (double)(chart.end - chart.first)) + 2 * ROW;
}
