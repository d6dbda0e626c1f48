// Decides where the prologue goes. With shrink-wrapping, a path that returns without needing a
// frame, such as the base case of a recursion, never sets one up.
//
// Values that cross into the part with a frame are copied to new registers there, so that on the
// way they need not sit in saved registers.
#include "riscv/machine.h"

enum {
    MOST_PROLOGUES = 4
};

static bool needs_frame(const MachineBlock *block)
{
    for (size_t i = 0; i < block->code.count; i++) {
        if (block->code.items[i].needs_frame || block->code.items[i].rs1 == SP) {
            return true;
        }
    }
    return false;
}

// A block has a frame if it needs one or can be reached from one that does. Returns whether that
// leaves a frameless way out, and few enough edges between the two parts.
static bool find_frameless_blocks(MachineFunction *function)
{
    MachineBlockVec work = {0};
    for (size_t i = 0; i < function->blocks.count; i++) {
        MachineBlock *block = function->blocks.items[i];
        block->is_frameless = !needs_frame(block);
        if (!block->is_frameless) {
            vec_push(function->arena, &work, block);
        }
    }
    while (work.count > 0) {
        const MachineBlock *block = vec_pop(&work);
        for (size_t i = 0; i < block->successor_count; i++) {
            if (block->successors[i]->is_frameless) {
                block->successors[i]->is_frameless = false;
                vec_push(function->arena, &work, block->successors[i]);
            }
        }
    }
    // Waiting gains nothing where every way on needs the frame.
    for (size_t i = function->blocks.count; i-- > 0;) {
        MachineBlock *block = function->blocks.items[i];
        bool may_escape = block->successor_count == 0;
        for (size_t j = 0; j < block->successor_count; j++) {
            may_escape |= block->successors[j]->is_frameless;
        }
        block->is_frameless &= may_escape;
    }
    size_t exits = 0;
    size_t crossings = 0;
    for (size_t i = 0; i < function->blocks.count; i++) {
        const MachineBlock *block = function->blocks.items[i];
        Form last = vec_last(&block->code).form;
        exits += block->is_frameless && (last == FORM_RETURN || last == FORM_TAIL_CALL);
        for (size_t j = 0; j < block->successor_count; j++) {
            crossings += block->is_frameless && !block->successors[j]->is_frameless;
        }
    }
    return exits > 0 && crossings > 0 && crossings <= MOST_PROLOGUES;
}

// Gives new names, in the part with a frame, to the registers that the other part assigns.
// Returns the moves from the old names to the new.
static MachineCode split_registers(MachineFunction *function)
{
    bool *assigned_before =
        NEW_ARRAY(function->arena, bool, FIRST_VIRTUAL + function->virtuals.count);
    Register *renamed =
        NEW_ARRAY(function->arena, Register, FIRST_VIRTUAL + function->virtuals.count);
    for (size_t i = 0; i < function->blocks.count; i++) {
        const MachineBlock *block = function->blocks.items[i];
        for (size_t j = 0; block->is_frameless && j < block->code.count; j++) {
            assigned_before[block->code.items[j].rd] = is_virtual(block->code.items[j].rd);
        }
    }
    MachineCode moves = {0};
    for (size_t i = 0; i < function->blocks.count; i++) {
        const MachineBlock *block = function->blocks.items[i];
        for (size_t j = 0; !block->is_frameless && j < block->code.count * 3; j++) {
            MachineInstr *instr = &block->code.items[j / 3];
            Register *name = (Register *[]){&instr->rd, &instr->rs1, &instr->rs2}[j % 3];
            if (assigned_before[*name] && !renamed[*name]) {
                Register fresh = renamed[*name] =
                    new_virtual(function, is_real_register(function, *name));
                virtual_of(function, fresh)->variable = virtual_of(function, *name)->variable;
                virtual_of(function, fresh)->recipe = virtual_of(function, *name)->recipe;
                vec_push(function->arena, &moves, move_instr(function, fresh, *name));
                vec_last(&moves).must_stay = true;
            }
            *name = assigned_before[*name] ? renamed[*name] : *name;
        }
    }
    return moves;
}

static MachineBlock *prologue_block(MachineFunction *function, MachineBlock *target,
                                    const MachineCode *moves)
{
    Arena *arena = function->arena;
    MachineBlock *block = new_machine_block(function, block_new(function->function, "frame")->name);
    vec_push(arena, &block->code, (MachineInstr){.form = FORM_PROLOGUE});
    for (size_t i = 0; i < moves->count; i++) {
        vec_push(arena, &block->code, moves->items[i]);
    }
    vec_push(arena, &block->code, (MachineInstr){FORM_JUMP, .mnemonic = "j"});
    block->successors[block->successor_count++] = target;
    return block;
}

static void wrap_late(MachineFunction *function)
{
    MachineCode moves = split_registers(function);
    MachineBlock **entrances = NEW_ARRAY(function->arena, MachineBlock *, function->blocks.count);
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        function->blocks.items[i]->index = i;
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        MachineBlock *block = function->blocks.items[i];
        for (size_t j = 0; block->is_frameless && j < block->successor_count; j++) {
            MachineBlock *target = block->successors[j];
            if (!target->is_frameless) {
                MachineBlock **entrance = &entrances[target->index];
                block->successors[j] = *entrance =
                    *entrance ? *entrance : prologue_block(function, target, &moves);
            }
        }
    }
    MachineBlockVec blocks = {0};
    for (size_t i = 0; i < function->blocks.count; i++) {
        if (entrances[i]) {
            vec_push(function->arena, &blocks, entrances[i]);
        }
        vec_push(function->arena, &blocks, function->blocks.items[i]);
    }
    function->blocks = blocks;
}

// If the entry is left with a frame, rewrite.c puts the prologue there.
void place_prologue(MachineFunction *function)
{
    if (function->assembly->level > 0 && find_frameless_blocks(function)) {
        wrap_late(function);
        return;
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        function->blocks.items[i]->is_frameless = false;
    }
}
