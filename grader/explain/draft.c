// Keeps the shrinker's draft. Every change makes it strictly smaller, so shrinking ends.
#include "grader/explain/draft.h"

#include "base/text.h"
#include "driver/compile.h"
#include "grader/run/progress.h"
#include "grader/support/digest.h"

#include <string.h>

static Compilation *compile(Arena *arena, const ShrinkTask *task, const char *text, Phase last)
{
    Compilation *compilation = compilation_new(arena, &task->options);
    if (compilation_load_text(compilation, task->path, text, strlen(text)) != EXIT_DONE) {
        return compilation;
    }
    if (task->is_expression && last > PHASE_LEX) {
        task->options.language->type_of_expression(compilation);
    } else {
        compilation_run(compilation, last);
    }
    return compilation;
}

// A name weighs more than a literal, since it also keeps its declaration alive.
static size_t weigh(const TokenList *tokens)
{
    size_t weight = 0;
    for (size_t i = 0; i < tokens->count; i++) {
        TokenCategory category = tokens->items[i].type->category;
        weight += (category != CATEGORY_LAYOUT) + (category == CATEGORY_NAME);
    }
    return weight;
}

// Texts that differ only in layout have one key, so only one of them is tried.
static const char *key_of(Arena *arena, const TokenList *tokens)
{
    Digest digest;
    digest_start(&digest);
    for (size_t i = 0; i < tokens->count; i++) {
        digest_text(&digest, tokens->items[i].text);
    }
    return digest_finish(arena, &digest);
}

static void adopt(Draft *draft, const char *text)
{
    Arena *arena = arena_new();
    draft->text = arena_strdup(arena, text);
    if (draft->compilation) {
        arena_free(draft->compilation->arena);
    }
    draft->compilation = compile(arena, draft->task, draft->text, PHASE_CHECK);
    draft->weight = weigh(&draft->compilation->tokens);
    draft->key = key_of(arena, &draft->compilation->tokens);
    draft->changes++;
}

static void collect_literals(Draft *draft)
{
    const TokenList *tokens = &draft->compilation->tokens;
    StringVec *literals = &draft->literals;
    vec_push(draft->arena, literals, "0");
    vec_push(draft->arena, literals, "1");
    Map shortest = {0};
    StringVec kinds = {0};
    for (size_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        const TokenType *type = token->type;
        const char *known = map_get(&shortest, type->name);
        if (type->category != CATEGORY_STRING && !text_equal(type->name, "true") &&
            !text_equal(type->name, "false")) {
            continue;
        }
        if (!known) {
            vec_push(draft->arena, &kinds, type->name);
        }
        if (!known || strlen(token->text) < strlen(known)) {
            map_put(draft->arena, &shortest, type->name, arena_strdup(draft->arena, token->text));
        }
    }
    for (size_t i = 0; i < kinds.count; i++) {
        vec_push(draft->arena, literals, map_get(&shortest, kinds.items[i]));
    }
}

void draft_open(Draft *draft, const ShrinkTask *task, const char *text)
{
    *draft = (Draft){.task = task, .arena = arena_new()};
    adopt(draft, text);
    collect_literals(draft);
}

void draft_close(Draft *draft)
{
    arena_free(draft->compilation->arena);
    arena_free(draft->arena);
}

bool draft_is_late(const Draft *draft)
{
    return monotonic_seconds() >= draft->task->deadline;
}

bool draft_try_text(Draft *draft, const char *text)
{
    if (draft_is_late(draft)) {
        return false;
    }
    Arena *scratch = arena_new();
    const TokenList *tokens = &compile(scratch, draft->task, text, PHASE_LEX)->tokens;
    size_t weight = weigh(tokens);
    bool is_smaller =
        weight < draft->weight || (weight == draft->weight && strlen(text) < strlen(draft->text));
    const char *key = key_of(scratch, tokens);
    key = text_equal(key, draft->key) ? DIGEST_OF(scratch, text) : key;
    bool is_worth_trying = is_smaller && !map_get(&draft->tried, key);
    if (is_worth_trying) {
        map_put(draft->arena, &draft->tried, key, draft);
    }
    arena_free(scratch);
    if (!is_worth_trying || !draft->task->is_wanted(draft->task->context, text)) {
        return false;
    }
    adopt(draft, text);
    return true;
}

