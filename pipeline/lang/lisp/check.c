// Checks the Lisp subset: resolves names, tells vectors from numbers, and finds which values are
// used, since Forth must drop the others. Symbols ignore letter case, and functions have names
// apart from variables.
#include "lang/lisp/lisp.h"

#include "syntax/calls.h"
#include "translate/names.h"

#include <string.h>

// What becomes of a form's value.
typedef enum {
    USE_NONE,
    USE_RESULT, // it is the function's own
    USE_OPERAND,
} Use;

typedef struct {
    Compilation *compilation;
    Arena *arena;
    Diagnostics *diagnostics;
    Scope *scope;
    Symbol *function;  // being checked, or NULL
    int open_operands; // the forms around this one that are waiting for a value
    LispSymbols used;  // functions whose value is used
    NodeVec mentions;  // the aref forms, and the names that stand for numbers
    Map unknown_functions;
    Calls calls;
} Checker;

static void check_form(Checker *checker, Node *node, Use use);

// No symbol is spelt like a key, so the keys can share a scope's map with the spellings.
static const char *key_of(Checker *checker, SymbolKind kind, const char *name)
{
    return arena_printf(checker->arena, "%s%s", kind == SYMBOL_FUNCTION ? "#'" : "'",
                        name_fold(checker->arena, name));
}

static Symbol *declare(Checker *checker, Scope *scope, Node *node, SymbolKind kind)
{
    const char *key = key_of(checker, kind, node->text);
    const Symbol *other = scope_find_here(scope, key);
    Span span = node->token->span;
    if (other) {
        Diagnostic *error = report_error(checker->diagnostics, "duplicate-name", span,
                                         "`%s` is declared twice", node->text);
        diagnostic_note(error, other->span, "it is first declared here%s",
                        text_equal(other->name, node->text) ? "" : "; Lisp ignores letter case");
    }
    Symbol *symbol = scope_declare(checker->compilation, scope, kind, node->text, span);
    map_put(checker->arena, &scope->by_name, key, symbol);
    symbol->declaration = node;
    symbol->data = kind == SYMBOL_FUNCTION ? (void *)NEW(checker->arena, LispFunction)
                                           : (void *)NEW(checker->arena, LispVariable);
    return node->symbol = symbol;
}

static void give_to_function(Checker *checker, Symbol *variable)
{
    lisp_variable(variable)->owner = checker->function;
    if (checker->function) {
        vec_push(checker->arena, &lisp_function(checker->function)->variables, variable);
    }
}

static void declare_local(Checker *checker, Node *node, SymbolKind kind)
{
    give_to_function(checker, declare(checker, checker->scope, node, kind));
    lisp_variable(node->symbol)->is_assigned = true;
}

// A name that nothing binds is a global, which some form, earlier or later, must assign.
static void resolve_variable(Checker *checker, Node *name, bool is_target)
{
    const char *key = key_of(checker, SYMBOL_VARIABLE, name->text);
    name->symbol = name->token ? scope_find(checker->scope, key) : NULL;
    bool is_constant = text_equal(key, "'t") || text_equal(key, "'nil");
    if (name->symbol) {
        symbol_add_use(checker->compilation, name->symbol, name->span);
    } else if (is_constant && !is_target) {
        name->integer = text_equal(key, "'t");
    } else if (name->token) {
        declare(checker, checker->compilation->scope, name, SYMBOL_VARIABLE);
    } else {
        report_error(checker->diagnostics, "not-assignable", name->span, "`()` is not a variable");
    }
}

static void check_operand(Checker *checker, Node *node)
{
    checker->open_operands++;
    check_form(checker, node, USE_OPERAND);
    checker->open_operands--;
}

static void check_operands(Checker *checker, Node *node, Use use __attribute__((unused)))
{
    for (size_t i = 0; i < node->children.count; i++) {
        if (node->kind != LISP_OUTPUT || node_child(node, i)->kind != LISP_STRING) {
            check_operand(checker, node_child(node, i));
        }
    }
}

// What a variable is set to decides whether it is a vector.
static void check_first_value(Checker *checker, Node *value)
{
    if (value->kind != LISP_ARRAY) {
        check_operand(checker, value);
    }
}

