// What the files that lower c3P to IR share.
//
// A scalar local is an IR variable, and a global is loaded and stored. An array is the address of
// its elements and a length: see lower_array.c.
#pragma once

#include "ir/builder.h"
#include "lang/c3p/program.h"

// The state for lowering one routine.
typedef struct {
    Program *program;
    Module *module;
    Arena *arena;
    Builder *builder;
    const Routine *routine; // NULL while the globals are given their values
    Block *break_target, *continue_target;
    int64_t frame_room; // bytes that local arrays may still take on the stack
} Lowerer;

typedef struct {
    Value elements, length;
    bool is_fresh; // on the heap, and no variable holds it: it can be kept without a copy
} Array;

// lower_program.c: the IR function of a routine. Asking for a library's is what gets it lowered.
Function *c3p_function_of(Program *program, Routine *routine);

// Makes a value, or a list of them, the global's data. False unless all are constants or strings.
bool c3p_fill_global(Module *module, Global *global, const Node *value);

// lower_statement.c
void c3p_lower_statement(Lowerer *lowerer, const Node *node);

// lower_expression.c
Value c3p_lower_value(Lowerer *lowerer, const Node *node);
void c3p_lower_effect(Lowerer *lowerer, const Node *node); // the value is not needed
void c3p_lower_branch(Lowerer *lowerer, const Node *node, Block *if_true, Block *if_false);

// A value that must stay as it is while later operands, with these flags, are evaluated.
Value c3p_lower_operand(Lowerer *lowerer, const Node *node, uint32_t later_flags);
void c3p_branch_on_comparison(Lowerer *lowerer, Opcode condition, Value left, Value right,
                              Block *if_true, Block *if_false);
Value c3p_store_variable(Lowerer *lowerer, const Entity *entity,
                         Value value); // gives what it holds
Value c3p_string_literal(Module *module, const Node *node);

// lower_call.c: a function that gives an array gives the address of its elements.
Value c3p_lower_call(Lowerer *lowerer, const Node *node);
Value c3p_lower_length(Lowerer *lowerer, const Node *node); // of its one child

// lower_array.c
Array c3p_lower_array(Lowerer *lowerer, const Node *node);
Array c3p_lower_array_as(Lowerer *lowerer, const Node *node, const Type *type);
Array c3p_own_array(Lowerer *lowerer, Array array, const Type *type); // copies unless it is fresh
Value c3p_element_address(Lowerer *lowerer, Array array, const Type *element, Value index);
void c3p_declare_local_array(Lowerer *lowerer, const Node *declaration);
void c3p_initialise_array(Lowerer *lowerer, const Node *declaration);
void c3p_receive_array(Lowerer *lowerer, const Node *parameter);
void c3p_assign_array(Lowerer *lowerer, const Node *assignment);

// The length that an array variable has for all its life, or ANY_LENGTH.
int64_t c3p_lifelong_length(const Node *declaration);

static inline Value call_runtime(Lowerer *lowerer, RuntimeId id, Value argument)
{
    return build_runtime_call(lowerer->builder, id, &argument);
}
