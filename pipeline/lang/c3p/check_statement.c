// Checks statements. Each function tells whether control can pass on to the next statement, which
// is how unreachable code and a missing `ret` are found.
#include "lang/c3p/checker.h"

#include <inttypes.h>

static bool check_statement(Checker *checker, Node *node);

static bool check_block(Checker *checker, Node *block)
{
    c3p_enter_scope(checker, "block", block->span);
    bool passes_on = c3p_check_statements(checker, block);
    c3p_leave_scope(checker);
    return passes_on;
}

static bool check_if(Checker *checker, Node *node)
{
    bool passes_on = node->children.count % 2 == 0; // there is no `else`
    for (size_t i = 0; i < node->children.count; i++) {
        Node *child = node_child(node, i);
        if (child->kind == AST_BLOCK) {
            passes_on |= check_block(checker, child);
        } else {
            c3p_check_condition(checker, child);
        }
    }
    return passes_on;
}

static bool check_loop_body(Checker *checker, const Node *condition, Node *body)
{
    Exit exit = {.outer = checker->exit};
    checker->exit = &exit;
    checker->loop_depth++;
    check_block(checker, body);
    checker->loop_depth--;
    checker->exit = exit.outer;
    return exit.is_taken || !(condition->flags & IS_CONSTANT) || !condition->integer;
}

static void decide_step_order(Checker *checker, Node *node)
{
    if (checker->program->standard == STANDARD_C3PC) {
        node->flags |= STEPS_FIRST;
    } else if (c3p_fails_unless_stepped_first(node)) {
        node->flags |= STEPS_FIRST;
        Diagnostic *warning = report_warning(
            checker->diagnostics, "steps-first", node_child(node, 0)->span,
            "this loop would use -1 as an index, so it takes its step before the first iteration");
        diagnostic_help(warning, "start it at 0; only the original compiler (--std=c3pc) makes "
                                 "every loop step first");
    }
}

static bool check_for(Checker *checker, Node *node)
{
    c3p_enter_scope(checker, "for", node->span);
    check_statement(checker, node_child(node, 0));
    Node *second = node_child(node, 1);
    Node *third = node_child(node, 2);
    bool is_sound = is_assignment(second) != is_assignment(third);
    if (!is_sound) {
        Diagnostic *error = report_error(
            checker->diagnostics, "malformed-for", span_join(second->span, third->span),
            "a `for` needs a condition and a step, but %s",
            is_assignment(second) ? "both of these are assignments"
                                  : "neither of these is an assignment");
        diagnostic_help(error,
                        "a condition is like `i < 10` or `i == 0`, and a step like `i = i + 1`");
    }
    for (size_t i = 1; i <= 2; i++) {
        if (is_sound && i == condition_position(node)) {
            c3p_check_condition(checker, node_child(node, i));
        } else {
            c3p_check_expression(checker, node_child(node, i));
        }
    }
    bool passes_on =
        check_loop_body(checker, node_child(node, condition_position(node)), last_child(node));
    if (is_sound) {
        decide_step_order(checker, node);
    }
    c3p_leave_scope(checker);
    return passes_on;
}

// What tells one label from another, or NULL if it is not a constant.
static const char *label_key(Arena *arena, const Node *clause)
{
    if (clause->kind == AST_DEFAULT) {
        return "def";
    }
    const Node *label = node_child(clause, 0);
    if (label->flags & IS_CONSTANT) {
        return is_real_type(label->type) ? text_from_real(arena, label->real, false)
                                         : arena_printf(arena, "%" PRId64, label->integer);
    }
    return label->kind == AST_STRING ? label->text : NULL;
}

static void check_label(Checker *checker, Node *clause, const Type *type, Map *seen)
{
    Span span = clause->kind == AST_CASE ? node_child(clause, 0)->span : clause->token->span;
    if (clause->kind == AST_CASE) {
        Node **label = child_place(clause, 0);
        c3p_check_value(checker, *label);
        // As with `==`, two numbers meet in the wider type. An integer literal has to fit.
        bool is_integer_literal = ((*label)->flags & IS_LITERAL) && is_integer_type((*label)->type);
        bool may_widen =
            is_number_type(type) && is_number_type((*label)->type) && !is_integer_literal;
        if (c3p_coerce(checker, label,
                       may_widen ? c3p_common_type(&(Node){.type = type}, *label) : type)) {
            return;
        }
    }
    const char *key = label_key(checker->arena, clause);
    const Span *earlier = key ? map_get(seen, key) : NULL;
    if (earlier) {
        diagnostic_note(report_error(checker->diagnostics, "duplicate-label", span,
                                     "this `switch` has the same label twice"),
                        *earlier, "the first is here");
    } else if (key) {
        map_put(checker->arena, seen, key, arena_copy(checker->arena, &span, sizeof span));
    }
}

static bool check_switch(Checker *checker, Node *node)
{
    const Type *type = c3p_check_value(checker, node_child(node, 0));
    if (is_array_type(type)) {
        report_error(checker->diagnostics, "type-mismatch", node_child(node, 0)->span,
                     "expected a single value to switch on, found %s", describe(checker, type));
        type = SCALAR(UNKNOWN);
    }
    Exit exit = {.outer = checker->exit};
    checker->exit = &exit;
    Map seen = {0};
    bool last_passes_on = true;
    for (size_t i = 1; i < node->children.count; i++) {
        check_label(checker, node_child(node, i), type, &seen);
        last_passes_on = check_block(checker, last_child(node_child(node, i)));
    }
    checker->exit = exit.outer;
    return last_passes_on || exit.is_taken || !node_find(node, AST_DEFAULT);
}

