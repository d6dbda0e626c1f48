// The interference graph, worked out from the live ranges that the allocator reports.
#pragma once

#include "riscv/backend.h"

// Indexes into an Allocation's values; `first` is the lower.
typedef struct {
    uint32_t first, second;
} Interference;

typedef struct {
    VEC(Interference) pairs; // in order, each once
    bool is_omitted;         // there are too many to list
} Interferences;

// Two values interfere if they want the same class of register, are live at once, and were not
// merged by coalescing.
Interferences interferences_find(Arena *arena, const Allocation *allocation);
