// Live ranges: the stretches of the code, laid out in order, over which each register holds a value
// that is still needed. Also adds up what spilling each would cost, and lists the moves.
#include "analysis/liveness.h"
#include "riscv/machine.h"

static void note_block(Arena *arena, IndexVec *blocks, uint32_t index)
{
    if (blocks->count == 0 || vec_last(blocks) != index) {
        vec_push(arena, blocks, index);
    }
}

static Liveness solve_liveness(MachineFunction *function)
{
    Arena *arena = function->arena;
    size_t count = function->virtuals.count;
    IndexVec *predecessors = NEW_ARRAY(arena, IndexVec, function->blocks.count);
    IndexVec *assigned_in = NEW_ARRAY(arena, IndexVec, count);
    IndexVec *read_first = NEW_ARRAY(arena, IndexVec, count);
    for (uint32_t index = 0; index < function->blocks.count; index++) {
        function->blocks.items[index]->index = index;
    }
    for (uint32_t index = 0; index < function->blocks.count; index++) {
        const MachineBlock *block = function->blocks.items[index];
        for (size_t i = 0; i < block->successor_count; i++) {
            vec_push(arena, &predecessors[block->successors[i]->index], index);
        }
        for (size_t i = 0; i < block->code.count * 3; i++) {
            const MachineInstr *instr = &block->code.items[i / 3];
            Register name = (Register[]){instr->rs1, instr->rs2, instr->rd}[i % 3];
            if (!is_virtual(name)) {
                continue;
            }
            IndexVec *assigned = &assigned_in[name - FIRST_VIRTUAL];
            if (assigned->count == 0 || vec_last(assigned) != index) {
                note_block(arena, i % 3 == 2 ? assigned : &read_first[name - FIRST_VIRTUAL], index);
            }
        }
    }
    return liveness_solve(arena, &(LivenessProblem){function->blocks.count, count, predecessors,
                                                    assigned_in, read_first, NULL});
}

// A variable that may be read before it is assigned starts at zero.
static void zero_unassigned(MachineFunction *function, const IndexVec *live_on_entry)
{
    MachineBlock *entry = function->blocks.items[0];
    MachineCode code = {0};
    for (size_t i = 0; i < live_on_entry->count; i++) {
        Register name = FIRST_VIRTUAL + live_on_entry->items[i];
        const Virtual *value = virtual_of(function, name);
        MachineInstr zero = {FORM_CONSTANT, name, .mnemonic = "li"};
        if (value->is_real) {
            bool is_single = value->variable && value->variable->type == IR_F32;
            zero = (MachineInstr){FORM_UNARY, name, ZERO,
                                  .mnemonic = is_single ? "fmv.w.x" : "fmv.d.x"};
        }
        vec_push(function->arena, &code, zero);
    }
    for (size_t i = 0; i < entry->code.count; i++) {
        vec_push(function->arena, &code, entry->code.items[i]);
    }
    entry->code = code;
}

// Ranges are found from the last to the first, and turned round at the end.
static void extend_backwards(MachineFunction *function, Register name, Range range)
{
    RangeVec *ranges = &virtual_of(function, name)->life.ranges;
    if (ranges->count > 0 && vec_last(ranges).from <= range.to) {
        vec_last(ranges).from = MIN(vec_last(ranges).from, range.from);
    } else {
        vec_push(function->arena, ranges, range);
    }
}

static void assign_virtual(MachineFunction *function, const MachineInstr *instr, uint32_t point)
{
    Virtual *value = virtual_of(function, instr->rd);
    if (value->life.ranges.count > 0 && vec_last(&value->life.ranges).from <= point) {
        vec_last(&value->life.ranges).from = point;
    } else { // never read, but it still overwrites a register
        vec_push(function->arena, &value->life.ranges, (Range){point, point + 1});
    }
    vec_push(function->arena, &value->life.assignments,
             (Assignment){point, instr->form == FORM_MOVE ? instr->rs1 : ZERO});
}

