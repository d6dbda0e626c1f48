// The passes that changed the program, in order: its size after each, and what the pass said.
#include "viz/graph/drawings.h"

#include "viz/graph/canvas.h"

enum {
    BAR_POINTS = 160,
    LONGEST_REMARK = 84,
};

static void put_remarks(Buffer *label, const PassRecord *pass, size_t most)
{
    Arena *arena = label->arena;
    size_t shown = MIN(pass->remarks.count, most);
    buffer_printf(label, "<td align='left'><font face='" PROSE_FONT "' point-size='12'>");
    if (shown == 0) {
        buffer_printf(
            label, "%s" LINE_END,
            label_coloured(arena, GREY, label_text(arena, pass->summary, LONGEST_REMARK)));
    }
    for (size_t i = 0; i < shown; i++) {
        buffer_puts(label, label_text(arena, pass->remarks.items[i].text, LONGEST_REMARK));
        if (i + 1 == shown && shown < pass->remarks.count) {
            buffer_printf(label, "<font color='" GREY "'>&#160;(and %zu more)</font>",
                          pass->remarks.count - shown);
        }
        buffer_puts(label, LINE_END);
    }
    buffer_puts(label, "</font></td>");
}

void history_draw_whole(Canvas *canvas)
{
    Arena *arena = canvas->arena;
    const PassRecord *passes = canvas->program->history.items;
    size_t count = canvas->program->history.count;
    size_t largest = 1;
    for (size_t i = 0; i < count; i++) {
        largest = MAX(largest, passes[i].instr_count);
    }
    Buffer label = buffer_new(arena);
    buffer_puts(
        &label,
        "<table border='0' color='#c5ccd6' cellspacing='0' cellpadding='5'><tr><td></td>"
        "<td align='left'><b>Pass</b></td><td colspan='2' align='left'><b>Instructions</b></td>"
        "<td align='left'><b>What it did</b></td></tr>");
    for (size_t i = 0; i < count; i++) {
        if (!passes[i].changed) {
            continue;
        }
        buffer_printf(&label,
                      "<hr/><tr><td align='right'><font color='" GREY
                      "'>%zu</font></td><td align='left'>%s</td>"
                      "<td align='right'>%zu</td>"
                      "<td align='left' fixedsize='true' width='%zu' height='12' cellpadding='0' "
                      "bgcolor='" BLUE "'></td>",
                      i, label_text(arena, passes[i].title, 48), passes[i].instr_count,
                      2 + BAR_POINTS * passes[i].instr_count / largest);
        put_remarks(&label, &passes[i], canvas->room < 100 ? 1 : 2);
        buffer_puts(&label, "</tr>");
    }
    buffer_puts(&label, "</table>");
    set_attributes(canvas_node(canvas, label.data), "fontname", PROSE_FONT, NULL);
}
