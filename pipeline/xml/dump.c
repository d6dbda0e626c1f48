// Copies a compilation's tokens, trees and scopes into plain trees, and chooses between the forms.
#include "xml/dump.h"

#include "base/text.h"

const char *dump_stage_name(DumpStage stage)
{
    static const char *const names[] = {"tokens", "parse", "ast", "symbols"};
    return names[stage];
}

const char *dump_role_name(DumpRole role)
{
    static const char *const names[] = {"root", "token", "node", "scope", "symbol"};
    return names[role];
}

bool span_is_library(const Sources *sources, Span span)
{
    const SourceFile *file = sources_locate(sources, span.start).file;
    return file && file->is_library;
}

typedef struct {
    Arena *arena;
    const Sources *sources;
} Copier;

static DumpNode *add(const Copier *copier, DumpNode *parent, DumpNode fields)
{
    Position position = sources_locate(copier->sources, fields.span.start);
    fields.line = position.line;
    fields.column = position.column;
    fields.text = fields.text && *fields.text ? fields.text : NULL;
    DumpNode *node = arena_copy(copier->arena, &fields, sizeof fields);
    vec_push(copier->arena, &parent->children, node);
    return node;
}

static void add_token(const Copier *copier, DumpNode *parent, const Token *token)
{
    TokenCategory category = token->type->category;
    add(copier, parent,
        (DumpNode){ROLE_TOKEN, token->type->name, category == CATEGORY_LAYOUT ? NULL : token->text,
                   .id = token->id, .category = token_category_name(category),
                   .span = token->span});
}

static void add_node(const Copier *copier, DumpNode *parent, const Node *node)
{
    if (node->kind == NODE_TOKEN && node->token) {
        add_token(copier, parent, node->token);
        return;
    }
    DumpNode *copy =
        add(copier, parent,
            (DumpNode){ROLE_NODE, node->name, node->text, node->type ? node->type->name : NULL,
                       .id = node->id, .symbol = node->symbol ? node->symbol->id : 0,
                       .span = node->span});
    for (size_t i = 0; i < node->children.count; i++) {
        if (!span_is_library(copier->sources, node_child(node, i)->span)) {
            add_node(copier, copy, node_child(node, i));
        }
    }
}

static void add_scope(const Copier *copier, DumpNode *parent, const Scope *scope)
{
    // A file's scope goes unnamed, so that a dump does not depend on where the file is.
    const char *name = text_equal(scope->kind, "file") ? NULL : scope->name;
    DumpNode *copy =
        add(copier, parent,
            (DumpNode){ROLE_SCOPE, scope->kind, name, .id = scope->id, .span = scope->span});
    for (size_t i = 0; i < scope->symbols.count; i++) {
        const Symbol *symbol = scope->symbols.items[i];
        if (!span_is_library(copier->sources, symbol->span)) {
            add(copier, copy,
                (DumpNode){ROLE_SYMBOL, symbol_kind_name(symbol->kind), symbol->name,
                           symbol->type ? symbol->type->name : NULL, .id = symbol->id,
                           .span = symbol->span, .declared = symbol});
        }
    }
    for (size_t i = 0; i < scope->children.count; i++) {
        if (!span_is_library(copier->sources, scope->children.items[i]->span)) {
            add_scope(copier, copy, scope->children.items[i]);
        }
    }
}

DumpNode *dump_of(Arena *arena, const Compilation *compilation, DumpStage stage)
{
    Copier copier = {arena, &compilation->sources};
    DumpNode *root = NEW(arena, DumpNode);
    root->kind = dump_stage_name(stage);
    if (stage == DUMP_TOKENS) {
        for (size_t i = 0; i + 1 < compilation->tokens.count; i++) {
            add_token(&copier, root, &compilation->tokens.items[i]);
        }
        return compilation->tokens.count > 0 ? root : NULL;
    }
    const Node *tree = stage == DUMP_PARSE ? compilation->parse_tree : compilation->ast;
    if (stage == DUMP_SYMBOLS && compilation->scope) {
        add_scope(&copier, root, compilation->scope);
    } else if (stage != DUMP_SYMBOLS && tree) {
        add_node(&copier, root, tree);
    }
    return root->children.count > 0 ? root : NULL;
}

void dump_write(Buffer *out, const Compilation *compilation, const DumpNode *root, DumpForm form)
{
    if (form == DUMP_XML) {
        dump_write_xml(out, compilation, root);
    } else {
        dump_write_text(out, root);
    }
}

static void put_symbols_first(Arena *arena, DumpNode *top)
{
    VEC(DumpNode *) scopes = {0};
    vec_push(arena, &scopes, top);
    for (size_t next = 0; next < scopes.count; next++) {
        DumpNode *scope = scopes.items[next];
        size_t first_inner = scopes.count;
        size_t kept = 0;
        for (size_t i = 0; i < scope->children.count; i++) {
            DumpNode *child = scope->children.items[i];
            if (child->role == ROLE_SCOPE) {
                vec_push(arena, &scopes, child);
            } else {
                scope->children.items[kept++] = child;
            }
        }
        for (size_t i = first_inner; i < scopes.count; i++) {
            scope->children.items[kept++] = scopes.items[i];
        }
    }
}

void dump_drop_end_token(DumpNode *root)
{
    const DumpNode *last = root->children.count > 0 ? vec_last(&root->children) : NULL;
    if (last && last->role == ROLE_TOKEN && text_equal(last->kind, "end") && !last->text) {
        root->children.count--;
    }
}

DumpNode *dump_read(Arena *arena, DumpStage stage, const char *text, size_t length,
                    DumpError *error)
{
    *error = (DumpError){0};
    DumpNode *root = NULL;
    if (looks_like_xml(text)) {
        const Element *element = element_read(arena, text, length, error);
        root = element ? dump_from_xml(arena, stage, element, error) : NULL;
    } else if (dump_size_fits(arena, length, error)) {
        root = dump_from_text(arena, stage, text, error);
    }
    if (root && stage == DUMP_SYMBOLS) {
        put_symbols_first(arena, root);
    }
    return root;
}
