// Flattens a function into an array of Code, with its operands and jumps resolved.
#include "ir/evaluate.h"
#include "ir/interpreter/machine.h"

typedef struct {
    Machine *machine;
    const Function *function;
    VEC(int64_t) constants;
    Map block_starts;
} Decoder;

int64_t machine_constant(const Machine *machine, Value value)
{
    return value.kind == VALUE_GLOBAL ? (intptr_t)machine->globals[value.global->index]
                                      : bits_of_number(value);
}

static Operand decode_operand(Decoder *decoder, Value value)
{
    if (is_variable(value)) {
        return (Operand)value.index * 2;
    }
    if (value.kind == VALUE_SLOT) {
        return (Operand)(decoder->function->variables.count + value.index) * 2;
    }
    vec_push(decoder->machine->arena, &decoder->constants,
             machine_constant(decoder->machine, value));
    return (Operand)decoder->constants.count * 2 - 1;
}

static Code decode_instr(Decoder *decoder, const Instr *instr)
{
    const Function *function = decoder->function;
    Operand *args = NEW_ARRAY(decoder->machine->arena, Operand, MAX(instr->arg_count, 2));
    for (size_t i = 0; i < instr->arg_count; i++) {
        args[i] = decode_operand(decoder, instr->args[i]);
    }
    size_t unused_result = function->variables.count + function->slots.count;
    Code code = {.op = (uint8_t)instr->op,
                 .condition = (uint8_t)instr->condition,
                 .result_type = (uint8_t)instr->result.type,
                 .operand_type = (uint8_t)instr->args[instr->op == OP_STORE].type,
                 .result =
                     (uint32_t)(is_variable(instr->result) ? instr->result.index : unused_result),
                 .left = args[0],
                 .right = args[1],
                 .args = args,
                 .instr = instr};
    for (size_t i = 0; is_terminator(instr->op) && i < successor_count(instr->block); i++) {
        code.targets[i] = map_get(&decoder->block_starts, instr->targets[i]->name);
    }
    return code;
}

static void lay_out_frame(Arena *arena, Routine *routine)
{
    const Function *function = routine->function;
    routine->register_bytes =
        (function->variables.count + function->slots.count + 1) * sizeof(int64_t);
    routine->frame_bytes = routine->register_bytes;
    routine->slot_offsets = NEW_ARRAY(arena, size_t, function->slots.count);
    for (size_t i = 0; i < function->slots.count; i++) {
        const Slot *slot = &function->slots.items[i];
        routine->slot_offsets[i] = routine->frame_bytes;
        routine->frame_bytes += (slot_size(slot) + 7) & ~(size_t)7;
    }
}

const Routine *machine_routine(Machine *machine, const Function *function)
{
    Routine *routine = &machine->routines[function->index];
    if (routine->function) {
        return routine;
    }
    size_t count = 0;
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            count++;
        }
    }
    Decoder decoder = {.machine = machine, .function = function};
    Code *code = NEW_ARRAY(machine->arena, Code, count);
    Code *next = code;
    for (size_t i = 0; i < function->blocks.count; i++) {
        map_put(machine->arena, &decoder.block_starts, function->blocks.items[i]->name, next);
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            next++->instr = instr;
        }
    }
    for (size_t i = 0; i < count; i++) {
        code[i] = decode_instr(&decoder, code[i].instr);
    }
    *routine = (Routine){.function = function, .code = code, .constants = decoder.constants.items};
    lay_out_frame(machine->arena, routine);
    return routine;
}
