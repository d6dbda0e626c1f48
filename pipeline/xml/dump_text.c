// The text form of tokens, trees and symbols, written and read. Each item is one line:
//
//     3:9 identifier count             LINE:COLUMN KIND TEXT          a token
//       binary + : i32 @3:9            KIND TEXT : TYPE @LINE:COLUMN  a node or a symbol
//       scope function main @1:1       scope KIND NAME @LINE:COLUMN   a scope
//
// Text stands as it does in the program, so that printf is all a student needs. Text that would
// not read back that way is written $"like\nthis".
#include "xml/dump.h"

#include "base/text.h"
#include "syntax/lexer.h"

#include <stdlib.h>
#include <string.h>

enum {
    // Deeper lines give their depth as a number, which keeps the size of a tall tree linear.
    DEEPEST_INDENT = 200,
    TAB_WIDTH = 8,
};

static const char blanks[] = " \t";

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, blanks);
}

// A word runs to the next blank, but a literal in quotes may hold blanks.
static size_t word_length(const char *text)
{
    size_t at = 0;
    if (*text == '"' || *text == '\'') {
        at = 1;
        while (text[at] && text[at] != *text) {
            at += text[at] == '\\' && text[at + 1] ? 2 : 1;
        }
        at = text[at] ? at : 0;
    }
    return at + strcspn(text + at, blanks);
}

// Reads LINE or LINE:COLUMN, if that is the whole word. Returns what follows it, or NULL.
static const char *scan_position(const char *text, DumpNode *node)
{
    if (!is_digit(*text)) {
        return NULL;
    }
    char *end;
    unsigned long line = strtoul(text, &end, 10);
    unsigned long column = end[0] == ':' && is_digit(end[1]) ? strtoul(end + 1, &end, 10) : 0;
    end += *end == ':';
    if ((*end && !is_blank(*end)) || line > UINT32_MAX || column > UINT32_MAX) {
        return NULL;
    }
    node->line = (uint32_t)line;
    node->column = (uint32_t)column;
    return skip_blanks(end);
}

// Writing.

static bool can_stand_bare(Arena *arena, const char *text, bool to_end_of_line)
{
    size_t length = strlen(text);
    if (strchr(text, '\n') || strlen(text_sanitise(arena, text, length)) != length ||
        is_blank(text[0]) || is_blank(text[length - 1]) || text_starts_with(text, "$\"")) {
        return false;
    }
    // A quote that is never closed would swallow a later one, in the type.
    bool unclosed = strchr("\"'", *text) && (length == 1 || text[length - 1] != *text);
    return to_end_of_line ||
           (word_length(text) == length && !unclosed && !(text[0] == '@' && is_digit(text[1])));
}

static void write_item(Buffer *out, const DumpNode *node, bool text_ends_line)
{
    buffer_puts(out, node->role == ROLE_SCOPE ? "scope " : "");
    buffer_puts(out, node->kind);
    if (node->text && can_stand_bare(out->arena, node->text, text_ends_line)) {
        buffer_printf(out, " %s", node->text);
    } else if (node->text) {
        buffer_puts(out, " $");
        text_quote(out, node->text, strlen(node->text));
    }
    if (node->type) {
        buffer_printf(out, " : %s", node->type);
    }
}

char *dump_describe(Arena *arena, const DumpNode *node)
{
    Buffer out = buffer_new(arena);
    write_item(&out, node, false);
    return out.data;
}

static void write_position(Buffer *out, const DumpNode *node, const char *before, const char *after)
{
    if (node->line > 0) {
        buffer_printf(out, "%s%u", before, node->line);
        if (node->column > 0) {
            buffer_printf(out, ":%u", node->column);
        }
        buffer_puts(out, after);
    }
}

static void write_tree(Buffer *out, const DumpNode *node, size_t depth)
{
    if (depth <= DEEPEST_INDENT) {
        buffer_repeat(out, ' ', 2 * depth);
    } else {
        buffer_printf(out, "%zu> ", depth);
    }
    write_item(out, node, false);
    write_position(out, node, " @", "");
    buffer_putc(out, '\n');
    for (size_t i = 0; i < node->children.count; i++) {
        write_tree(out, node->children.items[i], depth + 1);
    }
}

