// The stack frame. Its size is fixed, so sp reaches everything and no frame pointer is needed.
// What is small and often used comes first, where a 12-bit offset reaches it:
//
//     higher   the caller's arguments on the stack
//              slots
//              spilled values
//              ra and the saved registers
//     sp  ->   arguments for the functions that this one calls
#include "riscv/machine.h"

static size_t round_up(size_t size, size_t multiple)
{
    return (size + multiple - 1) / multiple * multiple;
}

static bool touches_frame(MachineFunction *function, Register name)
{
    const Virtual *value =
        is_virtual(name) ? virtual_of(function, leader_of(function, name)) : NULL;
    return value && (value->physical == ZERO || (CALLEE_SAVED & ONLY(value->physical)));
}

// Shrink-wrapping was a bet that the frameless blocks would get by with temporary registers.
static void confirm_frameless_blocks(MachineFunction *function)
{
    bool lost = false;
    for (size_t i = 0; i < function->blocks.count; i++) {
        const MachineBlock *block = function->blocks.items[i];
        for (size_t j = 0; j < block->code.count; j++) {
            const MachineInstr *instr = &block->code.items[j];
            lost |= block->is_frameless &&
                    (touches_frame(function, instr->rd) || touches_frame(function, instr->rs1) ||
                     touches_frame(function, instr->rs2));
            // What is live on the way to a prologue is read by the moves after it.
            lost |=
                block->code.items[0].form == FORM_PROLOGUE && touches_frame(function, instr->rs1);
        }
    }
    for (size_t i = 0; lost && i < function->blocks.count; i++) {
        function->blocks.items[i]->is_frameless = false;
    }
}

void lay_out_frame(MachineFunction *function)
{
    confirm_frameless_blocks(function);
    const Function *ir = function->function;
    bool *is_used = NEW_ARRAY(function->arena, bool, ir->slots.count);
    for (size_t i = 0; i < function->blocks.count; i++) {
        const MachineCode *code = &function->blocks.items[i]->code;
        for (const MachineInstr *instr = code->items; instr < code->items + code->count; instr++) {
            function->saved |= instr->needs_frame ? ONLY(RA) : 0;
            if (instr->base == IN_SLOT) {
                is_used[instr->slot] = true;
            }
        }
    }
    for (size_t i = 0; i < function->virtuals.count; i++) {
        function->saved |= CALLEE_SAVED & ONLY(function->virtuals.items[i].physical);
    }
    function->saved_offset = function->outgoing_bytes;
    size_t size = function->saved_offset + 8 * (size_t)__builtin_popcountll(function->saved);
    for (size_t i = 0; i < function->virtuals.count; i++) {
        Virtual *value = &function->virtuals.items[i];
        if (value->leader == FIRST_VIRTUAL + i && value->life.ranges.count > 0 &&
            !value->physical && !value->recipe) {
            value->spill_offset = size;
            size += 8;
        }
    }
    function->slot_offsets = NEW_ARRAY(function->arena, size_t, ir->slots.count);
    for (size_t i = 0; i < ir->slots.count; i++) {
        function->slot_offsets[i] = size;
        size += is_used[i] ? round_up(slot_size(&ir->slots.items[i]), 8) : 0;
    }
    function->frame_size = round_up(size, 16);
}

void push_with_offset(Arena *arena, MachineCode *out, MachineInstr instr)
{
    instr.base = NOT_IN_FRAME;
    if (!fits_immediate(instr.immediate)) {
        // t6 may hold the other operand of the instruction that this load is for.
        Register address =
            instr.form != FORM_STORE && instr.rd != SP && instr.rd < FIRST_REAL ? instr.rd : T6;
        vec_push(arena, out,
                 (MachineInstr){FORM_CONSTANT, address, .mnemonic = "li",
                                .immediate = instr.immediate, .origin = instr.origin});
        vec_push(arena, out,
                 (MachineInstr){FORM_BINARY, instr.form == FORM_ADDRESS ? instr.rd : address,
                                instr.rs1, address, .mnemonic = "add", .origin = instr.origin});
        if (instr.form == FORM_ADDRESS) {
            return;
        }
        instr.rs1 = address;
        instr.immediate = 0;
    }
    vec_push(arena, out, instr);
}

static void move_stack_pointer(const MachineFunction *function, MachineCode *out, int direction)
{
    if (function->frame_size > 0) {
        push_with_offset(function->arena, out,
                         (MachineInstr){FORM_ADDRESS, SP, SP, .mnemonic = "addi",
                                        .immediate = direction * (int64_t)function->frame_size});
    }
}

static void transfer_saved(const MachineFunction *function, MachineCode *out, Form form)
{
    int64_t offset = (int64_t)function->saved_offset;
    for (RegisterSet rest = function->saved; rest; rest &= rest - 1, offset += 8) {
        push_with_offset(function->arena, out,
                         stack_access(form, (Register)__builtin_ctzll(rest), offset));
    }
}

MachineInstr stack_access(Form form, Register physical, int64_t offset)
{
    bool is_real = physical >= FIRST_REAL;
    if (form == FORM_LOAD) {
        return (MachineInstr){form, physical, SP, .mnemonic = is_real ? "fld" : "ld",
                              .immediate = offset};
    }
    return (MachineInstr){
        form, ZERO, SP, physical, .mnemonic = is_real ? "fsd" : "sd", .immediate = offset};
}

void write_prologue(const MachineFunction *function, MachineCode *out)
{
    move_stack_pointer(function, out, -1);
    transfer_saved(function, out, FORM_STORE);
}

void write_epilogue(const MachineFunction *function, MachineCode *out)
{
    transfer_saved(function, out, FORM_LOAD);
    move_stack_pointer(function, out, 1);
}
