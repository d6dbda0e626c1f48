#include "syntax/scope.h"

#include "base/text.h"
#include "syntax/compilation.h"

Scope *scope_new(Compilation *compilation, Scope *parent, const char *kind, const char *name,
                 Span span)
{
    Scope *scope = NEW(compilation->arena, Scope);
    *scope = (Scope){++compilation->last_id.scope, kind, name, span, .parent = parent};
    if (parent) {
        vec_push(compilation->arena, &parent->children, scope);
    }
    return scope;
}

Symbol *scope_declare(Compilation *compilation, Scope *scope, SymbolKind kind, const char *name,
                      Span span)
{
    Symbol *symbol = NEW(compilation->arena, Symbol);
    *symbol = (Symbol){++compilation->last_id.symbol, kind, name, .span = span, .scope = scope};
    vec_push(compilation->arena, &scope->symbols, symbol);
    map_put(compilation->arena, &scope->by_name, name, symbol);
    return symbol;
}

Symbol *scope_find_here(const Scope *scope, const char *name)
{
    return map_get(&scope->by_name, name);
}

Symbol *scope_find(const Scope *scope, const char *name)
{
    for (; scope; scope = scope->parent) {
        Symbol *symbol = scope_find_here(scope, name);
        if (symbol) {
            return symbol;
        }
    }
    return NULL;
}

Symbol *scope_find_near_miss(const Scope *scope, const char *name)
{
    NearMiss search = {.word = name};
    for (const Scope *outer = scope; outer; outer = outer->parent) {
        for (size_t i = 0; i < outer->symbols.count; i++) {
            near_miss_offer(&search, outer->symbols.items[i]->name);
        }
    }
    return search.best ? scope_find(scope, search.best) : NULL;
}

void symbol_add_use(Compilation *compilation, Symbol *symbol, Span span)
{
    vec_push(compilation->arena, &symbol->uses, span);
}

const char *symbol_kind_name(SymbolKind kind)
{
    static const char *const names[] = {
        [SYMBOL_VARIABLE] = "variable",   [SYMBOL_CONSTANT] = "constant",
        [SYMBOL_PARAMETER] = "parameter", [SYMBOL_FUNCTION] = "function",
        [SYMBOL_PROCEDURE] = "procedure",
    };
    return names[kind];
}
