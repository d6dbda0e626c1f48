// Cuts along the parse tree: deletes runs of children, puts a descendant in a node's place, and
// puts a literal there.
//
// The walk goes from the end of the program to its start, so uses go before their declarations.
// Each change gives a new tree, so a node is known by its path from the root, and a change leaves
// the paths of the nodes before it as they were.
#include "grader/explain/draft.h"

#include <string.h>

enum {
    LONGEST_SLIDING_RUN = 3, // such as `else`, a newline and a block
    COARSE_LEVELS = 2,
    FINE_LEVELS = 4,
};

typedef struct {
    Draft *draft;
    bool is_coarse;
    Arena *arena;
    IndexVec path;
} Walk;

// NULL if the tree no longer has that node, or the time is up.
static const Node *current(const Walk *walk)
{
    const Node *node = walk->draft->compilation->parse_tree;
    for (size_t i = 0; node && i < walk->path.count; i++) {
        size_t index = walk->path.items[i];
        node = index < node->children.count ? node_child(node, index) : NULL;
    }
    return draft_is_late(walk->draft) ? NULL : node;
}

static size_t child_count(const Walk *walk)
{
    const Node *node = current(walk);
    return node ? node->children.count : 0;
}

static bool delete_children(const Walk *walk, size_t first, size_t end)
{
    const Node *node = current(walk);
    if (!node || end > node->children.count) {
        return false;
    }
    Span span = span_join(node_child(node, first)->span, node_child(node, end - 1)->span);
    if (!draft_holds(walk->draft, span)) {
        return false;
    }
    Edit edit = edit_deleting(walk->draft, span);
    return draft_try_edits(walk->draft, &edit, 1);
}

static void delete_runs(const Walk *walk, size_t length, size_t step)
{
    for (size_t end = child_count(walk); end >= length && current(walk);) {
        end -= delete_children(walk, end - length, end) ? length : step;
    }
}

// Halves, then quarters, and so on. Single children are left to `visit`.
static void thin_out(const Walk *walk)
{
    size_t length = 1;
    while (length * 2 <= child_count(walk)) {
        length *= 2;
    }
    for (; length > LONGEST_SLIDING_RUN; length /= 2) {
        delete_runs(walk, length, length);
    }
    for (length = LONGEST_SLIDING_RUN; length > 1; length--) {
        delete_runs(walk, length, 1);
    }
}

static bool hoist(const Walk *walk)
{
    const Node *node = current(walk);
    if (!node || !draft_holds(walk->draft, node->span)) {
        return false;
    }
    Arena *scratch = arena_new();
    NodeVec below = descendants_of(scratch, node, walk->is_coarse ? COARSE_LEVELS : FINE_LEVELS);
    bool has_changed = false;
    for (size_t i = 0; !has_changed && i < below.count && !draft_is_late(walk->draft); i++) {
        const Node *part = below.items[i];
        if (draft_holds(walk->draft, part->span) && !(walk->is_coarse && part->token)) {
            Edit edit = edit_moving(scratch, walk->draft, part->span, node->span);
            has_changed = draft_try_edits(walk->draft, &edit, 1);
        }
    }
    arena_free(scratch);
    return has_changed;
}

static bool put_literal(const Walk *walk)
{
    const Node *node = current(walk);
    Draft *draft = walk->draft;
    for (size_t i = 0; node && draft_holds(draft, node->span) && i < draft->literals.count; i++) {
        Edit edit = edit_replacing(draft, node->span, draft->literals.items[i]);
        if (draft_try_edits(draft, &edit, 1)) {
            return true;
        }
    }
    return false;
}

static bool is_worth_a_visit(const Walk *walk)
{
    const Node *node = current(walk);
    if (!node || !draft_holds(walk->draft, node->span)) {
        return false;
    }
    Edit whole = edit_replacing(walk->draft, node->span, "");
    return !walk->is_coarse ||
           memchr(walk->draft->text + whole.start, '\n', whole.end - whole.start);
}

static void visit(Walk *walk)
{
    if (!is_worth_a_visit(walk) || (!walk->is_coarse && put_literal(walk))) {
        return;
    }
    thin_out(walk);
    while (hoist(walk)) {
        thin_out(walk);
    }
    for (size_t i = child_count(walk); i-- > 0;) {
        if (!delete_children(walk, i, i + 1)) {
            vec_push(walk->arena, &walk->path, (uint32_t)i);
            visit(walk);
            walk->path.count--;
        }
    }
}

void cut_tree(Draft *draft, bool is_coarse)
{
    Walk walk = {draft, is_coarse, arena_new(), {0}};
    visit(&walk);
    arena_free(walk.arena);
}
