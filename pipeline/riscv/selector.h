// The state of instruction selection, shared by select.c, operands.c, arithmetic.c and calls.c.
// Every integer is held sign-extended to 64 bits, whatever its type.
#pragma once

#include "riscv/machine.h"

enum {
    REMEMBERED_CONSTANTS = 8
};

// Constants that are already in registers, on the way to here and since the last call.
typedef struct {
    Value values[REMEMBERED_CONSTANTS];
    Register registers[REMEMBERED_CONSTANTS];
    size_t count;
} RecentConstants;

typedef struct {
    MachineFunction *function;
    bool optimise;
    Dominators dominators;
    Loops loops;
    MachineBlock **blocks; // by IR block
    Register *registers;   // by IR variable

    MachineBlock *block;
    const Instr *origin;
    RecentConstants recent;
    const Block *hoist_to; // where this block's constants are made, or NULL for where they are used
    MachineCode *hoisted;  // by IR block: to go at its end
    Map hoisted_constants;
} Selector;

// Appends to the current block.
void put(Selector *selector, MachineInstr instr);
void put_move(Selector *selector, Register to, Register from);

// With ZERO for `rd` these make a new integer register. They return the one assigned.
Register put_unary(Selector *selector, const char *mnemonic, Register rd, Register rs1);
Register put_binary(Selector *selector, const char *mnemonic, Register rd, Register rs1,
                    Register rs2);
Register put_immediate(Selector *selector, const char *mnemonic, Register rd, Register rs1,
                       int64_t immediate);

// operands.c
Register register_of(Selector *selector, Value value);
void put_value(Selector *selector, Register to, Value value);
void put_memory(Selector *selector, MachineInstr access, Value address, int64_t offset);

// arithmetic.c: the opcodes from OP_NEG to OP_UGE.
void select_arithmetic(Selector *selector, const Instr *instr);

// Gives 1 if the comparison holds, except for OP_NE, where it gives 1 if it does not.
Register put_real_comparison(Selector *selector, Opcode op, Register rd, const Value *args);

// divide.c: false if the divide instruction is the best way.
bool select_division_by_constant(Selector *selector, const Instr *instr, Register rd);

// calls.c
void select_parameters(Selector *selector);
void select_call(Selector *selector, const Instr *call);
void select_return(Selector *selector, const Instr *instr);

static inline const char *load_mnemonic(IrType type)
{
    return (const char *const[]){NULL, "lb", "lh", "lw", "ld", "flw", "fld", "ld"}[type];
}

static inline const char *store_mnemonic(IrType type)
{
    return (const char *const[]){NULL, "sb", "sh", "sw", "sd", "fsw", "fsd", "sd"}[type];
}
