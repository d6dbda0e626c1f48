// Helpers over cgraph, and the escaping that Graphviz's HTML-like labels need.
#include "viz/graph/canvas.h"

#include "base/text.h"
#include "base/utf8.h"

#include <string.h>

// cgraph takes `char *` for strings that it only reads.
static char *writable(const char *text)
{
    return (char *)text;
}

void canvas_open(Canvas *canvas, const char *name)
{
    static const struct {
        int kind;
        const char *name, *value;
    } defaults[] = {
        {AGRAPH, "fontname", PROSE_FONT}, {AGRAPH, "fontcolor", GREY},
        {AGRAPH, "pad", "0.2"},           {AGRAPH, "nodesep", "0.25"},
        {AGRAPH, "ranksep", "0.35"},      {AGNODE, "fontname", CODE_FONT},
        {AGNODE, "fontsize", "15"},       {AGNODE, "fontcolor", INK},
        {AGNODE, "shape", "plain"},       {AGNODE, "penwidth", "1.2"},
        {AGNODE, "width", "0.3"},         {AGNODE, "height", "0.3"},
        {AGNODE, "margin", "0.08,0.04"},  {AGEDGE, "fontname", PROSE_FONT},
        {AGEDGE, "fontsize", "12"},       {AGEDGE, "color", GREY},
        {AGEDGE, "penwidth", "1.3"},      {AGEDGE, "arrowsize", "0.8"},
    };
    canvas->graph = agopen(writable(name), Agdirected, NULL);
    for (size_t i = 0; i < COUNT_OF(defaults); i++) {
        agattr(canvas->graph, defaults[i].kind, writable(defaults[i].name),
               writable(defaults[i].value));
    }
    // Given several files, the dot command keeps the last layout that one of them named.
    set_attributes(canvas->graph, "layout", "dot", NULL);
    if (canvas->effort != EFFORT_FULL) {
        set_attributes(canvas->graph, "nslimit", "0.1", "nslimit1", "0.1", "mclimit", "0.1",
                       "splines", "line", NULL);
    }
}

void set_attributes(void *object, ...)
{
    va_list pairs;
    va_start(pairs, object);
    for (char *name; (name = va_arg(pairs, char *));) {
        agsafeset(object, name, va_arg(pairs, char *), writable(""));
    }
    va_end(pairs);
}

void canvas_label(Canvas *canvas, void *object, const char *label)
{
    // cgraph keeps one copy of equal strings, HTML or not. A font tag keeps a label that reads
    // "box" or "15" from meeting an attribute that does.
    const char *marked =
        *label == '<' ? label : arena_printf(canvas->arena, "<font>%s</font>", label);
    char *html = agstrdup_html(canvas->graph, writable(marked));
    agsafeset(object, writable("label"), html, writable(""));
    agstrfree(canvas->graph, html);
}

Agnode_t *canvas_node(Canvas *canvas, const char *label)
{
    Agnode_t *node =
        agnode(canvas->graph, arena_printf(canvas->arena, "n%zu", ++canvas->node_count), 1);
    if (label) {
        canvas_label(canvas, node, label);
    } else {
        set_attributes(node, "label", "", NULL);
    }
    return node;
}

Agnode_t *canvas_box(Canvas *canvas, const char *label, Colour colour)
{
    Agnode_t *node = canvas_node(canvas, label);
    set_attributes(node, "shape", "box", "style", "filled,rounded", "color", colour.line,
                   "fillcolor", colour.fill, NULL);
    return node;
}

Agnode_t *canvas_stub(Canvas *canvas, const char *text)
{
    Agnode_t *node =
        canvas_node(canvas, label_small(canvas->arena, GREY, label_text(canvas->arena, text, 60)));
    set_attributes(node, "shape", "box", "style", "dashed,rounded", "color", GREY, NULL);
    return node;
}

Agedge_t *canvas_edge(Canvas *canvas, Agnode_t *from, Agnode_t *to)
{
    return agedge(canvas->graph, from, to, NULL, 1);
}

const char *piece_part_text(Arena *arena, const Piece *piece)
{
    return piece && piece->part_count > 1
               ? arena_printf(arena, " (part %zu of %zu)", piece->part + 1, piece->part_count)
               : "";
}

