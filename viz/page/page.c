// Assembles the page from the files in web/ and the stages' data.
#include "viz/page/page.h"

#include "base/embed.h"
#include "base/file.h"
#include "base/text.h"
#include "lang/language.h"
#include "viz/page/data.h"

#include <inttypes.h>
#include <string.h>

EMBED_FILE(page_html, "viz/page/web/index.html");
EMBED_FILE(page_css, "viz/page/web/page.css");
EMBED_FILE(views_css, "viz/page/web/views.css");
EMBED_FILE(pictures_css, "viz/page/web/pictures.css");
EMBED_FILE(panels_css, "viz/page/web/panels.css");
EMBED_FILE(data_js, "viz/page/web/data.js");
EMBED_FILE(dom_js, "viz/page/web/dom.js");
EMBED_FILE(state_js, "viz/page/web/state.js");
EMBED_FILE(links_js, "viz/page/web/links.js");
EMBED_FILE(source_js, "viz/page/web/source.js");
EMBED_FILE(rows_js, "viz/page/web/rows.js");
EMBED_FILE(tokens_js, "viz/page/web/tokens.js");
EMBED_FILE(viewport_js, "viz/page/web/viewport.js");
EMBED_FILE(tidy_js, "viz/page/web/tidy.js");
EMBED_FILE(tree_js, "viz/page/web/tree.js");
EMBED_FILE(scopes_js, "viz/page/web/scopes.js");
EMBED_FILE(graph_js, "viz/page/web/graph.js");
EMBED_FILE(flow_js, "viz/page/web/flow.js");
EMBED_FILE(listing_js, "viz/page/web/listing.js");
EMBED_FILE(diff_js, "viz/page/web/diff.js");
EMBED_FILE(passes_js, "viz/page/web/passes.js");
EMBED_FILE(bars_js, "viz/page/web/bars.js");
EMBED_FILE(registers_js, "viz/page/web/registers.js");
EMBED_FILE(liveness_js, "viz/page/web/liveness.js");
EMBED_FILE(replay_js, "viz/page/web/replay.js");
EMBED_FILE(run_js, "viz/page/web/run.js");
EMBED_FILE(save_js, "viz/page/web/save.js");
EMBED_FILE(panes_js, "viz/page/web/panes.js");
EMBED_FILE(keys_js, "viz/page/web/keys.js");
EMBED_FILE(main_js, "viz/page/web/main.js");

// Each comes after those that it imports.
static const char *const modules[] = {data_js,   dom_js,    state_js,     links_js,    rows_js,
                                      source_js, tokens_js, viewport_js,  tidy_js,     tree_js,
                                      scopes_js, graph_js,  listing_js,   flow_js,     diff_js,
                                      passes_js, bars_js,   registers_js, liveness_js, replay_js,
                                      run_js,    save_js,   panes_js,     keys_js,     main_js};

enum {
    // Past either, a browser would take many seconds to open the page.
    MOST_TOKENS = 200000,
    MOST_INSTRS = 150000,
};

// A page opened from disk cannot import, so the modules are joined into one, without their imports.
static void put_module(Buffer *out, const char *text)
{
    while (*text) {
        if (text_starts_with(text, "import ")) {
            text = strchr(text, ';') + 1;
        }
        text += text_starts_with(text, "export ") ? strlen("export ") : 0;
        size_t length = strcspn(text, "\n");
        length += text[length] == '\n';
        buffer_append(out, text, length);
        text += length;
    }
}

// In JSON `<` can only be inside a string, where an escape means the same. So the program's text
// can neither end the script element nor open a comment.
static int put_escaped(const char *bytes, size_t length, void *out)
{
    for (const char *end = bytes + length; bytes < end;) {
        const char *mark = memchr(bytes, '<', (size_t)(end - bytes));
        buffer_append(out, bytes, (size_t)((mark ? mark : end) - bytes));
        buffer_puts(out, mark ? "\\u003c" : "");
        bytes = mark ? mark + 1 : end;
    }
    return 0;
}

// Writes the root's finished members, each followed by a comma, and frees them. As Jansson's
// values they take twenty times the memory of their text.
static void flush_members(PageData *data)
{
    const char *key;
    json_t *value;
    void *next;
    json_object_foreach_safe(data->root, next, key, value)
    {
        if (!text_equal(key, "stages") && value != data->flows) {
            buffer_printf(&data->json, "\"%s\":", key);
            json_dump_callback(value, put_escaped, &data->json, JSON_COMPACT | JSON_ENCODE_ANY);
            buffer_putc(&data->json, ',');
            json_object_del(data->root, key);
        }
    }
}

