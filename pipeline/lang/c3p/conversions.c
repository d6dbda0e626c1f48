// Implicit conversions: which type two operands meet in, and what a value may be assigned to.
//
// A literal, or an expression of literals alone, starts as an i64 or f64, but takes the type of
// what it meets if it fits.
#include "lang/c3p/checker.h"

#include "ir/evaluate.h"

#include <inttypes.h>
#include <math.h>

static bool literal_fits(const Node *literal, const Type *type)
{
    if (is_real_type(literal->type)) {
        return type == SCALAR(F64) || (type == SCALAR(F32) && (!isfinite(literal->real) ||
                                                               isfinite((float)literal->real)));
    }
    return is_real_type(type) ||
           ir_wrap(c3p_ir_type(type), (uint64_t)literal->integer) == literal->integer;
}

static bool adapts_to(const Node *node, const Node *other)
{
    return (node->flags & IS_LITERAL) && !(other->flags & IS_LITERAL) &&
           literal_fits(node, other->type);
}

const Type *c3p_common_type(const Node *left, const Node *right)
{
    if (is_number_type(left->type) && is_number_type(right->type)) {
        if (adapts_to(left, right)) {
            return right->type;
        }
        return adapts_to(right, left) || left->type->kind > right->type->kind ? left->type
                                                                              : right->type;
    }
    if (left->type == right->type) {
        return left->type;
    }
    return is_text_type(left->type) && is_text_type(right->type) ? SCALAR(STRING) : NULL;
}

// Literals are looked at last, so that they can adapt. A value that agrees with nothing before it
// is passed over, for the caller to report when it converts them all. NULL if none has a type.
const Type *c3p_common_type_of_all(Arena *arena, const NodeVec *nodes)
{
    Node joined = {0};
    for (uint32_t literal = 0; literal <= IS_LITERAL; literal += IS_LITERAL) {
        for (size_t i = 0; i < nodes->count; i++) {
            const Node *node = nodes->items[i];
            if ((node->flags & IS_LITERAL) != literal || is_unknown(node->type)) {
                continue;
            }
            if (!joined.type) {
                joined.type = node->type;
            } else if (is_array_type(joined.type)) {
                if (node->type->length != joined.type->length) {
                    joined.type = c3p_array_type(arena, joined.type->element, ANY_LENGTH);
                }
            } else {
                const Type *common = c3p_common_type(&joined, node);
                joined.type = common ? common : joined.type;
            }
        }
    }
    return joined.type;
}

void c3p_inherit_effects(Node *node)
{
    for (size_t i = 0; i < node->children.count; i++) {
        node->flags |= node_child(node, i)->flags & (HAS_ASSIGNMENT | HAS_CALL);
    }
}

// A number as it is written, with or without a sign.
static bool is_plain_number(const Node *node)
{
    const Node *digits = node->kind == AST_UNARY ? node_child(node, 0) : node;
    return digits->kind == AST_INTEGER || digits->kind == AST_REAL;
}

static void retype(Node *node, const Type *type)
{
    Value value = c3p_constant(node);
    node->type = type;
    c3p_set_constant(node, ir_fold(OP_CONVERT, c3p_ir_type(type), &value));
    if (node->kind == AST_UNARY) {
        retype(node_child(node, 0), type);
    }
}

void c3p_convert(Checker *checker, Node **place, const Type *type)
{
    Node *value = *place;
    if (value->type == type || is_unknown(type) || is_unknown(value->type)) {
        return;
    }
    if (is_plain_number(value) && is_real_type(value->type) == is_real_type(type) &&
        literal_fits(value, type)) {
        retype(value, type);
        return;
    }
    Node *conversion =
        node_new(checker->compilation, AST_CONVERT, c3p_node_names[AST_CONVERT], value->span);
    node_add(checker->compilation, conversion, value);
    conversion->type = type;
    c3p_inherit_effects(conversion);
    c3p_fold(conversion);
    *place = conversion;
}

