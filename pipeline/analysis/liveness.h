// Liveness: a variable is live at a point if some path from there reads it before assigning it.
// Needs cfg_update. A phi reads each argument at the end of the predecessor it comes from.
#pragma once

#include "ir/ir.h"

// By block: the indexes of the live variables, in increasing order.
typedef struct {
    IndexVec *live_in, *live_out;
} Liveness;

Liveness liveness_find(Arena *arena, const Function *function);

// The same for only the variables that are `wanted`; NULL wants them all.
Liveness liveness_of(Arena *arena, const Function *function, const bool *wanted);

// The solver alone, which the back end also uses for its registers. Blocks are numbers.
typedef struct {
    size_t block_count, variable_count;
    const IndexVec *predecessors; // by block
    const IndexVec *assigned_in;  // by variable: the blocks that assign it
    const IndexVec *read_first;   // by variable: the blocks that read it before any assignment
    const IndexVec *read_at_end;  // by variable: the blocks after which a phi reads it; or NULL
} LivenessProblem;

Liveness liveness_solve(Arena *arena, const LivenessProblem *problem);
