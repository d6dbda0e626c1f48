// Checks the declarations and statements of mini-C, and builds its scopes. Functions are visible in
// the whole file, and variables from their declaration on.
#include "lang/minic/checker.h"

#include "base/text.h"
#include "ir/ir.h"

#include <inttypes.h>

static void enter_scope(Checker *checker, const char *kind, const char *name, Span span)
{
    checker->scope = scope_new(checker->compilation, checker->scope, kind, name, span);
}

// A misspelt use would make its variable look unused, so these warnings wait for a clean program.
static void warn_of_unused_variables(Checker *checker, const Scope *scope)
{
    for (size_t i = 0; scope->parent && i < scope->symbols.count; i++) {
        const Symbol *symbol = scope->symbols.items[i];
        if (symbol->kind == SYMBOL_VARIABLE && symbol->uses.count == 0) {
            report_warning(checker->diagnostics, "unused-variable", symbol->span,
                           "`%s` is never used", symbol->name);
        }
    }
    for (size_t i = 0; i < scope->children.count; i++) {
        warn_of_unused_variables(checker, scope->children.items[i]);
    }
}

static Symbol *declare(Checker *checker, Node *node, SymbolKind kind, const Type *type)
{
    const Symbol *other = scope_find_here(checker->scope, node->text);
    Span span = node->token->span;
    if (other) {
        // Functions are declared first, wherever they stand.
        bool is_later = other->span.start > span.start;
        Diagnostic *error =
            report_error(checker->diagnostics, "duplicate-name", is_later ? other->span : span,
                         "`%s` is declared twice", node->text);
        diagnostic_note(error, is_later ? span : other->span, "it is first declared here");
    }
    Symbol *symbol = scope_declare(checker->compilation, checker->scope, kind, node->text, span);
    symbol->declaration = node;
    symbol->type = node->type = type;
    node->symbol = symbol;
    return symbol;
}

static bool check_constant(Checker *checker, Node *expression, const char *what)
{
    size_t errors = checker->diagnostics->error_count;
    minic_check_value(checker, expression);
    if (!(expression->flags & IS_CONSTANT) && errors == checker->diagnostics->error_count) {
        Diagnostic *error = report_error(checker->diagnostics, "not-constant", expression->span,
                                         "%s must be a constant", what);
        diagnostic_help(error, "use only numbers and operators here");
    }
    return expression->flags & IS_CONSTANT;
}

static void check_variable(Checker *checker, Node *variable)
{
    checker->initialising = declare(checker, variable, SYMBOL_VARIABLE, &minic_int_type);
    if (variable->children.count > 0 && checker->function) {
        minic_check_value(checker, node_child(variable, 0));
    } else if (variable->children.count > 0) {
        check_constant(checker, node_child(variable, 0), "the first value of a global variable");
    }
    checker->initialising = NULL;
}

// The number of elements, or 0 after an error.
static int64_t check_vector_size(Checker *checker, Node *size)
{
    if (!check_constant(checker, size, "the size of a vector")) {
        return 0;
    }
    if (size->integer < 1) {
        report_error(checker->diagnostics, "bad-vector-size", size->span,
                     "a vector needs at least one element, not %" PRId64, size->integer);
        return 0;
    }
    size_t *used = checker->function ? &checker->frame_bytes : &checker->global_bytes;
    size_t limit = checker->function ? MAX_FRAME_BYTES : MAX_GLOBAL_BYTES;
    size_t bytes = ((size_t)size->integer * sizeof(int32_t) + 7) / 8 * 8;
    if (*used + bytes > limit) {
        report_error(checker->diagnostics, "vector-too-large", size->span,
                     "this vector is too large: %s may take %zu MiB in all",
                     checker->function ? "a function's vectors" : "the globals", limit >> 20);
        return 0;
    }
    *used += bytes;
    return size->integer;
}

static void check_vector(Checker *checker, Node *vector)
{
    Arena *arena = checker->compilation->arena;
    int64_t length = check_vector_size(checker, node_child(vector, 0));
    Type *type = NEW(arena, Type);
    *type = (Type){arena_printf(arena, "int[%" PRId64 "]", length), .element = &minic_int_type,
                   .length = length};
    declare(checker, vector, SYMBOL_VARIABLE, type);
}

static void check_statement(Checker *checker, Node *statement);

static void check_sequence(Checker *checker, Node *block)
{
    bool warned = false;
    for (size_t i = 0; i < block->children.count; i++) {
        Node *statement = node_child(block, i);
        bool is_code = statement->kind != AST_EMPTY && statement->kind != AST_EMBEDDED;
        if ((block->flags & NEVER_COMPLETES) && is_code && !warned) {
            warned = true;
            report_warning(checker->diagnostics, "unreachable-code", statement->span,
                           "this can never run");
        }
        check_statement(checker, statement);
        block->flags |= statement->flags & NEVER_COMPLETES;
    }
}