static int compare_edits(const void *left, const void *right)
{
    const Edit *first = left;
    const Edit *second = right;
    return (first->start > second->start) - (first->start < second->start);
}

static bool is_part_of_word(char byte)
{
    return byte == '_' || (byte >= '0' && byte <= '9') ||
           ((byte | ' ') >= 'a' && (byte | ' ') <= 'z');
}

static void append_apart(Buffer *out, const char *text, size_t length)
{
    if (out->length && length && is_part_of_word(out->data[out->length - 1]) &&
        is_part_of_word(*text)) {
        buffer_putc(out, ' ');
    }
    buffer_append(out, text, length);
}

bool draft_try_edits(Draft *draft, Edit *edits, size_t count)
{
    sort_items(edits, count, sizeof *edits, compare_edits);
    Buffer text = buffer_new(arena_new());
    size_t at = 0;
    for (size_t i = 0; i < count; i++) {
        if (edits[i].start >= at) { // otherwise it lies within the one before
            append_apart(&text, draft->text + at, edits[i].start - at);
            append_apart(&text, edits[i].text, strlen(edits[i].text));
            at = edits[i].end;
        }
    }
    append_apart(&text, draft->text + at, strlen(draft->text + at));
    if (text.length > 0 && text_ends_with(draft->text, "\n") && !text_ends_with(text.data, "\n")) {
        buffer_putc(&text, '\n');
    }
    bool is_taken = draft_try_text(draft, text.data);
    arena_free(text.arena);
    return is_taken;
}

bool draft_holds(const Draft *draft, Span span)
{
    const SourceFile *file = draft->compilation->file;
    return span_exists(span) && span.start < span.end &&
           span_contains((Span){file->base, file->base + file->length}, span);
}

Edit edit_replacing(const Draft *draft, Span span, const char *text)
{
    uint32_t base = draft->compilation->file->base;
    return (Edit){span.start - base, span.end - base, text};
}

static size_t start_of_line(const char *text, size_t offset)
{
    while (offset > 0 && text[offset - 1] != '\n') {
        offset--;
    }
    return offset;
}

static size_t indentation_at(const char *text, size_t offset)
{
    return strspn(text + start_of_line(text, offset), " \t");
}

Edit edit_deleting(const Draft *draft, Span span)
{
    const char *text = draft->text;
    Edit edit = edit_replacing(draft, span, "");
    size_t line = start_of_line(text, edit.start);
    if (line + indentation_at(text, line) != edit.start) {
        return edit;
    }
    edit.end += text[edit.end - 1] == '\n' ? 0 : strspn(text + edit.end, " \t");
    if (text[edit.end - 1] == '\n' || text[edit.end] == '\n') {
        edit.start = line;
        edit.end += text[edit.end - 1] != '\n';
    }
    return edit;
}

Edit edit_moving(Arena *arena, const Draft *draft, Span source, Span target)
{
    const char *text = draft->text;
    Edit from = edit_replacing(draft, source, "");
    Edit to = edit_replacing(draft, target, "");
    from.end -= text[from.end - 1] == '\n';
    to.end -= text[to.end - 1] == '\n';
    size_t inner = indentation_at(text, from.start);
    size_t excess = inner - MIN(inner, indentation_at(text, to.start));
    Buffer moved = buffer_new(arena);
    for (size_t i = from.start; i < from.end; i++) {
        buffer_putc(&moved, text[i]);
        i += text[i] == '\n' ? MIN(excess, strspn(text + i + 1, " \t")) : 0;
    }
    to.text = moved.data;
    return to;
}

static void add_children(Arena *arena, NodeVec *nodes, const Node *node)
{
    while (node->children.count == 1 && node_child(node, 0)->children.count > 0 &&
           span_contains(node_child(node, 0)->span, node->span)) {
        node = node_child(node, 0);
    }
    for (size_t i = 0; i < node->children.count; i++) {
        vec_push(arena, nodes, node_child(node, i));
    }
}

NodeVec descendants_of(Arena *arena, const Node *node, size_t levels)
{
    NodeVec nodes = {0};
    add_children(arena, &nodes, node);
    for (size_t level = 1, next = 0; level < levels; level++) {
        for (size_t end = nodes.count; next < end; next++) {
            add_children(arena, &nodes, nodes.items[next]);
        }
    }
    return nodes;
}
