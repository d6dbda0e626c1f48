// The first half of μmML's checker: finds what each name stands for, reads the literals, and counts
// the arguments of each call. A name or call that is wrong is left without a symbol.
#include "lang/mmml/mmml.h"

#include "base/text.h"
#include "lang/mmml/builtins.h"
#include "syntax/literals.h"

#include <string.h>

typedef struct {
    Compilation *compilation;
    Diagnostics *diagnostics;
    Scope *scope;
    Map reported;    // the unknown names of this function, so that each is reported once
    size_t mistakes; // so far, whether reported or not
} Resolver;

static void resolve(Resolver *resolver, Node *node);

static void resolve_children(Resolver *resolver, const Node *node)
{
    for (size_t i = 0; i < node->children.count; i++) {
        resolve(resolver, node_child(node, i));
    }
}

static size_t arity_of(const Symbol *function)
{
    return function->declaration ? ml_function_arity(function->declaration)
                                 : ((const MlBuiltin *)function->data)->arity;
}

static void note_declaration(Diagnostic *error, const Symbol *symbol)
{
    if (span_exists(symbol->span)) {
        diagnostic_note(error, symbol->span, "`%s` is declared here", symbol->name);
    }
}

static void report_unknown(Resolver *resolver, const Node *node)
{
    if (map_get(&resolver->reported, node->text) || diagnostics_are_full(resolver->diagnostics)) {
        return;
    }
    map_put(resolver->compilation->arena, &resolver->reported, node->text, node);
    Diagnostic *error = report_error(resolver->diagnostics, "undeclared-name", node->token->span,
                                     "there is no %s named `%s`",
                                     node->kind == ML_AST_CALL ? "function" : "value", node->text);
    const Symbol *meant = scope_find_near_miss(resolver->scope, node->text);
    if (ml_advice_on_word(node->text)) {
        diagnostic_help(error, "%s", ml_advice_on_word(node->text));
    } else if (meant) {
        diagnostic_help(error, "did you mean `%s`?", meant->name);
    }
}

static Symbol *look_up(Resolver *resolver, const Node *node)
{
    Symbol *symbol = scope_find(resolver->scope, node->text);
    if (symbol) {
        symbol_add_use(resolver->compilation, symbol, node->token->span);
    } else {
        report_unknown(resolver, node);
    }
    return symbol;
}

static void resolve_name(Resolver *resolver, Node *node)
{
    node->symbol = look_up(resolver, node);
    if (node->symbol && node->symbol->kind == SYMBOL_FUNCTION) {
        Diagnostic *error = report_error(resolver->diagnostics, "function-as-value", node->span,
                                         "the function `%s` is not called here", node->text);
        if (arity_of(node->symbol) == 0) {
            diagnostic_help(error, "call it with `(%s _)`", node->text);
        } else {
            diagnostic_help(error,
                            "give it arguments; among those of another function, a call needs "
                            "parentheses: `(%s ...)`",
                            node->text);
        }
        node->symbol = NULL;
    }
    resolver->mistakes += node->symbol == NULL;
}

static void report_argument_count(Resolver *resolver, const Node *call, const Symbol *function)
{
    size_t arity = arity_of(function);
    size_t given = call->children.count;
    Diagnostic *error = report_error(resolver->diagnostics, "argument-count", call->span,
                                     "`%s` takes %zu argument%s, but is given %zu", call->text,
                                     arity, arity == 1 ? "" : "s", given);
    note_declaration(error, function);
    if (arity == 0) {
        diagnostic_help(error, "call it with `%s _`", call->text);
    }
    for (size_t i = 0; given < arity && i < given; i++) {
        if (node_child(call, i)->kind == ML_AST_BINARY &&
            node_child(call, i)->token->kind == ML_MINUS) {
            diagnostic_help(error, "`a -1` is one argument, a subtraction; two are `a (-1)`");
        }
    }
}

static void resolve_call(Resolver *resolver, Node *call)
{
    // A wrong argument often means that the call was not read as it was meant, as in `a and b`.
    size_t mistakes_before = resolver->mistakes;
    Symbol *symbol = look_up(resolver, call);
    resolve_children(resolver, call);
    bool is_function = symbol && symbol->kind == SYMBOL_FUNCTION;
    if (is_function && arity_of(symbol) == call->children.count) {
        call->symbol = symbol;
        return;
    }
    if (resolver->mistakes++ > mistakes_before || !symbol) {
        return;
    }
    if (is_function) {
        report_argument_count(resolver, call, symbol);
        return;
    }
    Diagnostic *error = report_error(resolver->diagnostics, "not-a-function", call->token->span,
                                     "`%s` is a value, and cannot be called", call->text);
    diagnostic_help(error, "a name followed by an expression is a call; is an operator missing?");
    note_declaration(error, symbol);
}

static int64_t read_integer(Compilation *compilation, const Node *node)
{
    const char *digits = node->token->text;
    bool is_negative = node->text[0] == '-';
    int base = strpbrk(digits, "xX") ? 16 : text_ends_with(digits, "b") ? 2 : 10;
    // With its `b`, the binary 0b would look like the prefix that some C libraries know.
    digits = arena_strndup(compilation->arena, digits, strlen(digits) - (base == 2));
    int64_t magnitude = literal_integer(compilation, node->span, digits, base, is_negative);
    return is_negative ? -magnitude : magnitude;
}

