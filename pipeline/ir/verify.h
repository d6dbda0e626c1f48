// The verifier: checks the shape of the control flow, the type of every operand and, in SSA form,
// that each variable has one definition, which dominates its uses.
#pragma once

#include "ir/ir.h"
#include "source/diagnostic.h"

// For IR that a user wrote: reports each fault, and is true if there are none.
bool ir_verify(Module *module, Diagnostics *diagnostics);

// For IR that c3p made: a fault is an internal error of `maker`.
void ir_require_valid(Module *module, const char *maker);
