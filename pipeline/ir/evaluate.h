// What each arithmetic instruction computes. The interpreter and the constant folder both use it,
// and it follows RISC-V to the bit.
//
// Values are held as 64 bits: an integer sign-extended, an f64 as its encoding, and an f32 as its
// encoding sign-extended.
#pragma once

#include "ir/ir.h"

int64_t bits_of_real(IrType type, double real);
double real_of_bits(IrType type, int64_t bits);

int64_t bits_of_number(Value number);
Value number_of_bits(IrType type, int64_t bits);

// For the opcodes from OP_COPY to OP_UGE. `operand` is the type of the first operand; `right` is
// ignored by those that have only one. An integer divisor must not be zero.
int64_t ir_evaluate(Opcode op, IrType result, IrType operand, int64_t left, int64_t right);

// Evaluates on constants. Gives NO_VALUE if an operand or the result is not a number, and for a
// division by zero.
Value ir_fold(Opcode op, IrType result, const Value *args);