static bool check_jump(Checker *checker, const Node *node)
{
    bool is_break = node->kind == AST_BREAK;
    if (is_break ? !checker->exit : checker->loop_depth == 0) {
        report_error(checker->diagnostics, "misplaced-jump", node->span, "`%s` is not inside a %s",
                     node->name, is_break ? "loop or a `switch`" : "loop");
        return true;
    }
    checker->exit->is_taken |= is_break;
    return false;
}

static bool check_return(Checker *checker, Node *node)
{
    const Routine *routine = checker->routine;
    const Symbol *symbol = routine->symbol;
    if (symbol->kind == SYMBOL_PROCEDURE) {
        Diagnostic *error = report_error(checker->diagnostics, "return-in-procedure", node->span,
                                         "a procedure cannot use `ret`");
        diagnostic_help(error, node->children.count > 0 && !text_equal(symbol->name, "main")
                                   ? "to give a result, make it a `func`"
                                   : "it ends at `endproc`; use `if` to skip the rest of it");
        return true;
    }
    if (node->children.count == 0) {
        report_error(checker->diagnostics, "missing-result", node->span,
                     "`ret` needs the value that `%s` gives", symbol->name);
        return false;
    }
    if (checker->is_trial) {
        c3p_check_value(checker, node_child(node, 0));
    } else {
        Diagnostic *error = c3p_check_as(checker, child_place(node, 0), routine->result);
        const Node *stated = declared_type(symbol->declaration);
        if (error && stated) {
            diagnostic_note(error, stated->span, "this is the result type of `%s`", symbol->name);
        } else if (error && checker->returned.count > 0) {
            diagnostic_note(error, checker->returned.items[0]->span,
                            "`%s` states no result type, and this `ret` gives %s", symbol->name,
                            describe(checker, routine->result));
        }
    }
    vec_push(checker->arena, &checker->returned, node_child(node, 0));
    return false;
}

static void check_expression_statement(Checker *checker, Node *node)
{
    size_t errors = checker->diagnostics->error_count;
    const Type *type = c3p_check_expression(checker, node);
    if (is_assignment(node) || node->kind == AST_CALL || is_unknown(type) ||
        checker->diagnostics->error_count > errors) {
        return;
    }
    checker->has_broken_line = true;
    Diagnostic *error = report_error(checker->diagnostics, "unused-value", node->span,
                                     "this value is computed, but nothing is done with it");
    if (is_operator(node, AST_BINARY, TOKEN_EQUAL)) {
        diagnostic_help(error, "`==` compares; to assign, write `=`");
    } else if (is_operator(node, AST_UNARY, TOKEN_MINUS) &&
               is_operator(node_child(node, 0), AST_UNARY, TOKEN_MINUS)) {
        diagnostic_help(error, "`--` goes after its variable: `x--`");
    } else {
        diagnostic_help(error, "assign it to a variable, or print it with `call showln`");
    }
}

static bool check_statement(Checker *checker, Node *node)
{
    switch (node->kind) {
    case AST_DECLARATION:
        c3p_check_declared_type(checker, node);
        c3p_check_initial_value(checker, node);
        c3p_declare_local(checker, node,
                          find_modifier(node, TOKEN_READONLY) ? SYMBOL_CONSTANT : SYMBOL_VARIABLE);
        c3p_note_constant(node);
        return true;
    case AST_IF:
        return check_if(checker, node);
    case AST_WHILE:
        c3p_check_condition(checker, node_child(node, 0));
        return check_loop_body(checker, node_child(node, 0), node_child(node, 1));
    case AST_FOR:
        return check_for(checker, node);
    case AST_SWITCH:
        return check_switch(checker, node);
    case AST_BREAK:
    case AST_CONTINUE:
        return check_jump(checker, node);
    case AST_RETURN:
        return check_return(checker, node);
    case AST_ERROR:
        checker->has_broken_line = true;
        return true;
    default:
        check_expression_statement(checker, node);
        return true;
    }
}

// The first line of a statement.
static Span heading_of(const Node *node)
{
    return is_compound_statement(node) ? node->token->span : node->span;
}

bool c3p_check_statements(Checker *checker, Node *block)
{
    const Node *stop = NULL; // the first statement that control cannot pass
    checker->program->depth++;
    for (size_t i = 0; i < block->children.count; i++) {
        Node *node = node_child(block, i);
        if (stop && stop == node_child(block, i - 1) && !checker->has_broken_line) {
            diagnostic_note(report_warning(checker->diagnostics, "unreachable-code",
                                           heading_of(node), "this statement can never run"),
                            heading_of(stop), "nothing gets past this `%s`", stop->token->text);
        }
        // A `break` that is never reached leaves nothing.
        bool was_taken = checker->exit && checker->exit->is_taken;
        bool passes_on = check_statement(checker, node);
        if (stop && checker->exit) {
            checker->exit->is_taken = was_taken;
        }
        stop = stop || passes_on ? stop : node;
    }
    checker->program->depth--;
    return !stop;
}
