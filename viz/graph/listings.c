// Code as a listing: the IR, assembly and translations. A long function runs over several columns.
#include "viz/graph/drawings.h"

#include "base/text.h"
#include "base/utf8.h"
#include "ir/text.h"
#include "viz/graph/canvas.h"

#include <string.h>

enum {
    LINES_IN_A_COLUMN = 40,
    COLUMNS_IN_A_PIECE = 2,
    LINES_IN_A_PIECE = LINES_IN_A_COLUMN * COLUMNS_IN_A_PIECE,
    LONGEST_LINE = 64,
    MOST_ROWS_OF_A_LINE = 6,
};

typedef struct {
    const char *title;
    const ListingLine *lines;
    size_t count;
} Excerpt;

// Breaks a long line of code at spaces, and marks what follows. What is left is shortened later.
static void add_wrapped(Arena *arena, Listing *rows, ListingLine line)
{
    int indent = (int)MIN(strspn(line.text, " ") + 4, LONGEST_LINE / 2);
    for (int row = 1; row < MOST_ROWS_OF_A_LINE && line.kind != LINE_COMMENT &&
                      utf8_length(line.text, strlen(line.text)) > LONGEST_LINE;
         row++) {
        const char *space = memrchr(line.text, ' ', LONGEST_LINE);
        if (!space || space <= line.text + indent + strlen("…")) {
            break;
        }
        vec_push(arena, rows, line);
        vec_last(rows).text = arena_strndup(arena, line.text, (size_t)(space - line.text));
        line.text = arena_printf(arena, "%*s… %s", indent - 2, "", space + 1);
    }
    vec_push(arena, rows, line);
}

static void add_pieces(Arena *arena, PieceVec *pieces, const char *name, Excerpt whole)
{
    Listing rows = {0};
    for (size_t i = 0; i < whole.count; i++) {
        add_wrapped(arena, &rows, whole.lines[i]);
    }
    whole = (Excerpt){whole.title, rows.items, rows.count};
    size_t parts = (whole.count + LINES_IN_A_PIECE - 1) / LINES_IN_A_PIECE;
    for (size_t part = 0; part < parts; part++) {
        size_t first = whole.count * part / parts;
        Excerpt excerpt = {whole.title, whole.lines + first,
                           whole.count * (part + 1) / parts - first};
        vec_push(arena, pieces,
                 (Piece){NULL, name, part, parts, 2 + excerpt.count / 4,
                         arena_copy(arena, &excerpt, sizeof excerpt)});
    }
}

PieceVec ir_list(const Program *program, const Stage *stage)
{
    (void)stage;
    Arena *arena = program->arena;
    PieceVec pieces = {0};
    for (size_t i = 0; i < program->lowered_flows.count; i++) {
        const Flow *flow = program->lowered_flows.items[i];
        Listing listing = {0};
        for (const FlowBlock *block = flow->blocks; block < flow->blocks + flow->block_count;
             block++) {
            vec_push(arena, &listing,
                     (ListingLine){LINE_LABEL, .text = arena_printf(arena, "%s:", block->name)});
            for (size_t j = 0; j < block->instrs.count; j++) {
                vec_push(
                    arena, &listing,
                    (ListingLine){LINE_CODE, .text = arena_printf(arena, "    %s",
                                                                  block->instrs.items[j]->text)});
            }
        }
        add_pieces(arena, &pieces, flow->name,
                   (Excerpt){flow->signature, listing.items, listing.count});
    }
    return pieces;
}

// Assembly is drawn without its directives, which say little in a lecture.
PieceVec listing_list(const Program *program, const Stage *stage)
{
    Arena *arena = program->arena;
    bool is_assembly = stage->part == PART_ASSEMBLY;
    const Listing *listing = is_assembly ? &program->own_assembly : stage_listing(stage, program);
    bool has_functions = is_assembly && program->compilation->module;
    PieceVec pieces = {0};
    for (size_t at = 0; at < listing->count;) {
        const char *function = has_functions ? listing->items[at].function : NULL;
        Listing kept = {0};
        for (; at < listing->count &&
               (!has_functions || text_equal(listing->items[at].function, function));
             at++) {
            LineKind kind = listing->items[at].kind;
            if (!has_functions || (function && kind != LINE_DIRECTIVE && kind != LINE_BLANK)) {
                vec_push(arena, &kept, listing->items[at]);
            }
        }
        add_pieces(arena, &pieces, function ? function : "program",
                   (Excerpt){function ? function : stage->title, kept.items, kept.count});
    }
    return pieces;
}

static void put_column(Buffer *label, const ListingLine *lines, size_t count)
{
    static const char *const colours[] = {[LINE_CODE] = INK,
                                          [LINE_LABEL] = BLUE,
                                          [LINE_DIRECTIVE] = GREY,
                                          [LINE_COMMENT] = GREEN,
                                          [LINE_BLANK] = INK};
    buffer_puts(label, "<td align='left' valign='top'>");
    for (size_t i = 0; i < count; i++) {
        buffer_puts(label, label_coloured(label->arena, colours[lines[i].kind],
                                          label_text(label->arena, lines[i].text, LONGEST_LINE)));
        buffer_puts(label, LINE_END);
    }
    buffer_puts(label, "</td>");
}

void listing_draw(Canvas *canvas, const Piece *piece)
{
    Arena *arena = canvas->arena;
    const Excerpt *excerpt = piece->subject;
    size_t columns = (excerpt->count + LINES_IN_A_COLUMN - 1) / LINES_IN_A_COLUMN;
    if (columns > 1 && agattr(canvas->graph, AGRAPH, (char[]){"packmode"}, NULL)) {
        set_attributes(canvas->graph, "packmode", "array_it2", NULL);
    }
    Buffer label = buffer_new(arena);
    buffer_printf(
        &label,
        "<table border='1' color='" BLUE "' cellborder='0' cellspacing='0' cellpadding='8'>"
        "<tr><td colspan='%zu' align='left' bgcolor='" BLUE_TINT "'><b>%s%s</b></td></tr><tr>",
        columns, label_text(arena, excerpt->title, LONGEST_LINE), piece_part_text(arena, piece));
    for (size_t i = 0; i < columns; i++) {
        size_t first = excerpt->count * i / columns;
        buffer_puts(&label, i > 0 ? "<vr/>" : "");
        put_column(&label, excerpt->lines + first, excerpt->count * (i + 1) / columns - first);
    }
    buffer_puts(&label, "</tr></table>");
    canvas_node(canvas, label.data);
}
