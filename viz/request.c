// Builds the program's stages, and writes each in the formats asked for.
#include "viz/request.h"

#include "base/decode.h"
#include "base/flags.h"
#include "base/text.h"
#include "lang/language.h"
#include "viz/destination.h"
#include "viz/graph/render.h"
#include "viz/handout.h"
#include "viz/page/page.h"

#include <stdio.h>
#include <unistd.h>

enum {
    MOST_PICTURES_OF_A_STAGE = 400
};

typedef struct {
    Arena *arena;
    const Request *request;
    Program program;
    StageVec stages; // those asked for that exist
    Text input;
    Destination destination;
} Work;

static unsigned parts_wanted(const Request *request)
{
    unsigned parts = request->formats[FORMAT_HTML] ? PART_MEANINGS : 0;
    for (size_t i = 0; i < request->stages.count; i++) {
        parts |= request->stages.items[i]->part;
    }
    // The page's control-flow graph can show both.
    return parts & PART_MEANINGS && parts & PART_IR ? parts | PART_LIVENESS | PART_FRONTIERS
                                                    : parts;
}

static void write_dumps(Work *work, Format format)
{
    for (size_t i = 0; work->request->formats[format] && i < work->stages.count; i++) {
        const Stage *stage = work->stages.items[i];
        Arena *scratch = arena_new();
        Buffer out = buffer_new(scratch);
        (format == FORMAT_XML ? stage->write_xml : stage->write_text)(&out, &work->program, stage);
        destination_write(&work->destination,
                          arena_printf(work->arena, "%s.%s", stage->name, format_names[format]),
                          out);
        arena_free(scratch);
    }
}

static bool wants_handout(const Request *request)
{
    return request->formats[FORMAT_PDF] && !request->stages_were_named;
}

static bool wants_pictures(const Request *request, Format format)
{
    bool has_other_format = false;
    for (Format other = 0; other < FORMAT_COUNT; other++) {
        has_other_format |= other != format && request->formats[other];
    }
    return request->formats[format] &&
           (format != FORMAT_PDF || !wants_handout(request) || has_other_format);
}

static void plan_pictures(const Work *work, const Stage *stage, PictureVec *pictures)
{
    const PieceVec *pieces = NULL;
    size_t count = 0;
    // The stage's own picture, and then each piece's.
    for (size_t i = 0; i <= MIN(count, MOST_PICTURES_OF_A_STAGE); i++) {
        for (Format format = FORMAT_DOT; format <= FORMAT_PDF; format++) {
            if (wants_pictures(work->request, format)) {
                pieces = pieces ? pieces : stage_pieces(stage, &work->program);
                count = work->request->is_one_output ? 0 : pieces->count;
                vec_push(work->arena, pictures,
                         (Picture){stage, pieces, i > 0 ? &pieces->items[i - 1] : NULL, format,
                                   .room = 100});
            }
        }
    }
    if (count > MOST_PICTURES_OF_A_STAGE) {
        print_note("%s/ holds the first %d of %zu pictures; --function draws any function's",
                   stage->name, MOST_PICTURES_OF_A_STAGE, count);
    }
}

static const char *picture_name(Arena *arena, const Picture *picture)
{
    const Piece *piece = picture->piece;
    Buffer name = buffer_new(arena);
    buffer_puts(&name, picture->stage->name);
    if (piece && piece->folder) {
        buffer_printf(&name, "/%s", piece->folder);
    }
    if (piece) {
        buffer_printf(&name, "/%s", safe_file_name(arena, piece->name));
    }
    if (piece && piece->part > 0) {
        buffer_printf(&name, "+%zu", piece->part + 1);
    }
    buffer_printf(&name, ".%s", format_names[picture->format]);
    return name.data;
}

static void write_pictures(Work *work)
{
    PictureVec pictures = {0};
    for (size_t i = 0; i < work->stages.count; i++) {
        plan_pictures(work, work->stages.items[i], &pictures);
    }
    Arena *scratch = arena_new();
    pictures_render(scratch, &work->program, &pictures);
    const Stage *noted = NULL;
    Buffer shortened = buffer_new(work->arena);
    for (size_t i = 0; i < pictures.count; i++) {
        const Picture *picture = &pictures.items[i];
        const char *name = picture_name(work->arena, picture);
        // Pieces may share a name: runs of tokens on one long line, or a routine declared twice.
        for (size_t copy = 2; map_get(&work->destination.is_written, name); copy++) {
            Piece piece = *picture->piece;
            piece.part += copy - 1;
            name = picture_name(work->arena,
                                &(Picture){picture->stage, .piece = &piece, picture->format});
        }
        destination_write(&work->destination, name, picture->bytes);
        if (picture->note && work->request->is_one_output) {
            print_note("%s", picture->note);
        } else if (picture->note && picture->stage != noted) {
            buffer_printf(&shortened, "%s%s", noted ? ", " : "", picture->stage->name);
            noted = picture->stage;
        }
    }
    if (noted) {
        print_note("too large for one picture, so folded or split as each says: %s",
                   shortened.data);
    }
    arena_free(scratch);
}

