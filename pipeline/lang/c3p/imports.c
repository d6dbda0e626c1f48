// Finds, reads and parses the files that `#add` names. Each is loaded once, so cycles are harmless.
#include "base/decode.h"
#include "base/embed.h"
#include "base/file.h"
#include "lang/c3p/checker.h"
#include "lang/c3p/grammar.h"

#include <string.h>

EMBED_FILE(c3p_base_source, "pipeline/lang/c3p/library/base.c3p");
EMBED_FILE(c3p_math_source, "pipeline/lang/c3p/library/math.c3p");

enum {
    MAX_FILES = 1000
};

typedef struct {
    const char *name, *path, *text;
} LibraryFile;

static const LibraryFile library[] = {
    {"c3p.base", "<c3p.base>", c3p_base_source},
    {"c3p.math", "<c3p.math>", c3p_math_source},
};

static Unit *load_import(Program *program, const Unit *importer, const Node *import);

static Unit *add_unit(Program *program, const char *key, const SourceFile *file, Node *ast)
{
    Arena *arena = program->compilation->arena;
    Unit *unit = NEW(arena, Unit);
    *unit = (Unit){.file = file, .ast = ast};
    map_put(arena, &program->units_by_path, key, unit);
    if (!ast) {
        program->has_missing_parts = true;
        return NULL;
    }
    c3p_declare_unit(program, unit);
    for (size_t i = 0; i < ast->children.count; i++) {
        const Node *item = node_child(ast, i);
        Unit *imported = item->kind == AST_IMPORT ? load_import(program, unit, item) : NULL;
        if (imported && imported->ast) {
            vec_push(arena, &unit->imports, imported);
        }
    }
    vec_push(arena, &program->units, unit);
    return unit;
}

static Unit *parse_unit(Program *program, const char *key, const SourceFile *file)
{
    Compilation *compilation = program->compilation;
    TokenList tokens = c3p_lex(compilation, file);
    bool is_checkable;
    const Node *tree = c3p_parse(compilation, &tokens, &is_checkable);
    return add_unit(program, key, file,
                    is_checkable ? c3p_build_ast(compilation, tree, &program->doubtful_names)
                                 : NULL);
}

static Unit *load_library(Program *program, const LibraryFile *entry)
{
    Compilation *compilation = program->compilation;
    Unit *unit = map_get(&program->units_by_path, entry->path);
    if (unit) {
        return unit;
    }
    SourceFile *file = sources_add(compilation->arena, &compilation->sources, entry->path,
                                   entry->text, strlen(entry->text));
    file->is_library = true;
    return parse_unit(program, entry->path, file);
}

static Unit *load_file(Program *program, const Node *import, const char *path)
{
    Compilation *compilation = program->compilation;
    const char *resolved = path_resolve(compilation->arena, path);
    const char *key = resolved ? resolved : path;
    Unit *unit = map_get(&program->units_by_path, key);
    if (unit) {
        return unit;
    }
    const SourceFile *last = vec_last(&compilation->sources.files);
    Text text = text_read_file(compilation->arena, path, MAX_SOURCE_BYTES);
    if (text.status != TEXT_OK) {
        report_error(&compilation->diagnostics, "unreadable-import", import->span, "%s: %s", path,
                     text.problem);
    } else if (last->index + 1 >= MAX_FILES ||
               last->base + last->length + text.length > MAX_TOTAL_SOURCE_BYTES) {
        report_error(&compilation->diagnostics, "too-many-files", import->span,
                     "a program may have at most %d files, of %d MiB in all", MAX_FILES,
                     MAX_TOTAL_SOURCE_BYTES >> 20);
    } else {
        return parse_unit(
            program, key,
            sources_add(compilation->arena, &compilation->sources, path, text.data, text.length));
    }
    program->has_missing_parts = true;
    return NULL;
}

// The file FOLDER/STEM.c3p, with its extension in any letter case; or NULL.
static const char *find_in(Arena *arena, const char *folder, const char *stem)
{
    static const char *const extensions[] = {".c3p", ".c3P", ".C3P", ".C3p"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        const char *name = arena_printf(arena, "%s%s", stem, extensions[i]);
        const char *path = text_equal(folder, ".") ? name : path_join(arena, folder, name);
        if (file_exists(path)) {
            return path;
        }
    }
    return NULL;
}

static Unit *load_import(Program *program, const Unit *importer, const Node *import)
{
    Compilation *compilation = program->compilation;
    Arena *arena = compilation->arena;
    char *stem = arena_strdup(arena, import->text);
    for (char *dot = strchr(stem, '.'); dot; dot = strchr(dot, '.')) {
        *dot = '/';
    }
    const StringVec *folders = &compilation->options.include_folders;
    const char *path = find_in(arena, path_folder(arena, importer->file->path), stem);
    for (size_t i = 0; !path && i < folders->count; i++) {
        path = find_in(arena, folders->items[i], stem);
    }
    if (path) {
        return load_file(program, import, path);
    }
    NearMiss search = {.word = import->text};
    for (size_t i = 0; i < COUNT_OF(library); i++) {
        if (text_equal(library[i].name, import->text)) {
            return load_library(program, &library[i]);
        }
        near_miss_offer(&search, library[i].name);
    }
    Diagnostic *error = report_error(&compilation->diagnostics, "missing-import", import->span,
                                     "there is no file for `%s`", import->text);
    if (search.best) {
        diagnostic_help(error, "did you mean `%s`?", search.best);
    } else if (text_ends_with(import->text, ".c3p") || text_ends_with(import->text, ".c3P")) {
        diagnostic_help(error, "leave out the extension");
    } else {
        diagnostic_help(error, "put %s.c3p beside this file, or in a folder given with -I", stem);
    }
    program->has_missing_parts = true;
    return NULL;
}

void c3p_load_root(Program *program)
{
    Compilation *compilation = program->compilation;
    const char *path = compilation->file->path;
    const char *resolved = path_resolve(compilation->arena, path);
    program->root =
        add_unit(program, resolved ? resolved : path, compilation->file, compilation->ast);
}

Unit *c3p_load_base(Program *program)
{
    if (!program->base) {
        program->base = load_library(program, &library[0]);
    }
    return program->base;
}

const char *c3p_library_offering(Arena *arena, const char *name)
{
    const char *heading = arena_printf(arena, "\nfunc %s ", name);
    for (size_t i = 0; i < COUNT_OF(library); i++) {
        if (strstr(library[i].text, heading)) {
            return library[i].name;
        }
    }
    return NULL;
}
