// The runtime as the compiler sees it: each function that IR may call, with its signature and what
// it can do. The list itself is in functions.def.
#pragma once

#include "ir/ir.h"

typedef enum {
    PURE = 0,        // the result depends only on the arguments, and on what never changes
    READS = 1 << 0,  // memory that its arguments point to, and that the program can change
    WRITES = 1 << 1, // memory that its arguments point to
    DOES_IO = 1 << 2,
    MAY_FAIL = 1 << 3, // takes the call's site as a hidden last argument
    COLLECTS = 1 << 4, // may allocate, and so run the collector
    ALLOCATES = COLLECTS | MAY_FAIL,
    FRESH = 1 << 5, // its result is memory that nothing else points to
    NO_RETURN = 1 << 6,
} Effects;

enum {
    MAX_RUNTIME_PARAMETERS = 4
};

struct RuntimeFunction {
    const char *name; // "c3p_print_int"
    unsigned effects;
    IrType result;
    IrType parameters[MAX_RUNTIME_PARAMETERS + 1]; // ends in IR_VOID
};

typedef enum {
#define RUNTIME(name, ...) RT_##name,
#include "runtime/functions.def"
#undef RUNTIME
    RUNTIME_FUNCTION_COUNT,
} RuntimeId;

extern const RuntimeFunction runtime_functions[RUNTIME_FUNCTION_COUNT];

const RuntimeFunction *runtime_function_named(const char *name); // or NULL
size_t runtime_parameter_count(const RuntimeFunction *function);
