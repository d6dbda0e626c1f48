// Checks the unary, binary and assignment operators.
#include "lang/c3p/checker.h"

#include <string.h>

// The most negative i64 is the one literal that fits only with its sign.
static bool is_most_negative(Checker *checker, const Node *operand)
{
    int64_t value;
    return operand->kind == AST_INTEGER && strlen(operand->text) >= strlen("9223372036854775808") &&
           text_to_integer(arena_printf(checker->arena, "-%s", operand->text), INT64_MIN, INT64_MIN,
                           &value);
}

const Type *c3p_check_unary(Checker *checker, Node *node)
{
    Node *operand = node_child(node, 0);
    if (node->token->kind == TOKEN_NOT) {
        const Type *type = c3p_check_value(checker, operand);
        if (type == SCALAR(BOOLEAN) || is_unknown(type)) {
            return SCALAR(BOOLEAN);
        }
        Diagnostic *error =
            report_error(checker->diagnostics, "not-a-condition", operand->span,
                         "`not` needs `T` or `F`, found %s", describe(checker, type));
        diagnostic_help(error, "`not` takes only what is right after it; to deny a comparison, "
                               "write `not (x == y)`");
        return SCALAR(UNKNOWN);
    }
    if (is_most_negative(checker, operand)) {
        operand->type = SCALAR(I64);
        operand->flags |= IS_LITERAL;
        c3p_set_constant(operand, ir_integer(IR_I64, INT64_MIN));
    } else if (!is_number_type(c3p_check_value(checker, operand)) && !is_unknown(operand->type)) {
        report_error(checker->diagnostics, "bad-operands", node->span,
                     "`-` needs a number, found %s", describe_value(checker, operand));
        return SCALAR(UNKNOWN);
    }
    node->flags |= operand->flags & IS_LITERAL;
    return operand->type;
}

static bool accepts(int operation, const Type *type)
{
    if (operation == TOKEN_EQUAL || operation == TOKEN_NOT_EQUAL) {
        return !is_array_type(type);
    }
    if (is_comparison_operator(operation)) {
        return is_number_type(type) || is_text_type(type);
    }
    return is_number_type(type) || (operation == TOKEN_PLUS && type == SCALAR(STRING));
}

static void report_operands(Checker *checker, const Node *node, int operation)
{
    const Node *left = node_child(node, 0);
    const Node *right = node_child(node, 1);
    Diagnostic *error = report_error(
        checker->diagnostics, "bad-operands", node->token->span, "`%s` cannot %s %s %s %s",
        node->text, is_comparison_operator(operation) ? "compare" : "combine",
        describe_value(checker, left), is_comparison_operator(operation) ? "with" : "and",
        describe_value(checker, right));
    if (is_array_type(left->type) || is_array_type(right->type)) {
        diagnostic_help(error, "operators work on single elements; go through the array in a loop");
    } else if (operation == TOKEN_PLUS &&
               (left->type == SCALAR(STRING) || right->type == SCALAR(STRING) ||
                (is_text_type(left->type) && is_text_type(right->type)))) {
        const Node *other = left->type == SCALAR(STRING) ? right : left;
        diagnostic_help(error, "to join them, make a string first: `str(%s)`",
                        other->kind >= AST_NAME ? other->text : "...");
    } else if (is_comparison_operator(operation) && left->kind == AST_BINARY &&
               is_comparison_operator(left->token->kind)) {
        diagnostic_help(error, "comparisons do not chain: write `a < b and b < c`");
    } else if (left->type == SCALAR(CHARACTER) || right->type == SCALAR(CHARACTER)) {
        diagnostic_help(error, "a character is not a number in c3P");
    }
}

static void warn_of_zero_divisor(Checker *checker, const Node *divisor, int operation)
{
    if ((operation == TOKEN_SLASH || operation == TOKEN_PERCENT) &&
        (divisor->flags & IS_CONSTANT) && is_integer_type(divisor->type) && divisor->integer == 0) {
        report_warning(checker->diagnostics, "division-by-zero", divisor->span,
                       "dividing by zero will stop the program");
    }
}

// Converts the right operand, and gives the type that the operation is done in.
static const Type *check_operation(Checker *checker, Node *node, int operation)
{
    const Node *left = node_child(node, 0);
    const Node *right = node_child(node, 1);
    if (is_unknown(left->type) || is_unknown(right->type)) {
        return SCALAR(UNKNOWN);
    }
    const Type *type = c3p_common_type(left, right);
    if (!type || !accepts(operation, type)) {
        report_operands(checker, node, operation);
        return SCALAR(UNKNOWN);
    }
    c3p_convert(checker, child_place(node, 1), type);
    warn_of_zero_divisor(checker, node_child(node, 1), operation);
    return type;
}

