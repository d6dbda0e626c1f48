// The functions that every μmML program has. The `data` of a built-in's symbol is its entry here.
#pragma once

#include "lang/mmml/types.h"
#include "runtime/table.h"

typedef enum {
    ML_BUILTIN_PRINT,
    ML_BUILTIN_READ,
    ML_BUILTIN_LENGTH,
    ML_BUILTIN_CONCAT,
} MlBuiltinKind;

typedef struct {
    const char *name;
    MlBuiltinKind kind;
    RuntimeId runtime;
    MlTypeKind type; // that it prints or reads; nil if it takes several
    unsigned arity;
} MlBuiltin;

// Ends in a zeroed entry.
extern const MlBuiltin ml_builtins[];

// The built-in that a call calls, or NULL.
static inline const MlBuiltin *ml_builtin_of(const Node *call)
{
    return call->symbol->declaration ? NULL : call->symbol->data;
}
