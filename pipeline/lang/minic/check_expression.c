// Checks the expressions of mini-C: resolves their names, folds their constants, and notes which
// can call or fail, since the translators must keep those in order.
#include "lang/minic/checker.h"

#include "base/text.h"
#include "lang/minic/subset.h"

#include <inttypes.h>

const Type minic_int_type = {.name = "int"};
const Type minic_void_type = {.name = "void"};
const Type minic_string_type = {.name = "string"};

static void report_undeclared(Checker *checker, const Node *node)
{
    bool is_call = node->kind == AST_CALL;
    if (is_call && minic_is_library_function(node->text)) {
        minic_report_missing(checker->compilation, FEATURE_LIBRARY, node->token->span);
        return;
    }
    Diagnostic *error =
        report_error(checker->diagnostics, "undeclared-name", node->token->span,
                     "there is no %s named `%s`", is_call ? "function" : "variable", node->text);
    if (diagnostics_are_full(checker->diagnostics)) {
        return;
    }
    const Node *later = map_get(&checker->globals, node->text);
    const Symbol *near = scope_find_near_miss(checker->scope, node->text);
    NearMiss output = {.word = node->text};
    near_miss_offer(&output, "printf");
    near_miss_offer(&output, "puts");
    if (later) {
        diagnostic_note(error, later->token->span, "it is declared later; move this up");
    } else if (text_equal(node->text, "true") || text_equal(node->text, "false")) {
        diagnostic_help(error, "mini-C has no booleans: write 1 for true and 0 for false");
    } else if (near) {
        diagnostic_help(error, "did you mean `%s`?", near->name);
        diagnostic_note(error, near->span, "`%s` is declared here", near->name);
    } else if (is_call && output.best) {
        diagnostic_help(error, "did you mean `%s`?", output.best);
    } else if (!is_call) {
        diagnostic_help(error, "declare it first: `int %s;`", node->text);
    }
}

// The symbol that a name or call refers to, or NULL after an error.
static Symbol *resolve(Checker *checker, Node *node)
{
    Symbol *symbol = scope_find(checker->scope, node->text);
    if (!symbol) {
        if (!map_get(&checker->unknown_names, node->text)) {
            map_put(checker->compilation->arena, &checker->unknown_names, node->text, node);
            report_undeclared(checker, node);
        }
        return NULL;
    }
    if (symbol == checker->initialising) {
        report_error(checker->diagnostics, "used-in-own-initialiser", node->span,
                     "`%s` has no value yet: this is its own declaration", node->text);
    }
    symbol_add_use(checker->compilation, symbol, node->token->span);
    node->symbol = symbol;
    return symbol;
}

static void note_declaration(Diagnostic *diagnostic, const Symbol *symbol)
{
    diagnostic_note(diagnostic, symbol->span, "`%s` is declared here", symbol->name);
}

static void check_name(Checker *checker, Node *name)
{
    const Symbol *symbol = resolve(checker, name);
    if (!symbol || (symbol->kind != SYMBOL_FUNCTION && !is_vector(symbol))) {
        return;
    }
    Diagnostic *error = report_error(checker->diagnostics, "not-a-number", name->span,
                                     "`%s` is a %s, where an `int` is needed", name->text,
                                     is_vector(symbol) ? "vector" : "function");
    diagnostic_help(error,
                    is_vector(symbol) ? "choose one of its elements, as in `%s[0]`"
                                      : "to call it, write `%s(...)`",
                    name->text);
    note_declaration(error, symbol);
}

static void check_index(Checker *checker, Node *node)
{
    Node *name = node_child(node, 0);
    Node *index = node_child(node, 1);
    const Symbol *symbol = resolve(checker, name);
    minic_check_value(checker, index);
    if (!symbol) {
        return;
    }
    name->type = symbol->type;
    if (!is_vector(symbol)) {
        note_declaration(report_error(checker->diagnostics, "not-a-vector", name->span,
                                      "`%s` is not a vector, so it has no elements", name->text),
                         symbol);
        return;
    }
    int64_t length = symbol->type->length;
    bool is_constant = index->flags & IS_CONSTANT;
    if (is_constant && index->integer >= 0 && index->integer < length) {
        return;
    }
    node->flags |= MAY_FAIL_HERE;
    if (is_constant && length > 0) {
        Diagnostic *warning = report_warning(
            checker->diagnostics, "index-out-of-range", index->span,
            "`%s` has no element %" PRId64 ", so this will fail", name->text, index->integer);
        diagnostic_help(warning, "its indices go from 0 to %" PRId64, length - 1);
    }
}

