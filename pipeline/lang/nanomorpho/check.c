// NanoMorpho's checker. Types are a matter for run time, so it only resolves names and operators,
// reads literals, and warns of unused variables and unreachable code.
//
// Variables and functions do not share names: `f(x)` looks among the functions, by name and number
// of arguments, and a bare `f` among the variables.
#include "lang/nanomorpho/nanomorpho.h"

#include "base/text.h"
#include "lang/nanomorpho/operators.h"
#include "syntax/foreign.h"
#include "syntax/literals.h"

#include <string.h>

typedef struct {
    Compilation *compilation;
    Diagnostics *diagnostics;
    Map functions; // by signature_of
    Scope *scope;  // of the function being checked
    Map reported;  // the unknown names of that function, so that each is reported once
} Checker;

static const char *signature_of(const Checker *checker, const char *name, size_t arity)
{
    return arena_printf(checker->compilation->arena, "%s/%zu", name, arity);
}

static const char *count_of(const Checker *checker, size_t count, const char *noun)
{
    return arena_printf(checker->compilation->arena, "%zu %s%s", count, noun,
                        count == 1 ? "" : "s");
}

// Whether an unknown name still has to be reported.
static bool is_news(Checker *checker, const char *name)
{
    bool is_first = !map_get(&checker->reported, name);
    map_put(checker->compilation->arena, &checker->reported, name, name);
    return is_first && !diagnostics_are_full(checker->diagnostics);
}

static const ForeignWord spellings_here[] = {
    {"True", "true"},      {"False", "false"},  {"None", "null"},
    {"NULL", "null"},      {"nil", "null"},     {"print", "println"},
    {"printf", "println"}, {"puts", "println"}, {0},
};

static const char *near_miss_in(const Scope *scope, const char *name, const char *built_in)
{
    NearMiss search = {.word = name};
    for (size_t i = 0; i < scope->symbols.count; i++) {
        near_miss_offer(&search, scope->symbols.items[i]->name);
    }
    near_miss_offer(&search, built_in);
    return search.best ? search.best : foreign_word_advice(spellings_here, name);
}

static void report_unknown_variable(Checker *checker, const Node *node)
{
    Diagnostic *error = report_error(checker->diagnostics, "undeclared-name", node->token->span,
                                     "there is no variable named `%s`", node->text);
    const char *meant = near_miss_in(checker->scope, node->text, "null");
    if (scope_find_here(checker->compilation->scope, node->text)) {
        diagnostic_help(error, "`%s` is a function; call it with `%s(...)`", node->text,
                        node->text);
    } else if (meant) {
        diagnostic_help(error, "did you mean `%s`?", meant);
    } else if (text_equal(node->text, "break") || text_equal(node->text, "continue")) {
        diagnostic_help(error, "a loop ends only by its condition, or by `return`");
    } else if (is_digit(node->text[0])) {
        diagnostic_help(error, "digits with a letter make a name; a double is written as `1.0e5`");
    } else {
        diagnostic_help(error, "add it to the `var` at the start of `%s`", checker->scope->name);
    }
}

static void resolve_variable(Checker *checker, Node *node)
{
    node->symbol = scope_find_here(checker->scope, node->text);
    if (node->symbol) {
        symbol_add_use(checker->compilation, node->symbol, node->token->span);
    } else if (is_news(checker, node->text)) {
        report_unknown_variable(checker, node);
    }
}

static void report_unknown_function(Checker *checker, const Node *call)
{
    const Scope *file = checker->compilation->scope;
    const Symbol *namesake = scope_find(file, call->text);
    if (namesake) {
        size_t arity = namesake->declaration ? nm_function_arity(namesake->declaration) : 1;
        Diagnostic *error = report_error(
            checker->diagnostics, "argument-count", call->span, "`%s` takes %s, but is given %zu",
            call->text, count_of(checker, arity, "argument"), call->children.count);
        if (namesake->declaration) {
            diagnostic_note(error, namesake->span, "`%s` is defined here", call->text);
        }
        return;
    }
    Diagnostic *error = report_error(checker->diagnostics, "undeclared-name", call->token->span,
                                     "there is no function named `%s`", call->text);
    const char *meant = near_miss_in(file, call->text, "println");
    if (scope_find_here(checker->scope, call->text)) {
        diagnostic_help(error, "`%s` is a variable, and a variable cannot be called", call->text);
    } else if (meant) {
        diagnostic_help(error, "did you mean `%s`?", meant);
    }
}

