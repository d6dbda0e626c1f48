// The `c3p-viz` command: reads the command line into a Request.
#include "base/embed.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "driver/options.h"
#include "viz/request.h"

#include <stdio.h>
#include <strings.h>
#include <unistd.h>

EMBED_FILE(viz_help, "viz/help.txt");

// Marks the chosen names in `chosen`. These helpers give NULL, or a message about what is wrong.
static const char *choose(Arena *arena, const char *what, const StringVec *lists,
                          const char *const *names, size_t name_count, bool *chosen)
{
    StringVec given = {0};
    for (size_t i = 0; i < lists->count; i++) {
        flags_split_list(arena, lists->items[i], &given);
    }
    const char *message = lists->count > 0 && given.count == 0
                              ? arena_printf(arena, "--%s needs a name", what)
                              : NULL;
    for (size_t i = 0; i < given.count && !message; i++) {
        int index = flags_choose(arena, what, given.items[i], names, name_count, &message);
        if (index >= 0) {
            chosen[index] = true;
        }
    }
    return message;
}

static const char *choose_stages(Arena *arena, const StringVec *lists, Request *request)
{
    StageVec all = stages_list(arena);
    StringVec names = {0};
    for (size_t i = 0; i < all.count; i++) {
        vec_push(arena, &names, all.items[i]->name);
    }
    bool *chosen = NEW_ARRAY(arena, bool, names.count);
    const char *message = choose(arena, "stage", lists, names.items, names.count, chosen);
    request->stages_were_named = lists->count > 0;
    for (size_t i = 0; i < all.count; i++) {
        if (chosen[i] || !request->stages_were_named) {
            vec_push(arena, &request->stages, all.items[i]);
        }
    }
    return message;
}

static size_t count_formats(const Request *request)
{
    size_t count = 0;
    for (Format format = 0; format < FORMAT_COUNT; format++) {
        count += request->formats[format];
    }
    return count;
}

static bool is_one_dump(const Request *request)
{
    bool is_document = request->formats[FORMAT_HTML] ||
                       (request->formats[FORMAT_PDF] && !request->stages_were_named);
    return count_formats(request) == 1 && (is_document || request->stages.count == 1);
}

// `-o cfg.png` names a file, and its format too.
static const char *settle_output_file(Arena *arena, Request *request)
{
    static const char *const other_spellings[FORMAT_COUNT] = {
        [FORMAT_TEXT] = "txt", [FORMAT_DOT] = "gv", [FORMAT_HTML] = "htm"};
    static const char *const foreign[] = {"jpg", "jpeg", "gif",  "webp",
                                          "eps", "tex",  "pptx", "json"};
    const char *extension = path_extension(request->output);
    if (!*extension || is_folder(request->output)) {
        return NULL;
    }
    for (Format format = 0; format < FORMAT_COUNT; format++) {
        if (strcasecmp(extension + 1, format_names[format]) == 0 ||
            (other_spellings[format] && strcasecmp(extension + 1, other_spellings[format]) == 0)) {
            request->formats[format] = request->is_one_output = true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(foreign); i++) {
        if (strcasecmp(extension + 1, foreign[i]) == 0) {
            return arena_printf(arena, "it cannot write %s files; pictures are .svg, .png or .pdf",
                                extension);
        }
    }
    return NULL;
}

static const char *settle_output(Arena *arena, Request *request)
{
    if (text_equal(request->output, "-")) {
        request->output = NULL;
    }
    const char *problem = request->output ? settle_output_file(arena, request) : NULL;
    if (problem) {
        return problem;
    }
    request->is_one_output |= !request->output;
    if (count_formats(request) == 0 && request->output) {
        request->formats[FORMAT_XML] = request->formats[FORMAT_DOT] = true;
        request->formats[FORMAT_SVG] = request->formats[FORMAT_HTML] = true;
    } else if (count_formats(request) == 0) {
        request->formats[FORMAT_TEXT] = true;
    }
    if (request->is_one_output && !is_one_dump(request)) {
        return request->output ? "one file holds one stage in one format; choose it with --stage, "
                                 "or give -o a folder"
                               : "say where the files go with -o FOLDER, or choose one dump with "
                                 "--stage and --format";
    }
    if (!request->output && isatty(STDOUT_FILENO) &&
        (request->formats[FORMAT_PNG] || request->formats[FORMAT_PDF])) {
        return "this format is not for a terminal; name a file with -o";
    }
    if (request->watch &&
        (!request->output || text_equal(request->path, "-") || text_equal(request->input, "-"))) {
        return "--watch needs files to watch, and somewhere to write with -o";
    }
    return text_equal(request->path, "-") && text_equal(request->input, "-")
               ? "stdin cannot be both the program and its --input"
               : NULL;
}

static int run_viz(Arena *arena, int argc, char **argv)
{
    Request request = {0};
    StringVec stages = {0};
    StringVec formats = {0};
    bool help = false;
    bool version = false;
    const Flag own_flags[] = {
        {"--output", 'o', .value = &request.output},
        {"--stage", .values = &stages},
        {"--format", .values = &formats},
        {"--function", .value = &request.function},
        {"--input", .value = &request.input},
        {"--watch", .given = &request.watch},
        {"--help", 'h', .given = &help},
        {"--version", .given = &version},
    };
    CommonFlags common = {0};
    FlagVec flags = {0};
    common_flags_declare(arena, &common, &flags);
    for (size_t i = 0; i < COUNT_OF(own_flags); i++) {
        vec_push(arena, &flags, own_flags[i]);
    }
    StringVec files = {0};
    const char *problem = flags_parse(arena, flags.items, flags.count, argc - 1, argv + 1, &files);
    if (!problem && version) {
        puts("c3p-viz " C3P_VERSION);
        return EXIT_DONE;
    }
    if (!problem && (help || argc == 1)) {
        fprintf(help ? stdout : stderr, "%s%s", viz_help, common_flags_help);
        return help ? EXIT_DONE : EXIT_USAGE;
    }
    if (!problem && files.count != 1) {
        problem =
            files.count == 0
                ? "name the file to show"
                : arena_printf(arena, "it shows one file, so `%s` is one too many", files.items[1]);
    }
    request.path = files.count > 0 ? files.items[0] : NULL;
    problem = problem ? problem : common_flags_resolve(arena, &common, &request.options);
    problem = problem ? problem : choose_stages(arena, &stages, &request);
    problem = problem
                  ? problem
                  : choose(arena, "format", &formats, format_names, FORMAT_COUNT, request.formats);
    problem = problem ? problem : settle_output(arena, &request);
    if (problem) {
        return usage_error("c3p-viz", "%s", problem);
    }
    return request.watch ? request_watch(&request)
                         : request_fulfil(arena, &request, &(StringVec){0});
}

int main(int argc, char **argv)
{
    return command_main("c3p-viz", run_viz, argc, argv);
}