// Physical registers carry values only within a block, to or from a call. `live_until` holds the
// end of each one's open range, and `open` says which those are.
typedef struct {
    RegisterSet open;
    uint32_t live_until[FIRST_VIRTUAL];
} Physicals;

static void read_physicals(Physicals *physicals, RegisterSet read, uint32_t point)
{
    for (RegisterSet rest = read & ~physicals->open; rest; rest &= rest - 1) {
        physicals->live_until[__builtin_ctzll(rest)] = point + 1;
    }
    physicals->open |= read;
}

static void assign_physicals(MachineFunction *function, Physicals *physicals, RegisterSet assigned,
                             uint32_t point)
{
    for (RegisterSet rest = assigned & physicals->open; rest; rest &= rest - 1) {
        int name = __builtin_ctzll(rest);
        vec_push(function->arena, &function->fixed,
                 (struct FixedRange){{point, physicals->live_until[name]}, ONLY(name)});
    }
    physicals->open &= ~assigned;
}

static void scan_instr(MachineFunction *function, const MachineBlock *block, size_t index,
                       Physicals *physicals)
{
    const MachineInstr *instr = &block->code.items[index];
    uint32_t reading = block->first_point + 2 * (uint32_t)index;
    if (instr->form == FORM_CALL && instr->needs_frame) {
        vec_push(function->arena, &function->fixed,
                 (struct FixedRange){{reading + 1, reading + 2}, ~CALLEE_SAVED});
        assign_physicals(function, physicals, ~CALLEE_SAVED, reading + 1);
    }
    if (is_virtual(instr->rd)) {
        assign_virtual(function, instr, reading + 1);
        virtual_of(function, instr->rd)->weight += block->frequency;
    } else if (instr->rd != ZERO) {
        assign_physicals(function, physicals, ONLY(instr->rd), reading + 1);
    }
    for (size_t i = 0; i < 2; i++) {
        Register name = i == 0 ? instr->rs1 : instr->rs2;
        if (is_virtual(name)) {
            extend_backwards(function, name, (Range){block->first_point, reading + 1});
            virtual_of(function, name)->weight += block->frequency;
        } else if (name > SP) {
            read_physicals(physicals, ONLY(name), reading);
        }
    }
    read_physicals(physicals, instr->reads, reading);
    if (instr->form == FORM_MOVE) {
        vec_push(function->arena, &function->moves,
                 (Move){instr->rs1, instr->rd, block->frequency, reading, instr->must_stay});
    }
}

#define REVERSE(vec)                                                                               \
    for (size_t low = 0, high = (vec)->count; low + 1 < high; low++, high--) {                     \
        __typeof__(*(vec)->items) kept = (vec)->items[low];                                        \
        (vec)->items[low] = (vec)->items[high - 1];                                                \
        (vec)->items[high - 1] = kept;                                                             \
    }

void find_live_ranges(MachineFunction *function)
{
    Liveness liveness = solve_liveness(function);
    if (liveness.live_in[0].count > 0) {
        zero_unassigned(function, &liveness.live_in[0]);
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        MachineBlock *block = function->blocks.items[i];
        block->first_point = function->point_count;
        block->end_point = function->point_count += 2 * (uint32_t)block->code.count;
    }
    for (size_t index = function->blocks.count; index-- > 0;) {
        const MachineBlock *block = function->blocks.items[index];
        for (size_t i = 0; i < liveness.live_out[index].count; i++) {
            extend_backwards(function, FIRST_VIRTUAL + liveness.live_out[index].items[i],
                             (Range){block->first_point, block->end_point});
        }
        Physicals physicals = {0};
        for (size_t i = block->code.count; i-- > 0;) {
            scan_instr(function, block, i, &physicals);
        }
        assign_physicals(function, &physicals, physicals.open, block->first_point); // parameters
    }
    for (size_t i = 0; i < function->virtuals.count; i++) {
        REVERSE(&function->virtuals.items[i].life.ranges);
        REVERSE(&function->virtuals.items[i].life.assignments);
    }
}