static void resolve_call(Checker *checker, Node *call)
{
    const char *signature = signature_of(checker, call->text, call->children.count);
    call->symbol = map_get(&checker->functions, signature);
    if (call->symbol) {
        symbol_add_use(checker->compilation, call->symbol, call->token->span);
    } else if (is_news(checker, signature)) {
        report_unknown_function(checker, call);
    }
}

static void advise_on_operator(Checker *checker, Diagnostic *error, const Node *node)
{
    const char *text = node->text;
    size_t length = strlen(text);
    char last = text[length - 1];
    const char *front = arena_strndup(checker->compilation->arena, text, length - 1);
    bool front_is_operator = nm_find_operator(front, node->children.count) ||
                             text_equal(front, "=") || text_equal(front, "!") ||
                             text_equal(front, "&&") || text_equal(front, "||");
    if (length == 2 && last == '=' && strchr("+-*/%", text[0])) {
        diagnostic_help(error, "write `x = x %c ...`", text[0]);
    } else if (length == 2 && last == text[0] && strchr("+-", last) && node->kind == NM_AST_UNARY) {
        diagnostic_help(error, "to step a variable, write `i = i %c 1`", last);
    } else if (front_is_operator && strchr("+-!", last)) {
        diagnostic_help(error, "touching symbols make one operator; write `%s %c`, with a space",
                        front, last);
    } else if (length == 1 && strchr("&|", last)) {
        diagnostic_help(error, "did you mean `%c%c`?", last, last);
    } else if (node->kind == NM_AST_UNARY) {
        diagnostic_help(error, "the unary operators are - + and !");
    } else {
        diagnostic_help(error, "the binary operators are + - * / %% ++ == != < <= > >= && and ||");
    }
}

static void check_operator(Checker *checker, const Node *node)
{
    if (!nm_find_operator(node->text, node->children.count)) {
        Diagnostic *error =
            report_error(checker->diagnostics, "undefined-operator", node->token->span,
                         "there is no %s operator `%s`", node->name, node->text);
        advise_on_operator(checker, error, node);
    }
}

static void check_literal(Checker *checker, Node *node, const Node *parent)
{
    Compilation *compilation = checker->compilation;
    if (node->token->kind == NM_INTEGER) {
        bool is_negated = parent->kind == NM_AST_UNARY && text_equal(parent->text, "-");
        node->integer = literal_integer(compilation, node->span, node->text, 10, is_negated);
    } else if (node->token->kind == NM_REAL) {
        node->real = literal_real(compilation, node->span, node->text);
    } else if (node->token->kind == NM_CHARACTER) {
        Buffer unquoted = nm_unquote(compilation->arena, node->token);
        node->integer = literal_character(compilation, node->span, &unquoted);
    }
}

static bool always_returns(const Node *node)
{
    // Of these, only the first child is sure to be evaluated.
    bool is_conditional = node->kind == NM_AST_AND || node->kind == NM_AST_OR ||
                          node->kind == NM_AST_WHILE || node->kind == NM_AST_IF;
    bool any = node->kind == NM_AST_RETURN;
    bool every_branch = node->kind == NM_AST_IF && node->children.count % 2 == 1;
    for (size_t i = 0; i < node->children.count; i++) {
        bool returns = node_child(node, i)->flags & NM_RETURNS;
        any = any || (returns && (i == 0 || !is_conditional));
        every_branch = every_branch && (returns || node_child(node, i)->kind != NM_AST_BODY);
    }
    return any || every_branch;
}

static void warn_of_unreachable_code(Checker *checker, const Node *body)
{
    for (size_t i = 0; i + 1 < body->children.count; i++) {
        const Node *statement = node_child(body, i);
        if (statement->flags & NM_RETURNS) {
            Diagnostic *warning =
                report_warning(checker->diagnostics, "unreachable-code",
                               node_child(body, i + 1)->span, "this can never run");
            diagnostic_note(warning, statement->token->span, "the function always returns here");
            return;
        }
    }
}

static void check_expression(Checker *checker, Node *node)
{
    for (size_t i = 0; i < node->children.count; i++) {
        Node *child = node_child(node, i);
        if (child->kind == NM_AST_LITERAL) {
            check_literal(checker, child, node);
        } else {
            check_expression(checker, child);
        }
        node->flags |= child->flags & NM_ASSIGNS;
    }
    node->flags |= always_returns(node) ? NM_RETURNS : 0;
    node->flags |= node->kind == NM_AST_ASSIGN ? NM_ASSIGNS : 0;
    if (node->kind == NM_AST_NAME || node->kind == NM_AST_ASSIGN) {
        resolve_variable(checker, node);
    } else if (node->kind == NM_AST_CALL) {
        resolve_call(checker, node);
    } else if (node->kind == NM_AST_UNARY || node->kind == NM_AST_BINARY) {
        check_operator(checker, node);
    } else if (node->kind == NM_AST_BODY) {
        warn_of_unreachable_code(checker, node);
    }
}

