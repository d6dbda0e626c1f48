// μmML's types, and the tables that relate them. Equal types are the same pointer.
#pragma once

#include "syntax/compilation.h"

typedef enum {
    ML_TYPE_ERROR, // of an expression whose mistake has been reported
    ML_TYPE_NIL,   // of one that gives no value but nil; it fits wherever any type does
    ML_TYPE_BOOL,
    ML_TYPE_CHAR,
    ML_TYPE_INT,
    ML_TYPE_FLOAT,
    ML_TYPE_STR,
    ML_TYPE_SEQUENCE, // its `length` is its depth: 2 for int[][]
    ML_TYPE_FUNCTION, // a signature, for the symbol table only
} MlTypeKind;

const Type *ml_type(MlTypeKind basic);
const Type *ml_type_named(const char *keyword); // or NULL

// Gives the error type past the limit on nesting.
const Type *ml_sequence_of(Compilation *compilation, const Type *element);

// Of a function whose result is known.
const Type *ml_signature_of(Compilation *compilation, const Node *function);

static inline bool ml_is_number(const Type *type)
{
    return type->kind == ML_TYPE_INT || type->kind == ML_TYPE_FLOAT;
}

// A string is a sequence of characters in all but its type.
static inline bool ml_is_sequence(const Type *type)
{
    return type->kind == ML_TYPE_STR || type->kind == ML_TYPE_SEQUENCE;
}

// The type that two values share with no conversion, such as int[] for `[1]` and `[]`; or NULL.
const Type *ml_common_type(const Type *left, const Type *right);

// The same, but an int and a float also meet, in float.
const Type *ml_wider_type(const Type *left, const Type *right);

// Whether a call converts an argument by itself, and whether a cast does.
bool ml_coerces(const Type *from, const Type *to);
bool ml_casts(const Type *from, const Type *to);
