// Recognises loops that were written for the original compiler, which runs a `for`'s step before
// the first iteration too. Its programs walk an array from -1. Such a loop is given that meaning
// only when it could otherwise do nothing but fail, so no working program changes.
#include "lang/c3p/checker.h"

static bool is_counter(const Node *node, const Symbol *counter)
{
    node = without_conversion(node);
    return node->kind == AST_NAME && node->symbol == counter;
}

static bool is_constant(const Node *node, int64_t value)
{
    return (node->flags & IS_CONSTANT) && is_integer_type(node->type) && node->integer == value;
}

// The variable that the loop sets to -1, or NULL.
static const Symbol *find_counter(const Node *start)
{
    if (start->kind == AST_DECLARATION) {
        return initial_value(start) && is_constant(initial_value(start), -1) ? start->symbol : NULL;
    }
    return is_operator(start, AST_ASSIGN, TOKEN_ASSIGN) && is_constant(node_child(start, 1), -1)
               ? node_child(start, 0)->symbol
               : NULL;
}

static bool steps_by_one(const Node *step, const Symbol *counter)
{
    if (!is_counter(node_child(step, 0), counter)) {
        return false;
    }
    if (step->kind == AST_INCREMENT) {
        return step->token->kind == TOKEN_INCREMENT;
    }
    const Node *value = node_child(step, 1);
    if (step->token->kind == TOKEN_PLUS_ASSIGN) {
        return is_constant(value, 1);
    }
    return step->token->kind == TOKEN_ASSIGN && is_operator(value, AST_BINARY, TOKEN_PLUS) &&
           ((is_counter(node_child(value, 0), counter) && is_constant(node_child(value, 1), 1)) ||
            (is_counter(node_child(value, 1), counter) && is_constant(node_child(value, 0), 1)));
}

// Whether a condition that is false for -1 is false for 0 too: then a loop that never started
// still does not.
static bool is_upper_bound(const Node *condition, const Symbol *counter)
{
    if (condition->kind != AST_BINARY) {
        return false;
    }
    const Node *left = node_child(condition, 0);
    const Node *right = node_child(condition, 1);
    switch (condition->token->kind) {
    case TOKEN_LESS:
    case TOKEN_LESS_EQUAL:
        return is_counter(left, counter);
    case TOKEN_GREATER:
    case TOKEN_GREATER_EQUAL:
        return is_counter(right, counter);
    case TOKEN_NOT_EQUAL:
        return is_counter(left, counter) && (right->flags & IS_CONSTANT) && !is_constant(right, -1);
    case TOKEN_AND:
        return is_upper_bound(left, counter) && is_upper_bound(right, counter);
    default:
        return false;
    }
}

// Whether running `node` is sure to index something with the bare counter.
static bool surely_indexes(const Node *node, const Symbol *counter)
{
    if (node->kind == AST_INDEX && is_counter(node_child(node, 1), counter)) {
        return true;
    }
    bool only_first_is_sure = is_logical(node) || is_compound_statement(node);
    for (size_t i = 0; i < (only_first_is_sure ? 1 : node->children.count); i++) {
        if (surely_indexes(node_child(node, i), counter)) {
            return true;
        }
    }
    return false;
}

// Whether `node` may change the counter, or skip what follows it.
static bool may_divert(const Node *node, const Symbol *counter)
{
    const Entity *entity = counter->data;
    if (node->kind == AST_BREAK || node->kind == AST_CONTINUE || node->kind == AST_RETURN ||
        (is_assignment(node) && is_counter(node_child(node, 0), counter)) ||
        (entity->unit && (node->flags & HAS_CALL))) {
        return true;
    }
    for (size_t i = 0; i < node->children.count; i++) {
        if (may_divert(node_child(node, i), counter)) {
            return true;
        }
    }
    return false;
}

bool c3p_fails_unless_stepped_first(const Node *loop)
{
    const Symbol *counter = find_counter(node_child(loop, 0));
    if (!counter || step_position(loop) != 1 || !steps_by_one(node_child(loop, 1), counter)) {
        return false;
    }
    const Node *condition = node_child(loop, 2);
    if (may_divert(condition, counter)) {
        return false;
    }
    if (surely_indexes(condition, counter)) {
        return true;
    }
    const Node *body = last_child(loop);
    for (size_t i = 0; is_upper_bound(condition, counter) && i < body->children.count; i++) {
        const Node *statement = node_child(body, i);
        bool has_head = is_compound_statement(statement) ||
                        (statement->kind == AST_RETURN && statement->children.count);
        const Node *head = has_head ? node_child(statement, 0) : statement;
        if (surely_indexes(head, counter) && !may_divert(head, counter)) {
            return true;
        }
        if (may_divert(statement, counter)) {
            return false;
        }
    }
    return false;
}
