// The types of c3P. There is one object for each scalar type, so those compare as pointers.
#pragma once

#include "ir/ir.h"
#include "syntax/tree.h"

// The numbers are in the order in which mixed arithmetic prefers them.
typedef enum {
    TYPE_I8,
    TYPE_I16,
    TYPE_I32,
    TYPE_I64,
    TYPE_F32,
    TYPE_F64,
    TYPE_BOOLEAN,
    TYPE_CHARACTER,
    TYPE_STRING,
    TYPE_NOTHING, // what a procedure gives
    TYPE_UNKNOWN, // after an error; it agrees with everything, so that no more errors follow
    TYPE_ARRAY,
    TYPE_ROUTINE,
} TypeKind;

enum {
    ANY_LENGTH = -1, // of an array whose length is known only when the program runs
    MAX_ARRAY_BYTES = MAX_GLOBAL_BYTES,
};

extern const Type c3p_scalar_types[TYPE_ARRAY];

#define SCALAR(KIND) (&c3p_scalar_types[TYPE_##KIND])

const Type *c3p_type_named(const char *name); // or NULL
const Type *c3p_array_type(Arena *arena, const Type *element, int64_t length);

// The c3P name for a type of another language, such as "i32" for "int"; or NULL.
const char *c3p_foreign_type(const char *name);

// For messages: "an `i32`", "a `str`".
const char *c3p_describe_type(Arena *arena, const Type *type);

// An array is the address of its elements.
IrType c3p_ir_type(const Type *type);

static inline bool is_integer_type(const Type *type)
{
    return type->kind <= TYPE_I64;
}

static inline bool is_real_type(const Type *type)
{
    return type->kind == TYPE_F32 || type->kind == TYPE_F64;
}

static inline bool is_number_type(const Type *type)
{
    return type->kind <= TYPE_F64;
}

static inline bool is_text_type(const Type *type)
{
    return type->kind == TYPE_CHARACTER || type->kind == TYPE_STRING;
}

static inline bool is_array_type(const Type *type)
{
    return type->kind == TYPE_ARRAY;
}

static inline bool is_unknown(const Type *type)
{
    return type->kind == TYPE_UNKNOWN;
}

static inline int64_t element_size(const Type *array)
{
    return (int64_t)ir_type_size(c3p_ir_type(array->element));
}
