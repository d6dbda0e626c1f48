// Applies the allocation: puts physical registers in place of virtual ones, loads and stores what
// was spilled, drops the moves that became pointless, and writes the prologue and epilogues.
#include "riscv/machine.h"

typedef struct {
    MachineFunction *function;
    MachineCode out;
    const Instr *origin;
    const Virtual *in_t5; // the spilled value that t5 still holds, or NULL
} Rewriter;

static void push(Rewriter *rewriter, MachineInstr instr)
{
    const MachineFunction *function = rewriter->function;
    instr.origin = rewriter->origin;
    if (instr.rd == T5 || instr.form == FORM_CALL) {
        rewriter->in_t5 = NULL;
    }
    if (instr.base != NOT_IN_FRAME) {
        instr.immediate += (int64_t)(instr.base == IN_SLOT ? function->slot_offsets[instr.slot]
                                                           : function->frame_size);
    }
    if (instr.rs1 == SP) {
        push_with_offset(function->arena, &rewriter->out, instr);
    } else if (instr.form != FORM_MOVE || instr.rd != instr.rs1) {
        vec_push(function->arena, &rewriter->out, instr);
    }
}

// The group that holds this register, if that was spilled.
static const Virtual *spilled(const Rewriter *rewriter, Register name)
{
    const Virtual *value = is_virtual(name) ? virtual_of(rewriter->function, name) : NULL;
    return value && value->physical == ZERO ? value : NULL;
}

static Register physical_of(const Rewriter *rewriter, Register name)
{
    return is_virtual(name) ? virtual_of(rewriter->function, name)->physical : name;
}

// The register that an operand is in, after bringing it into `scratch` if it was spilled.
static Register fetch(Rewriter *rewriter, Register name, Register scratch)
{
    const Virtual *value = spilled(rewriter, name);
    if (!value) {
        return physical_of(rewriter, name);
    }
    if (value == rewriter->in_t5 && scratch != T6) {
        return T5;
    }
    MachineInstr instr = value->recipe
                             ? *value->recipe
                             : stack_access(FORM_LOAD, scratch, (int64_t)value->spill_offset);
    instr.rd = scratch;
    push(rewriter, instr);
    rewriter->in_t5 = scratch == T5 ? value : rewriter->in_t5;
    return scratch;
}

static Register first_scratch(const Rewriter *rewriter, Register name)
{
    return is_real_register(rewriter->function, name) ? FT10 : T5;
}

// t6 also serves to reach far addresses, so whatever goes in it is fetched last.
static void fetch_operands(Rewriter *rewriter, MachineInstr *instr)
{
    if (instr->form == FORM_STORE) {
        instr->rs2 = fetch(rewriter, instr->rs2, first_scratch(rewriter, instr->rs2));
        instr->rs1 = fetch(rewriter, instr->rs1, T6);
        return;
    }
    bool same = instr->rs1 == instr->rs2;
    instr->rs1 = fetch(rewriter, instr->rs1, first_scratch(rewriter, instr->rs1));
    instr->rs2 =
        same ? instr->rs1 : fetch(rewriter, instr->rs2, first_scratch(rewriter, instr->rs2) + 1);
}

static void rewrite_instr(Rewriter *rewriter, MachineInstr instr)
{
    instr.rd = leader_of(rewriter->function, instr.rd);
    instr.rs1 = leader_of(rewriter->function, instr.rs1);
    instr.rs2 = leader_of(rewriter->function, instr.rs2);
    const Virtual *stored = spilled(rewriter, instr.rd);
    if ((stored && stored->recipe) || (instr.form == FORM_MOVE && instr.rd == instr.rs1)) {
        return;
    }
    Register result = stored ? first_scratch(rewriter, instr.rd) : physical_of(rewriter, instr.rd);
    if (instr.form == FORM_MOVE) { // the load or the store can do the moving
        instr.rs1 = fetch(rewriter, instr.rs1, result);
        result = stored ? instr.rs1 : result;
    } else {
        fetch_operands(rewriter, &instr);
    }
    instr.rd = result;
    push(rewriter, instr);
    if (stored) {
        push(rewriter, stack_access(FORM_STORE, result, (int64_t)stored->spill_offset));
        rewriter->in_t5 = result == T5                ? stored
                          : rewriter->in_t5 == stored ? NULL
                                                      : rewriter->in_t5;
    }
}

void rewrite_registers(MachineFunction *function)
{
    bool is_wrapped_late = function->blocks.items[0]->is_frameless;
    for (size_t i = 0; i < function->blocks.count; i++) {
        MachineBlock *block = function->blocks.items[i];
        Rewriter rewriter = {.function = function};
        if (is_wrapped_late ? block->code.items[0].form == FORM_PROLOGUE : i == 0) {
            write_prologue(function, &rewriter.out);
        }
        for (size_t j = 0; j < block->code.count; j++) {
            MachineInstr instr = block->code.items[j];
            if ((instr.form == FORM_RETURN || instr.form == FORM_TAIL_CALL) &&
                !block->is_frameless) {
                write_epilogue(function, &rewriter.out);
            }
            rewriter.origin = instr.origin;
            if (instr.form != FORM_PROLOGUE) {
                rewrite_instr(&rewriter, instr);
            }
        }
        block->code = rewriter.out;
    }
}
