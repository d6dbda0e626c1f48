// How μmML's values are kept in IR, and the code that converts, tests and compares them.
//
// A sequence or a string is a ptr (runtime/sequence.h), and nil is the null one. Any other value is
// either plain, as an i8, i32 or f64, or else a word: an i64 that may also be nil (runtime/nil.h).
// So the IR type of a value tells whether it has to be tested.
#pragma once

#include "ir/builder.h"
#include "lang/mmml/types.h"

static inline bool ml_is_word(Value value)
{
    return value.type == IR_I64;
}

IrType ml_plain_type(const Type *type);

// The IR type that can hold every value of an expression, a declaration or a function's result.
IrType ml_storage_of(const Node *node);

Value ml_nil_of(const Type *type);

// The same value as another IR type. A word that becomes plain must be known not to be nil.
Value ml_build_as(Builder *builder, IrType storage, Value value);

// A run-time error with this message if the word is nil.
void ml_build_require(Builder *builder, Value word, const char *message);

// A cast or a coercion to anything but bool; also the text of a bool.
Value ml_build_conversion(Builder *builder, Value value, const Type *from, const Type *to);

void ml_build_truth_test(Builder *builder, Value value, const Type *type, Block *if_true,
                         Block *if_false);
void ml_build_equality(Builder *builder, Value left, Value right, const Type *type, Block *if_equal,
                       Block *if_different);
