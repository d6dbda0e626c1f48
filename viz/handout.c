// Graphviz draws each stage as SVG, librsvg puts that on a Cairo page, and Pango sets the words.
// Each page is A4, turned whichever way shows its picture larger.
#include "viz/handout.h"

#include "base/file.h"
#include "base/text.h"
#include "viz/graph/render.h"

#include <cairo-pdf.h>
#include <librsvg/rsvg.h>
#include <pango/pangocairo.h>
#include <string.h>

// In points.
enum {
    SHORT_SIDE = 595,
    LONG_SIDE = 842,
    MARGIN = 36,
    HEADER = 84,
    FOOTER = 40,
    SOURCE_LINE = 13,
};

enum {
    ROOM_ON_A_PAGE = 34,
    MOST_SOURCE_LINES = 108,
    MOST_DIAGNOSTIC_LINES = 50,
};

typedef struct {
    const Program *program;
    const PictureVec *pictures;
} Contents;

typedef struct {
    Arena *arena;
    const Program *program;
    cairo_t *cairo;
    double width, height;
    int number;
} Sheet;

typedef struct {
    const char *font;
    double size, grey;
} Face;

static const Face heading = {PROSE_FONT " Bold", 20, 0.1};
static const Face prose = {PROSE_FONT, 10, 0.35};
static const Face code = {CODE_FONT, 9, 0.1};
static const Face line_numbers = {CODE_FONT, 9, 0.5};

// One line, cut short at `width`.
static void put_line(const Sheet *sheet, Face face, double x, double y, double width,
                     const char *text)
{
    PangoFontDescription *font = pango_font_description_from_string(face.font);
    pango_font_description_set_absolute_size(font, face.size * PANGO_SCALE);
    PangoLayout *layout = pango_cairo_create_layout(sheet->cairo);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, (int)(width * PANGO_SCALE));
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_text(layout, text_sanitise(sheet->arena, text, strnlen(text, 1000)), -1);
    cairo_set_source_rgb(sheet->cairo, face.grey, face.grey, face.grey);
    cairo_move_to(sheet->cairo, x, y);
    pango_cairo_show_layout(sheet->cairo, layout);
    g_object_unref(layout);
    pango_font_description_free(font);
}

static void start_page(Sheet *sheet, bool is_wide, const char *title, const char *summary)
{
    cairo_surface_t *pdf = cairo_get_target(sheet->cairo);
    sheet->width = is_wide ? LONG_SIDE : SHORT_SIDE;
    sheet->height = is_wide ? SHORT_SIDE : LONG_SIDE;
    sheet->number++;
    cairo_pdf_surface_set_size(pdf, sheet->width, sheet->height);
    cairo_pdf_surface_add_outline(pdf, CAIRO_PDF_OUTLINE_ROOT, title,
                                  arena_printf(sheet->arena, "page=%d", sheet->number), 0);
    double width = sheet->width - 2 * MARGIN;
    put_line(sheet, heading, MARGIN, MARGIN - 8, width, title);
    put_line(sheet, prose, MARGIN, MARGIN + 20, width, summary);
    put_line(sheet, prose, MARGIN, sheet->height - FOOTER + 8, width - 30,
             path_name(sheet->program->compilation->file->path));
    put_line(sheet, prose, sheet->width - MARGIN - 16, sheet->height - FOOTER + 8, 30,
             arena_printf(sheet->arena, "%d", sheet->number));
}

static void put_source_page(Sheet *sheet)
{
    const Program *program = sheet->program;
    const Compilation *compilation = program->compilation;
    const SourceFile *file = compilation->file;
    uint32_t first = 1;
    uint32_t last =
        sources_locate(&compilation->sources, file->base + MAX(file->length, 1) - 1).line;
    for (size_t i = 0; i < program->routines.count; i++) {
        Routine routine = program->routines.items[i];
        if (text_equal(routine.name, program->only_function)) {
            file = sources_locate(&compilation->sources, routine.span.start).file;
            first = sources_locate(&compilation->sources, routine.span.start).line;
            last = sources_locate(&compilation->sources, routine.span.end - 1).line;
        }
    }
    uint32_t count = MIN(last - first + 1, MOST_SOURCE_LINES);
    start_page(sheet, false, "Source",
               first + count > last
                   ? "The program, as it was written."
                   : arena_printf(sheet->arena, "The program's first %u lines.", count));
    uint32_t in_a_column = MOST_SOURCE_LINES / 2;
    double column_width = (sheet->width - 2 * MARGIN) / (count > in_a_column ? 2 : 1);
    // A short program is set larger, as far as its longest line allows.
    size_t longest = 1;
    for (uint32_t i = 0; i < count; i++) {
        size_t length;
        source_line(file, first + i, &length);
        longest = MAX(longest, length);
    }
    double scale = MIN((double)in_a_column / count,
                       column_width / (34 + code.size * CODE_ADVANCE / 15 * (double)longest));
    scale = MAX(1, MIN(scale, 1.5));
    cairo_save(sheet->cairo);
    cairo_translate(sheet->cairo, MARGIN, HEADER);
    cairo_scale(sheet->cairo, scale, scale);
    for (uint32_t i = 0; i < count; i++) {
        size_t length;
        const char *text = source_line(file, first + i, &length);
        double x = i < in_a_column ? 0 : column_width;
        double y = SOURCE_LINE * (i % in_a_column);
        put_line(sheet, line_numbers, x, y, 30, arena_printf(sheet->arena, "%3u", first + i));
        put_line(sheet, code, x + 28, y, column_width / scale - 30,
                 arena_strndup(sheet->arena, text, length));
    }
    cairo_restore(sheet->cairo);
    cairo_show_page(sheet->cairo);
}