void minic_check_call(Checker *checker, Node *call)
{
    Symbol *callee = resolve(checker, call);
    size_t count = call->children.count;
    for (size_t i = 0; i < count; i++) {
        if (callee || node_child(call, i)->kind != AST_STRING) {
            minic_check_value(checker, node_child(call, i));
        }
    }
    call->flags |= HAS_CALL;
    call->type = &minic_int_type;
    if (!callee) {
        return;
    }
    if (callee->kind != SYMBOL_FUNCTION) {
        note_declaration(report_error(checker->diagnostics, "not-a-function", call->token->span,
                                      "`%s` is a variable, so it cannot be called", call->text),
                         callee);
        return;
    }
    call->type = callee->type->element;
    size_t wanted = function_facts(callee)->parameter_count;
    if (count != wanted) {
        note_declaration(report_error(checker->diagnostics, "wrong-argument-count", call->span,
                                      "`%s` takes %zu argument%s, but is given %zu", call->text,
                                      wanted, wanted == 1 ? "" : "s", count),
                         callee);
    }
    if (checker->function) {
        calls_add(checker->compilation->arena, &checker->calls, checker->function, callee);
    }
}

static void check_call_for_value(Checker *checker, Node *call)
{
    minic_check_call(checker, call);
    if (call->type == &minic_void_type) {
        note_declaration(report_error(checker->diagnostics, "no-value", call->span,
                                      "`%s` is `void`, so it gives no value", call->text),
                         call->symbol);
    } else if (call->symbol && call->symbol->kind == SYMBOL_FUNCTION) {
        function_facts(call->symbol)->value_is_used = true;
    }
}

// A unary operator is folded as if its left operand were 0: `!x` is `0 == x`.
static int64_t fold(int operator_kind, int64_t left, int64_t right)
{
    switch (operator_kind) {
    case TOKEN_PLUS:
        return left + right;
    case TOKEN_MINUS:
        return left - right;
    case TOKEN_STAR:
        return left * right;
    case TOKEN_SLASH:
        return left / right;
    case TOKEN_PERCENT:
        return left % right;
    case TOKEN_AND:
        return left && right;
    case TOKEN_OR:
        return left || right;
    case TOKEN_LESS:
        return left < right;
    case TOKEN_LESS_EQUAL:
        return left <= right;
    case TOKEN_GREATER:
        return left > right;
    case TOKEN_GREATER_EQUAL:
        return left >= right;
    case TOKEN_NOT_EQUAL:
        return left != right;
    default:
        return left == right;
    }
}

static bool orders(const Node *node)
{
    return node->kind == AST_BINARY && node->token->kind >= TOKEN_LESS &&
           node->token->kind <= TOKEN_GREATER_EQUAL;
}

static void check_operation(Checker *checker, Node *node)
{
    uint32_t constant = IS_CONSTANT;
    for (size_t i = 0; i < node->children.count; i++) {
        minic_check_value(checker, node_child(node, i));
        constant &= node_child(node, i)->flags;
    }
    const Node *left = node_child(node, 0);
    const Node *right = vec_last(&node->children);
    int kind = node->token->kind;
    bool is_known = right->flags & IS_CONSTANT;
    if ((kind == TOKEN_SLASH || kind == TOKEN_PERCENT) && (!is_known || right->integer == 0)) {
        node->flags |= MAY_FAIL_HERE;
        if (is_known) {
            report_warning(checker->diagnostics, "division-by-zero", node->span,
                           "this divides by zero, so it will fail");
        }
    } else if (constant) {
        node->flags |= IS_CONSTANT;
        node->integer =
            (int32_t)fold(kind, node->kind == AST_BINARY ? left->integer : 0, right->integer);
    }
    if (orders(node) && orders(left) && left->span.start == node->span.start) {
        Diagnostic *warning =
            report_warning(checker->diagnostics, "chained-comparison", node->span,
                           "this compares the 0 or 1 that the first comparison gives");
        diagnostic_help(warning, "for a range, write `a < b && b < c`");
    }
}

void minic_check_value(Checker *checker, Node *expression)
{
    expression->type = &minic_int_type;
    switch (expression->kind) {
    case AST_NUMBER:
        expression->flags |= IS_CONSTANT;
        break;
    case AST_STRING:
        diagnostic_help(report_error(checker->diagnostics, "not-a-number", expression->span,
                                     "this is a string, where an `int` is needed"),
                        "a string can only be printed, with `puts` or `printf`");
        break;
    case AST_NAME:
        check_name(checker, expression);
        break;
    case AST_INDEX:
        check_index(checker, expression);
        break;
    case AST_CALL:
        check_call_for_value(checker, expression);
        break;
    default:
        check_operation(checker, expression);
    }
    for (size_t i = 0; i < expression->children.count; i++) {
        expression->flags |= node_child(expression, i)->flags & (HAS_CALL | MAY_FAIL_HERE);
    }
}
