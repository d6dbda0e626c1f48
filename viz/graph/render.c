// Each picture is one job: build its graph, lay it out, and render it.
#include "viz/graph/render.h"

#include <string.h>
#include <unistd.h>

const PieceVec *stage_pieces(const Stage *stage, const Program *program)
{
    PieceVec *pieces = NEW(program->arena, PieceVec);
    if (stage->list_pieces) {
        *pieces = stage->list_pieces(program, stage);
    }
    return pieces;
}

static void draw_side_by_side(Canvas *canvas, const PieceVec *pieces)
{
    size_t shown = 0;
    for (size_t used = 0; shown < pieces->count; shown++) {
        used += pieces->items[shown].size;
        if (shown > 0 && used > canvas->room) {
            break;
        }
    }
    if (shown > 1) {
        // Each is laid out alone, and they are set in rows, in the order given, tops aligned.
        set_attributes(canvas->graph, "pack", "30", "packmode",
                       shown == 4 ? "array_it2" : "array_it3", NULL);
    }
    for (size_t i = 0; i < shown; i++) {
        canvas->stage->draw_piece(canvas, &pieces->items[i]);
    }
    if (shown < pieces->count) {
        canvas_note(canvas, "this shows %zu of %zu parts; each also has a picture of its own",
                    shown, pieces->count);
    }
}

static void draw(Canvas *canvas, const Picture *picture)
{
    canvas_open(canvas, picture->stage->name);
    if (canvas->effort == EFFORT_NOTHING) {
        canvas_stub(canvas, "too large to lay out");
        canvas_note(canvas,
                    "Graphviz could not lay this out in time; try --function, or --format text");
    } else if (picture->piece) {
        picture->stage->draw_piece(canvas, picture->piece);
    } else if (picture->stage->draw_whole) {
        picture->stage->draw_whole(canvas);
    } else {
        draw_side_by_side(canvas, picture->pieces);
    }
    if (canvas->node_count == 0) {
        canvas_stub(canvas, "nothing at this stage");
    }
}

void graphviz_start(GVC_t **graphviz)
{
    if (!*graphviz) {
        *graphviz = gvContext();
    }
}

void canvas_lay_out(Canvas *canvas, GVC_t **graphviz)
{
    // A bad label makes gvLayout report an error and still return 0. Warnings are not for users.
    agseterr(AGERR);
    agreseterrors();
    if (gvLayout(*graphviz, canvas->graph, "dot") != 0 || agerrors() >= AGERR) {
        _exit(1);
    }
}

void pdf_remove_date(Buffer *pdf)
{
    static const char key[] = "/CreationDate (";
    char *end = pdf->data + pdf->length;
    char *start = memmem(pdf->data, pdf->length, key, strlen(key));
    char *close = start ? memchr(start, ')', (size_t)(end - start)) : NULL;
    if (close) {
        memset(start, ' ', (size_t)(close + 1 - start));
    }
}

// Without this, librsvg and the viewers built on it drop a line's indentation.
static void keep_indentation(Buffer *svg)
{
    const char *root = strstr(svg->data, "<svg ");
    if (root) {
        const char *rest = arena_strdup(svg->arena, root + strlen("<svg "));
        buffer_truncate(svg, (size_t)(root - svg->data));
        buffer_printf(svg, "<svg xml:space=\"preserve\" %s", rest);
    }
}

static ssize_t append_to_buffer(void *out, const char *bytes, size_t length)
{
    buffer_append(out, bytes, length);
    return (ssize_t)length;
}

static void write_picture(Canvas *canvas, GVC_t **graphviz, Format format, Buffer *out)
{
    FILE *stream = fopencookie(out, "w", (cookie_io_functions_t){.write = append_to_buffer});
    if (format == FORMAT_DOT) {
        // Without positions, so that it can be edited and laid out again.
        agwrite(canvas->graph, stream);
    } else {
        if (format == FORMAT_PNG) {
            set_attributes(canvas->graph, "dpi", "144", "size", "48,48", NULL);
        }
        canvas_lay_out(canvas, graphviz);
        if (gvRender(*graphviz, canvas->graph, format_names[format], stream) != 0) {
            _exit(1);
        }
        gvFreeLayout(*graphviz, canvas->graph);
    }
    fclose(stream);
    if (format == FORMAT_SVG) {
        keep_indentation(out);
    }
    if (format == FORMAT_PDF) {
        pdf_remove_date(out);
    }
}

typedef struct {
    const Program *program;
    const PictureVec *pictures;
    GVC_t **graphviz;
} Batch;

// Hands back the note, a NUL, and then the picture.
static void render_one(const void *context, size_t index, Effort effort, Buffer *out)
{
    const Batch *batch = context;
    const Picture *picture = &batch->pictures->items[index];
    graphviz_start(batch->graphviz);
    Canvas canvas = {out->arena, batch->program, picture->stage, effort, .room = picture->room};
    draw(&canvas, picture);
    buffer_puts(out, canvas.note ? canvas.note : "");
    buffer_putc(out, '\0');
    Buffer bytes = buffer_new(out->arena);
    write_picture(&canvas, batch->graphviz, picture->format, &bytes);
    buffer_append(out, bytes.data, bytes.length);
    agclose(canvas.graph);
}

void pictures_render(const Program *program, PictureVec *pictures)
{
    Batch batch = {program, pictures, &(GVC_t *){NULL}};
    const Buffer *results =
        jobs_run(program->arena, (Jobs){render_one, &batch, .count = pictures->count});
    for (size_t i = 0; i < pictures->count; i++) {
        if (results[i].data) {
            size_t skip = strlen(results[i].data) + 1;
            pictures->items[i].note = skip > 1 ? results[i].data : NULL;
            pictures->items[i].bytes =
                (Buffer){.data = results[i].data + skip, .length = results[i].length - skip};
        }
    }
}
