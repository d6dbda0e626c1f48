#include "analysis/definitions.h"

Definitions definitions_find(Arena *arena, const Function *function)
{
    Definitions definitions = {NEW_ARRAY(arena, Instr *, function->variables.count),
                               function->variables.count};
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            if (is_variable(instr->result)) {
                definitions.by_variable[instr->result.index] = instr;
            }
        }
    }
    return definitions;
}

Value unwidened(const Definitions *definitions, Value value)
{
    while (is_widening(definition_of(definitions, value))) {
        value = definition_of(definitions, value)->args[0];
    }
    return value;
}

InstrVec *uses_find(Arena *arena, const Function *function)
{
    InstrVec *uses = NEW_ARRAY(arena, InstrVec, function->variables.count);
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            for (size_t j = 0; j < instr->arg_count; j++) {
                InstrVec *readers =
                    is_variable(instr->args[j]) ? &uses[instr->args[j].index] : NULL;
                if (readers && (readers->count == 0 || vec_last(readers) != instr)) {
                    vec_push(arena, readers, instr);
                }
            }
        }
    }
    return uses;
}

PhiInputVec *phi_inputs_find(Arena *arena, const Function *function)
{
    PhiInputVec *inputs = NEW_ARRAY(arena, PhiInputVec, function->blocks.count);
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_PHI (phi, function->blocks.items[i]) {
            for (uint32_t j = 0; j < phi->arg_count; j++) {
                vec_push(arena, &inputs[phi->sources[j]->index], (PhiInput){phi, j});
            }
        }
    }
    return inputs;
}

Value *phi_argument(const Instr *phi, const Block *source)
{
    for (size_t i = 0; i < phi->arg_count; i++) {
        if (phi->sources[i] == source) {
            return &phi->args[i];
        }
    }
    internal_error("a phi in `%s` has no argument from `%s`", phi->block->name, source->name);
}

Value copied_value(const Instr *instr)
{
    Value only = NO_VALUE;
    for (size_t i = 0; (instr->op == OP_COPY || instr->op == OP_PHI) && i < instr->arg_count; i++) {
        if (same_value(instr->args[i], instr->result)) {
            continue;
        }
        if (only.kind != VALUE_NONE && !same_value(only, instr->args[i])) {
            return NO_VALUE;
        }
        only = instr->args[i];
    }
    return only;
}
