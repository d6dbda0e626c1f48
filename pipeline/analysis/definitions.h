// The links between definitions and uses that SSA form makes simple. Needs cfg_update.
#pragma once

#include "ir/ir.h"

typedef struct {
    Instr **by_variable; // NULL for a parameter
    size_t count;
} Definitions;

Definitions definitions_find(Arena *arena, const Function *function);

// NULL for a constant, a parameter, or a variable made since.
static inline Instr *definition_of(const Definitions *definitions, Value value)
{
    return is_variable(value) && value.index < definitions->count
               ? definitions->by_variable[value.index]
               : NULL;
}

// The definition, if it has this opcode.
static inline Instr *defined_by(const Definitions *definitions, Value value, Opcode op)
{
    Instr *definition = definition_of(definitions, value);
    return definition && definition->op == op ? definition : NULL;
}

// A conversion from an integer type to one at least as wide, which keeps the number.
static inline bool is_widening(const Instr *instr)
{
    return instr && instr->op == OP_CONVERT && ir_type_is_integer(instr->args[0].type) &&
           ir_type_is_integer(instr->result.type) && instr->args[0].type <= instr->result.type;
}

// The same number, before any widening.
Value unwidened(const Definitions *definitions, Value value);

// By variable: the instructions that read it.
InstrVec *uses_find(Arena *arena, const Function *function);

typedef struct {
    Instr *phi;
    uint32_t index;
} PhiInput;

typedef VEC(PhiInput) PhiInputVec;

// By block: the phi arguments that come from it, those of one successor together.
PhiInputVec *phi_inputs_find(Arena *arena, const Function *function);

// The argument that comes from this predecessor.
Value *phi_argument(const Instr *phi, const Block *source);

// What a copy copies, or the one value that a phi can have; otherwise NO_VALUE.
Value copied_value(const Instr *instr);
