#include "riscv/machine.h"

#include "base/text.h"

Register new_virtual(MachineFunction *function, bool is_real)
{
    Register name = FIRST_VIRTUAL + (Register)function->virtuals.count;
    vec_push(function->arena, &function->virtuals, (Virtual){.is_real = is_real, .leader = name});
    return name;
}

MachineBlock *new_machine_block(MachineFunction *function, const char *name)
{
    MachineBlock *block = NEW(function->arena, MachineBlock);
    block->name = name;
    block->frequency = 1;
    return block;
}

// fmv.d copies all 64 bits, so it serves f32 too.
MachineInstr move_instr(const MachineFunction *function, Register to, Register from)
{
    return (MachineInstr){FORM_MOVE, to, from,
                          .mnemonic = is_real_register(function, to) ? "fmv.d" : "mv"};
}

Register leader_of(MachineFunction *function, Register name)
{
    while (is_virtual(name) && virtual_of(function, name)->leader != name) {
        Virtual *member = virtual_of(function, name);
        name = member->leader = virtual_of(function, member->leader)->leader;
    }
    return name;
}

const char *register_name(Register physical)
{
    static const char *const names[FIRST_VIRTUAL] = {
        "zero", "ra",  "sp",  "gp",   "tp",   "t0",  "t1",  "t2",   "s0",  "s1",  "a0",
        "a1",   "a2",  "a3",  "a4",   "a5",   "a6",  "a7",  "s2",   "s3",  "s4",  "s5",
        "s6",   "s7",  "s8",  "s9",   "s10",  "s11", "t3",  "t4",   "t5",  "t6",  "ft0",
        "ft1",  "ft2", "ft3", "ft4",  "ft5",  "ft6", "ft7", "fs0",  "fs1", "fa0", "fa1",
        "fa2",  "fa3", "fa4", "fa5",  "fa6",  "fa7", "fs2", "fs3",  "fs4", "fs5", "fs6",
        "fs7",  "fs8", "fs9", "fs10", "fs11", "ft8", "ft9", "ft10", "ft11"};
    return names[physical];
}

const char *function_symbol(Arena *arena, const Function *function)
{
    return text_equal(function->name, "main") ? "main"
                                              : arena_printf(arena, "fn_%s", function->name);
}

const char *global_symbol(Arena *arena, const Global *global)
{
    return arena_printf(arena, "%s_%s", global->string ? "text" : "var", global->name);
}
