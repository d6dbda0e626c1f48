// The control-flow graph: predecessors, and the orders in which analyses visit blocks.
#pragma once

#include "ir/ir.h"

// Sets each block's `index` and `predecessors`. Every other analysis needs them fresh, and
// indexes its results by `index`.
void cfg_update(Function *function);

// The blocks that the entry reaches, each before its successors except along back edges.
BlockVec cfg_reverse_postorder(Arena *arena, const Function *function);

// Drops the blocks that the entry does not reach, and the phi arguments of edges that are gone.
// Then does cfg_update. Returns how many blocks went.
size_t cfg_remove_unreachable(Function *function);
