// Walks two dumps side by side, in source order, to their first difference.
#include "grader/checks/structure.h"

#include "base/text.h"

#include <string.h>

enum {
    SHOWN_STEPS = 12,
    SHOWN_CHARACTERS = 100,
};

typedef struct {
    const DumpNode *node;
    size_t index; // among its siblings
} Step;

typedef struct {
    Arena *arena;
    DumpStage stage;
    unsigned required;
    VEC(Step) path; // to the parent of the nodes being compared
} Walk;

static bool same_node(const Walk *walk, const DumpNode *expected, const DumpNode *actual)
{
    // A parser knows no types yet, so a tree may leave them out. A type that is given must be
    // right.
    bool types_count = walk->stage == DUMP_SYMBOLS || (walk->required & REQUIRE_TYPES) ||
                       (actual->type && expected->type);
    bool lines_count = expected->line && (walk->required & (REQUIRE_LINES | REQUIRE_COLUMNS));
    bool columns_count = expected->column && (walk->required & REQUIRE_COLUMNS);
    return text_equal(expected->kind, actual->kind) && text_equal(expected->text, actual->text) &&
           (expected->role == ROLE_SCOPE) == (actual->role == ROLE_SCOPE) &&
           (!types_count || text_equal(expected->type, actual->type)) &&
           (!lines_count || expected->line == actual->line) &&
           (!columns_count || expected->column == actual->column);
}

static const char *describe(const Walk *walk, const DumpNode *node)
{
    const char *text = dump_describe(walk->arena, node);
    text = text_sanitise(walk->arena, text, strlen(text));
    return text_shorten(walk->arena, text, SHOWN_CHARACTERS);
}

static void show_side(const Walk *walk, Buffer *out, const char *label, const DumpNode *node)
{
    buffer_printf(out, "\n%s%s", label, node ? describe(walk, node) : "nothing");
    if (node && (walk->required & (REQUIRE_LINES | REQUIRE_COLUMNS))) {
        buffer_printf(out, node->line ? " @%u:%u" : " without a position", node->line,
                      node->column);
    }
}

static void show_path(const Walk *walk, Buffer *out)
{
    size_t count = walk->path.count;
    size_t first = count > SHOWN_STEPS ? count - SHOWN_STEPS : 0;
    buffer_puts(out, first > 0 ? "... > " : "");
    for (size_t i = first; i < count; i++) {
        const Step *step = &walk->path.items[i];
        DumpNode untyped = *step->node;
        untyped.type = NULL;
        buffer_printf(out, "%s%s", i > first ? " > " : "", describe(walk, &untyped));
        if (i > 0 && walk->stage != DUMP_SYMBOLS) {
            buffer_printf(out, " [%zu]", step->index + 1);
        }
    }
}

static const char *report(const Walk *walk, size_t index, const DumpNode *expected,
                          const DumpNode *actual)
{
    Buffer out = buffer_new(walk->arena);
    if (walk->stage == DUMP_TOKENS) {
        buffer_printf(&out, "at token %zu", index + 1);
    } else if (walk->path.count == 0) {
        buffer_puts(&out, "at the top");
    } else {
        buffer_printf(&out, walk->stage == DUMP_SYMBOLS ? "in " : "at child %zu of ", index + 1);
        show_path(walk, &out);
    }
    if (expected && expected->line) {
        buffer_printf(&out, ", line %u of the program", expected->line);
    }
    show_side(walk, &out, "- expected ", expected);
    show_side(walk, &out, "+ found    ", actual);
    if (actual && actual->dump_line) {
        buffer_printf(&out, "\n  on line %u of the output", actual->dump_line);
    }
    return out.data;
}

// Symbols by name, since a hash table has no order; then the inner scopes, as they were.
static int compare_members(const void *left, const void *right)
{
    const DumpNode *first = *(DumpNode *const *)left;
    const DumpNode *second = *(DumpNode *const *)right;
    int order = strcmp(first->text ? first->text : "", second->text ? second->text : "");
    return order ? order
                 : (first->dump_line > second->dump_line) - (first->dump_line < second->dump_line);
}

static void sort_symbols(const DumpNode *scope)
{
    size_t count = 0;
    while (count < scope->children.count && scope->children.items[count]->role == ROLE_SYMBOL) {
        count++;
    }
    sort_items(scope->children.items, count, sizeof(DumpNode *), compare_members);
}

// Of two symbols with different names, the earlier is the one that the other side lacks.
static void keep_odd_symbol(const DumpNode **wanted, const DumpNode **found)
{
    bool wants_symbol = *wanted && (*wanted)->role == ROLE_SYMBOL;
    bool found_symbol = *found && (*found)->role == ROLE_SYMBOL;
    if (wants_symbol && found_symbol && text_equal((*wanted)->text, (*found)->text)) {
        return;
    }
    if (wants_symbol && (!found_symbol || compare_members(wanted, found) < 0)) {
        *found = NULL;
    } else if (found_symbol) {
        *wanted = NULL;
    }
}

static const char *compare_children(Walk *walk, const DumpNode *expected, const DumpNode *actual)
{
    sort_symbols(expected);
    sort_symbols(actual);
    for (size_t i = 0; i < MAX(expected->children.count, actual->children.count); i++) {
        const DumpNode *wanted = i < expected->children.count ? expected->children.items[i] : NULL;
        const DumpNode *found = i < actual->children.count ? actual->children.items[i] : NULL;
        if (!wanted || !found || !same_node(walk, wanted, found)) {
            keep_odd_symbol(&wanted, &found);
            return report(walk, i, wanted, found);
        }
        vec_push(walk->arena, &walk->path, (Step){wanted, i});
        const char *difference = compare_children(walk, wanted, found);
        if (difference) {
            return difference;
        }
        walk->path.count--;
    }
    return NULL;
}

const char *structure_difference(Arena *arena, DumpStage stage, unsigned required,
                                 const DumpNode *expected, const DumpNode *actual)
{
    return compare_children(&(Walk){arena, stage, required, {0}}, expected, actual);
}
