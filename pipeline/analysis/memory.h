// Alias analysis: which loads can see which stores. Needs every function in SSA form.
//
// Each global, slot and fresh allocation is a region; an address computed from one stays inside it.
// Regions are bits of a set, shared when there are too many, which only makes answers more careful.
// A region escapes when its address goes where it cannot be followed; then any pointer of unknown
// origin may reach it.
#pragma once

#include "ir/ir.h"

typedef uint64_t Regions;

enum {
    REGION_COUNT = 64
};

// What a call to a function can do, counting all that it calls.
typedef struct {
    Regions reads, writes;
    unsigned effects; // DOES_IO and COLLECTS, from runtime/table.h
} Summary;

typedef struct {
    Summary *summaries; // by function
    Regions escaped_globals;
    bool *is_exposed; // by global: its address is used other than as the base of a direct access
} ModuleMemory;

typedef struct {
    const ModuleMemory *module;
    uint8_t *regions; // by variable: where it points
    size_t variable_count;
    Regions escaped;
} Memory;

// ModuleMemory.is_exposed alone.
bool *exposed_globals_find(Arena *arena, const Module *module);

ModuleMemory module_memory_find(Arena *arena, const Module *module);
Memory memory_find(Arena *arena, const ModuleMemory *module, const Function *function);

// The one region that stands for this address.
unsigned memory_region(const Memory *memory, Value address);

// The regions whose loads may give another value after this instruction, and those it may read.
Regions memory_written(const Memory *memory, const Instr *instr);
Regions memory_read(const Memory *memory, const Instr *instr);

// Whether a load or store is directly to a global or a slot, and inside it.
bool access_is_in_bounds(const Function *function, const Instr *access);

unsigned call_effects(const ModuleMemory *module, const Instr *call);

// Whether a call's result depends on its arguments alone, and it does nothing else but perhaps
// fail.
bool call_is_repeatable(const ModuleMemory *module, const Instr *call);