// `^` is no tighter than `*`, which surprises anyone who has seen it elsewhere.
static void warn_of_power_reading(Checker *checker, const Node *node)
{
    const Node *base = node_child(node, 0);
    const Node *exponent = node_child(node, 1);
    bool is_odd = exponent->kind == AST_INTEGER && exponent->integer % 2 == 1;
    bool after_sign = is_operator(base, AST_UNARY, TOKEN_MINUS) && !is_odd;
    bool after_product = base->kind == AST_BINARY;
    if ((base->flags & IS_PARENTHESISED) || !(after_sign || after_product)) {
        return;
    }
    Diagnostic *warning = report_warning(
        checker->diagnostics, "power-precedence", base->span,
        "`^` raises all of this, since it is done after the `%s` on its left", base->text);
    diagnostic_help(warning, "add parentheses to say which you mean: %s",
                    after_sign ? "`(-a) ^ n` or `-(a ^ n)`"
                               : arena_printf(checker->arena, "`(a %s b) ^ n` or `a %s (b ^ n)`",
                                              base->text, base->text));
}

const Type *c3p_check_binary(Checker *checker, Node *node)
{
    Node *left = node_child(node, 0);
    Node *right = node_child(node, 1);
    int operation = node->token->kind;
    if (is_logical(node)) {
        c3p_check_condition(checker, left);
        c3p_check_condition(checker, right);
        return SCALAR(BOOLEAN);
    }
    c3p_check_value(checker, left);
    c3p_check_value(checker, right);
    if (operation == TOKEN_CARET) {
        warn_of_power_reading(checker, node);
    }
    if (checker->is_trial && !is_comparison_operator(operation) &&
        is_unknown(left->type) != is_unknown(right->type)) {
        // In `n * (call factorial n - 1)`, the half that is known decides.
        const Node *known = is_unknown(left->type) ? right : left;
        node->flags |= known->flags & IS_LITERAL;
        return known->type == SCALAR(CHARACTER) ? SCALAR(STRING) : known->type;
    }
    uint32_t literal = left->flags & right->flags & IS_LITERAL;
    bool has_types = !is_unknown(left->type) && !is_unknown(right->type);
    const Type *type = check_operation(checker, node, operation);
    c3p_convert(checker, child_place(node, 0), type);
    if (is_comparison_operator(operation)) {
        // One that has just been reported may not have been meant as a whole, so it has no type.
        return has_types && is_unknown(type) ? type : SCALAR(BOOLEAN);
    }
    node->flags |= literal;
    return type;
}

static void record_write(Checker *checker, Entity *entity, bool is_element)
{
    *(is_element ? &entity->has_element_assigned : &entity->is_assigned) = true;
    if (checker->routine) {
        checker->routine->writes |= entity->bit;
    }
}

// The left side of an assignment: a variable, or an element of an array variable.
static const Type *check_target(Checker *checker, Node *target, bool overwrites)
{
    const Node *name = target->kind == AST_INDEX ? node_child(target, 0) : target;
    const Symbol *local = name->kind == AST_NAME ? map_get(&checker->locals, name->text) : NULL;
    bool was_read = local && ((Entity *)local->data)->is_read;
    const Type *type = c3p_check_value(checker, target);
    if (is_unknown(type)) {
        return type;
    }
    if (name->kind != AST_NAME) {
        report_error(checker->diagnostics, "not-assignable", target->span,
                     "only a variable or one of its elements can be assigned");
        return SCALAR(UNKNOWN);
    }
    if (name->symbol->kind == SYMBOL_CONSTANT) {
        Diagnostic *error = report_error(checker->diagnostics, "assigned-readonly", target->span,
                                         "`%s` is `readonly`, so it cannot change", name->text);
        c3p_note_declaration(error, name->symbol);
    } else if (name != target && name->type == SCALAR(STRING)) {
        diagnostic_help(report_error(checker->diagnostics, "assigned-string-element", target->span,
                                     "the characters of a string cannot be changed"),
                        "build a new string with `+`, or keep the characters in a `c[]`");
    }
    // Plain assignment to a scalar does not use its value. Filling an array counts as a use.
    if (local && name == target && overwrites) {
        entity_of(name)->is_read = was_read;
    }
    record_write(checker, entity_of(name), name != target);
    return type;
}

const Type *c3p_check_assignment(Checker *checker, Node *node)
{
    Node *target = node_child(node, 0);
    const Type *type = check_target(checker, target, node->token->kind == TOKEN_ASSIGN);
    node->flags |= HAS_ASSIGNMENT;
    if (node->kind == AST_INCREMENT) {
        if (!is_number_type(type) && !is_unknown(type)) {
            report_error(checker->diagnostics, "bad-operands", node->span,
                         "`%s` needs a number, found %s", node->text, describe(checker, type));
            return SCALAR(UNKNOWN);
        }
    } else if (node->token->kind == TOKEN_ASSIGN) {
        Diagnostic *error = c3p_check_as(checker, child_place(node, 1), type);
        if (error && target->kind == AST_NAME) {
            c3p_note_declaration(error, target->symbol);
        }
    } else {
        c3p_check_value(checker, node_child(node, 1));
        if (type == SCALAR(CHARACTER) && !is_unknown(node_child(node, 1)->type)) {
            report_operands(checker, node, TOKEN_MINUS);
        } else if (!is_unknown(type)) {
            check_operation(checker, node, arithmetic_of(node->token->kind));
        }
    }
    return type;
}
