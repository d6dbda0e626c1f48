// The source for the page: its files, its words, its functions' extents, and its diagnostics.
#include "viz/page/data.h"

#include "base/file.h"
#include "base/utf8.h"

enum {
    MOST_WORDS = 300000
};

static bool has_diagnostics(const Compilation *compilation, const SourceFile *file)
{
    for (size_t i = 0; i < compilation->diagnostics.list.count; i++) {
        if (compilation->diagnostics.list.items[i]->span.start - file->base <= file->length) {
            return true;
        }
    }
    return false;
}

// A dump gives way to the source that was rebuilt from it, unless it is drawn as it is.
static bool is_shown(const Program *program, const SourceFile *file)
{
    const Compilation *compilation = program->compilation;
    bool is_replaced_dump = file->index == 0 && file != compilation->file;
    for (DumpStage stage = 0; stage < DUMP_STAGE_COUNT; stage++) {
        is_replaced_dump &= !program->dumps[stage] || program->dumps[stage]->dump_line == 0;
    }
    return (!file->is_library && !is_replaced_dump) || has_diagnostics(compilation, file);
}

// JavaScript counts UTF-16 units: one for a character, or two for one of four bytes.
static uint32_t *count_units(Arena *arena, const SourceFile *file, uint32_t start)
{
    uint32_t *offsets = NEW_ARRAY(arena, uint32_t, file->length + 1);
    offsets[0] = start;
    for (uint32_t i = 0; i < file->length; i++) {
        offsets[i + 1] = offsets[i] + !utf8_is_continuation(file->text[i]) +
                         ((unsigned char)file->text[i] >= 0xF0);
    }
    return offsets;
}

static void add_files(PageData *data)
{
    const Compilation *compilation = data->program->compilation;
    json_t *files = field_array(data->root, "files");
    data->offsets = NEW_ARRAY(data->arena, uint32_t *, compilation->sources.files.count);
    uint32_t start = 0;
    for (size_t i = 0; i < compilation->sources.files.count; i++) {
        const SourceFile *file = compilation->sources.files.items[i];
        if (is_shown(data->program, file)) {
            json_t *object = item_object(files);
            field_text(data, object, "name", path_name(file->path));
            field(object, "text", json_stringn(file->text, file->length));
            field(object, "start", json_integer(start));
            data->offsets[i] = count_units(data->arena, file, start);
            start = data->offsets[i][file->length] + 1;
        }
    }
}

static void add_word(const PageData *data, json_t *words, Span span, const char *category)
{
    json_t *word = json_array_size(words) < MOST_WORDS ? span_json(data, span) : NULL;
    if (word) {
        json_array_append_new(word, json_string(category));
        json_array_append_new(words, word);
    }
}

static void add_words(const PageData *data)
{
    const Compilation *compilation = data->program->compilation;
    json_t *words = field_array(data->root, "words");
    for (size_t i = 0; i < compilation->tokens.count; i++) {
        const Token *token = &compilation->tokens.items[i];
        if (token->type->category != CATEGORY_LAYOUT) {
            add_word(data, words, token->span, token_category_name(token->type->category));
        }
    }
    for (size_t i = 0; i < compilation->comments.count; i++) {
        add_word(data, words, compilation->comments.items[i], "comment");
    }
}

static void add_diagnostics(PageData *data)
{
    const Diagnostics *diagnostics = &data->program->compilation->diagnostics;
    json_t *list = field_array(data->root, "diagnostics");
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        json_t *object = item_object(list);
        field_text(data, object, "severity",
                   diagnostic->severity == SEVERITY_ERROR ? "error" : "warning");
        field_text(data, object, "message", diagnostic->message);
        field_text(data, object, "label", diagnostic->label);
        field_text(data, object, "help", diagnostic->help);
        field_span(data, object, diagnostic->span);
        json_t *notes = field_array(object, "notes");
        for (size_t j = 0; j < diagnostic->notes.count; j++) {
            json_t *note = item_object(notes);
            field_text(data, note, "text", diagnostic->notes.items[j].message);
            field_span(data, note, diagnostic->notes.items[j].span);
        }
    }
}

// Where the source has a function: its routine, if it is one, or else all its instructions.
static Span extent_of(const Function *function, const Map *routines_by_symbol)
{
    const Routine *routine =
        map_get_bytes(routines_by_symbol, &function->symbol, sizeof function->symbol);
    Span extent = function->span;
    for (size_t i = 0; !routine && i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            extent = span_join(extent, instr->span);
        }
    }
    return routine ? routine->span : extent;
}

static void add_functions(PageData *data)
{
    const Program *program = data->program;
    Map routines_by_symbol = {0};
    for (size_t i = 0; i < program->routines.count; i++) {
        const Symbol *symbol =
            scope_find_here(program->compilation->scope, program->routines.items[i].name);
        if (symbol) {
            map_put_bytes(data->arena, &routines_by_symbol, &symbol->id, sizeof symbol->id,
                          &program->routines.items[i]);
        }
    }
    const Module *module = program->compilation->module;
    json_t *functions = field_array(data->root, "functions");
    for (size_t i = 0; module && i < module->functions.count; i++) {
        const Function *function = module->functions.items[i];
        if (program_shows(program, function->name)) {
            json_t *object = item_object(functions);
            field_text(data, object, "name", function->name);
            field_span(data, object, extent_of(function, &routines_by_symbol));
        }
    }
}

void data_add_source(PageData *data)
{
    add_files(data);
    add_words(data);
    add_diagnostics(data);
    add_functions(data);
}
