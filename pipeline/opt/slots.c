// Scalar replacement: a small local array that is only ever indexed by constants becomes one
// variable for each element, which can then live in a register. Needs SSA form. Keeps the graph as
// it is.
#include "opt/edit.h"
#include "opt/pass.h"
#include "runtime/table.h"

enum {
    MOST_ELEMENTS = 16
};

static bool clears_whole(const Instr *instr, const Slot *slot)
{
    return instr->op == OP_CALL && instr->runtime == &runtime_functions[RT_zero] &&
           is_integer_equal(instr->args[1], (int64_t)slot_size(slot));
}

static bool accesses_element(const Instr *instr, const Slot *slot)
{
    if (instr->op != OP_LOAD && instr->op != OP_STORE) {
        return false;
    }
    size_t offset = (size_t)instr->offset;
    return accessed_type(instr) == slot->element && offset < slot_size(slot) &&
           offset % ir_type_size(slot->element) == 0;
}

// By slot: whether it is used in any other way.
static bool *find_needed(Arena *arena, const Function *function)
{
    bool *is_needed = NEW_ARRAY(arena, bool, function->slots.count);
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            for (size_t j = 0; j < instr->arg_count; j++) {
                if (instr->args[j].kind == VALUE_SLOT) {
                    const Slot *slot = &function->slots.items[instr->args[j].index];
                    is_needed[instr->args[j].index] |=
                        j > 0 || !(clears_whole(instr, slot) || accesses_element(instr, slot));
                }
            }
        }
    }
    return is_needed;
}

static void clear_elements(Function *function, Instr *place, const Slot *slot,
                           const Value *elements)
{
    for (size_t i = 0; i < slot->count; i++) {
        instr_insert_before(place, instr_like(function->module, place, OP_COPY, elements[i],
                                              ir_zero(slot->element), NO_VALUE));
    }
}

static void rewrite(PassContext *context, Instr *instr, const Value *elements)
{
    const Slot *slot = &context->function->slots.items[instr->args[0].index];
    if (instr->op != OP_CALL) {
        replace_access(instr, elements[(size_t)instr->offset / ir_type_size(slot->element)]);
        return;
    }
    REMARK(context, instr->span,
           "`%s` is only indexed by constants, so each element is now a variable", slot->name);
    clear_elements(context->function, instr, slot, elements);
    instr_remove(instr);
}

static bool run(PassContext *context, Function *function)
{
    if (function_slot_bytes(function) == 0) {
        return false;
    }
    const bool *is_needed = find_needed(context->scratch, function);
    Value **elements = NEW_ARRAY(context->scratch, Value *, function->slots.count);
    bool changed = false;
    for (size_t i = 0; i < function->slots.count; i++) {
        const Slot *slot = &function->slots.items[i];
        if (is_needed[i] || slot->count == 0 || slot->count > MOST_ELEMENTS) {
            continue;
        }
        elements[i] = NEW_ARRAY(context->scratch, Value, slot->count);
        for (size_t j = 0; j < slot->count; j++) {
            elements[i][j] = function_add_variable(
                function, arena_printf(context->scratch, "%s_%zu", slot->name, j), slot->element,
                0);
        }
        clear_elements(function, function->blocks.items[0]->first, slot, elements[i]);
        changed = true;
    }
    for (size_t i = 0; changed && i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            if (instr->arg_count > 0 && instr->args[0].kind == VALUE_SLOT &&
                elements[instr->args[0].index]) {
                rewrite(context, instr, elements[instr->args[0].index]);
            }
        }
    }
    for (size_t i = 0; i < function->slots.count; i++) {
        function->slots.items[i].count = elements[i] ? 0 : function->slots.items[i].count;
    }
    if (changed) {
        ssa_repair(context->scratch, function);
    }
    return changed;
}

const Pass slots_pass = {"slots", "Scalar replacement",
                         "Turns a small local array with constant indexes into variables.",
                         NEEDS_SSA, .run_on_function = run};
