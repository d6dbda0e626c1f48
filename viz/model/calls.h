// The part of the call graph that is worth showing: the user's functions, and those they call.
#pragma once

#include "analysis/callgraph.h"
#include "viz/model/program.h"

typedef struct {
    const Function *function;
    bool is_recursive, is_library;
    InstrVec calls; // none for a function that is here only because it is called
} Caller;

typedef struct {
    VEC(Caller) callers;
    uint32_t *position; // in `callers`, by a function's index
} Calls;

Calls calls_find(Arena *arena, const Program *program);

typedef struct {
    uint32_t from, to; // in the sketch's `callers`
    size_t count;      // of calls
} CallArrow;

// As much of the graph as one picture holds: the functions nearest to `main`.
typedef struct {
    VEC(const Caller *) callers;
    VEC(CallArrow) arrows;
    const char *note; // what is left out, or NULL
} CallSketch;

CallSketch calls_sketch(Arena *arena, const Calls *calls);
