// What a front end lowers with: it appends instructions to the current block, and gives each the
// source position last set with build_at.
//
//     Builder builder = builder_new(function);
//     build_at(&builder, node->span);
//     Value sum = build_binary(&builder, OP_ADD, left, right);
//     build_return(&builder, sum);
//     builder_finish(&builder);
//
// An operand that is a variable is read when the instruction runs. If something evaluated in
// between can assign it, take a build_snapshot first.
#pragma once

#include "ir/ir.h"
#include "runtime/table.h"

typedef struct {
    Function *function;
    Block *block;
    Span span;
    Site site;
    const Instr *last_computed; // the last to get a new temporary
} Builder;

// Starts in the function's entry block.
Builder builder_new(Function *function);

// Drops the blocks that cannot be reached. If the last block is still open, it returns zero.
void builder_finish(Builder *builder);

void build_at(Builder *builder, Span span);

Block *build_new_block(Builder *builder, const char *name);

// Places `block` next and continues in it. If the current block is still open, it jumps there.
void build_start_block(Builder *builder, Block *block);

// False right after a jump, branch or return. What is built then is dropped as unreachable.
bool builder_is_open(const Builder *builder);

// `variable = value`. Where `value` is the temporary just computed, its instruction is made to
// assign the variable directly, so `value` must not be used again; build_copy always copies.
void build_assign(Builder *builder, Value variable, Value value);
void build_copy(Builder *builder, Value variable, Value value);
Value build_snapshot(Builder *builder, Value value);

Value build_unary(Builder *builder, Opcode op, Value operand);
Value build_binary(Builder *builder, Opcode op, Value left, Value right); // a comparison gives i8

// No instruction is needed if it has the type already, or is a constant.
Value build_convert(Builder *builder, IrType type, Value value);
Value build_bitcast(Builder *builder, IrType type, Value value);

Value build_load(Builder *builder, IrType type, Value address, int32_t offset);
void build_store(Builder *builder, Value address, int32_t offset, Value value);

// The address of base[index], for an index of any integer type.
Value build_element_address(Builder *builder, Value base, IrType element, Value index);

// Checks 0 <= index < length. The two may be of any integer types.
void build_check(Builder *builder, Value index, Value length);

// These give NO_VALUE if there is no result. The callee must have its parameters already.
Value build_call(Builder *builder, Function *callee, const Value *args);
Value build_runtime_call(Builder *builder, RuntimeId id, const Value *args);
void build_tail_call(Builder *builder, Function *callee, const Value *args);

void build_jump(Builder *builder, Block *target);
void build_branch(Builder *builder, Opcode condition, Value left, Value right, Block *if_true,
                  Block *if_false);
void build_branch_if(Builder *builder, Value nonzero, Block *if_true, Block *if_false);
void build_return(Builder *builder, Value value); // NO_VALUE from a void function
void build_unreachable(Builder *builder);
