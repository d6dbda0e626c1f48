// The call graph of a module's own functions. Arrays are indexed by `function->index`.
#pragma once

#include "ir/ir.h"

typedef VEC(Function *) FunctionVec;

typedef struct {
    InstrVec calls;      // that it makes to functions of the module, in order
    FunctionVec callees; // each once
    size_t times_called; // the number of calls to it in the module
    uint32_t component;  // functions that can call each other share one
    bool is_recursive;   // directly, or through others
    bool is_mutually_recursive;
} CallNode;

typedef struct {
    CallNode *nodes;
    FunctionVec bottom_up; // callees before their callers, except within a component
} CallGraph;

CallGraph callgraph_find(Arena *arena, const Module *module);