static void write_page(Work *work, const char *name, StageVec stages, bool has_run)
{
    PageOptions options = {stages, has_run, work->input.data, work->input.length,
                           work->request->watch && !work->request->is_one_output};
    Buffer page = buffer_new(work->arena);
    const char *stamp = page_write(&page, &work->program, &options);
    destination_write(&work->destination, name, page);
    if (options.reloads && text_equal(name, "index.html")) {
        Buffer script = buffer_new(work->arena);
        page_write_stamp(&script, stamp);
        destination_write(&work->destination, PAGE_STAMP_FILE, script);
    }
}

static void write_pages(Work *work)
{
    const Request *request = work->request;
    write_page(work, "index.html", work->stages, !request->stages_were_named || request->input);
    for (size_t i = 0;
         request->stages_were_named && !request->is_one_output && i < work->stages.count; i++) {
        write_page(work, arena_printf(work->arena, "%s.html", work->stages.items[i]->name),
                   (StageVec){&work->stages.items[i], 1, 1}, false);
    }
}

static void write_everything(Work *work)
{
    write_dumps(work, FORMAT_XML);
    write_dumps(work, FORMAT_TEXT);
    write_pictures(work);
    if (wants_handout(work->request)) {
        destination_write(&work->destination, "handout.pdf",
                          handout_make(&work->program, &work->stages));
    }
    if (work->request->formats[FORMAT_HTML]) {
        write_pages(work);
    }
}

// A stage that was asked for by name and is missing is the user's mistake, unless errors explain
// it.
static ExitCode find_stages(Work *work, ExitCode status)
{
    for (size_t i = 0; i < work->request->stages.count; i++) {
        const Stage *stage = work->request->stages.items[i];
        const Language *language = work->program.compilation->language;
        if (stage_exists(stage, &work->program)) {
            vec_push(work->arena, &work->stages, stage);
        } else if (work->request->stages_were_named && status == EXIT_BAD_INPUT) {
            print_note("the errors leave no `%s` stage", stage->name);
        } else if (work->request->stages_were_named) {
            return usage_error("c3p-viz", "%s has no `%s` stage",
                               language ? arena_printf(work->arena, "this %s file", language->title)
                                        : "this dump",
                               stage->name);
        }
    }
    return status;
}

static void list_inputs(const Work *work, StringVec *read)
{
    const Sources *sources = &work->program.compilation->sources;
    for (size_t i = 0; i < sources->files.count; i++) {
        if (!sources->files.items[i]->is_library) {
            vec_push(work->arena, read, sources->files.items[i]->path);
        }
    }
    if (work->request->input) {
        vec_push(work->arena, read, work->request->input);
    }
}

ExitCode request_fulfil(Arena *arena, const Request *request, StringVec *read)
{
    Work work = {arena,
                 request,
                 {arena, request->path, .only_function = request->function},
                 .destination = {arena, request, .inputs = read}};
    for (size_t i = 0; request->stages_were_named && i < request->stages.count; i++) {
        vec_push(arena, &work.program.named_stages, request->stages.items[i]->name);
    }
    ExitCode status = program_build(&work.program, &request->options, parts_wanted(request));
    diagnostics_print(&work.program.compilation->diagnostics);
    list_inputs(&work, read);
    if (request->input) {
        work.input = text_read_file(arena, request->input, MAX_SOURCE_BYTES);
        if (work.input.status != TEXT_OK) {
            return usage_error("c3p-viz", "%s: %s", request->input, work.input.problem);
        }
    }
    status = status == EXIT_USAGE ? status : find_stages(&work, status);
    if (status == EXIT_USAGE || !destination_open(&work.destination)) {
        return EXIT_USAGE;
    }
    write_everything(&work);
    destination_close(&work.destination);
    if (work.destination.has_failed) {
        return EXIT_USAGE;
    }
    if (!request->is_one_output && isatty(STDERR_FILENO) && request->formats[FORMAT_HTML]) {
        fprintf(stderr, "c3p-viz: open %s/index.html\n", request->output);
    }
    return status;
}