static void check_body(Checker *checker, Node *body)
{
    if (body->kind == AST_EMPTY) {
        Diagnostic *warning = report_warning(checker->diagnostics, "empty-body", body->span,
                                             "this `;` is the whole body, which does nothing");
        diagnostic_help(warning, "remove it, or write `{ }` if you mean that");
    }
    check_statement(checker, body);
}

static void check_if(Checker *checker, Node *node)
{
    size_t count = node->children.count;
    uint32_t never_completes = count % 2 == 1 ? NEVER_COMPLETES : 0;
    for (size_t i = 0; i < count; i++) {
        if (i % 2 == 0 && i + 1 < count) {
            minic_check_value(checker, node_child(node, i));
        } else {
            check_body(checker, node_child(node, i));
            never_completes &= node_child(node, i)->flags;
        }
    }
    node->flags |= never_completes;
}

// There is no `break`, so only a loop's condition can end it.
static void check_loop_condition(Checker *checker, Node *loop, Node *condition)
{
    if (condition->kind != AST_EMPTY) {
        minic_check_value(checker, condition);
    }
    if (condition->kind == AST_EMPTY || ((condition->flags & IS_CONSTANT) && condition->integer)) {
        loop->flags |= NEVER_COMPLETES;
    }
}

static void check_for(Checker *checker, Node *loop)
{
    Scope *outer = checker->scope;
    if (node_child(loop, 0)->kind == AST_DECLARATIONS) {
        enter_scope(checker, "for", NULL, loop->span);
    }
    check_statement(checker, node_child(loop, 0));
    check_loop_condition(checker, loop, node_child(loop, 1));
    check_statement(checker, node_child(loop, 2));
    check_body(checker, node_child(loop, 3));
    checker->scope = outer;
}

// A block that declares nothing needs no scope, which keeps the symbol table small.
static void check_block(Checker *checker, Node *block)
{
    Scope *outer = checker->scope;
    if (node_find(block, AST_VARIABLE) || node_find(block, AST_VECTOR)) {
        enter_scope(checker, "block", NULL, block->span);
    }
    check_sequence(checker, block);
    checker->scope = outer;
}

static void check_return(Checker *checker, Node *node)
{
    const Symbol *function = checker->function;
    node->flags |= NEVER_COMPLETES;
    function_facts(function)->return_count++;
    if (node->children.count == 0) {
        return;
    }
    minic_check_value(checker, node_child(node, 0));
    node->flags |= node_child(node, 0)->flags & (HAS_CALL | MAY_FAIL_HERE);
    function_facts(function)->returns_value = true;
    if (function->declaration->flags & IS_VOID) {
        Diagnostic *error =
            report_error(checker->diagnostics, "unexpected-return-value", node_child(node, 0)->span,
                         "`%s` is `void`, so it cannot return a value", function->name);
        diagnostic_note(error, function->span, "to return one, declare it `int`");
    }
}

static void check_output(Checker *checker, Node *node)
{
    for (size_t i = 0; i < node->children.count; i++) {
        Node *argument = node_child(node, i);
        if (argument->kind == AST_STRING) {
            argument->type = &minic_string_type;
        } else {
            minic_check_value(checker, argument);
        }
    }
    if (node->kind == AST_PRINTF && node->children.count == 1) {
        Diagnostic *warning =
            report_warning(checker->diagnostics, "format-ignored", node_child(node, 0)->span,
                           "this prints nothing: in mini-C, `printf` ignores its format");
        diagnostic_help(warning,
                        "use `puts`, or pass the text after a format: `printf (\"%%s\", ...)`");
    }
}

static void check_assign(Checker *checker, Node *assign)
{
    minic_check_value(checker, node_child(assign, 0));
    minic_check_value(checker, node_child(assign, 1));
}

static void check_while(Checker *checker, Node *loop)
{
    check_loop_condition(checker, loop, node_child(loop, 0));
    check_body(checker, node_child(loop, 1));
}

static void check_statement(Checker *checker, Node *statement)
{
    static void (*const by_kind[MINIC_NODE_COUNT])(Checker *, Node *) = {
        [AST_VARIABLE] = check_variable, [AST_VECTOR] = check_vector,
        [AST_BLOCK] = check_block,       [AST_DECLARATIONS] = check_sequence,
        [AST_ASSIGN] = check_assign,     [AST_IF] = check_if,
        [AST_WHILE] = check_while,       [AST_FOR] = check_for,
        [AST_RETURN] = check_return,     [AST_PUTS] = check_output,
        [AST_PRINTF] = check_output,     [AST_CALL] = minic_check_call,
    };
    if (by_kind[statement->kind]) {
        by_kind[statement->kind](checker, statement);
    }
}

