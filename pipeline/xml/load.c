// Continues a compilation from a stage dump. Tokens and trees are turned back into source, which
// then takes the ordinary path; so a dump of any shape gets the ordinary checks and messages.
#include "xml/load.h"

#include "base/text.h"
#include "base/utf8.h"
#include "driver/compile.h"
#include "xml/dump.h"
#include "xml/ir_xml.h"

#include <string.h>

typedef struct {
    Compilation *compilation;
    Arena *arena;
    const SourceFile *dump;
    const Element *root;
    DumpError error;
} Loader;

#define FAIL(loader, line, ...) dump_fail((loader)->arena, &(loader)->error, line, __VA_ARGS__)

static bool choose_language(Loader *loader)
{
    Compilation *compilation = loader->compilation;
    const char *name = element_get(loader->root, "language");
    const Language *language = compilation->options.language;
    if (!language) {
        language = name ? language_named(name) : languages[0];
    }
    if (!language || !language->lex) {
        return FAIL(loader, loader->root->line, "c3p has no front end for the language `%s`",
                    language ? language->name : dump_excerpt(loader->arena, name));
    }
    compilation->language = language;
    const char *standard = element_get(loader->root, "standard");
    if (!standard || compilation->options.standard) {
        return true;
    }
    for (const char *const *known = language->standards; known && *known; known++) {
        if (text_equal(*known, standard)) {
            compilation->options.standard = *known;
            return true;
        }
    }
    return FAIL(loader, loader->root->line, "%s has no standard `%s`", language->title,
                dump_excerpt(loader->arena, standard));
}

// The rebuilt source takes the name of the original, so that run-time errors read the same.
static const SourceFile *add_source(const Loader *loader, Compilation *compilation, Buffer source)
{
    const char *path = element_get(loader->root, "file");
    const char *text = source.data;
    size_t length = source.length;
    uint32_t character;
    for (size_t at = 0, size = 1; at < source.length && text == source.data; at += size) {
        size = utf8_decode(source.data + at, source.length - at, &character);
        if (size == 0 || character == 0) {
            text = text_sanitise(loader->arena, source.data, source.length);
            length = strlen(text);
        }
    }
    return sources_add(loader->arena, &compilation->sources,
                       path && *path ? path : loader->dump->path, text, length);
}

static bool adopt_source(Loader *loader, Buffer source)
{
    if (source.length > MAX_SOURCE_BYTES) {
        return FAIL(loader, loader->root->line, "the program in this dump is larger than %d MiB",
                    MAX_SOURCE_BYTES >> 20);
    }
    loader->compilation->file = add_source(loader, loader->compilation, source);
    return true;
}

// Tokens and parse trees.

typedef struct {
    Buffer text;
    size_t line, column;
    size_t breaks_due; // a token without text is a line break
} Typesetter;

static void set_token(Typesetter *page, const DumpNode *token)
{
    if (!token->text) {
        page->breaks_due++;
        return;
    }
    size_t line = MAX(page->line + page->breaks_due, MIN(token->line, MAX_SOURCE_BYTES + 1U));
    buffer_repeat(&page->text, '\n', line - page->line);
    page->column = line > page->line ? 1 : page->column;
    page->line = line;
    page->breaks_due = 0;
    size_t gap = token->column >= page->column ? MIN(token->column - page->column, MAX_SOURCE_BYTES)
                                               : page->column > 1;
    buffer_repeat(&page->text, ' ', gap);
    buffer_puts(&page->text, token->text);
    page->column += gap;
    for (const char *at = token->text; *at; at++) {
        page->line += *at == '\n';
        page->column = *at == '\n' ? 1 : page->column + !utf8_is_continuation(*at);
    }
}

static void set_leaves(Typesetter *page, const DumpNode *node)
{
    for (size_t i = 0; i < node->children.count && page->text.length <= MAX_SOURCE_BYTES; i++) {
        const DumpNode *child = node->children.items[i];
        if (child->role == ROLE_TOKEN) {
            set_token(page, child);
        } else {
            set_leaves(page, child);
        }
    }
}

static bool is_line_break(const DumpNode *node)
{
    return node->role == ROLE_TOKEN && !node->text;
}

static bool has_every_text(Loader *loader, const DumpNode *node, const Map *line_break_kinds)
{
    if (is_line_break(node) && !map_get(line_break_kinds, node->kind)) {
        return FAIL(loader, node->dump_line, "this `%s` token has no `text`",
                    dump_excerpt(loader->arena, node->kind));
    }
    for (size_t i = 0; i < node->children.count; i++) {
        if (!has_every_text(loader, node->children.items[i], line_break_kinds)) {
            return false;
        }
    }
    return true;
}

// Line breaks are passed over: the comments that a dump leaves out can change how many there are.
static const DumpNode *next_child(const DumpNode *parent, size_t *at)
{
    while (*at < parent->children.count && is_line_break(parent->children.items[*at])) {
        ++*at;
    }
    return *at < parent->children.count ? parent->children.items[(*at)++] : NULL;
}

static const char *quoted(Arena *arena, const DumpNode *node)
{
    return node ? arena_printf(arena, "`%s`", dump_excerpt(arena, dump_describe(arena, node)))
                : "nothing more";
}

