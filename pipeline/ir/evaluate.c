#include "ir/evaluate.h"

#include <math.h>
#include <string.h>

int64_t bits_of_real(IrType type, double real)
{
    if (type == IR_F32) {
        float single = (float)real;
        int32_t bits;
        memcpy(&bits, &single, sizeof bits);
        return bits;
    }
    int64_t bits;
    memcpy(&bits, &real, sizeof bits);
    return bits;
}

double real_of_bits(IrType type, int64_t bits)
{
    if (type == IR_F32) {
        float single;
        memcpy(&single, &(int32_t){(int32_t)bits}, sizeof single);
        return single;
    }
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

int64_t bits_of_number(Value number)
{
    return number.kind == VALUE_REAL ? bits_of_real(number.type, number.real) : number.integer;
}

Value number_of_bits(IrType type, int64_t bits)
{
    return ir_type_is_real(type) ? ir_real(type, real_of_bits(type, bits)) : ir_integer(type, bits);
}

// RISC-V arithmetic gives one NaN only. Rounding a double result to f32 is exact enough: for
// + - * / and sqrt it equals computing in f32.
static int64_t real_result(IrType type, double real)
{
    return bits_of_real(type, isnan(real) ? NAN : real);
}

// Saturates at 64 or 32 bits, with NaN as the largest, and then wraps to a narrower type.
static int64_t real_to_integer(IrType type, double real)
{
    int64_t largest = type == IR_I64 ? INT64_MAX : INT32_MAX;
    int64_t smallest = -largest - 1;
    int64_t whole = !(real < -(double)smallest) ? largest
                    : real <= (double)smallest  ? smallest
                                                : (int64_t)real;
    return ir_wrap(type, (uint64_t)whole);
}

static int64_t evaluate_real(Opcode op, IrType result, double left, double right)
{
    switch (op) {
    case OP_SQRT:
        return real_result(result, sqrt(left));
    case OP_CONVERT:
        return ir_type_is_real(result) ? real_result(result, left) : real_to_integer(result, left);
    case OP_ADD:
        return real_result(result, left + right);
    case OP_SUB:
        return real_result(result, left - right);
    case OP_MUL:
        return real_result(result, left * right);
    case OP_DIV:
        return real_result(result, left / right);
    case OP_EQ:
        return left == right;
    case OP_NE:
        return left != right;
    case OP_LT:
        return left < right;
    case OP_GE:
        return left >= right;
    case OP_GT:
        return left > right;
    case OP_LE:
        return left <= right;
    default:
        internal_error("`%s` does not apply to reals", opcode_info[op].name);
    }
}

// Unsigned arithmetic wraps, where signed overflow would be undefined in C.
static uint64_t evaluate_integer(Opcode op, IrType type, int64_t left, int64_t right)
{
    uint64_t a = (uint64_t)left;
    uint64_t b = (uint64_t)right;
    unsigned shift = b & (type == IR_I64 ? 63 : 31);
    switch (op) {
    case OP_NEG:
        return -a;
    case OP_ADD:
        return a + b;
    case OP_SUB:
        return a - b;
    case OP_MUL:
        return a * b;
    case OP_DIV:
        return right == -1 ? -a : (uint64_t)(left / right);
    case OP_REM:
        return right == -1 ? 0 : (uint64_t)(left % right);
    case OP_AND:
        return a & b;
    case OP_OR:
        return a | b;
    case OP_XOR:
        return a ^ b;
    case OP_SHL:
        return a << shift;
    case OP_SHR:
        return (uint64_t)(left >> shift);
    case OP_USHR:
        return (type == IR_I64 ? a : (uint32_t)a) >> shift;
    case OP_EQ:
        return left == right;
    case OP_NE:
        return left != right;
    case OP_LT:
        return left < right;
    case OP_GE:
        return left >= right;
    case OP_GT:
        return left > right;
    case OP_LE:
        return left <= right;
    case OP_ULT:
        return a < b;
    case OP_UGE:
        return a >= b;
    default: // a conversion, which the caller's wrapping does
        return a;
    }
}

int64_t ir_evaluate(Opcode op, IrType result, IrType operand, int64_t left, int64_t right)
{
    if (op == OP_COPY || op == OP_BITCAST) {
        return left;
    }
    if (ir_type_is_real(operand) && op == OP_NEG) {
        return left ^ (operand == IR_F32 ? INT32_MIN : INT64_MIN);
    }
    if (ir_type_is_real(operand)) {
        return evaluate_real(op, result, real_of_bits(operand, left), real_of_bits(operand, right));
    }
    if (ir_type_is_real(result)) {
        return bits_of_real(result, result == IR_F32 ? (float)left : (double)left);
    }
    return ir_wrap(result, evaluate_integer(op, operand, left, right));
}

Value ir_fold(Opcode op, IrType result, const Value *args)
{
    Value left = args[0];
    Value right = opcode_info[op].operands == 2 ? args[1] : left;
    if (!is_number(left) || !is_number(right) ||
        ((op == OP_DIV || op == OP_REM) && is_integer_equal(right, 0))) {
        return NO_VALUE;
    }
    Value folded = number_of_bits(
        result, ir_evaluate(op, result, left.type, bits_of_number(left), bits_of_number(right)));
    // A constant could not keep a NaN's other bits, which a bitcast would show.
    return folded.kind == VALUE_REAL && isnan(folded.real) ? NO_VALUE : folded;
}
