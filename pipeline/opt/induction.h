// Induction variables: the values that change by the same amount on every turn of a loop. A counter
// is a phi such as i = phi(start, i + step); the others are sums and multiples of a counter.
// Needs SSA form and loop_form.
#pragma once

#include "analysis/definitions.h"
#include "opt/loop_form.h"

typedef struct {
    const Loop *loop;
    Instr *phi, *increment;
    Value start, step; // the step is subtracted, if the increment is an OP_SUB
} Counter;

typedef struct {
    const Counter *counter; // NULL for a variable that is no induction variable
    uint32_t cost;          // the instructions between it and the counter
    bool is_exact;          // nothing on the way can wrap, so it may be computed in 64 bits
    bool is_rebased;        // on the way is a value that may wrap, but is known not to be negative
    int64_t scale;          // how much it changes when the counter changes by 1; 0 if not constant
} Induction;

typedef struct {
    Function *function;
    LoopForm form;
    Definitions definitions;
    Induction *by_variable;
    VEC(Counter *) counters;
} Inductions;

Inductions inductions_find(PassContext *context, Function *function);

// NULL unless `value` is an induction variable of this loop.
const Induction *induction_of(const Inductions *inductions, const Loop *loop, Value value);

bool is_loop_invariant(const Inductions *inductions, const Loop *loop, Value value);
bool runs_every_turn(const Inductions *inductions, const Loop *loop, const Block *block);

// These add instructions to the preheader, and give an i64 or a ptr: what an induction variable is
// when its counter is `position`, and what each turn adds to it.
Value induction_value_at(const Inductions *inductions, const Counter *counter, Value value,
                         Value position);
Value induction_step(const Inductions *inductions, const Counter *counter, Value value);