static bool agrees(Loader *loader, const DumpNode *given, const DumpNode *rebuilt)
{
    for (size_t i = 0, j = 0;;) {
        const DumpNode *mine = next_child(given, &i);
        const DumpNode *real = next_child(rebuilt, &j);
        if (!mine && !real) {
            return true;
        }
        if (!mine || !real || !text_equal(mine->kind, real->kind) ||
            (mine->role == ROLE_TOKEN && !text_equal(mine->text, real->text))) {
            return FAIL(loader, (mine ? mine : given)->dump_line,
                        "the dump has %s here, but its text as %s gives %s",
                        quoted(loader->arena, mine), loader->compilation->language->title,
                        quoted(loader->arena, real));
        }
        if (!agrees(loader, mine, real)) {
            return false;
        }
    }
}

// Only the text of the tokens is compiled. If the kinds or the tree said something else, the
// program that ran would not be the one in the dump.
static bool means_what_it_says(Loader *loader, DumpStage stage, const DumpNode *given,
                               Buffer source)
{
    Compilation *trial = compilation_new(loader->arena, &loader->compilation->options);
    trial->language = loader->compilation->language;
    trial->file = add_source(loader, trial, source);
    trial->language->lex(trial);
    Map line_break_kinds = {0};
    for (size_t i = 0; i < trial->tokens.count; i++) {
        const TokenType *type = trial->tokens.items[i].type;
        if (type->category == CATEGORY_LAYOUT) {
            map_put(loader->arena, &line_break_kinds, type->name, type);
        }
    }
    if (!has_every_text(loader, given, &line_break_kinds)) {
        return false;
    }
    if (stage == DUMP_PARSE) {
        trial->language->parse(trial);
    }
    // Errors in the program itself are reported when it is compiled.
    const DumpNode *rebuilt = dump_of(loader->arena, trial, stage);
    return compilation_has_errors(trial) || !rebuilt || agrees(loader, given, rebuilt);
}

static bool load_leaves(Loader *loader, DumpStage stage)
{
    const DumpNode *given = dump_from_xml(loader->arena, stage, loader->root, &loader->error);
    if (!given || !choose_language(loader)) {
        return false;
    }
    Typesetter page = {buffer_new(loader->arena), 1, 1, 0};
    set_leaves(&page, given);
    buffer_repeat(&page.text, '\n', MAX(page.breaks_due, 1));
    return adopt_source(loader, page.text) && means_what_it_says(loader, stage, given, page.text);
}

static bool load_tokens(Loader *loader)
{
    return load_leaves(loader, DUMP_TOKENS);
}

static bool load_parse_tree(Loader *loader)
{
    return load_leaves(loader, DUMP_PARSE);
}

// The other stages.

static Node *to_node(Arena *arena, const DumpNode *given)
{
    Node *node = NEW(arena, Node);
    *node = (Node){
        .name = given->kind, .text = given->text, .integer = MIN(given->line, MAX_SOURCE_BYTES)};
    if (given->type) {
        node->type = arena_copy(arena, &(Type){.name = given->type}, sizeof(Type));
    }
    for (size_t i = 0; i < given->children.count; i++) {
        vec_push(arena, &node->children, to_node(arena, given->children.items[i]));
    }
    return node;
}

static bool load_ast(Loader *loader)
{
    const DumpNode *given = dump_from_xml(loader->arena, DUMP_AST, loader->root, &loader->error);
    if (!given || !choose_language(loader)) {
        return false;
    }
    const Language *language = loader->compilation->language;
    if (!language->unparse) {
        return FAIL(loader, loader->root->line,
                    "%s cannot be compiled from its AST; use the tokens or the parse tree",
                    language->title);
    }
    Buffer source = buffer_new(loader->arena);
    language->unparse(to_node(loader->arena, given->children.items[0]), &source);
    return adopt_source(loader, source);
}

static bool load_ir(Loader *loader)
{
    Compilation *compilation = loader->compilation;
    compilation->language = &ir_language;
    compilation->module =
        ir_from_xml(loader->arena, loader->dump, loader->root, &compilation->diagnostics);
    return compilation->module != NULL;
}

static bool load_assembly(Loader *loader)
{
    if (!element_is_root(loader->arena, loader->root, "asm", &loader->error)) {
        return false;
    }
    Buffer source = buffer_new(loader->arena);
    for (size_t i = 0; i < loader->root->children.count; i++) {
        const Element *line = loader->root->children.items[i];
        const char *text = element_get_exact(loader->arena, line, "text").data;
        if (!text_equal(line->name, "line") || !text) {
            return FAIL(loader, line->line, "<asm> holds only <line> elements, each with a `text`");
        }
        buffer_printf(&source, "%s\n", text);
    }
    loader->compilation->language = &assembly_language;
    return adopt_source(loader, source);
}

static bool load_root(Loader *loader)
{
    static const struct {
        const char *root;
        bool (*load)(Loader *loader);
    } loaders[] = {
        {"tokens", load_tokens}, {"parse", load_parse_tree}, {"ast", load_ast},
        {"ir", load_ir},         {"ssa", load_ir},           {"asm", load_assembly},
    };
    for (size_t i = 0; i < COUNT_OF(loaders); i++) {
        if (text_equal(loader->root->name, loaders[i].root)) {
            return loaders[i].load(loader);
        }
    }
    return FAIL(
        loader, loader->root->line,
        "<%s> does not hold a whole program; use a dump of tokens, parse, ast, ir, ssa or asm",
        dump_excerpt(loader->arena, loader->root->name));
}

bool dump_load(Compilation *compilation, const SourceFile *dump)
{
    Loader loader = {.compilation = compilation, .arena = compilation->arena, .dump = dump};
    loader.root = element_read(loader.arena, dump->text, dump->length, &loader.error);
    if (loader.root && load_root(&loader)) {
        return true;
    }
    return loader.error.message && dump_error_report(&compilation->diagnostics, dump, loader.error);
}