static Diagnostic *report_mismatch(Checker *checker, const Node *value, const Type *type)
{
    const Type *found = value->type;
    Diagnostic *error =
        report_error(checker->diagnostics, "type-mismatch", value->span, "expected %s, found %s",
                     describe(checker, type), describe_value(checker, value));
    if (is_array_type(type) && is_array_type(found)) {
        diagnostic_help(error,
                        type->element == found->element
                            ? "the two arrays must have the same length"
                            : "a whole array is never converted; copy its elements in a loop");
    } else if (is_array_type(type)) {
        diagnostic_help(error, "the elements of an array go between braces: `{...}`");
    } else if (is_array_type(found)) {
        diagnostic_help(error, "choose one of its elements with an index");
    } else if (type == SCALAR(STRING)) {
        diagnostic_help(error, "`str(x)` gives the text of a value");
    } else if (type == SCALAR(CHARACTER) && found == SCALAR(STRING)) {
        diagnostic_help(error, "a character goes between single quotes: `'a'`");
    } else if (type == SCALAR(BOOLEAN) && is_number_type(found)) {
        diagnostic_help(error, "write `T` or `F`, or a comparison such as `x != 0`");
    } else if (is_number_type(type)) {
        diagnostic_help(error, "only a number converts to a number");
    }
    return error;
}

static Diagnostic *report_overflow(Checker *checker, const Node *value, const Type *type)
{
    int64_t largest = INT64_MAX >> (64 - 8 * ir_type_size(c3p_ir_type(type)));
    Diagnostic *error =
        report_error(checker->diagnostics, "constant-out-of-range", value->span,
                     "%" PRId64 " does not fit in an `%s`", value->integer, type->name);
    diagnostic_label(error, "an `%s` goes from %" PRId64 " to %" PRId64, type->name, -largest - 1,
                     largest);
    return error;
}

Diagnostic *c3p_coerce(Checker *checker, Node **place, const Type *type)
{
    const Node *value = *place;
    const Type *found = value->type;
    if (is_unknown(type) || is_unknown(found) || found == type) {
        return NULL;
    }
    if (is_array_type(type) && is_array_type(found) && type->element == found->element &&
        (type->length == found->length || MIN(type->length, found->length) == ANY_LENGTH)) {
        return NULL;
    }
    if (!(is_number_type(type) && is_number_type(found)) &&
        !(type == SCALAR(STRING) && found == SCALAR(CHARACTER))) {
        return report_mismatch(checker, value, type);
    }
    if ((value->flags & IS_LITERAL) && is_integer_type(found) && !literal_fits(value, type)) {
        return report_overflow(checker, value, type);
    }
    c3p_convert(checker, place, type);
    return NULL;
}

// A list shorter than its array is filled up with zeros.
static Diagnostic *check_list_as(Checker *checker, Node *list, const Type *type)
{
    int64_t count = (int64_t)list->children.count;
    for (size_t i = 0; i < list->children.count; i++) {
        c3p_check_as(checker, child_place(list, i), is_unknown(type) ? type : type->element);
    }
    c3p_inherit_effects(list);
    list->type = type;
    if (type->length == ANY_LENGTH) {
        list->type = c3p_array_type(checker->arena, type->element, count);
    } else if (is_array_type(type) && count > type->length) {
        Span extra =
            span_join(node_child(list, (size_t)type->length)->span, last_child(list)->span);
        return report_error(checker->diagnostics, "too-many-elements", extra,
                            "this list has %" PRId64
                            " elements, but the array has room for %" PRId64,
                            count, type->length);
    }
    return NULL;
}

Diagnostic *c3p_check_as(Checker *checker, Node **place, const Type *type)
{
    if ((*place)->kind == AST_LIST && (is_array_type(type) || is_unknown(type))) {
        return check_list_as(checker, *place, type);
    }
    c3p_check_value(checker, *place);
    return c3p_coerce(checker, place, type);
}