static void note_value(Checker *checker, Node *target, const Node *value)
{
    LispVariable *variable = lisp_variable(target->symbol);
    variable->is_assigned = true;
    if (value->kind != LISP_ARRAY) {
        vec_push(checker->arena, &checker->mentions, target);
    } else if (target->symbol->kind == SYMBOL_PARAMETER) {
        report_error(checker->diagnostics, "misplaced-form", value->span,
                     "a parameter cannot hold a vector");
    } else {
        variable->length = MAX(variable->length, value->integer);
    }
}

static void check_assignment(Checker *checker, Node *node, Use use)
{
    Node *target = node_child(node, 0);
    Node *value = node_child(node, 1);
    if (target->kind == LISP_AREF) {
        check_operands(checker, node, use);
        return;
    }
    check_first_value(checker, value);
    resolve_variable(checker, target, true);
    if (!target->symbol) {
        return;
    }
    note_value(checker, target, value);
    LispVariable *variable = lisp_variable(target->symbol);
    variable->is_assigned_at_top_level |= !checker->function && !target->symbol->scope->parent;
    // The course declares the local `x` of `f` as (setq f_x ...).
    if (checker->function && node->kind == LISP_SETQ && !variable->owner &&
        text_starts_with(target->text,
                         arena_printf(checker->arena, "%s_", checker->function->name))) {
        give_to_function(checker, target->symbol);
    }
}

static void check_progn(Checker *checker, Node *node, Use use)
{
    for (size_t i = 0; i < node->children.count; i++) {
        check_form(checker, node_child(node, i), i + 1 == node->children.count ? use : USE_NONE);
        node->flags |= node_child(node, i)->flags & LISP_NEVER_COMPLETES;
    }
}

// `let` computes all its values before it binds any name; `let*` binds as it goes.
static void check_let(Checker *checker, Node *node, Use use)
{
    bool is_sequential = text_ends_with(node->text, "*");
    Scope *outer = checker->scope;
    Scope *inner = scope_new(checker->compilation, outer, "let", NULL, node->span);
    for (size_t i = 0; i + 1 < node->children.count; i++) {
        Node *binding = node_child(node, i);
        checker->scope = is_sequential ? inner : outer;
        if (binding->children.count > 0) {
            check_first_value(checker, node_child(binding, 0));
            binding->flags = node_child(binding, 0)->flags & LISP_HAS_CONTROL;
        }
        checker->scope = inner;
        declare_local(checker, binding, SYMBOL_VARIABLE);
        if (binding->children.count > 0) {
            note_value(checker, binding, node_child(binding, 0));
        }
    }
    checker->scope = inner;
    check_form(checker, vec_last(&node->children), use);
    node->flags |= vec_last(&node->children)->flags & LISP_NEVER_COMPLETES;
    checker->scope = outer;
}

static void check_branches(Checker *checker, Node *node, Use use)
{
    bool has_else = node->kind == LISP_IF && node->children.count % 2 == 1;
    uint32_t never_completes = has_else ? LISP_NEVER_COMPLETES : 0;
    for (size_t i = 0; i < node->children.count; i++) {
        Node *child = node_child(node, i);
        if (lisp_is_condition(node, i)) {
            check_operand(checker, child);
        } else {
            check_form(checker, child, node->kind == LISP_IF ? use : USE_NONE);
            never_completes &= child->flags;
        }
    }
    node->flags |= never_completes | LISP_HAS_CONTROL;
}

static void check_return(Checker *checker, Node *node, Use use)
{
    const Symbol *named = scope_find(checker->scope, key_of(checker, SYMBOL_FUNCTION, node->text));
    if (!checker->function || named != checker->function) {
        report_error(checker->diagnostics, "wrong-return", node->token->span,
                     "this is not inside a function named `%s`", node->text);
    } else if (checker->open_operands > 0) {
        report_error(checker->diagnostics, "misplaced-form", node->span,
                     "`return-from` inside an operand is outside the Lisp subset");
    } else {
        node->symbol = checker->function;
        lisp_function(named)->returns_value |= node->children.count > 0;
    }
    check_operands(checker, node, use);
    node->flags |= LISP_NEVER_COMPLETES;
}

