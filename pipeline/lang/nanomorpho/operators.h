// The operators that have a meaning in NanoMorpho, and how each is computed.
#pragma once

#include "runtime/table.h"

typedef struct {
    const char *spelling;
    size_t operand_count;
    Opcode on_integers; // OP_CALL if integers get no special treatment
    RuntimeId on_anything;
} NmOperator;

const NmOperator *nm_find_operator(const char *spelling, size_t operand_count); // or NULL
