// The type rules of μmML's expressions.
#pragma once

#include "lang/mmml/mmml.h"
#include "lang/mmml/types.h"

typedef struct {
    Compilation *compilation;
    // A trial only computes types, from the present guesses at the functions' results. The final
    // pass also reports errors and puts coercions into the tree.
    bool is_final;
} Typing;

// Sets the type of `node` and of all below it, and gives it.
const Type *ml_type_expression(Typing *typing, Node *node);

// In the final pass, makes the child at `index` have this type, which it must be able to take.
void ml_coerce_child(Typing *typing, Node *parent, size_t index, const Type *type);

// For trials: the least type that covers both, even where a program may not mix them; or NULL.
const Type *ml_cover(const Type *left, const Type *right);