static void report_unknown(Checker *checker, const char *name, Span span, SymbolKind kind)
{
    bool is_function = kind == SYMBOL_FUNCTION;
    Diagnostic *error =
        report_error(checker->diagnostics, "undeclared-name", span,
                     is_function ? "`%s` is not defined here, nor in the Lisp subset"
                                 : "`%s` is never given a value",
                     name);
    const Scope *file = checker->compilation->scope;
    if (diagnostics_are_full(checker->diagnostics)) {
        return;
    }
    NearMiss search = {.word = name};
    for (size_t i = 0; i < file->symbols.count; i++) {
        const Symbol *other = file->symbols.items[i];
        if (other->kind == kind && (is_function || lisp_variable(other)->is_assigned)) {
            near_miss_offer(&search, other->name);
        }
    }
    if (is_function) {
        lisp_offer_built_in_names(&search);
    } else if (scope_find(file, key_of(checker, SYMBOL_FUNCTION, name))) {
        search.best = arena_printf(checker->arena, "(%s)", name);
    }
    if (search.best) {
        diagnostic_help(error, "did you mean `%s`?", search.best);
    }
}

static void check_call(Checker *checker, Node *call, Use use)
{
    const char *key = key_of(checker, SYMBOL_FUNCTION, call->text);
    Symbol *callee = call->symbol = scope_find_here(checker->compilation->scope, key);
    if (!callee) {
        if (!map_get(&checker->unknown_functions, key)) {
            map_put(checker->arena, &checker->unknown_functions, key, call);
            report_unknown(checker, call->text, call->token->span, SYMBOL_FUNCTION);
        }
        return; // it may be a macro, whose operands are not forms
    }
    check_operands(checker, call, use);
    symbol_add_use(checker->compilation, callee, call->token->span);
    size_t wanted = lisp_function(callee)->parameter_count;
    if (call->children.count != wanted) {
        Diagnostic *error = report_error(checker->diagnostics, "wrong-argument-count", call->span,
                                         "`%s` takes %zu argument%s, but is given %zu", call->text,
                                         wanted, wanted == 1 ? "" : "s", call->children.count);
        diagnostic_note(error, callee->span, "`%s` is defined here", callee->name);
    }
    if (checker->function) {
        calls_add(checker->arena, &checker->calls, checker->function, callee);
    }
    if (use == USE_OPERAND) {
        vec_push(checker->arena, &checker->used, callee);
    } else if (use == USE_RESULT && checker->function) {
        vec_push(checker->arena, &lisp_function(checker->function)->last_calls, callee);
    }
}

static void check_mention(Checker *checker, Node *node, Use use __attribute__((unused)))
{
    if (node->kind == LISP_AREF) {
        check_operand(checker, node_child(node, 1));
    }
    resolve_variable(checker, node->kind == LISP_AREF ? node_child(node, 0) : node, false);
    vec_push(checker->arena, &checker->mentions, node);
}

static void report_misplaced(Checker *checker, Node *node, Use use)
{
    static const char *const places[LISP_NODE_COUNT] = {
        [LISP_DEFUN] = "a function can only be defined at the top level",
        [LISP_ARRAY] = "a vector can only be made as the value of a variable",
        [LISP_STRING] = "a string can only be printed",
    };
    // A string whose value goes nowhere is a function's documentation.
    if (node->kind != LISP_STRING || use != USE_NONE) {
        report_error(checker->diagnostics, "misplaced-form", node->span, "%s", places[node->kind]);
    }
}

// The flags that a form has whatever is inside it.
static uint32_t own_flags(const Node *node)
{
    const LispOperator *entry = lisp_operator(node);
    if (entry && entry->family == OPERATOR_DIVISION) {
        const Node *divisor = node->children.count == 2 ? node_child(node, 1) : node;
        return divisor->kind == LISP_NUMBER && divisor->integer != 0 ? 0 : LISP_HAS_EFFECTS;
    }
    if (entry) {
        return entry->family == OPERATOR_CONNECTIVE ? LISP_HAS_CONTROL : 0;
    }
    switch (node->kind) {
    case LISP_NAME:
    case LISP_NUMBER:
    case LISP_IF:
    case LISP_PROGN:
        return 0;
    case LISP_AREF:
        return LISP_HAS_EFFECTS;
    default:
        return LISP_HAS_EFFECTS | LISP_MAY_ASSIGN;
    }
}

