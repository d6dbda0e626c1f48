// Gives each expression its type. Operators and calls have files of their own.
#include "lang/c3p/checker.h"

#include "base/utf8.h"
#include "syntax/lexer.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static const Type *check_integer_literal(Checker *checker, Node *node)
{
    if (!text_to_integer(node->text, 0, INT64_MAX, &node->integer)) {
        Diagnostic *error = report_error(checker->diagnostics, "number-too-large", node->span,
                                         "this number is too large for any integer type");
        diagnostic_help(error, "an `i64` goes up to %" PRId64 "; add `.0` to make it a real",
                        INT64_MAX);
        return SCALAR(UNKNOWN);
    }
    node->flags |= IS_CONSTANT | IS_LITERAL;
    return SCALAR(I64);
}

static const Type *check_real_literal(Checker *checker, Node *node)
{
    node->real = strtod(node->text, NULL);
    if (isinf(node->real)) {
        diagnostic_help(report_error(checker->diagnostics, "number-too-large", node->span,
                                     "this number is too large for any real type"),
                        "an `f64` goes up to about 1.8e308");
        return SCALAR(UNKNOWN);
    }
    node->flags |= IS_CONSTANT | IS_LITERAL;
    return SCALAR(F64);
}

static const Type *check_character(Checker *checker, Node *node)
{
    Buffer text = token_unquote(checker->arena, node->token);
    uint32_t character;
    utf8_decode(text.data, text.length, &character);
    c3p_set_constant(node, ir_integer(IR_I32, character));
    return SCALAR(CHARACTER);
}

static const Type *check_name(Checker *checker, Node *node)
{
    if (!c3p_resolve(checker, node)) {
        return SCALAR(UNKNOWN);
    }
    Symbol *symbol = node->symbol;
    Entity *entity = symbol->data;
    if (checker->global && entity->unit == checker->unit &&
        symbol->span.start >= checker->global->span.start) {
        Diagnostic *error = report_error(checker->diagnostics, "used-before-declaration",
                                         node->span, "`%s` has no value yet", node->text);
        diagnostic_help(error, "a global's value can use only the globals above it");
        c3p_note_declaration(error, symbol);
        return SCALAR(UNKNOWN);
    }
    if (entity->unit) {
        c3p_check_global(checker->program, symbol);
        if (entity->type_progress == IN_PROGRESS && is_unknown(symbol->type) &&
            !compilation_has_errors(checker->compilation)) {
            report_error(checker->diagnostics, "used-before-declaration", node->span,
                         "the type of `%s` depends on itself", node->text);
        }
    }
    entity->is_read = true;
    if (entity->value) {
        c3p_set_constant(node, c3p_constant(entity->value));
    }
    return symbol->type;
}

static bool has_elements(Checker *checker, const Node *node, const char *what)
{
    if (is_array_type(node->type) || node->type == SCALAR(STRING)) {
        return true;
    }
    if (!is_unknown(node->type)) {
        Diagnostic *error = report_error(checker->diagnostics, "not-an-array", node->span,
                                         "only an array or a string %s, and this is %s", what,
                                         describe_value(checker, node));
        if (node->kind == AST_NAME) {
            c3p_note_declaration(error, node->symbol);
        }
    }
    return false;
}

static const Type *check_index(Checker *checker, Node *node)
{
    const Type *type = c3p_check_value(checker, node_child(node, 0));
    Node *index = node_child(node, 1);
    c3p_check_integer(checker, index, "an index");
    if (!has_elements(checker, node_child(node, 0), "can be indexed")) {
        return SCALAR(UNKNOWN);
    }
    if (!is_array_type(type)) {
        return SCALAR(CHARACTER);
    }
    if ((index->flags & IS_CONSTANT) && is_integer_type(index->type) &&
        type->length != ANY_LENGTH && (index->integer < 0 || index->integer >= type->length)) {
        Diagnostic *warning =
            report_warning(checker->diagnostics, "index-out-of-range", index->span,
                           "index %" PRId64 " will stop the program", index->integer);
        diagnostic_label(warning, "the indexes of this array go from 0 to %" PRId64,
                         type->length - 1);
    }
    return type->element;
}

