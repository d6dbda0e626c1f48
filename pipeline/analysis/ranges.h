// Range analysis: the least and greatest value of each integer variable, at each instruction.
// Needs SSA form and cfg_update.
//
// It walks down the dominator tree. A branch or a check narrows its operands for everything that it
// dominates, and also records how they compare. Loops are walked again until their phis settle.
#pragma once

#include "analysis/definitions.h"
#include "analysis/interval.h"

typedef struct Ranges Ranges;

// Once the ranges have settled, calls `visit` for each instruction, with what is known
// just before it. `visit` may set the instruction's facts, but must leave other changes until
// later.
void ranges_visit(Arena *arena, const Function *function,
                  void (*visit)(void *context, const Ranges *ranges, Instr *instr), void *context);

// For a value of integer type.
Interval range_of(const Ranges *ranges, Value value);

// What an arithmetic instruction gives here. `*is_exact` says that it cannot wrap.
Interval range_of_result(const Ranges *ranges, const Instr *instr, bool *is_exact);

// Whether left <= right + slack is sure to hold, as whole numbers of any size.
bool ranges_prove_at_most(const Ranges *ranges, Value left, Value right, int64_t slack);

// The same, given that `length` is not negative.
bool ranges_prove_below_length(const Ranges *ranges, Value index, Value length);
