// A text layout plugin for Graphviz. Nearly all our text is ASCII in a fixed-width font, and is
// measured by counting it. Only the rest is shaped by Pango, which costs a hundred times as much.
#include "viz/graph/measure.h"

#include "base/text.h"
#include "viz/graph/canvas.h"

#include <gvplugin_textlayout.h>
#include <math.h>
#include <pango/pangocairo.h>

// Of DejaVu, as fractions of the type's size.
#define ADVANCE (CODE_ADVANCE / 15)
#define ASCENT 0.93
#define LINE_HEIGHT 1.17

static bool can_be_counted(const textspan_t *span)
{
    for (const char *at = span->str; *at; at++) {
        if ((*at < ' ' || *at > '~') && !text_starts_with(at, "\u00a0") &&
            !text_starts_with(at, "…")) {
            return false;
        }
        at += g_utf8_skip[(unsigned char)*at] - 1;
    }
    return text_equal(span->font->name, CODE_FONT);
}

static double shaped_width(const textspan_t *span)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    pango_context_set_round_glyph_positions(context, FALSE);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family(font, span->font->name);
    pango_font_description_set_absolute_size(font, span->font->size * PANGO_SCALE);
    pango_font_description_set_weight(font, span->font->flags & HTML_BF ? PANGO_WEIGHT_BOLD
                                                                        : PANGO_WEIGHT_NORMAL);
    PangoLayout *layout = pango_layout_new(context);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_text(layout, span->str, -1);
    int width;
    pango_layout_get_size(layout, &width, NULL);
    g_object_unref(layout);
    pango_font_description_free(font);
    g_object_unref(context);
    return (double)width / PANGO_SCALE;
}

static boolean measure(textspan_t *span, char **font_path)
{
    (void)font_path;
    double size = span->font->size;
    span->size.x = ceil(can_be_counted(span) ? ADVANCE * size * (double)g_utf8_strlen(span->str, -1)
                                             : shaped_width(span));
    span->size.y = floor(LINE_HEIGHT * size);
    span->yoffset_layout = ASCENT * size;
    span->yoffset_centerline = 0.2 * size;
    span->layout = NULL;
    span->free_layout = NULL;
    return TRUE;
}

GVC_t *graphviz_for_svg(void)
{
    // Graphviz takes the plugin of the highest quality, and only reads these tables.
    static const gvtextlayout_engine_t engine = {measure};
    static const gvplugin_installed_t types[] = {
        {.type = "textlayout", .quality = 100, .engine = (void *)&engine}, {0}};
    static const gvplugin_api_t apis[] = {{API_textlayout, (gvplugin_installed_t *)types}, {0}};
    static const gvplugin_library_t library = {"c3p", (gvplugin_api_t *)apis};
    static const lt_symlist_t builtins[] = {{"gvplugin_c3p_LTX_library", (void *)&library}, {0}};
    return gvContextPlugins(builtins, TRUE);
}
