// An integer n is kept as 2n + 1. That keeps the order of integers, so they compare as they are,
// and lets a sum be computed without taking the tags off: (2a + 1) + (2b + 1) - 1 = 2(a + b) + 1.
#include "lang/nanomorpho/arithmetic.h"

#include "runtime/dynamic.h"

static Value word(int64_t bits)
{
    return ir_integer(IR_I64, bits);
}

static bool is_known_integer(Value value)
{
    return value.kind == VALUE_INTEGER && (value.integer & DYNAMIC_TAG_INTEGER);
}

// Null, a boolean or a character, each of which equals only the very same word.
static bool is_known_unique(Value value)
{
    return value.kind == VALUE_INTEGER && !is_known_integer(value);
}

// Continues in a block where every operand is an integer. Gives the block for the other case, or
// NULL if there is no doubt.
static Block *require_integers(Builder *builder, const Value *operands, size_t count)
{
    Value tags = NO_VALUE;
    for (size_t i = 0; i < count; i++) {
        if (!is_known_integer(operands[i])) {
            tags = tags.kind == VALUE_NONE ? operands[i]
                                           : build_binary(builder, OP_AND, tags, operands[i]);
        }
    }
    if (tags.kind == VALUE_NONE) {
        return NULL;
    }
    Block *fast = build_new_block(builder, "fast");
    Block *slow = build_new_block(builder, "slow");
    build_branch_if(builder, build_binary(builder, OP_AND, tags, word(DYNAMIC_TAG_INTEGER)), fast,
                    slow);
    build_start_block(builder, fast);
    return slow;
}

static Value untag(Builder *builder, Value integer)
{
    if (integer.kind == VALUE_INTEGER) {
        return ir_integer(IR_I32, dynamic_to_integer(integer.integer));
    }
    return build_convert(builder, IR_I32, build_binary(builder, OP_SHR, integer, word(1)));
}

static Value tag(Builder *builder, Value plain)
{
    Value doubled = build_binary(builder, OP_SHL, build_convert(builder, IR_I64, plain), word(1));
    return build_binary(builder, OP_OR, doubled, word(DYNAMIC_TAG_INTEGER));
}

// 2n, from 2n + 1.
static Value without_tag_bit(Builder *builder, Value integer)
{
    return integer.kind == VALUE_INTEGER
               ? word(integer.integer - DYNAMIC_TAG_INTEGER)
               : build_binary(builder, OP_SUB, integer, word(DYNAMIC_TAG_INTEGER));
}

// Sign-extends from the 33 bits that an integer and its tag take.
static Value wrap(Builder *builder, Value tagged)
{
    Value unused_bits = word(64 - 33);
    return build_binary(builder, OP_SHR, build_binary(builder, OP_SHL, tagged, unused_bits),
                        unused_bits);
}

static Value compute_on_integers(Builder *builder, Opcode op, const Value *operands)
{
    if (op == OP_COPY) {
        return operands[0];
    }
    if (op == OP_NEG && operands[0].kind == VALUE_INTEGER) {
        int64_t integer = dynamic_to_integer(operands[0].integer);
        return word(dynamic_from_integer((int32_t)-integer));
    }
    if (op == OP_NEG) {
        return wrap(builder, build_binary(builder, OP_SUB, word(2), operands[0]));
    }
    if (op == OP_ADD || op == OP_SUB) {
        Value right = without_tag_bit(builder, operands[1]);
        return wrap(builder, build_binary(builder, op, operands[0], right));
    }
    Value left = untag(builder, operands[0]);
    Value right = untag(builder, operands[1]);
    return tag(builder, build_binary(builder, op, left, right));
}

Value nm_build_operation(Builder *builder, const NmOperator *operation, const Value *operands)
{
    if (operation->on_integers == OP_CALL) {
        return build_runtime_call(builder, operation->on_anything, operands);
    }
    Block *slow = require_integers(builder, operands, operation->operand_count);
    if (!slow) {
        return compute_on_integers(builder, operation->on_integers, operands);
    }
    Value result = function_add_temporary(builder->function, IR_I64);
    Block *done = build_new_block(builder, "done");
    build_assign(builder, result, compute_on_integers(builder, operation->on_integers, operands));
    build_jump(builder, done);

    build_start_block(builder, slow);
    build_assign(builder, result, build_runtime_call(builder, operation->on_anything, operands));
    build_start_block(builder, done);
    return result;
}

void nm_build_comparison(Builder *builder, const NmOperator *comparison, const Value *operands,
                         Block *if_true, Block *if_false)
{
    Opcode op = comparison->on_integers;
    bool words_decide = (op == OP_EQ || op == OP_NE) &&
                        (is_known_unique(operands[0]) || is_known_unique(operands[1]));
    Block *slow = words_decide ? NULL : require_integers(builder, operands, 2);
    build_branch(builder, op, operands[0], operands[1], if_true, if_false);
    if (slow) {
        build_start_block(builder, slow);
        build_branch_if(builder, build_runtime_call(builder, comparison->on_anything, operands),
                        if_true, if_false);
    }
}

void nm_build_truth_test(Builder *builder, Value value, Block *if_true, Block *if_false)
{
    int64_t mask = ~(int64_t)(DYNAMIC_FALSE ^ DYNAMIC_NULL);
    if (value.kind == VALUE_INTEGER) {
        build_jump(builder, value.integer & mask ? if_true : if_false);
    } else {
        build_branch_if(builder, build_binary(builder, OP_AND, value, word(mask)), if_true,
                        if_false);
    }
}