static void declare(Checker *checker, Scope *scope, SymbolKind kind, Node *node)
{
    node->symbol = scope_declare(checker->compilation, scope, kind, node->text, node->token->span);
    node->symbol->declaration = node;
}

static void declare_variable(Checker *checker, Node *node)
{
    const Symbol *earlier = scope_find_here(checker->scope, node->text);
    if (earlier) {
        Diagnostic *error =
            report_error(checker->diagnostics, "duplicate-name", node->span,
                         "`%s` is declared twice in `%s`", node->text, checker->scope->name);
        diagnostic_note(error, earlier->span, "the first `%s` is here", node->text);
        return;
    }
    declare(checker, checker->scope,
            node->kind == NM_AST_PARAMETER ? SYMBOL_PARAMETER : SYMBOL_VARIABLE, node);
}

static void check_function(Checker *checker, Node *function)
{
    Compilation *compilation = checker->compilation;
    size_t errors_before = checker->diagnostics->error_count;
    checker->scope =
        scope_new(compilation, compilation->scope, "function", function->text, function->span);
    checker->reported = (Map){0};
    for (size_t i = 0; i + 1 < function->children.count; i++) {
        declare_variable(checker, node_child(function, i));
    }
    check_expression(checker, nm_function_body(function));

    // After an error, a variable may seem unused only because its use is misspelt.
    bool is_sound = checker->diagnostics->error_count == errors_before;
    for (size_t i = 0; is_sound && i < checker->scope->symbols.count; i++) {
        const Symbol *symbol = checker->scope->symbols.items[i];
        if (symbol->kind == SYMBOL_VARIABLE && symbol->uses.count == 0) {
            report_warning(checker->diagnostics, "unused-variable", symbol->span,
                           "`%s` is never used", symbol->name);
        }
    }
}

static void declare_function(Checker *checker, Node *function)
{
    size_t arity = nm_function_arity(function);
    const char *signature = signature_of(checker, function->text, arity);
    const Symbol *earlier = map_get(&checker->functions, signature);
    if (earlier && earlier->declaration) {
        Diagnostic *error =
            report_error(checker->diagnostics, "duplicate-name", function->token->span,
                         "there is already a function `%s` with %s", function->text,
                         count_of(checker, arity, "parameter"));
        diagnostic_note(error, earlier->span, "the first `%s` is here", function->text);
        return;
    }
    declare(checker, checker->compilation->scope, SYMBOL_FUNCTION, function);
    map_put(checker->compilation->arena, &checker->functions, signature, function->symbol);
}

static void require_main(Checker *checker)
{
    const Compilation *compilation = checker->compilation;
    if (map_get(&checker->functions, signature_of(checker, "main", 0))) {
        return;
    }
    const Symbol *similar = scope_find_near_miss(compilation->scope, "main");
    const Symbol *namesake = scope_find_here(compilation->scope, "main");
    similar = namesake ? namesake : similar;
    Span place = similar ? similar->span : vec_last(&compilation->tokens).span;
    Diagnostic *error = report_error(checker->diagnostics, "no-main", place,
                                     "the program has no function `main` without parameters");
    diagnostic_help(error, "a program starts at `main() { ... }`");
}

void nm_check(Compilation *compilation)
{
    Checker checker = {.compilation = compilation, .diagnostics = &compilation->diagnostics};
    Node *program = compilation->ast;
    Scope *basis = scope_new(compilation, NULL, "built-in", NULL, (Span){0});
    map_put(compilation->arena, &checker.functions, signature_of(&checker, "writeln", 1),
            scope_declare(compilation, basis, SYMBOL_FUNCTION, "writeln", (Span){0}));
    compilation->scope =
        scope_new(compilation, basis, "file", compilation->file->path, program->span);
    for (size_t i = 0; i < program->children.count; i++) {
        declare_function(&checker, node_child(program, i));
    }
    for (size_t i = 0; i < program->children.count; i++) {
        check_function(&checker, node_child(program, i));
    }
    if (nm_is_strict(compilation)) {
        nm_check_strict(compilation, program);
    }
    if (!compilation_has_errors(compilation)) {
        require_main(&checker);
    }
}
