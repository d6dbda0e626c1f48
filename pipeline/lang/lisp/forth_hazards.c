// Warns at each place where the course's Forth for a form can behave differently from the C that
// the form stands for. Names and the order of definitions are checked as they are written.
#include "lang/lisp/forth.h"

typedef struct {
    Diagnostics *diagnostics;
    const Symbol *function; // or NULL
    uint32_t last_use;      // of a variable that the function owns
    int loop_depth;
} Inspector;

static bool is_natural(const Node *node)
{
    return node->kind == LISP_NUMBER && node->integer >= 0;
}

static void inspect_connective(Inspector *inspector, const Node *node)
{
    for (size_t i = 0; i < node->children.count; i++) {
        const Node *operand = node_child(node, i);
        if (i > 0 && (operand->flags & LISP_HAS_EFFECTS)) {
            report_warning(inspector->diagnostics, "course-no-short-circuit", operand->span,
                           "the course's Forth computes this even when the left side has decided");
        }
    }
    for (size_t i = 0; i < node->children.count; i++) {
        if (!lisp_is_truth(node_child(node, i))) {
            Diagnostic *warning = report_warning(
                inspector->diagnostics, "course-number-as-truth", node_child(node, i)->span,
                "Forth's `and` and `or` work bit by bit on this number: 1 and 2 is 0");
            diagnostic_help(warning, "compare it with 0");
            return;
        }
    }
}

static void inspect_operation(Inspector *inspector, const Node *node)
{
    OperatorFamily family = lisp_operator(node)->family;
    if (family == OPERATOR_CONNECTIVE) {
        inspect_connective(inspector, node);
    } else if (family == OPERATOR_DIVISION &&
               !(is_natural(node_child(node, 0)) && is_natural(node_child(node, 1)))) {
        report_warning(inspector->diagnostics, "course-division", node->span,
                       "Forth's `/` and `mod` round down: -7 by 2 gives -4 and 1, where C gives "
                       "-3 and -1");
    }
}

static void inspect_call(Inspector *inspector, const Node *call, const Node *parent)
{
    const LispFunction *callee = lisp_function(call->symbol);
    if (!inspector->function) {
        return;
    }
    if (parent->kind == LISP_PROGN && callee->returns_value) {
        report_warning(inspector->diagnostics, "course-result-left-on-stack", call->span,
                       "the course's Forth leaves the result of `%s` on the stack", call->text);
    }
    // In an assignment, the element's index is computed after the value.
    bool is_before_use = inspector->last_use > call->span.end ||
                         (inspector->last_use > 0 && inspector->loop_depth > 0) ||
                         (parent->kind == LISP_SETF && forth_index_must_come_first(parent));
    if (is_before_use && parent->kind != LISP_RETURN &&
        callee->cycle == lisp_function(inspector->function)->cycle) {
        report_warning(inspector->diagnostics, "course-shared-variables", call->span,
                       "in the course's Forth this recursive call overwrites the parameters and "
                       "locals of `%s`",
                       inspector->function->name);
    }
}

static void inspect_result(Inspector *inspector, Span span, bool leaves_none)
{
    if (leaves_none && inspector->function && lisp_function(inspector->function)->value_is_used) {
        report_warning(inspector->diagnostics, "course-missing-result", span,
                       "in the course's Forth `%s` can end with no result on the stack",
                       inspector->function->name);
    }
}

static bool ends_with_value(const Node *node)
{
    if (node->flags & LISP_NEVER_COMPLETES) {
        return true;
    }
    if (node->kind == LISP_PROGN || node->kind == LISP_LET) {
        return node->children.count > 0 && ends_with_value(vec_last(&node->children));
    }
    if (node->kind == LISP_IF) {
        bool all = node->children.count % 2 == 1;
        for (size_t i = 0; i < node->children.count; i++) {
            all = all && (lisp_is_condition(node, i) || ends_with_value(node_child(node, i)));
        }
        return all;
    }
    return node->kind == LISP_OPERATION || node->kind == LISP_NAME || node->kind == LISP_NUMBER ||
           node->kind == LISP_AREF ||
           (node->kind == LISP_CALL && lisp_function(node->symbol)->returns_value);
}

static bool is_own_variable(const Node *node)
{
    return node->kind == LISP_NAME && node->symbol && lisp_variable(node->symbol)->owner;
}

static void inspect_own_form(Inspector *inspector, const Node *node, const Node *parent)
{
    if (node->kind == LISP_DEFUN) {
        inspector->last_use = node_last_end(node, is_own_variable);
        inspect_result(inspector, node->token->span, !ends_with_value(vec_last(&node->children)));
    } else if (node->kind == LISP_RETURN) {
        inspect_result(inspector, node->span, node->children.count == 0);
    } else if (node->kind == LISP_OPERATION) {
        inspect_operation(inspector, node);
    } else if (node->kind == LISP_CALL) {
        inspect_call(inspector, node, parent);
    } else if (node->kind == LISP_ARRAY) {
        report_warning(inspector->diagnostics, "course-vector", node->span,
                       "the course's Forth neither clears this vector nor checks its indices");
    } else if (node->kind == LISP_SETF && forth_index_must_come_first(node)) {
        report_warning(inspector->diagnostics, "course-evaluation-order", node->span,
                       "the course's Forth computes the value before the index");
    }
}

static void inspect(Inspector *inspector, const Node *node, const Node *parent)
{
    inspect_own_form(inspector, node, parent);
    inspector->loop_depth += node->kind == LISP_LOOP;
    for (size_t i = 0; i < node->children.count; i++) {
        const Node *child = node_child(node, i);
        if (lisp_is_truth(child) && !lisp_is_condition(node, i)) {
            report_warning(inspector->diagnostics, "course-truth-as-number", child->span,
                           "when this is true, the course's Forth gives -1, where C gives 1");
        }
        inspect(inspector, child, node);
    }
    inspector->loop_depth -= node->kind == LISP_LOOP;
}

void forth_warn_of_course_hazards(Compilation *compilation)
{
    for (size_t i = 0; i < compilation->ast->children.count; i++) {
        const Node *item = node_child(compilation->ast, i);
        Inspector inspector = {&compilation->diagnostics,
                               .function = item->kind == LISP_DEFUN ? item->symbol : NULL};
        inspect(&inspector, item, compilation->ast);
    }
}
