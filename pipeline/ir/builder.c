#include "ir/builder.h"

#include "analysis/cfg.h"
#include "ir/evaluate.h"

Builder builder_new(Function *function)
{
    Builder builder = {.function = function};
    if (function->site.line == 0) {
        function->site = module_site(function->module, function->span);
    }
    build_at(&builder, function->span);
    build_start_block(&builder, block_new(function, "entry"));
    return builder;
}

void builder_finish(Builder *builder)
{
    IrType result = builder->function->result;
    if (builder_is_open(builder)) {
        build_return(builder, result == IR_VOID ? NO_VALUE : ir_zero(result));
    }
    cfg_remove_unreachable(builder->function);
}

void build_at(Builder *builder, Span span)
{
    if (span.start != builder->span.start) {
        builder->site = module_site(builder->function->module, span);
    }
    builder->span = span;
}

Block *build_new_block(Builder *builder, const char *name)
{
    return block_new(builder->function, name);
}

bool builder_is_open(const Builder *builder)
{
    const Block *block = builder->block;
    return block && (!block->last || !is_terminator(block->last->op));
}

static void place_block(Builder *builder, Block *block)
{
    vec_push(builder->function->module->arena, &builder->function->blocks, block);
    builder->block = block;
}

void build_start_block(Builder *builder, Block *block)
{
    if (builder_is_open(builder)) {
        build_jump(builder, block);
    }
    place_block(builder, block);
}

static Instr *emit(Builder *builder, Opcode op, Value result, size_t count, const Value *args)
{
    if (!builder_is_open(builder)) {
        place_block(builder, build_new_block(builder, "unreached"));
    }
    Instr *instr = instr_new(builder->function->module, op, result, count, args);
    instr->span = builder->span;
    instr->site = builder->site;
    instr_append(builder->block, instr);
    return instr;
}

static Instr *compute(Builder *builder, Opcode op, IrType type, size_t count, const Value *args)
{
    Value result = type == IR_VOID ? NO_VALUE : function_add_temporary(builder->function, type);
    Instr *instr = emit(builder, op, result, count, args);
    builder->last_computed = op == OP_COPY ? NULL : instr; // a snapshot is taken to be used later
    return instr;
}

void build_copy(Builder *builder, Value variable, Value value)
{
    emit(builder, OP_COPY, variable, 1, &value);
}

void build_assign(Builder *builder, Value variable, Value value)
{
    Function *function = builder->function;
    Instr *last = builder->block->last;
    bool just_computed = last && last == builder->last_computed &&
                         same_value(last->result, value) && is_variable(value) &&
                         value.index == function->variables.count - 1;
    if (!just_computed) {
        build_copy(builder, variable, value);
        return;
    }
    last->result = variable;
    builder->last_computed = NULL;
    function->variables.count--;
    function->last_temporary--;
}

Value build_snapshot(Builder *builder, Value value)
{
    return is_variable(value) ? compute(builder, OP_COPY, value.type, 1, &value)->result : value;
}

Value build_unary(Builder *builder, Opcode op, Value operand)
{
    return compute(builder, op, operand.type, 1, &operand)->result;
}

Value build_binary(Builder *builder, Opcode op, Value left, Value right)
{
    IrType type = is_comparison(op) ? IR_I8 : left.type;
    return compute(builder, op, type, 2, (Value[]){left, right})->result;
}

static Value change_type(Builder *builder, Opcode op, IrType type, Value value)
{
    if (value.type == type) {
        return value;
    }
    Value folded = ir_fold(op, type, &value);
    return is_number(folded) ? folded : compute(builder, op, type, 1, &value)->result;
}

Value build_convert(Builder *builder, IrType type, Value value)
{
    return change_type(builder, OP_CONVERT, type, value);
}

Value build_bitcast(Builder *builder, IrType type, Value value)
{
    return change_type(builder, OP_BITCAST, type, value);
}

Value build_load(Builder *builder, IrType type, Value address, int32_t offset)
{
    Instr *load = compute(builder, OP_LOAD, type, 1, &address);
    load->offset = offset;
    return load->result;
}

void build_store(Builder *builder, Value address, int32_t offset, Value value)
{
    emit(builder, OP_STORE, NO_VALUE, 2, (Value[]){address, value})->offset = offset;
}

Value build_element_address(Builder *builder, Value base, IrType element, Value index)
{
    uint64_t size = ir_type_size(element);
    Value offset = build_convert(builder, IR_I64, index);
    if (is_number(offset)) {
        offset = ir_integer(IR_I64, (int64_t)((uint64_t)offset.integer * size));
    } else if (size > 1) {
        offset = build_binary(builder, OP_MUL, offset, ir_integer(IR_I64, (int64_t)size));
    }
    return is_integer_equal(offset, 0) ? base : build_binary(builder, OP_ADD, base, offset);
}

void build_check(Builder *builder, Value index, Value length)
{
    emit(builder, OP_CHECK, NO_VALUE, 2, (Value[]){index, length});
}

Value build_call(Builder *builder, Function *callee, const Value *args)
{
    Instr *call = compute(builder, OP_CALL, callee->result, callee->parameters.count, args);
    call->callee = callee;
    return call->result;
}

Value build_runtime_call(Builder *builder, RuntimeId id, const Value *args)
{
    const RuntimeFunction *runtime = &runtime_functions[id];
    Instr *call =
        compute(builder, OP_CALL, runtime->result, runtime_parameter_count(runtime), args);
    call->runtime = runtime;
    return call->result;
}

void build_tail_call(Builder *builder, Function *callee, const Value *args)
{
    emit(builder, OP_TAILCALL, NO_VALUE, callee->parameters.count, args)->callee = callee;
}

void build_jump(Builder *builder, Block *target)
{
    if (builder_is_open(builder)) {
        emit(builder, OP_JUMP, NO_VALUE, 0, NULL)->targets[0] = target;
    }
}

void build_branch(Builder *builder, Opcode condition, Value left, Value right, Block *if_true,
                  Block *if_false)
{
    if (if_true == if_false) {
        build_jump(builder, if_true);
        return;
    }
    Instr *branch = emit(builder, OP_BRANCH, NO_VALUE, 2, (Value[]){left, right});
    branch->condition = condition;
    branch->targets[0] = if_true;
    branch->targets[1] = if_false;
}

void build_branch_if(Builder *builder, Value nonzero, Block *if_true, Block *if_false)
{
    build_branch(builder, OP_NE, nonzero, ir_zero(nonzero.type), if_true, if_false);
}

void build_return(Builder *builder, Value value)
{
    emit(builder, OP_RETURN, NO_VALUE, value.kind != VALUE_NONE, &value);
}

void build_unreachable(Builder *builder)
{
    emit(builder, OP_UNREACHABLE, NO_VALUE, 0, NULL);
}
