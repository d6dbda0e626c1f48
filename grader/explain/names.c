// Changes that must be made in several places at once, guided by the symbol table: removing a name
// in favour of its value or of another name, inlining a routine, and dropping a parameter.
#include "base/text.h"
#include "grader/explain/draft.h"

enum {
    NEAREST_ANCESTORS = 3,
    BODY_LEVELS = 3,
    MAX_OTHER_NAMES = 24,
};

typedef VEC(const Symbol *) SymbolVec;

// One symbol of the draft. A change ends the use of all of it.
typedef struct {
    Arena *arena;
    Draft *draft;
    const Symbol *symbol;
} Target;

// The nearest nodes around `span`, innermost first, each wider than the one before.
static NodeVec nodes_around(const Target *target, Span span)
{
    NodeVec chain = {0};
    for (Node *node = target->draft->compilation->parse_tree; node;) {
        vec_push(target->arena, &chain, node);
        const NodeVec *children = &node->children;
        node = NULL;
        for (size_t i = 0; !node && i < children->count; i++) {
            node = span_contains(children->items[i]->span, span) ? children->items[i] : NULL;
        }
    }
    NodeVec nearest = {0};
    for (size_t i = chain.count; i-- > 1 && nearest.count < NEAREST_ANCESTORS;) {
        if (!span_contains(span, chain.items[i]->span)) {
            vec_push(target->arena, &nearest, chain.items[i]);
            span = chain.items[i]->span;
        }
    }
    return nearest;
}

static bool substitute(const Target *target, const Node *declaration, const char *text)
{
    EditVec edits = {0};
    vec_push(target->arena, &edits, edit_deleting(target->draft, declaration->span));
    for (size_t i = 0; i < target->symbol->uses.count; i++) {
        Span use = target->symbol->uses.items[i];
        if (draft_holds(target->draft, use)) {
            vec_push(target->arena, &edits, edit_replacing(target->draft, use, text));
        }
    }
    return draft_try_edits(target->draft, edits.items, edits.count);
}

static bool use_another_name(const Target *target, const Node *declaration)
{
    const TokenList *tokens = &target->draft->compilation->tokens;
    Map seen = {0};
    for (size_t i = 0; i < tokens->count && seen.count < MAX_OTHER_NAMES; i++) {
        const Token *token = &tokens->items[i];
        if (token->type->category == CATEGORY_NAME && !map_get(&seen, token->text)) {
            map_put(target->arena, &seen, token->text, token);
            if (substitute(target, declaration, token->text)) {
                return true;
            }
        }
    }
    return false;
}

// `part` stands in for the name as a value, or for what surrounds its only use as a body.
static bool use_part(const Target *target, const Node *declaration, const Node *part)
{
    Draft *draft = target->draft;
    const char *value = span_text(target->arena, &draft->compilation->sources, part->span);
    if (substitute(target, declaration, value) ||
        substitute(target, declaration, arena_printf(target->arena, "(%s)", value))) {
        return true;
    }
    if (target->symbol->uses.count != 1) {
        return false;
    }
    NodeVec calls = nodes_around(target, target->symbol->uses.items[0]);
    for (size_t i = 0; i < calls.count; i++) {
        Edit edits[] = {edit_deleting(draft, declaration->span),
                        edit_moving(target->arena, draft, part->span, calls.items[i]->span)};
        if (draft_try_edits(draft, edits, COUNT_OF(edits))) {
            return true;
        }
    }
    return false;
}

static bool remove_declaration(const Target *target, const Node *declaration)
{
    NodeVec parts = descendants_of(target->arena, declaration, BODY_LEVELS);
    for (size_t i = 0; i < parts.count && !draft_is_late(target->draft); i++) {
        const Node *part = parts.items[i];
        if (draft_holds(target->draft, part->span) &&
            part->span.start >= target->symbol->span.end && use_part(target, declaration, part)) {
            return true;
        }
    }
    return use_another_name(target, declaration);
}

static IndexVec commas_of(Arena *arena, const Node *list)
{
    IndexVec commas = {0};
    for (uint32_t i = 1; i + 1 < list->children.count; i++) {
        const Token *token = node_child(list, i)->token;
        if (token && text_equal(token->text, ",")) {
            vec_push(arena, &commas, i);
        }
    }
    return commas;
}

// Item number `index`, with a comma, of the list that follows the name at `place`; or no place.
static Span list_item(const Target *target, Span place, size_t index)
{
    NodeVec around = nodes_around(target, place);
    const Node *owner = around.count ? around.items[0] : NULL;
    for (size_t i = 0; owner && i <= owner->children.count; i++) {
        const Node *list = i == 0 ? owner : node_child(owner, i - 1);
        IndexVec commas = commas_of(target->arena, list);
        if (commas.count == 0) {
            continue;
        }
        if (index > commas.count) {
            break;
        }
        size_t first = index == 0 ? commas.items[0] - 1 : commas.items[index - 1];
        size_t end = index < commas.count ? commas.items[index] + (index == 0) : first + 2;
        return span_join(node_child(list, first)->span, node_child(list, end - 1)->span);
    }
    return (Span){0};
}

static bool drop_parameter(const Target *target)
{
    const Symbol *routine = target->symbol;
    for (size_t index = 0; span_exists(list_item(target, routine->span, index)); index++) {
        EditVec edits = {0};
        for (size_t i = 0; i <= routine->uses.count; i++) {
            Span item = list_item(target, i ? routine->uses.items[i - 1] : routine->span, index);
            if (draft_holds(target->draft, item)) {
                vec_push(target->arena, &edits, edit_replacing(target->draft, item, ""));
            }
        }
        if (draft_try_edits(target->draft, edits.items, edits.count)) {
            return true;
        }
    }
    return false;
}

static bool remove_name(const Target *target)
{
    SymbolKind kind = target->symbol->kind;
    if ((kind == SYMBOL_FUNCTION || kind == SYMBOL_PROCEDURE) && drop_parameter(target)) {
        return true;
    }
    NodeVec declarations = nodes_around(target, target->symbol->span);
    for (size_t i = 0; target->symbol->uses.count > 0 && i < declarations.count; i++) {
        if (remove_declaration(target, declarations.items[i])) {
            return true;
        }
    }
    return false;
}

static void collect_symbols(Arena *arena, const Draft *draft, const Scope *scope, SymbolVec *all)
{
    for (size_t i = 0; scope && i < scope->symbols.count; i++) {
        if (draft_holds(draft, scope->symbols.items[i]->span)) {
            vec_push(arena, all, scope->symbols.items[i]);
        }
    }
    for (size_t i = 0; scope && i < scope->children.count; i++) {
        collect_symbols(arena, draft, scope->children.items[i], all);
    }
}

void remove_names(Draft *draft)
{
    for (size_t next = 0, count = 1; next < count && !draft_is_late(draft);) {
        Arena *arena = arena_new();
        SymbolVec symbols = {0};
        collect_symbols(arena, draft, draft->compilation->scope, &symbols);
        count = symbols.count;
        next += next >= count || !remove_name(&(Target){arena, draft, symbols.items[next]});
        arena_free(arena);
    }
}
