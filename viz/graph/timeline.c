// The passes that changed the program, in order: its size after each, and what the pass said.
#include "viz/graph/drawings.h"

#include "base/text.h"
#include "viz/graph/canvas.h"

#include <string.h>

enum {
    BAR_POINTS = 160,
    LONGEST_REMARK = 84,
};

// What the sentence has between backquotes is code.
static void put_sentence(Buffer *label, const char *sentence, const char *colour)
{
    Arena *arena = label->arena;
    char *rest = arena_strdup(arena, text_shorten(arena, sentence, LONGEST_REMARK));
    for (bool is_code = false; rest; is_code = !is_code) {
        const char *words = strsep(&rest, "`");
        if (*words) {
            buffer_printf(label, "<font point-size='12' face='%s' color='%s'>%s</font>",
                          is_code ? CODE_FONT : PROSE_FONT, is_code ? BLUE : colour,
                          label_text(arena, words, LONGEST_REMARK));
        }
    }
}

static void put_remarks(Buffer *label, const PassRecord *pass, size_t most)
{
    size_t shown = MIN(pass->remarks.count, most);
    buffer_puts(label, "<td align='left' cellpadding='3'>"
                       "<table border='0' cellspacing='0' cellpadding='2'>");
    for (size_t i = 0; i < MAX(shown, 1); i++) {
        buffer_puts(label, "<tr><td align='left'>");
        put_sentence(label, shown > 0 ? pass->remarks.items[i].text : pass->summary,
                     shown > 0 ? INK : GREY);
        if (i + 1 == shown && shown < pass->remarks.count) {
            put_sentence(label,
                         arena_printf(label->arena, " (and %zu more)", pass->remarks.count - shown),
                         GREY);
        }
        buffer_puts(label, "</td></tr>");
    }
    buffer_puts(label, "</table></td>");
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
