// μmML's functions in IR, and calls to them. Any call may be a tail call, which passes its
// arguments in registers; so parameters past those that fit are passed in globals.
#pragma once

#include "ir/builder.h"
#include "syntax/scope.h"

// Gives the function that `node` declares its parameters, and ties the two together.
void ml_declare_function(const Node *node, Function *function);
Function *ml_function_of(const Node *node);

// Starts its body. Afterwards the `data` of each parameter's symbol points to its Value.
Builder ml_begin_function(const Node *node);

// `arguments` has one for each parameter, and is overwritten. A tail call gives NO_VALUE.
Value ml_build_call(Builder *builder, const Node *callee, Value *arguments, bool is_tail_call);
