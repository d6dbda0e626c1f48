// Names the variables and functions of a mini-C program in Lisp. As in the course, the local `x` of
// `main` is `main_x`. Lisp ignores letter case and keeps some names for itself, so by default a
// name that would clash gets a suffix that no C name has: `list.1`.
#include "lang/minic/lisp_writer.h"

#include "base/embed.h"
#include "translate/names.h"

#include <string.h>

// The symbols that clisp locks against `defun`, as far as C could spell them.
EMBED_FILE(lisp_function_names, "pipeline/lang/minic/lisp_functions.txt");

// Those that cannot be variables either.
static const char lisp_constant_names[] = "t nil pi stdin stdout stderr";

typedef struct {
    Compilation *compilation;
    Host host;
    const char **names;
    NameTable functions, variables; // Lisp keeps the two apart
    Map parameters;                 // by folded name: the latest parameter to keep that name
    Map holders;                    // the same for all other symbols, in the course's style
} Namer;

static void warn_of_clash(Namer *namer, const Symbol *symbol, const char *name, const Symbol *other)
{
    Diagnostics *diagnostics = &namer->compilation->diagnostics;
    if (other) {
        Diagnostic *warning =
            report_warning(diagnostics, "course-name-clash", symbol->span,
                           "in the course's style this is `%s`, which is already taken", name);
        diagnostic_note(warning, other->span, "by this `%s`%s", namer->names[other->id],
                        strcmp(name, namer->names[other->id]) != 0 ? ", as case is ignored" : "");
    } else if (namer->host == HOST_LISP) {
        report_warning(diagnostics, "course-name-clash", symbol->span,
                       "`%s` is one of Common Lisp's own names, so clisp may refuse it", name);
    }
}

// Sharing a name does no harm where a parameter hides in Lisp what it hides in C, or between
// variables of blocks that follow each other.
static bool can_share(const Symbol *symbol, const Symbol *other)
{
    if (strcmp(symbol->name, other->name) != 0) {
        return false;
    }
    return symbol->kind == SYMBOL_PARAMETER ||
           (!is_global(other) && !is_vector(other) && !is_vector(symbol) &&
            !span_contains(other->scope->span, symbol->span));
}

static const char *name_as_the_course_does(Namer *namer, const Symbol *symbol, const char *wish)
{
    Arena *arena = namer->compilation->arena;
    bool is_function = symbol->kind == SYMBOL_FUNCTION;
    const char *key = arena_printf(arena, "%s%s", is_function ? "#'" : "", name_fold(arena, wish));
    const Symbol *other = map_get(&namer->parameters, key);
    if (!other || !span_contains(other->scope->span, symbol->span)) {
        other = map_get(&namer->holders, key);
    }
    if (other ? !can_share(symbol, other)
              : names_is_taken(arena, is_function ? &namer->functions : &namer->variables, wish)) {
        warn_of_clash(namer, symbol, wish, other);
    }
    map_put(arena, symbol->kind == SYMBOL_PARAMETER ? &namer->parameters : &namer->holders, key,
            symbol);
    return wish;
}

// A parameter can keep its name unless that would hide something other than what it hides in C.
static const char *name_parameter(Namer *namer, const Symbol *parameter)
{
    Arena *arena = namer->compilation->arena;
    const char *key = name_fold(arena, parameter->name);
    const Symbol *earlier = map_get(&namer->parameters, key);
    const Symbol *hidden = scope_find_here(parameter->scope->parent, parameter->name);
    bool is_free =
        earlier ? earlier->scope != parameter->scope && strcmp(earlier->name, parameter->name) == 0
                : hidden && hidden->kind == SYMBOL_VARIABLE &&
                      strcmp(namer->names[hidden->id], parameter->name) == 0;
    const char *name =
        is_free ? parameter->name : names_claim(arena, &namer->variables, parameter->name);
    if (strcmp(name, parameter->name) == 0) {
        map_put(arena, &namer->parameters, key, parameter);
    }
    return name;
}

static const char *name_symbol(Namer *namer, const Symbol *symbol, const char *function)
{
    Arena *arena = namer->compilation->arena;
    const char *wish = function && symbol->kind == SYMBOL_VARIABLE
                           ? arena_printf(arena, "%s_%s", function, symbol->name)
                           : symbol->name;
    if (namer->compilation->options.course_style) {
        return name_as_the_course_does(namer, symbol, wish);
    }
    if (symbol->kind == SYMBOL_PARAMETER) {
        return name_parameter(namer, symbol);
    }
    return names_claim(
        arena, symbol->kind == SYMBOL_FUNCTION ? &namer->functions : &namer->variables, wish);
}

static void name_scope(Namer *namer, const Scope *scope, const char *function)
{
    for (size_t i = 0; i < scope->symbols.count; i++) {
        const Symbol *symbol = scope->symbols.items[i];
        if (!namer->names[symbol->id]) {
            namer->names[symbol->id] = name_symbol(namer, symbol, function);
        }
    }
    for (size_t i = 0; i < scope->children.count; i++) {
        const Scope *inner = scope->children.items[i];
        name_scope(namer, inner, function ? function : inner->name);
    }
}

const char **minic_lisp_names(Compilation *compilation, Host host)
{
    Arena *arena = compilation->arena;
    Namer namer = {compilation, host,
                   .names = NEW_ARRAY(arena, const char *, compilation->last_id.symbol + 1)};
    names_reserve(arena, &namer.functions, lisp_function_names);
    names_reserve(arena, &namer.variables, lisp_constant_names);
    // `main` goes first, since `//@ (main)` must find it even beside a `Main`.
    const Symbol *entry = scope_find_here(compilation->scope, "main");
    if (entry) {
        namer.names[entry->id] = name_symbol(&namer, entry, NULL);
    }
    name_scope(&namer, compilation->scope, NULL);
    return namer.names;
}
