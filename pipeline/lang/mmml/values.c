#include "lang/mmml/values.h"

#include "lang/mmml/mmml.h"
#include "runtime/nil.h"

#include <string.h>

IrType ml_plain_type(const Type *type)
{
    static const IrType types[] = {
        [ML_TYPE_NIL] = IR_I64,      [ML_TYPE_BOOL] = IR_I8,   [ML_TYPE_CHAR] = IR_I32,
        [ML_TYPE_INT] = IR_I32,      [ML_TYPE_FLOAT] = IR_F64, [ML_TYPE_STR] = IR_PTR,
        [ML_TYPE_SEQUENCE] = IR_PTR,
    };
    return types[type->kind];
}

IrType ml_storage_of(const Node *node)
{
    bool is_word = (node->flags & ML_MAY_BE_NIL) && !ml_is_sequence(node->type);
    return is_word ? IR_I64 : ml_plain_type(node->type);
}

Value ml_nil_of(const Type *type)
{
    return ml_is_sequence(type) ? ir_zero(IR_PTR) : ir_integer(IR_I64, NIL_WORD);
}

Value ml_build_as(Builder *builder, IrType storage, Value value)
{
    if (value.type == storage) {
        return value;
    }
    if (storage == IR_PTR) {
        return ir_zero(IR_PTR); // only nil is of no type, and can be taken for a sequence
    }
    return storage == IR_F64 || value.type == IR_F64 ? build_bitcast(builder, storage, value)
                                                     : build_convert(builder, storage, value);
}

static void branch_on_nil(Builder *builder, Value word, Block *if_nil, Block *otherwise)
{
    build_branch(builder, OP_EQ, word, ir_integer(IR_I64, NIL_WORD), if_nil, otherwise);
}

void ml_build_require(Builder *builder, Value word, const char *message)
{
    Block *missing = build_new_block(builder, "nil");
    Block *present = build_new_block(builder, "value");
    branch_on_nil(builder, word, missing, present);
    build_start_block(builder, missing);
    Value text = module_string(builder->function->module, message, strlen(message));
    build_runtime_call(builder, RT_fail, &text);
    build_unreachable(builder);
    build_start_block(builder, present);
}

static Value convert_plain(Builder *builder, Value value, const Type *to)
{
    return to->kind == ML_TYPE_CHAR ? build_runtime_call(builder, RT_text_check_character, &value)
                                    : build_convert(builder, ml_plain_type(to), value);
}

// Nil stays nil.
static Value convert_word(Builder *builder, Value word, const Type *from, const Type *to)
{
    Value result = function_add_temporary(builder->function, IR_I64);
    Block *present = build_new_block(builder, "value");
    Block *done = build_new_block(builder, "done");
    build_copy(builder, result, word);
    branch_on_nil(builder, word, done, present);
    build_start_block(builder, present);
    Value converted = convert_plain(builder, ml_build_as(builder, ml_plain_type(from), word), to);
    build_assign(builder, result, ml_build_as(builder, IR_I64, converted));
    build_start_block(builder, done);
    return result;
}

Value ml_build_conversion(Builder *builder, Value value, const Type *from, const Type *to)
{
    static const RuntimeId to_text[] = {
        [ML_TYPE_NIL] = RT_text_from_int,     [ML_TYPE_BOOL] = RT_text_from_bool,
        [ML_TYPE_CHAR] = RT_text_from_char,   [ML_TYPE_INT] = RT_text_from_int,
        [ML_TYPE_FLOAT] = RT_text_from_float,
    };
    if (from->kind == to->kind || (from->kind == ML_TYPE_CHAR && to->kind == ML_TYPE_INT)) {
        return value;
    }
    if (to->kind == ML_TYPE_STR) {
        Value word = ml_build_as(builder, IR_I64, value);
        return build_runtime_call(builder, to_text[from->kind], &word);
    }
    if (from->kind == ML_TYPE_NIL) {
        return ml_nil_of(to);
    }
    if (from->kind == ML_TYPE_STR) {
        RuntimeId parse = to->kind == ML_TYPE_INT ? RT_text_to_int : RT_text_to_float;
        return build_runtime_call(builder, parse, &value);
    }
    return ml_is_word(value) ? convert_word(builder, value, from, to)
                             : convert_plain(builder, value, to);
}

void ml_build_truth_test(Builder *builder, Value value, const Type *type, Block *if_true,
                         Block *if_false)
{
    if (type->kind == ML_TYPE_STR) { // a blank line that was read is empty, but not null
        build_branch_if(builder, build_runtime_call(builder, RT_sequence_length, &value), if_true,
                        if_false);
    } else if (value.type == IR_PTR || value.type == IR_I8) {
        build_branch_if(builder, value, if_true, if_false);
    } else if (!ml_is_word(value)) {
        build_jump(builder, if_true);
    } else if (type->kind == ML_TYPE_BOOL) {
        build_branch(builder, OP_EQ, value, ir_integer(IR_I64, true), if_true, if_false);
    } else {
        branch_on_nil(builder, value, if_false, if_true);
    }
}

static Value build_sequences_equal(Builder *builder, Value left, Value right, const Type *type)
{
    int64_t depth = 0;
    for (; ml_is_sequence(type); type = type->element) {
        depth++;
    }
    Value arguments[] = {left, right, ir_integer(IR_I32, depth),
                         ir_integer(IR_I8, type->kind == ML_TYPE_FLOAT)};
    return build_runtime_call(builder, RT_sequence_equal, arguments);
}

void ml_build_equality(Builder *builder, Value left, Value right, const Type *type, Block *if_equal,
                       Block *if_different)
{
    if (ml_is_sequence(type)) {
        build_branch_if(builder, build_sequences_equal(builder, left, right, type), if_equal,
                        if_different);
        return;
    }
    // Floats are not equal just when their bits are. As a float nil is a NaN, which equals
    // nothing, so only two nils need a test of their own.
    IrType common = type->kind == ML_TYPE_FLOAT ? IR_F64 : ml_is_word(left) ? IR_I64 : right.type;
    if (common == IR_F64 && ml_is_word(left) && ml_is_word(right)) {
        Block *missing = build_new_block(builder, "nil");
        Block *present = build_new_block(builder, "value");
        branch_on_nil(builder, left, missing, present);
        build_start_block(builder, missing);
        branch_on_nil(builder, right, if_equal, if_different);
        build_start_block(builder, present);
    }
    Value first = ml_build_as(builder, common, left);
    Value second = ml_build_as(builder, common, right);
    build_branch(builder, OP_EQ, first, second, if_equal, if_different);
}