static bool is_too_large(const Program *program)
{
    bool has_tree = program->parts & (PART_TOKENS | PART_PARSE | PART_AST | PART_SYMBOLS);
    size_t tokens = program->dumps[DUMP_TOKENS] ? program->dumps[DUMP_TOKENS]->children.count
                    : has_tree && !program->only_function ? program->compilation->tokens.count
                                                          : 0;
    size_t instrs = 0;
    for (size_t i = 0; i < program->lowered_flows.count; i++) {
        instrs += program->lowered_flows.items[i]->instr_count;
    }
    return tokens > MOST_TOKENS || MAX(instrs, program->own_assembly.count / 2) > MOST_INSTRS;
}

static json_t *add_tab(PageData *data, const Stage *stage)
{
    json_t *tab = item_object(json_object_get(data->root, "stages"));
    field_text(data, tab, "name", stage->name);
    field_text(data, tab, "title", stage->title);
    field_text(data, tab, "tab", stage->tab);
    field_text(data, tab, "summary", stage->summary);
    return tab;
}

static void add_stage(PageData *data, const Stage *stage)
{
    json_t *tab = add_tab(data, stage);
    if (stage_dump(stage, data->program)) {
        data_add_dump(data, stage);
    } else if (stage->part == PART_ASSEMBLY) {
        field(tab, "lines", listing_json(data, &data->program->own_assembly, true));
    } else if (stage->part == PART_TRANSLATIONS) {
        field(tab, "lines", listing_json(data, stage_listing(stage, data->program), false));
    } else if (stage->part == PART_SSA) {
        data_add_ssa(data);
    } else if (stage->part == PART_HISTORY) {
        data_add_passes(data);
    } else if (stage->part == PART_ALLOCATIONS) {
        data_add_allocations(data);
    } else if (text_equal(stage->name, "callgraph")) {
        data_add_calls(data);
    }
}

static void add_stages(PageData *data, const PageOptions *options)
{
    static const Stage run = {"run", "A run of the IR", "Run",
                              .summary = "The IR as lowered, one instruction at a time."};
    if (is_too_large(data->program)) {
        const char *notice = "This program is too large for the page to show its stages. Choose "
                             "one function with --function.";
        print_note("the program is too large for the page to show its stages; choose one function "
                   "with --function");
        field_text(data, data->root, "notice", notice);
        return;
    }
    if (data->program->lowered) {
        data_add_lowered(data);
    }
    for (size_t i = 0; i < options->stages.count; i++) {
        add_stage(data, options->stages.items[i]);
        flush_members(data);
    }
    if (options->has_run && data_add_run(data, options)) {
        add_tab(data, &run);
    }
}

static Buffer page_json(Arena *arena, const Program *program, const PageOptions *options)
{
    PageData data = {arena, program, json_object(), .geometry = {.arena = arena},
                     .json = buffer_new(arena)};
    buffer_putc(&data.json, '{');
    const Compilation *compilation = program->compilation;
    field_text(&data, data.root, "title", path_name(compilation->file->path));
    field_text(&data, data.root, "language",
               compilation->language ? compilation->language->title : NULL);
    field_text(&data, data.root, "stampFile", options->reloads ? PAGE_STAMP_FILE : NULL);
    field(data.root, "metrics", geometry_metrics());
    field_array(data.root, "stages");
    data.flows = field_array(data.root, "flows");
    data_add_source(&data);
    add_stages(&data, options);
    data_add_instrs(&data);
    json_dump_callback(data.root, put_escaped, &data.json, JSON_COMPACT | JSON_EMBED);
    json_decref(data.root);
    buffer_puts(&data.json, ",\"layouts\":");
    geometry_finish(&data.geometry, &data.json);
    buffer_putc(&data.json, '}');
    return data.json;
}

// Copies the template up to the next `mark`, and steps over that.
static void copy_up_to(Buffer *out, const char **template, const char *mark)
{
    const char *found = strstr(*template, mark);
    if (!found) {
        internal_error("the page's template has no %s", mark);
    }
    buffer_append(out, *template, (size_t)(found - *template));
    *template = found + strlen(mark);
}

const char *page_write(Buffer *out, const Program *program, const PageOptions *options)
{
    Arena *scratch = arena_new();
    Buffer json = page_json(scratch, program, options);
    const char *stamp = arena_printf(out->arena, "%016" PRIx64, hash_bytes(json.data, json.length));
    const char *template = page_html;
    copy_up_to(out, &template, "/* STYLE */");
    buffer_printf(out, "%s\n%s\n%s\n%s", page_css, views_css, pictures_css, panels_css);
    copy_up_to(out, &template, "STAMP");
    buffer_puts(out, stamp);
    copy_up_to(out, &template, "\"DATA\"");
    buffer_append(out, json.data, json.length);
    copy_up_to(out, &template, "/* SCRIPT */");
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        put_module(out, modules[i]);
    }
    buffer_puts(out, template);
    arena_free(scratch);
    return stamp;
}

void page_write_stamp(Buffer *out, const char *stamp)
{
    buffer_printf(out, "document.documentElement.dataset.latest = \"%s\";\n", stamp);
}