void dump_write_text(Buffer *out, const DumpNode *root)
{
    for (size_t i = 0; i < root->children.count; i++) {
        const DumpNode *node = root->children.items[i];
        if (text_equal(root->kind, dump_stage_name(DUMP_TOKENS))) {
            write_position(out, node, "", " ");
            write_item(out, node, true);
            buffer_putc(out, '\n');
        } else {
            write_tree(out, node, 0);
        }
    }
}

// Reading.

typedef struct {
    DumpNode *node;
    size_t indent;
} OpenNode;

typedef struct {
    Arena *arena;
    DumpStage stage;
    DumpError *error;
    uint32_t line;
    DumpNode *root;
    VEC(OpenNode) open; // the last line read, and its ancestors
} Reader;

#define FAIL(reader, ...) dump_fail((reader)->arena, (reader)->error, (reader)->line, __VA_ARGS__)

// Each of these steps `*at` over what it reads, and the blanks after it.

static const char *take(Reader *reader, const char **at, size_t length)
{
    const char *word = arena_strndup(reader->arena, *at, length);
    *at = skip_blanks(*at + length);
    return word;
}

static bool take_kind(Reader *reader, const char **at, DumpNode *node)
{
    if (!**at) {
        return FAIL(reader, "this line has no kind");
    }
    node->kind = take(reader, at, strcspn(*at, blanks));
    return true;
}

static bool take_text(Reader *reader, const char **at, size_t bare_length, DumpNode *node)
{
    if (!text_starts_with(*at, "$\"")) {
        node->text = bare_length > 0 ? take(reader, at, bare_length) : NULL;
        return true;
    }
    Buffer text = buffer_new(reader->arena);
    const char *end = text_unquote(&text, *at + 1);
    if (!end) {
        return FAIL(reader, "the $\"...\" text is not closed, or has an escape other than "
                            "\\\" \\\\ \\n \\t \\r and \\xNN");
    }
    node->text = *text.data ? text.data : NULL;
    *at = skip_blanks(end);
    return true;
}

static bool at_end(Reader *reader, const char *at, const char *form)
{
    return !*at || FAIL(reader, "did not expect `%s`; a line reads %s",
                        dump_excerpt(reader->arena, at), form);
}

static bool read_token(Reader *reader, const char *line, DumpNode *node)
{
    const char *at = skip_blanks(line);
    const char *after_position = scan_position(at, node);
    at = after_position ? after_position : at;
    node->role = ROLE_TOKEN;
    vec_push(reader->arena, &reader->root->children, node);
    return take_kind(reader, &at, node) && take_text(reader, &at, strlen(at), node) &&
           at_end(reader, at, "LINE:COLUMN KIND TEXT");
}

static void cut_position(char *line, DumpNode *node)
{
    char *mark = strrchr(line, '@');
    DumpNode place = {0};
    const char *rest =
        mark && mark > line && is_blank(mark[-1]) ? scan_position(mark + 1, &place) : NULL;
    if (rest && !*rest) {
        node->line = place.line;
        node->column = place.column;
        while (mark > line && is_blank(mark[-1])) {
            mark--;
        }
        *mark = '\0';
    }
}

// A colon starts the type, unless it is the node's own text.
static bool at_type(const char *at)
{
    return at[0] == ':' && is_blank(at[1]) && *skip_blanks(at + 1) != ':';
}

static bool read_item(Reader *reader, const char *at, DumpNode *node)
{
    node->role = reader->stage == DUMP_SYMBOLS ? ROLE_SYMBOL : ROLE_NODE;
    if (!take_kind(reader, &at, node)) {
        return false;
    }
    if (node->role == ROLE_SYMBOL && text_equal(node->kind, "scope")) {
        node->role = ROLE_SCOPE;
        if (!take_kind(reader, &at, node)) {
            return false;
        }
    }
    if (!at_type(at) && !take_text(reader, &at, word_length(at), node)) {
        return false;
    }
    if (node->role == ROLE_SYMBOL && !node->text) {
        return FAIL(reader, "this symbol has no name; a line reads KIND NAME : TYPE");
    }
    if (at[0] == ':' && at[1]) {
        node->type = arena_strdup(reader->arena, skip_blanks(at + 1));
        return true;
    }
    return at_end(reader, at, "KIND TEXT : TYPE @LINE:COLUMN");
}

