// The types of c3P: their names, and what each becomes in the IR.
#include "lang/c3p/types.h"

#include "base/text.h"
#include "syntax/foreign.h"

#include <inttypes.h>

const Type c3p_scalar_types[TYPE_ARRAY] = {
    {"i8", TYPE_I8, NULL, 0},        {"i16", TYPE_I16, NULL, 0},     {"i32", TYPE_I32, NULL, 0},
    {"i64", TYPE_I64, NULL, 0},      {"f32", TYPE_F32, NULL, 0},     {"f64", TYPE_F64, NULL, 0},
    {"b", TYPE_BOOLEAN, NULL, 0},    {"c", TYPE_CHARACTER, NULL, 0}, {"str", TYPE_STRING, NULL, 0},
    {"void", TYPE_NOTHING, NULL, 0}, {"?", TYPE_UNKNOWN, NULL, 0},
};

const Type *c3p_type_named(const char *name)
{
    for (int kind = 0; kind <= TYPE_STRING; kind++) {
        if (text_equal(c3p_scalar_types[kind].name, name)) {
            return &c3p_scalar_types[kind];
        }
    }
    return NULL;
}

const Type *c3p_array_type(Arena *arena, const Type *element, int64_t length)
{
    if (is_unknown(element)) {
        return element;
    }
    Type *type = NEW(arena, Type);
    *type =
        (Type){length == ANY_LENGTH ? arena_printf(arena, "%s[]", element->name)
                                    : arena_printf(arena, "%s[%" PRId64 "]", element->name, length),
               TYPE_ARRAY, element, length};
    return type;
}

const char *c3p_foreign_type(const char *name)
{
    static const ForeignWord names[] = {
        {"int", "i32"},   {"integer", "i32"}, {"long", "i64"},   {"short", "i16"}, {"byte", "i8"},
        {"float", "f32"}, {"double", "f64"},  {"real", "f64"},   {"bool", "b"},    {"boolean", "b"},
        {"char", "c"},    {"string", "str"},  {"String", "str"}, {"str", "str"},   {0},
    };
    return foreign_word_advice(names, name);
}

const char *c3p_describe_type(Arena *arena, const Type *type)
{
    static const char *const glosses[TYPE_ROUTINE + 1] = {
        [TYPE_BOOLEAN] = "a boolean (`b`)",
        [TYPE_CHARACTER] = "a character (`c`)",
        [TYPE_STRING] = "a string (`str`)",
    };
    if (glosses[type->kind]) {
        return glosses[type->kind];
    }
    return arena_printf(arena, is_array_type(type) ? "an array (`%s`)" : "an `%s`", type->name);
}

IrType c3p_ir_type(const Type *type)
{
    static const IrType types[TYPE_ROUTINE + 1] = {
        [TYPE_I8] = IR_I8,      [TYPE_I16] = IR_I16,       [TYPE_I32] = IR_I32,
        [TYPE_I64] = IR_I64,    [TYPE_F32] = IR_F32,       [TYPE_F64] = IR_F64,
        [TYPE_BOOLEAN] = IR_I8, [TYPE_CHARACTER] = IR_I32, [TYPE_STRING] = IR_PTR,
        [TYPE_ARRAY] = IR_PTR,
    };
    return types[type->kind];
}