static void read_literal(Compilation *compilation, Node *node)
{
    if (node->token->kind == ML_INTEGER) {
        node->integer = read_integer(compilation, node);
    } else if (node->token->kind == ML_REAL) {
        node->real = literal_real(compilation, node->span, node->text);
    } else if (node->token->kind == ML_CHARACTER) {
        Buffer unquoted = token_unquote(compilation->arena, node->token);
        node->integer = literal_character(compilation, node->span, &unquoted);
    } else {
        node->integer = node->token->kind == ML_TRUE;
    }
}

static void declare(Resolver *resolver, SymbolKind kind, Node *node)
{
    if (node->token->kind == ML_UNDERSCORE) {
        return;
    }
    const Symbol *earlier = scope_find_here(resolver->scope, node->text);
    if (earlier) {
        Diagnostic *error =
            report_error(resolver->diagnostics, "duplicate-name", node->token->span,
                         "`%s` is declared twice in this %s", node->text, resolver->scope->kind);
        diagnostic_note(error, earlier->span, "the first `%s` is here", node->text);
        if (kind == SYMBOL_CONSTANT) {
            diagnostic_help(error, "a name keeps its value; choose another, or start a new `let`");
        }
        resolver->mistakes++;
    }
    node->symbol =
        scope_declare(resolver->compilation, resolver->scope, kind, node->text, node->token->span);
    node->symbol->declaration = node;
    node->symbol->type = node->type;
}

// Each binding sees the ones before it, but not itself.
static void resolve_let(Resolver *resolver, const Node *let)
{
    size_t mistakes_before = resolver->mistakes;
    resolver->scope = scope_new(resolver->compilation, resolver->scope, "let", NULL, let->span);
    for (size_t i = 0; i + 1 < let->children.count; i++) {
        Node *binding = node_child(let, i);
        resolve(resolver, ml_last_child(binding));
        if (binding->kind == ML_AST_BINDING) {
            declare(resolver, SYMBOL_CONSTANT, binding);
        }
        for (size_t j = 0; j + 1 < binding->children.count; j++) {
            declare(resolver, SYMBOL_CONSTANT, node_child(binding, j));
        }
    }
    resolve(resolver, ml_last_child(let));

    // A split has to name both parts, so one of those may go unused.
    for (size_t i = 0; resolver->mistakes == mistakes_before && i + 1 < let->children.count; i++) {
        const Symbol *symbol = node_child(let, i)->symbol;
        if (symbol && symbol->uses.count == 0 && symbol->name[0] != '_') {
            Diagnostic *warning = report_warning(resolver->diagnostics, "unused-variable",
                                                 symbol->span, "`%s` is never used", symbol->name);
            diagnostic_help(warning, "`_ = ...` computes a value and drops it");
        }
    }
    resolver->scope = resolver->scope->parent;
}

static void resolve_function(Resolver *resolver, const Node *function)
{
    resolver->reported = (Map){0};
    resolver->scope = scope_new(resolver->compilation, resolver->scope, "function", function->text,
                                function->span);
    for (size_t i = 0; i < ml_function_arity(function); i++) {
        declare(resolver, SYMBOL_PARAMETER, node_child(function, i));
    }
    resolve(resolver, ml_last_child(function));
    resolver->scope = resolver->scope->parent;
}

static void resolve(Resolver *resolver, Node *node)
{
    switch (node->kind) {
    case ML_AST_FUNCTION:
        resolve_function(resolver, node);
        break;
    case ML_AST_LITERAL:
        read_literal(resolver->compilation, node);
        break;
    case ML_AST_NAME:
        resolve_name(resolver, node);
        break;
    case ML_AST_CALL:
        resolve_call(resolver, node);
        break;
    case ML_AST_LET:
        resolve_let(resolver, node);
        break;
    default:
        resolve_children(resolver, node);
    }
}

// A lone expression has one value of each basic type, named by its initial.
static void declare_sample_values(Resolver *resolver)
{
    Compilation *compilation = resolver->compilation;
    for (MlTypeKind kind = ML_TYPE_BOOL; kind <= ML_TYPE_STR; kind++) {
        const char *initial = arena_strndup(compilation->arena, ml_type(kind)->name, 1);
        scope_declare(compilation, resolver->scope, SYMBOL_CONSTANT, initial, (Span){0})->type =
            ml_type(kind);
    }
}

void ml_resolve(Compilation *compilation)
{
    Node *root = compilation->ast;
    Scope *outermost = scope_new(compilation, NULL, "built-in", NULL, (Span){0});
    for (const MlBuiltin *builtin = ml_builtins; builtin->name; builtin++) {
        scope_declare(compilation, outermost, SYMBOL_FUNCTION, builtin->name, (Span){0})->data =
            (void *)builtin;
    }
    compilation->scope =
        scope_new(compilation, outermost, "file", compilation->file->path, root->span);
    Resolver resolver = {.compilation = compilation,
                         .diagnostics = &compilation->diagnostics,
                         .scope = compilation->scope};
    if (root->kind == ML_AST_PROGRAM) {
        for (size_t i = 0; i < root->children.count; i++) {
            declare(&resolver, SYMBOL_FUNCTION, node_child(root, i));
        }
    } else {
        declare_sample_values(&resolver);
    }
    resolve(&resolver, root);
}
