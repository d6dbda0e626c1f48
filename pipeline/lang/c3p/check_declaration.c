// Checks types as they are written, and the declarations of variables.
#include "lang/c3p/checker.h"

#include <inttypes.h>

// For the slips in the manuals' own examples, which only the strict standard refuses.
static Diagnostic *tolerate_with_warning(Checker *checker, const char *code, Span span,
                                         const char *message)
{
    bool is_strict = checker->program->standard == STANDARD_STRICT;
    return (is_strict ? report_error : report_warning)(checker->diagnostics, code, span, "%s",
                                                       message);
}

static const Type *check_scalar_type(Checker *checker, const Node *node)
{
    const Type *type = c3p_type_named(node->text);
    if (type) {
        return type;
    }
    if (text_equal(node->text, "f16")) {
        diagnostic_help(tolerate_with_warning(checker, "half-precision", node->token->span,
                                              "c3P has no `f16`; the nearest type is `f32`"),
                        "write `f32`");
        return SCALAR(F32);
    }
    Diagnostic *error = report_error(checker->diagnostics, "unknown-type", node->token->span,
                                     "there is no type named `%s`", node->text);
    const char *meant = c3p_foreign_type(node->text);
    if (meant) {
        diagnostic_help(error, "write `%s`", meant);
    } else {
        diagnostic_help(error, "the types are i8, i16, i32, i64, f32, f64, b, c and str");
    }
    return SCALAR(UNKNOWN);
}

static const Type *check_array_type(Checker *checker, Node *node, const Type *element)
{
    const Type *any_length = c3p_array_type(checker->arena, element, ANY_LENGTH);
    if (node->children.count == 0) {
        return any_length;
    }
    Node *size = node_child(node, 0);
    c3p_check_integer(checker, size, "the size of an array");
    if (!is_integer_type(size->type) || is_unknown(element)) {
        return SCALAR(UNKNOWN);
    }
    if (!(size->flags & IS_CONSTANT)) {
        return any_length;
    }
    int64_t most = MAX_ARRAY_BYTES / element_size(any_length);
    if (size->integer < 1 || size->integer > most) {
        report_error(checker->diagnostics, "bad-array-size", size->span,
                     "an array of `%s` has from 1 to %" PRId64 " elements, not %" PRId64,
                     element->name, most, size->integer);
        return SCALAR(UNKNOWN);
    }
    return c3p_array_type(checker->arena, element, size->integer);
}

const Type *c3p_check_type(Checker *checker, Node *node)
{
    const Type *scalar = check_scalar_type(checker, node);
    node->type = node->kind == AST_ARRAY_TYPE ? check_array_type(checker, node, scalar) : scalar;
    return node->type;
}

void c3p_check_name_order(Checker *checker, const Node *node)
{
    if (node->flags & IS_REVERSED) {
        Span type = declared_type(node)->span;
        diagnostic_help(tolerate_with_warning(checker, "reversed-declaration",
                                              span_join(type, node->token->span),
                                              "the name should come before the type"),
                        "write `%s : %s`", node->text,
                        span_text(checker->arena, &checker->program->compilation->sources, type));
    }
}

void c3p_check_declared_type(Checker *checker, Node *node)
{
    const Node *hide = find_modifier(node, TOKEN_HIDE);
    if (hide && !checker->global) {
        diagnostic_help(report_error(checker->diagnostics, "hidden-local", hide->span,
                                     "a local variable cannot be declared with `hide`"),
                        "remove it: no other file can see a local variable anyway");
    }
    c3p_check_name_order(checker, node);
    node->type = c3p_check_type(checker, declared_type(node));
}

void c3p_check_initial_value(Checker *checker, Node *node)
{
    if (initial_value(node)) {
        c3p_check_as(checker, child_place(node, node->children.count - 1), node->type);
    }
}

void c3p_note_constant(const Node *declaration)
{
    const Node *value = initial_value(declaration);
    if (declaration->symbol->kind == SYMBOL_CONSTANT && value && (value->flags & IS_CONSTANT) &&
        value->type == declaration->type) {
        entity_of(declaration)->value = value;
    }
}