static void check_form(Checker *checker, Node *node, Use use)
{
    static void (*const by_kind[LISP_NODE_COUNT])(Checker *, Node *, Use) = {
        [LISP_SETQ] = check_assignment,
        [LISP_SETF] = check_assignment,
        [LISP_LET] = check_let,
        [LISP_PROGN] = check_progn,
        [LISP_IF] = check_branches,
        [LISP_LOOP] = check_branches,
        [LISP_RETURN] = check_return,
        [LISP_OUTPUT] = check_operands,
        [LISP_OPERATION] = check_operands,
        [LISP_CALL] = check_call,
        [LISP_AREF] = check_mention,
        [LISP_NAME] = check_mention,
        [LISP_DEFUN] = report_misplaced,
        [LISP_ARRAY] = report_misplaced,
        [LISP_STRING] = report_misplaced,
    };
    if (by_kind[node->kind]) {
        by_kind[node->kind](checker, node, use);
    }
    node->flags |= own_flags(node);
    for (size_t i = 0; i < node->children.count; i++) {
        node->flags |= node_child(node, i)->flags & ~(uint32_t)LISP_NEVER_COMPLETES;
    }
}

static void check_defun(Checker *checker, Node *defun)
{
    checker->function = defun->symbol;
    checker->scope =
        scope_new(checker->compilation, checker->scope, "function", defun->text, defun->span);
    for (size_t i = 0; i + 1 < defun->children.count; i++) {
        declare_local(checker, node_child(defun, i), SYMBOL_PARAMETER);
    }
    check_form(checker, vec_last(&defun->children), USE_RESULT);
    checker->scope = checker->scope->parent;
    checker->function = NULL;
}

// Only the whole file tells which variables are vectors.
static void check_vectors(Checker *checker)
{
    for (size_t i = 0; i < checker->mentions.count; i++) {
        const Node *node = checker->mentions.items[i];
        const Node *name = node->kind == LISP_AREF ? node_child(node, 0) : node;
        const LispVariable *variable = name->symbol ? lisp_variable(name->symbol) : NULL;
        bool is_vector = variable && variable->length > 0;
        if (node->kind == LISP_AREF && !is_vector && (!variable || variable->is_assigned)) {
            report_error(checker->diagnostics, "not-a-vector", name->span,
                         "`%s` is not a vector, so it has no elements", name->text);
        } else if (node->kind != LISP_AREF && is_vector) {
            report_warning(checker->diagnostics, "vector-as-number", name->span,
                           "`%s` is a vector; in Forth this is its first element", name->text);
        }
    }
}

static void finish_symbols(Checker *checker)
{
    const Scope *file = checker->compilation->scope;
    bool skipped_forms = checker->unknown_functions.count > 0;
    calls_find_cycles(checker->arena, &checker->calls);
    for (size_t i = 0; i < file->symbols.count; i++) {
        const Symbol *symbol = file->symbols.items[i];
        if (symbol->kind == SYMBOL_FUNCTION) {
            lisp_function(symbol)->is_recursive = calls_is_recursive(&checker->calls, symbol);
            lisp_function(symbol)->cycle = calls_cycle_of(&checker->calls, symbol);
        } else if (!lisp_variable(symbol)->is_assigned && !skipped_forms) {
            report_unknown(checker, symbol->name, symbol->span, SYMBOL_VARIABLE);
        } else if (lisp_variable(symbol)->is_assigned_at_top_level) {
            lisp_variable(symbol)->owner = NULL;
        }
    }
    while (checker->used.count > 0) {
        LispFunction *function = lisp_function(vec_pop(&checker->used));
        for (size_t i = 0; !function->value_is_used && i < function->last_calls.count; i++) {
            vec_push(checker->arena, &checker->used, function->last_calls.items[i]);
        }
        function->value_is_used = true;
    }
}

void lisp_check(Compilation *compilation)
{
    Node *program = compilation->ast;
    Checker checker = {compilation, compilation->arena, .diagnostics = &compilation->diagnostics};
    compilation->scope = checker.scope = scope_new(compilation, NULL, "file", NULL, program->span);
    for (size_t i = 0; i < program->children.count; i++) {
        Node *item = node_child(program, i);
        if (item->kind == LISP_DEFUN) {
            Symbol *function = declare(&checker, checker.scope, item, SYMBOL_FUNCTION);
            lisp_function(function)->parameter_count = item->children.count - 1;
        }
    }
    for (size_t i = 0; i < program->children.count; i++) {
        Node *item = node_child(program, i);
        if (item->kind == LISP_DEFUN) {
            check_defun(&checker, item);
        } else {
            check_form(&checker, item, USE_NONE);
        }
    }
    check_vectors(&checker);
    finish_symbols(&checker);
}
