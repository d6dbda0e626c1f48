// Each picture is one job: build its graph, lay it out, and render it.
#include "viz/graph/render.h"

#include "viz/graph/measure.h"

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
        canvas_note(canvas, "this shows %zu of %zu parts; -o FOLDER draws each on its own", shown,
                    pieces->count);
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

GVC_t *graphviz_start(Graphviz *graphviz, Format format)
{
    GVC_t **context = format == FORMAT_SVG ? &graphviz->for_svg : &graphviz->for_cairo;
    if (!*context) {
        *context = format == FORMAT_SVG ? graphviz_for_svg() : gvContext();
    }
    return *context;
}

GVC_t *canvas_lay_out(Canvas *canvas, Graphviz *graphviz, Format format)
{
    GVC_t *context = graphviz_start(graphviz, format);
    // A bad label makes gvLayout report an error and still return 0. Warnings are not for users.
    agseterr(AGERR);
    agreseterrors();
    if (gvLayout(context, canvas->graph, "dot") != 0 || agerrors() >= AGERR) {
        _exit(1);
    }
    return context;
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

static void write_picture(Canvas *canvas, Graphviz *graphviz, Format format, Buffer *out)
{
    FILE *stream = fopencookie(out, "w", (cookie_io_functions_t){.write = append_to_buffer});
    if (format == FORMAT_DOT) {
        // Without positions, so that it can be edited and laid out again.
        agwrite(canvas->graph, stream);
    } else {
        if (format == FORMAT_PNG) {
            set_attributes(canvas->graph, "dpi", "144", "size", "48,48", NULL);
        }
        GVC_t *context = canvas_lay_out(canvas, graphviz, format);
        if (gvRender(context, canvas->graph, format_names[format], stream) != 0) {
            _exit(1);
        }
        gvFreeLayout(context, canvas->graph);
    }
    fclose(stream);
    if (format == FORMAT_SVG) {
        keep_indentation(out);
    }
    if (format == FORMAT_PDF) {
        pdf_remove_date(out);
    }
}

// One job: a picture, and the DOT file of the same graph if that was asked for too.
typedef struct {
    Picture *picture, *dot;
} Task;

typedef struct {
    const Program *program;
    VEC(Task) tasks;
    Graphviz *graphviz;
} Batch;

// Hands back, for the DOT file and then the picture: the note and the bytes, each ended by a NUL.
static void hand_back(const Batch *batch, Canvas *canvas, Format format, Buffer *out)
{
    buffer_puts(out, canvas->note ? canvas->note : "");
    buffer_putc(out, '\0');
    Buffer bytes = buffer_new(out->arena);
    write_picture(canvas, batch->graphviz, format, &bytes);
    buffer_append(out, bytes.data, bytes.length + 1);
}

static void render_one(const void *context, size_t index, Effort effort, Buffer *out)
{
    const Batch *batch = context;
    Task task = batch->tasks.items[index];
    const Picture *picture = task.picture;
    // Starting Graphviz sets defaults for every later graph, so it comes first.
    graphviz_start(batch->graphviz, FORMAT_SVG);
    const Canvas blank = {out->arena, batch->program, picture->stage, .room = picture->room};
    Canvas canvas = blank;
    if (task.dot) {
        // In full even if the layout has to be cheaper, since a DOT file needs none.
        draw(&canvas, picture);
        hand_back(batch, &canvas, FORMAT_DOT, out);
    }
    if (task.dot && effort != EFFORT_FULL) {
        agclose(canvas.graph);
        canvas = blank;
    }
    if (!canvas.graph) {
        canvas.effort = effort;
        draw(&canvas, picture);
    }
    hand_back(batch, &canvas, picture->format, out);
    agclose(canvas.graph);
}

// Gives what follows. Only the last picture of a result can hold a NUL.
static char *take_picture(Picture *picture, char *note, const char *last_end)
{
    char *bytes = strchr(note, '\0') + 1;
    picture->note = *note ? note : NULL;
    picture->bytes =
        (Buffer){.data = bytes, .length = last_end ? (size_t)(last_end - bytes) : strlen(bytes)};
    return bytes + picture->bytes.length + 1;
}

void pictures_render(Arena *arena, const Program *program, PictureVec *pictures)
{
    Batch batch = {program, .graphviz = &(Graphviz){0}};
    for (size_t i = 0; i < pictures->count; i++) {
        Picture *next = &pictures->items[i];
        bool is_pair = next->format == FORMAT_DOT && i + 1 < pictures->count &&
                       next[1].stage == next->stage && next[1].piece == next->piece;
        vec_push(arena, &batch.tasks, is_pair ? (Task){next + 1, next} : (Task){next, NULL});
        i += is_pair;
    }
    const Buffer *results = jobs_run(arena, (Jobs){render_one, &batch, .count = batch.tasks.count});
    for (size_t i = 0; i < batch.tasks.count; i++) {
        Task task = batch.tasks.items[i];
        char *rest = results[i].data;
        if (rest) {
            rest = task.dot ? take_picture(task.dot, rest, NULL) : rest;
            take_picture(task.picture, rest, results[i].data + results[i].length - 1);
        }
    }
}
