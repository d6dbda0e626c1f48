// The IR for operators on dynamic values (runtime/dynamic.h). Each tests the tags of its operands,
// does the work inline if they are integers, and calls the runtime from a slow block if not.
#pragma once

#include "ir/builder.h"
#include "lang/nanomorpho/operators.h"

// For an operator that is not a comparison.
Value nm_build_operation(Builder *builder, const NmOperator *operation, const Value *operands);

void nm_build_comparison(Builder *builder, const NmOperator *comparison, const Value *operands,
                         Block *if_true, Block *if_false);

// Only null and false are false.
void nm_build_truth_test(Builder *builder, Value value, Block *if_true, Block *if_false);
