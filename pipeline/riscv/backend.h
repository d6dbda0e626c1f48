// The back end: from IR to RV64GC assembly for GNU as, by the LP64D calling convention.
#pragma once

#include "ir/ir.h"
#include "source/listing.h"

// What register allocation decided for one function, for those who draw it.

// An instruction after selection, written twice: with %names, and with the registers they got.
typedef struct {
    const char *block;          // the label of its basic block
    const char *before, *after; // `after` is NULL for a move that coalescing removed
    uint32_t instr;             // the id of the IR instruction that it came from, or 0
    Span span;
} AllocatedInstr;

// From just after the instruction `from` has read its operands, until `to` has read its own. These
// index the function's `code`, and `to` may be its length. Two ranges overlap if each starts before
// the other ends.
typedef struct {
    uint32_t from, to;
} LiveRange;

typedef struct {
    const char *name; // its IR variable's, or v1, v2, ... for one that selection made
    uint32_t symbol;  // the id of the source variable that it holds, or 0
    bool is_real;
    VEC(LiveRange) ranges;
    uint32_t group;       // values that coalescing merged share this, and never interfere
    double weight;        // of its group: what spilling it would cost
    const char *location; // "s1", "16(sp)", or "remade" for a constant made at each use
    bool is_spilled;
} AllocatedValue;

typedef struct {
    const char *function;
    VEC(AllocatedInstr) code;
    VEC(AllocatedValue) values;
    size_t frame_size;
    StringVec saved_registers;
} Allocation;

typedef VEC(Allocation) AllocationVec;

// Appends the assembly to `out`. Level 0 is the plain translation. The module is taken out of SSA
// form if it is in it. `allocations` may be NULL. Results live in the module's arena.
void riscv_generate(Module *module, int level, Listing *out, AllocationVec *allocations);

// What a line of assembly does, in plain words, or NULL if it is no instruction known here.
const char *riscv_explain(Arena *arena, const char *line);