const Type *c3p_check_length(Checker *checker, Node *node)
{
    const Node *operand = node_child(node, 0);
    if (has_elements(checker, operand, "has a length") && operand->kind == AST_NAME &&
        is_array_type(operand->type) && operand->type->length != ANY_LENGTH) {
        c3p_set_constant(node, ir_integer(IR_I64, operand->type->length));
    }
    return SCALAR(I64);
}

// A list with no declared type to follow has the type that its elements have in common.
static const Type *check_list(Checker *checker, Node *node)
{
    if (node->children.count == 0) {
        report_error(checker->diagnostics, "cannot-infer", node->span,
                     "nothing here tells what type of array `{}` is");
        return SCALAR(UNKNOWN);
    }
    for (size_t i = 0; i < node->children.count; i++) {
        c3p_check_value(checker, node_child(node, i));
    }
    const Type *element = c3p_common_type_of_all(checker->arena, &node->children);
    if (element && is_array_type(element)) {
        report_error(checker->diagnostics, "nested-array", node->span,
                     "the elements of an array cannot be arrays");
        return SCALAR(UNKNOWN);
    }
    element = element ? element : SCALAR(UNKNOWN);
    for (size_t i = 0; i < node->children.count; i++) {
        c3p_coerce(checker, child_place(node, i), element);
    }
    return c3p_array_type(checker->arena, element, (int64_t)node->children.count);
}

static const Type *find_type(Checker *checker, Node *node)
{
    switch (node->kind) {
    case AST_INTEGER:
        return check_integer_literal(checker, node);
    case AST_REAL:
        return check_real_literal(checker, node);
    case AST_CHARACTER:
        return check_character(checker, node);
    case AST_STRING:
        return SCALAR(STRING);
    case AST_BOOLEAN:
        c3p_set_constant(node, ir_integer(IR_I8, node->token->kind == TOKEN_TRUE));
        return SCALAR(BOOLEAN);
    case AST_NAME:
        return check_name(checker, node);
    case AST_INDEX:
        return check_index(checker, node);
    case AST_LENGTH:
        c3p_check_value(checker, node_child(node, 0));
        return c3p_check_length(checker, node);
    case AST_LIST:
        return check_list(checker, node);
    case AST_UNARY:
        return c3p_check_unary(checker, node);
    case AST_BINARY:
        return c3p_check_binary(checker, node);
    case AST_CALL:
        return c3p_check_call(checker, node);
    default:
        return c3p_check_assignment(checker, node);
    }
}

const Type *c3p_check_expression(Checker *checker, Node *node)
{
    checker->program->depth++;
    node->type = find_type(checker, node);
    checker->program->depth--;
    c3p_inherit_effects(node);
    c3p_fold(node);
    return node->type;
}

const Type *c3p_check_value(Checker *checker, Node *node)
{
    if (c3p_check_expression(checker, node) == SCALAR(NOTHING)) {
        Diagnostic *error = report_error(checker->diagnostics, "no-result", node->span,
                                         "`%s` is a procedure, so it gives no value", node->text);
        c3p_note_declaration(error, node->symbol);
        node->type = SCALAR(UNKNOWN);
    }
    return node->type;
}

void c3p_check_condition(Checker *checker, Node *node)
{
    const Type *type = c3p_check_value(checker, node);
    if (type == SCALAR(BOOLEAN) || is_unknown(type)) {
        return;
    }
    Diagnostic *error = report_error(checker->diagnostics, "not-a-condition", node->span,
                                     "expected a condition, which is `T` or `F`, found %s",
                                     describe_value(checker, node));
    if (is_operator(node, AST_ASSIGN, TOKEN_ASSIGN)) {
        diagnostic_help(error, "`=` assigns; to compare, write `==`");
    } else if (is_number_type(type)) {
        diagnostic_help(error, "a number is neither true nor false; compare it, as in `x != 0`");
    }
    node->type = SCALAR(UNKNOWN);
}

void c3p_check_integer(Checker *checker, Node *node, const char *what)
{
    const Type *type = c3p_check_value(checker, node);
    if (!is_integer_type(type) && !is_unknown(type)) {
        report_error(checker->diagnostics, "not-an-integer", node->span,
                     "%s must be an integer, and this is %s", what, describe_value(checker, node));
    }
}