Agnode_t *canvas_title(Canvas *canvas, const char *text, const Piece *piece)
{
    Arena *arena = canvas->arena;
    return canvas_node(canvas,
                       arena_printf(arena, "<font point-size='16'><b>%s%s</b></font>",
                                    label_text(arena, text, 60), piece_part_text(arena, piece)));
}

void canvas_use_placed_nodes(Canvas *canvas)
{
    set_attributes(canvas->graph, "layout", "nop", "splines", "line", "outputorder", "edgesfirst",
                   "pack", "", "packmode", "", NULL);
    agattr(canvas->graph, AGNODE, writable("shape"), writable("none"));
}

void canvas_place(Canvas *canvas, Agnode_t *node, double left, double top, double width,
                  double height)
{
    Arena *arena = canvas->arena;
    set_attributes(
        node, "pos", arena_printf(arena, "%.1f,%.1f", left + width / 2, -top - height / 2), "width",
        arena_printf(arena, "%.3f", width / 72), "height", arena_printf(arena, "%.3f", height / 72),
        "fixedsize", "shape", "margin", "0", NULL);
}

double code_width(const char *text, size_t limit)
{
    return CODE_ADVANCE *
           (double)MIN(utf8_length(text, strnlen(text, UTF8_MAX_BYTES * limit)), limit);
}

void canvas_note(Canvas *canvas, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    canvas->note = arena_vprintf(canvas->arena, format, arguments);
    va_end(arguments);
    canvas_label(
        canvas, canvas->graph,
        arena_printf(canvas->arena, " <br/>%s", label_text(canvas->arena, canvas->note, 200)));
}

const char *label_text(Arena *arena, const char *text, size_t limit)
{
    // A backslash would start an escape such as \N, and a lone ] ends the label.
    static const char *const escapes[128] = {
        ['&'] = "&amp;", ['<'] = "&lt;",  ['>'] = "&gt;",   ['"'] = "&quot;", ['\''] = "&#39;",
        [']'] = "&#93;", ['\\'] = "\\\\", ['\n'] = "\\\\n", ['\t'] = "    ",
    };
    const char *safe = text_sanitise(arena, text, strnlen(text, 4 * (limit + 2)));
    Buffer out = buffer_new(arena);
    for (const char *at = text_shorten(arena, safe, limit); *at; at++) {
        unsigned char byte = (unsigned char)*at;
        if (byte < COUNT_OF(escapes) && escapes[byte]) {
            buffer_puts(&out, escapes[byte]);
        } else if (byte == ' ' && (out.length == 0 || at[-1] == ' ')) {
            buffer_puts(&out, "&#160;");
        } else {
            buffer_putc(&out, *at);
        }
    }
    return out.length > 0 ? out.data : "&#160;";
}

const char *label_coloured(Arena *arena, const char *colour, const char *label)
{
    return arena_printf(arena, "<font color='%s'>%s</font>", colour, label);
}

const char *label_small(Arena *arena, const char *colour, const char *label)
{
    return arena_printf(arena, "<font color='%s' point-size='11'>%s</font>", colour, label);
}

Colour colour_of_category(const char *category)
{
    static const Colour colours[] = {
        [CATEGORY_LAYOUT] = {GREY, "white"},       [CATEGORY_KEYWORD] = {PURPLE, PURPLE_TINT},
        [CATEGORY_NAME] = {GREEN, GREEN_TINT},     [CATEGORY_NUMBER] = {ORANGE, ORANGE_TINT},
        [CATEGORY_STRING] = {ORANGE, ORANGE_TINT}, [CATEGORY_OPERATOR] = {GREY, GREY_TINT},
        [CATEGORY_PUNCTUATION] = {GREY, "white"},  [CATEGORY_INVALID] = {VERMILION, VERMILION_TINT},
    };
    for (TokenCategory i = 0; i < COUNT_OF(colours); i++) {
        if (text_equal(category, token_category_name(i))) {
            return colours[i];
        }
    }
    return (Colour){GREY, GREY_TINT};
}

Colour colour_numbered(size_t number)
{
    static const Colour colours[] = {{BLUE, BLUE_TINT},           {ORANGE, ORANGE_TINT},
                                     {GREEN, GREEN_TINT},         {PURPLE, PURPLE_TINT},
                                     {VERMILION, VERMILION_TINT}, {GREY, GREY_TINT}};
    return colours[number % COUNT_OF(colours)];
}
