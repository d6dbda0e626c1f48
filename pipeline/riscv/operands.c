// Gets IR operands into registers, and chooses addressing modes.
#include "riscv/selector.h"

static const char *real_label(Assembly *assembly, Value real)
{
    Arena *arena = assembly->module->arena;
    const char *label = map_get_bytes(&assembly->real_labels, &real, sizeof real);
    if (!label) {
        label = arena_printf(arena, ".Lreal%zu", assembly->reals.count);
        map_put_bytes(arena, &assembly->real_labels, &real, sizeof real, label);
        vec_push(arena, &assembly->reals, real);
    }
    return label;
}

// The one instruction, or pseudo-instruction, that makes a constant.
static MachineInstr recipe_for(const Selector *selector, Register rd, Value constant)
{
    MachineFunction *function = selector->function;
    switch (constant.kind) {
    case VALUE_GLOBAL:
        return (MachineInstr){FORM_CONSTANT, rd, .mnemonic = "lla",
                              .symbol = global_symbol(function->arena, constant.global)};
    case VALUE_SLOT:
        return (MachineInstr){
            FORM_ADDRESS,      rd, SP, .base = IN_SLOT, .slot = (uint32_t)constant.index,
            .mnemonic = "addi"};
    case VALUE_REAL:
        if (constant.integer == 0) {
            return (MachineInstr){FORM_UNARY, rd, ZERO,
                                  .mnemonic = constant.type == IR_F32 ? "fmv.w.x" : "fmv.d.x"};
        }
        return (MachineInstr){FORM_LOAD, rd, .mnemonic = load_mnemonic(constant.type),
                              .symbol = real_label(function->assembly, constant)};
    default:
        return (MachineInstr){FORM_CONSTANT, rd, .mnemonic = "li", .immediate = constant.integer};
    }
}

static Register make_constant(Selector *selector, MachineCode *code, Value constant)
{
    MachineFunction *function = selector->function;
    Register made = new_virtual(function, constant.kind == VALUE_REAL);
    MachineInstr recipe = recipe_for(selector, made, constant);
    recipe.origin = selector->origin;
    virtual_of(function, made)->recipe = arena_copy(function->arena, &recipe, sizeof recipe);
    vec_push(function->arena, code, recipe);
    return made;
}

static Register hoisted_constant(Selector *selector, Value constant)
{
    Arena *arena = selector->function->arena;
    const int64_t key[] = {selector->hoist_to->index, constant.kind, constant.type,
                           constant.integer};
    Register *made = map_get_bytes(&selector->hoisted_constants, key, sizeof key);
    if (!made) {
        made = NEW(arena, Register);
        *made = make_constant(selector, &selector->hoisted[selector->hoist_to->index], constant);
        map_put_bytes(arena, &selector->hoisted_constants, key, sizeof key, made);
    }
    return *made;
}

static Register local_constant(Selector *selector, Value constant)
{
    RecentConstants *recent = &selector->recent;
    for (size_t i = 0; selector->optimise && i < MIN(recent->count, REMEMBERED_CONSTANTS); i++) {
        if (same_value(recent->values[i], constant)) {
            return recent->registers[i];
        }
    }
    size_t place = recent->count++ % REMEMBERED_CONSTANTS;
    recent->values[place] = constant;
    return recent->registers[place] = make_constant(selector, &selector->block->code, constant);
}

Register register_of(Selector *selector, Value value)
{
    if (is_variable(value)) {
        MachineFunction *function = selector->function;
        Register *name = &selector->registers[value.index];
        if (!*name) {
            *name = new_virtual(function, ir_type_is_real(value.type));
            virtual_of(function, *name)->variable =
                &function->function->variables.items[value.index];
        }
        return *name;
    }
    if (is_integer_equal(value, 0)) {
        return ZERO;
    }
    if (value.kind == VALUE_INTEGER) {
        value.type = IR_I64; // in a register, all integer types are alike
    }
    return selector->hoist_to ? hoisted_constant(selector, value) : local_constant(selector, value);
}

void put_value(Selector *selector, Register to, Value value)
{
    bool is_one_instruction =
        value.kind == VALUE_INTEGER ? fits_immediate(value.integer) : value.integer == 0;
    if (is_variable(value)) {
        put_move(selector, to, register_of(selector, value));
    } else if (selector->hoist_to && !is_one_instruction) {
        put_move(selector, to, register_of(selector, value));
        vec_last(&selector->block->code).must_stay = true; // the constant's register is read-only
    } else {
        put(selector, recipe_for(selector, to, value));
    }
}

void put_memory(Selector *selector, MachineInstr access, Value address, int64_t offset)
{
    Arena *arena = selector->function->arena;
    access.immediate = offset;
    if (address.kind == VALUE_SLOT && (fits_immediate(offset) || !selector->hoist_to)) {
        access.rs1 = SP;
        access.base = IN_SLOT;
        access.slot = (uint32_t)address.index;
    } else if (address.kind == VALUE_GLOBAL && !selector->hoist_to &&
               (uint64_t)offset < global_size(address.global)) {
        const char *symbol = global_symbol(arena, address.global);
        access.symbol = offset ? arena_printf(arena, "%s+%lld", symbol, (long long)offset) : symbol;
        access.immediate = 0;
    } else if (fits_immediate(offset)) {
        access.rs1 = register_of(selector, address);
    } else {
        Register base = register_of(selector, address);
        access.rs1 = put_binary(selector, "add", ZERO, base,
                                register_of(selector, ir_integer(IR_I64, offset)));
        access.immediate = 0;
    }
    put(selector, access);
}
