// Symbol tables: a tree of scopes, each with the names declared in it, in order.
#pragma once

#include "base/map.h"
#include "syntax/tree.h"

typedef enum {
    SYMBOL_VARIABLE,
    SYMBOL_CONSTANT,
    SYMBOL_PARAMETER,
    SYMBOL_FUNCTION,
    SYMBOL_PROCEDURE,
} SymbolKind;

typedef struct Scope Scope;

struct Symbol {
    uint32_t id; // from 1
    SymbolKind kind;
    const char *name;
    const Type *type; // a routine's is its signature; NULL in a language without static types
    Span span;        // of the name where it is declared; no place for a built-in
    Scope *scope;
    Node *declaration; // or NULL
    VEC(Span) uses;
    void *data; // for the front end
};

struct Scope {
    uint32_t id;      // from 1
    const char *kind; // "file", "function", "block", "for", "let"
    const char *name; // of the routine or file, or NULL
    Span span;
    Scope *parent;
    VEC(Scope *) children;
    VEC(Symbol *) symbols;
    Map by_name;
};

// `parent` may be NULL. Dumps start at the compilation's `scope`, so built-in names can stay out
// of them in a scope above it.
Scope *scope_new(Compilation *compilation, Scope *parent, const char *kind, const char *name,
                 Span span);

// Always declares: look for a clash first, with scope_find_here.
Symbol *scope_declare(Compilation *compilation, Scope *scope, SymbolKind kind, const char *name,
                      Span span);

Symbol *scope_find_here(const Scope *scope, const char *name);
Symbol *scope_find(const Scope *scope, const char *name); // here, then outwards

// The visible symbol that `name` is most likely a misspelling of, or NULL.
Symbol *scope_find_near_miss(const Scope *scope, const char *name);

void symbol_add_use(Compilation *compilation, Symbol *symbol, Span span);
const char *symbol_kind_name(SymbolKind kind);
