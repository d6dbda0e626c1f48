#include "lang/mmml/types.h"

#include "base/text.h"
#include "syntax/parser.h"

static const Type basic_types[] = {
    [ML_TYPE_ERROR] = {"?", ML_TYPE_ERROR, NULL, 0},
    [ML_TYPE_NIL] = {"nil", ML_TYPE_NIL, NULL, 0},
    [ML_TYPE_BOOL] = {"bool", ML_TYPE_BOOL, NULL, 0},
    [ML_TYPE_CHAR] = {"char", ML_TYPE_CHAR, NULL, 0},
    [ML_TYPE_INT] = {"int", ML_TYPE_INT, NULL, 0},
    [ML_TYPE_FLOAT] = {"float", ML_TYPE_FLOAT, NULL, 0},
    [ML_TYPE_STR] = {"str", ML_TYPE_STR, &basic_types[ML_TYPE_CHAR], 0},
};

const Type *ml_type(MlTypeKind basic)
{
    return &basic_types[basic];
}

const Type *ml_type_named(const char *keyword)
{
    for (MlTypeKind kind = ML_TYPE_BOOL; kind <= ML_TYPE_STR; kind++) {
        if (text_equal(basic_types[kind].name, keyword)) {
            return &basic_types[kind];
        }
    }
    return NULL;
}

const Type *ml_sequence_of(Compilation *compilation, const Type *element)
{
    if (element->kind == ML_TYPE_ERROR || element->length >= MAX_NESTING) {
        return ml_type(ML_TYPE_ERROR);
    }
    Arena *arena = compilation->arena;
    if (!compilation->front_end) {
        compilation->front_end = NEW(arena, Map);
    }
    Map *by_element = compilation->front_end;
    Type *type = map_get_bytes(by_element, &element, sizeof element);
    if (!type) {
        type = NEW(arena, Type);
        *type = (Type){arena_printf(arena, "%s[]", element->name), ML_TYPE_SEQUENCE, element,
                       element->length + 1};
        map_put_bytes(arena, by_element, &element, sizeof element, type);
    }
    return type;
}

const Type *ml_signature_of(Compilation *compilation, const Node *function)
{
    Buffer name = buffer_new(compilation->arena);
    buffer_putc(&name, '(');
    for (size_t i = 0; i + 1 < function->children.count; i++) {
        buffer_printf(&name, "%s%s", i > 0 ? ", " : "", node_child(function, i)->type->name);
    }
    buffer_printf(&name, ") -> %s", function->type->name);
    Type *type = NEW(compilation->arena, Type);
    *type = (Type){.name = name.data, .kind = ML_TYPE_FUNCTION};
    return type;
}

const Type *ml_common_type(const Type *left, const Type *right)
{
    const Type *inner_left = left;
    const Type *inner_right = right;
    while (inner_left != inner_right && inner_left->kind == ML_TYPE_SEQUENCE &&
           inner_right->kind == ML_TYPE_SEQUENCE) {
        inner_left = inner_left->element;
        inner_right = inner_right->element;
    }
    if (inner_left == inner_right || inner_right->kind == ML_TYPE_NIL) {
        return left;
    }
    return inner_left->kind == ML_TYPE_NIL ? right : NULL;
}

const Type *ml_wider_type(const Type *left, const Type *right)
{
    return left != right && ml_is_number(left) && ml_is_number(right) ? ml_type(ML_TYPE_FLOAT)
                                                                      : ml_common_type(left, right);
}

enum {
    BY_CAST = 1 << 0,
    BY_COERCION = 1 << 1,
};

static bool converts(const Type *from, const Type *to, unsigned way)
{
    static const unsigned ways[ML_TYPE_FUNCTION][ML_TYPE_FUNCTION] = {
        [ML_TYPE_INT][ML_TYPE_FLOAT] = BY_CAST | BY_COERCION,
        [ML_TYPE_INT][ML_TYPE_CHAR] = BY_CAST,
        [ML_TYPE_INT][ML_TYPE_STR] = BY_CAST,
        [ML_TYPE_FLOAT][ML_TYPE_INT] = BY_CAST,
        [ML_TYPE_FLOAT][ML_TYPE_STR] = BY_CAST,
        [ML_TYPE_CHAR][ML_TYPE_INT] = BY_CAST | BY_COERCION,
        [ML_TYPE_CHAR][ML_TYPE_FLOAT] = BY_COERCION,
        [ML_TYPE_CHAR][ML_TYPE_STR] = BY_CAST,
        [ML_TYPE_STR][ML_TYPE_INT] = BY_CAST,
        [ML_TYPE_STR][ML_TYPE_FLOAT] = BY_CAST,
    };
    return to->kind == ML_TYPE_BOOL || ml_common_type(to, from) == to ||
           (ways[from->kind][to->kind] & way);
}

bool ml_coerces(const Type *from, const Type *to)
{
    return converts(from, to, BY_COERCION);
}

bool ml_casts(const Type *from, const Type *to)
{
    return converts(from, to, BY_CAST);
}
