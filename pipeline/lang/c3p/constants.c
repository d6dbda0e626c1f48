// Computes constant expressions while checking, exactly as the program would when running.
// What would be a run-time error, such as 1 / 0, is left for the program to meet.
#include "ir/evaluate.h"
#include "lang/c3p/program.h"

#include <math.h>

Opcode c3p_opcode(int token_kind)
{
    static const Opcode opcodes[TOKEN_KIND_COUNT] = {
        [TOKEN_PLUS] = OP_ADD,
        [TOKEN_MINUS] = OP_SUB,
        [TOKEN_STAR] = OP_MUL,
        [TOKEN_SLASH] = OP_DIV,
        [TOKEN_PERCENT] = OP_REM,
        [TOKEN_AND] = OP_AND,
        [TOKEN_OR] = OP_OR,
        [TOKEN_EQUAL] = OP_EQ,
        [TOKEN_NOT_EQUAL] = OP_NE,
        [TOKEN_LESS] = OP_LT,
        [TOKEN_LESS_EQUAL] = OP_LE,
        [TOKEN_GREATER] = OP_GT,
        [TOKEN_GREATER_EQUAL] = OP_GE,
    };
    return opcodes[token_kind];
}

Value c3p_constant(const Node *node)
{
    IrType type = c3p_ir_type(node->type);
    return ir_type_is_real(type) ? ir_real(type, node->real) : ir_integer(type, node->integer);
}

void c3p_set_constant(Node *node, Value value)
{
    node->flags |= IS_CONSTANT;
    if (value.kind == VALUE_REAL) {
        node->real = value.real;
    } else {
        node->integer = value.integer;
    }
}

// Exponentiation by squaring.
static Value fold_integer_power(IrType type, uint64_t base, int64_t exponent)
{
    uint64_t power = 1;
    for (int64_t rest = exponent; rest > 0; rest >>= 1, base *= base) {
        power *= rest & 1 ? base : 1;
    }
    return exponent < 0 ? NO_VALUE : ir_integer(type, (int64_t)power);
}

static Value fold_binary(int operation, IrType type, const Value *operands)
{
    if (operation == TOKEN_CARET) {
        return ir_type_is_real(type)
                   ? ir_real(type, pow(operands[0].real, operands[1].real))
                   : fold_integer_power(type, (uint64_t)operands[0].integer, operands[1].integer);
    }
    if (operation == TOKEN_PERCENT && ir_type_is_real(type)) {
        return ir_real(type, fmod(operands[0].real, operands[1].real));
    }
    return ir_fold(c3p_opcode(operation), type, operands);
}

void c3p_fold(Node *node)
{
    if ((node->kind != AST_UNARY && node->kind != AST_BINARY && node->kind != AST_CONVERT) ||
        node->type->kind >= TYPE_STRING) {
        return;
    }
    Value operands[2] = {NO_VALUE, NO_VALUE};
    for (size_t i = 0; i < node->children.count; i++) {
        const Node *child = node_child(node, i);
        // Operands whose types differ have been reported.
        if (!(child->flags & IS_CONSTANT) || is_unknown(child->type) ||
            child->type != node_child(node, 0)->type) {
            return;
        }
        operands[i] = c3p_constant(child);
    }
    IrType type = c3p_ir_type(node->type);
    Value result;
    if (node->kind == AST_CONVERT) {
        result = ir_fold(OP_CONVERT, type, operands);
    } else if (node->kind == AST_BINARY) {
        result = fold_binary(node->token->kind, type, operands);
    } else if (node->token->kind == TOKEN_NOT) {
        result = ir_integer(type, !operands[0].integer);
    } else {
        result = ir_fold(OP_NEG, type, operands);
    }
    // Which sign a NaN gets depends on the processor, so the one that runs the program decides.
    if (is_number(result) && !(result.kind == VALUE_REAL && isnan(result.real))) {
        c3p_set_constant(node, result);
    }
}