// Leaves only the line's ancestors open, going by its "DEPTH>" or else by its indentation.
static bool close_finished_nodes(Reader *reader, const char **at, size_t *indent)
{
    for (; is_blank(**at); ++*at) {
        *indent += **at == '\t' ? TAB_WIDTH - *indent % TAB_WIDTH : 1;
    }
    char *end = NULL;
    size_t depth = is_digit(**at) ? strtoul(*at, &end, 10) : 0;
    if (end && *end == '>') {
        *at = skip_blanks(end + 1);
        if (depth > reader->open.count) {
            return FAIL(reader, "this line has depth %zu, but can have at most %zu", depth,
                        reader->open.count);
        }
        reader->open.count = depth;
        *indent = depth > 0 ? vec_last(&reader->open).indent + 2 : 0;
        return true;
    }
    size_t sibling_indent = *indent;
    while (reader->open.count > 0 && vec_last(&reader->open).indent >= *indent) {
        sibling_indent = vec_pop(&reader->open).indent;
    }
    return sibling_indent == *indent ||
           FAIL(reader, "this line's indentation matches none of the lines above it");
}

static bool read_tree_line(Reader *reader, char *line, DumpNode *node)
{
    cut_position(line, node);
    const char *at = line;
    size_t indent = 0;
    if (!close_finished_nodes(reader, &at, &indent) || !read_item(reader, at, node)) {
        return false;
    }
    DumpNode *parent = reader->open.count > 0 ? vec_last(&reader->open).node : reader->root;
    if (parent == reader->root && parent->children.count > 0) {
        return FAIL(reader, "a tree has one top line, so this one must be indented under it");
    }
    if (parent == reader->root && node->role == ROLE_SYMBOL) {
        return FAIL(reader, "the first line must be a scope, such as `scope file`");
    }
    if (parent->role == ROLE_SYMBOL) {
        return FAIL(reader, "this line is indented under a symbol, but only a scope holds others");
    }
    if (reader->open.count >= MAX_DUMP_DEPTH) {
        return FAIL(reader, "the tree is more than %d deep", MAX_DUMP_DEPTH);
    }
    vec_push(reader->arena, &parent->children, node);
    vec_push(reader->arena, &reader->open, (OpenNode){node, indent});
    return true;
}

DumpNode *dump_from_text(Arena *arena, DumpStage stage, const char *text, DumpError *error)
{
    Reader reader = {.arena = arena, .stage = stage, .error = error, .root = NEW(arena, DumpNode)};
    *reader.root = (DumpNode){ROLE_ROOT, dump_stage_name(stage), .dump_line = 1};
    Buffer line = buffer_new(arena);
    while (*text) {
        size_t length = strcspn(text, "\n");
        size_t kept = length;
        while (kept > 0 && (is_blank(text[kept - 1]) || text[kept - 1] == '\r')) {
            kept--;
        }
        buffer_truncate(&line, 0);
        buffer_append(&line, text, kept);
        text += length + (text[length] == '\n');
        if (++reader.line > MAX_DUMP_ITEMS) {
            FAIL(&reader, "there are more than %d lines", MAX_DUMP_ITEMS);
            return NULL;
        }
        if (kept == 0 || *skip_blanks(line.data) == '#') {
            continue;
        }
        DumpNode *node = NEW(arena, DumpNode);
        node->dump_line = reader.line;
        if (stage == DUMP_TOKENS ? !read_token(&reader, line.data, node)
                                 : !read_tree_line(&reader, line.data, node)) {
            return NULL;
        }
    }
    if (stage != DUMP_TOKENS && reader.root->children.count == 0) {
        FAIL(&reader, "the dump is empty");
        return NULL;
    }
    dump_drop_end_token(reader.root);
    return reader.root;
}
