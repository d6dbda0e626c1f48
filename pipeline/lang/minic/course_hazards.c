// Warns at each place where the course's Lisp for a piece of C can behave differently from it.
// The step from Lisp to Forth has hazards of its own, and warns of them itself.
#include "lang/minic/lisp_writer.h"

#include <string.h>

typedef struct {
    Diagnostics *diagnostics;
    Host host;
    const Symbol *function;
    uint32_t last_local_use; // in that function
    int loop_depth;
} Inspector;

// The course's Lisp does not convert between numbers and truth values.
static void expect_number(Inspector *inspector, const Node *node)
{
    if (is_truth(node)) {
        report_warning(inspector->diagnostics, "course-truth-as-number", node->span,
                       "in the course's Lisp this gives T or NIL, where C gives 1 or 0");
    }
}

static void expect_truth(Inspector *inspector, const Node *node)
{
    bool is_true = node->kind == AST_EMPTY || ((node->flags & IS_CONSTANT) && node->integer != 0);
    if (!is_truth(node) && !is_true) {
        Diagnostic *warning =
            report_warning(inspector->diagnostics, "course-number-as-truth", node->span,
                           "in the course's Lisp this is true even when it is 0");
        diagnostic_help(warning, "compare it: `... != 0`");
    }
}

static bool is_condition(const Node *parent, size_t index)
{
    switch (parent->kind) {
    case AST_IF:
        return index % 2 == 0 && index + 1 < parent->children.count;
    case AST_WHILE:
        return index == 0;
    case AST_FOR:
        return index == 1;
    default:
        return is_truth(parent) && !token_compares(parent->token->kind);
    }
}

static void inspect_division(Inspector *inspector, const Node *node)
{
    const Node *left = node_child(node, 0);
    const Node *right = node_child(node, 1);
    bool is_known = node->flags & IS_CONSTANT;
    if (node->token->kind == TOKEN_SLASH && !(is_known && left->integer % right->integer == 0)) {
        report_warning(inspector->diagnostics, "course-division", node->span,
                       "in the course's Lisp `/` can give a ratio: 7 / 2 is 7/2, where C gives 3");
    }
    if (node->token->kind == TOKEN_PERCENT &&
        !(is_known && left->integer >= 0 && right->integer > 0)) {
        report_warning(inspector->diagnostics, "course-division", node->span,
                       "in the course's Lisp `%%` is `mod`: -7 %% 2 is 1, where C gives -1");
    }
}

static void inspect_call(Inspector *inspector, const Node *call, const Node *parent)
{
    bool locals_matter = inspector->last_local_use > call->span.end ||
                         (inspector->last_local_use > 0 && inspector->loop_depth > 0);
    if (inspector->function && locals_matter && parent->kind != AST_RETURN &&
        function_facts(call->symbol)->cycle == function_facts(inspector->function)->cycle) {
        report_warning(inspector->diagnostics, "course-shared-variables", call->span,
                       "in the course's Lisp this recursive call overwrites the locals of `%s`",
                       inspector->function->name);
    }
}

static void inspect_result(Inspector *inspector, const Node *node, bool gives_none)
{
    if (gives_none && inspector->function && function_facts(inspector->function)->value_is_used) {
        report_warning(inspector->diagnostics, "course-missing-result", node->token->span,
                       "in the course's Lisp `%s` need not give 0 when it returns no value",
                       inspector->function->name);
    }
}

static void inspect_for_lisp(Inspector *inspector, const Node *node, const Node *parent)
{
    for (size_t i = 0; i < node->children.count; i++) {
        (is_condition(node, i) ? expect_truth : expect_number)(inspector, node_child(node, i));
    }
    if (node->kind == AST_BINARY) {
        inspect_division(inspector, node);
    } else if (node->kind == AST_CALL) {
        inspect_call(inspector, node, parent);
    } else if (node->kind == AST_RETURN) {
        inspect_result(inspector, node, node->children.count == 0);
    } else if (node->kind == AST_FUNCTION) {
        inspect_result(inspector, node, !(function_body(node)->flags & NEVER_COMPLETES));
    } else if (node->kind == AST_VECTOR) {
        report_warning(inspector->diagnostics, "course-vector", node->span,
                       "in the course's Lisp the elements of `%s` start as NIL, not 0", node->text);
    }
}

static void inspect_output(Inspector *inspector, const Node *node)
{
    if (node->kind == AST_PRINTF && minic_printf_order_matters(node)) {
        report_warning(inspector->diagnostics, "course-evaluation-order", node->span,
                       "in the course's style each argument is printed before the next is "
                       "computed, which may itself print or fail");
    }
    for (size_t i = node->kind == AST_PRINTF; i < node->children.count; i++) {
        const Node *string = node_child(node, i);
        const char *escape = string->kind == AST_STRING ? strchr(string->text, '\\') : NULL;
        while (escape && strchr("\"\\'", escape[1])) {
            escape = strchr(escape + 2, '\\');
        }
        if (escape) {
            report_warning(inspector->diagnostics, "course-escape", string->span,
                           "the course copies strings as they are, and Lisp reads `\\%c` as `%c`",
                           escape[1], escape[1]);
        }
    }
}

static bool is_local_variable(const Node *node)
{
    return node->kind == AST_NAME && node->symbol->kind == SYMBOL_VARIABLE &&
           !is_global(node->symbol);
}

static void inspect(Inspector *inspector, const Node *node, const Node *parent)
{
    if (node->kind == AST_FUNCTION) {
        inspector->function = node->symbol;
        inspector->last_local_use = node_last_end(node, is_local_variable);
    }
    if (inspector->host == HOST_LISP) {
        inspect_for_lisp(inspector, node, parent);
    }
    if (node->kind == AST_PUTS || node->kind == AST_PRINTF) {
        inspect_output(inspector, node);
    }
    bool is_loop = node->kind == AST_WHILE || node->kind == AST_FOR;
    inspector->loop_depth += is_loop;
    for (size_t i = 0; node->kind != AST_VECTOR && i < node->children.count; i++) {
        inspect(inspector, node_child(node, i), node);
    }
    inspector->loop_depth -= is_loop;
}

void minic_warn_of_course_hazards(Compilation *compilation, Host host)
{
    Inspector inspector = {&compilation->diagnostics, .host = host};
    for (size_t i = 0; i < compilation->ast->children.count; i++) {
        inspect(&inspector, node_child(compilation->ast, i), compilation->ast);
    }
    const Node *entry = minic_unstarted_main(compilation);
    if (entry) {
        Diagnostic *warning =
            report_warning(inspector.diagnostics, "course-main-not-started", entry->token->span,
                           "in the course's style nothing calls `main`");
        diagnostic_help(warning, "end the file with the line `//@ (main)`");
    }
}