static size_t count_parameters(const Node *function)
{
    return function->children.count - (function->kind == AST_FUNCTION);
}

static const Type *signature_of(Checker *checker, const Node *function)
{
    Arena *arena = checker->compilation->arena;
    const Type *result = function->flags & IS_VOID ? &minic_void_type : &minic_int_type;
    Buffer name = buffer_new(arena);
    buffer_printf(&name, "%s(", result->name);
    for (size_t i = 0; i < count_parameters(function); i++) {
        buffer_puts(&name, i > 0 ? ", int" : "int");
    }
    buffer_putc(&name, ')');
    Type *type = NEW(arena, Type);
    *type = (Type){name.data, .element = result};
    return type;
}

static void declare_function(Checker *checker, Node *function)
{
    FunctionFacts *facts = NEW(checker->compilation->arena, FunctionFacts);
    facts->parameter_count = count_parameters(function);
    declare(checker, function, SYMBOL_FUNCTION, signature_of(checker, function))->data = facts;
}

static void check_prototype(Checker *checker, Node *prototype)
{
    Symbol *symbol = scope_find_here(checker->scope, prototype->text);
    prototype->type = signature_of(checker, prototype);
    if (!symbol || symbol->kind != SYMBOL_FUNCTION) {
        report_error(checker->diagnostics, "undefined-function", prototype->token->span,
                     "`%s` is declared, but no function of that name is defined", prototype->text);
        map_put(checker->compilation->arena, &checker->unknown_names, prototype->text, prototype);
    } else if (!text_equal(prototype->type->name, symbol->type->name)) {
        Diagnostic *error =
            report_error(checker->diagnostics, "prototype-mismatch", prototype->span,
                         "this declares `%s` as `%s`", symbol->name, prototype->type->name);
        diagnostic_note(error, symbol->span, "but it is defined as `%s`", symbol->type->name);
    } else {
        prototype->symbol = symbol;
        symbol_add_use(checker->compilation, symbol, prototype->token->span);
    }
}

static void check_function(Checker *checker, Node *function)
{
    checker->function = function->symbol;
    checker->frame_bytes = 0;
    enter_scope(checker, "function", function->text, function->span);
    for (size_t i = 0; i < count_parameters(function); i++) {
        Node *parameter = node_child(function, i);
        if (parameter->text) {
            declare(checker, parameter, SYMBOL_PARAMETER, &minic_int_type);
        } else {
            report_error(checker->diagnostics, "unnamed-parameter", parameter->span,
                         "this parameter needs a name");
        }
    }
    check_sequence(checker, function_body(function));
    checker->scope = checker->scope->parent;
    checker->function = NULL;
}

static void finish_function(Checker *checker, const Node *function)
{
    FunctionFacts *facts = function_facts(function->symbol);
    const Node *body = function_body(function);
    facts->is_recursive = calls_is_recursive(&checker->calls, function->symbol);
    facts->cycle = calls_cycle_of(&checker->calls, function->symbol);
    if (facts->value_is_used && !(body->flags & NEVER_COMPLETES)) {
        Diagnostic *warning = report_warning(
            checker->diagnostics, "missing-return", (Span){body->span.end - 1, body->span.end},
            "`%s` can end here without a `return`, but its value is used", function->text);
        diagnostic_help(warning, "it then gives 0; C leaves that value undefined");
    }
}

void minic_check(Compilation *compilation)
{
    Checker checker = {.compilation = compilation, .diagnostics = &compilation->diagnostics};
    const NodeVec *items = &compilation->ast->children;
    enter_scope(&checker, "file", NULL, compilation->ast->span);
    compilation->scope = checker.scope;
    for (size_t i = 0; i < items->count; i++) {
        Node *item = items->items[i];
        if (item->kind == AST_FUNCTION) {
            declare_function(&checker, item);
        } else if (item->kind == AST_VARIABLE || item->kind == AST_VECTOR) {
            map_put(compilation->arena, &checker.globals, item->text, item);
        }
    }
    for (size_t i = 0; i < items->count; i++) {
        Node *item = items->items[i];
        if (item->kind == AST_FUNCTION) {
            check_function(&checker, item);
        } else if (item->kind == AST_PROTOTYPE) {
            check_prototype(&checker, item);
        } else {
            check_statement(&checker, item);
        }
    }
    if (compilation_has_errors(compilation)) {
        return;
    }
    calls_find_cycles(compilation->arena, &checker.calls);
    for (size_t i = 0; i < items->count; i++) {
        if (items->items[i]->kind == AST_FUNCTION) {
            finish_function(&checker, items->items[i]);
        }
    }
    warn_of_unused_variables(&checker, compilation->scope);
}