static void put_errors_page(Sheet *sheet)
{
    Buffer text = buffer_new(sheet->arena);
    diagnostics_render(&sheet->program->compilation->diagnostics, &text, false);
    start_page(sheet, false, "Errors", "The compiler stops here.");
    char *rest = text.data;
    for (int i = 0; rest && i < MOST_DIAGNOSTIC_LINES; i++) {
        put_line(sheet, code, MARGIN, HEADER + SOURCE_LINE * i, sheet->width - 2 * MARGIN,
                 strsep(&rest, "\n"));
    }
    cairo_show_page(sheet->cairo);
}

static double scale_to_fit(double width, double height, double page_width, double page_height)
{
    return MIN((page_width - 2 * MARGIN) / width, (page_height - HEADER - FOOTER) / height);
}

static void put_stage_page(Sheet *sheet, const Picture *picture)
{
    RsvgHandle *svg = picture->bytes.data
                          ? rsvg_handle_new_from_data((const guint8 *)picture->bytes.data,
                                                      picture->bytes.length, NULL)
                          : NULL;
    double width = 1;
    double height = 1;
    if (svg) {
        rsvg_handle_set_dpi(svg, 72);
        rsvg_handle_get_intrinsic_size_in_pixels(svg, &width, &height);
    }
    bool is_wide = scale_to_fit(width, height, LONG_SIDE, SHORT_SIDE) >
                   scale_to_fit(width, height, SHORT_SIDE, LONG_SIDE);
    start_page(sheet, is_wide, picture->stage->title,
               svg ? picture->stage->summary : "This stage could not be drawn.");
    if (svg) {
        double scale = MIN(scale_to_fit(width, height, sheet->width, sheet->height), 1.2);
        RsvgRectangle place = {(sheet->width - scale * width) / 2, HEADER, scale * width,
                               scale * height};
        rsvg_handle_render_document(svg, sheet->cairo, &place, NULL);
        g_object_unref(svg);
    }
    cairo_show_page(sheet->cairo);
}

static cairo_status_t append_to_buffer(void *out, const unsigned char *bytes, unsigned length)
{
    buffer_append(out, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

static void bind_pages(const void *context, size_t index, Effort effort, Buffer *out)
{
    (void)index;
    const Contents *contents = context;
    cairo_surface_t *pdf =
        cairo_pdf_surface_create_for_stream(append_to_buffer, out, SHORT_SIDE, LONG_SIDE);
    Sheet sheet = {out->arena, contents->program, .cairo = cairo_create(pdf)};
    put_source_page(&sheet);
    for (size_t i = 0; i < contents->pictures->count; i++) {
        const Picture *picture = &contents->pictures->items[i];
        put_stage_page(&sheet,
                       effort == EFFORT_NOTHING ? &(Picture){.stage = picture->stage} : picture);
    }
    if (compilation_has_errors(contents->program->compilation)) {
        put_errors_page(&sheet);
    }
    cairo_destroy(sheet.cairo);
    cairo_surface_destroy(pdf);
    pdf_remove_date(out);
}

Buffer handout_make(const Program *program, const StageVec *stages)
{
    PictureVec pictures = {0};
    for (size_t i = 0; i < stages->count; i++) {
        vec_push(program->arena, &pictures,
                 (Picture){stages->items[i], stage_pieces(stages->items[i], program), NULL,
                           FORMAT_SVG, .room = ROOM_ON_A_PAGE});
    }
    pictures_render(program->arena, program, &pictures);
    // As a job, so that Pango stays out of this process.
    return *jobs_run(program->arena, (Jobs){bind_pages, &(Contents){program, &pictures}, 1, 30000});
}
