// Copies out what register allocation decided, for c3p-viz to show.
#include "base/text.h"
#include "riscv/machine.h"

typedef struct {
    const AllocatedValue *values; // by virtual register
    bool shows_locations;
} Naming;

static void write_name(Buffer *out, const void *context, Register name)
{
    const Naming *naming = context;
    const AllocatedValue *value = is_virtual(name) ? &naming->values[name - FIRST_VIRTUAL] : NULL;
    if (!value || naming->shows_locations) {
        buffer_puts(out, value ? value->location : register_name(name));
    } else { // marked, since the temporary t1 is not the register t1
        buffer_printf(out, "%%%s", value->name);
    }
}

void report_ranges(MachineFunction *function, Allocation *report)
{
    Arena *arena = function->assembly->module->arena;
    report->function = function->function->name;
    size_t unnamed = 0;
    for (size_t i = 0; i < function->virtuals.count; i++) {
        const Virtual *value = &function->virtuals.items[i];
        AllocatedValue entry = {.name = value->variable ? value->variable->name
                                                        : arena_printf(arena, "v%zu", ++unnamed),
                                .symbol = value->variable ? value->variable->symbol : 0,
                                .is_real = value->is_real};
        for (size_t j = 0; j < value->life.ranges.count; j++) {
            Range range = value->life.ranges.items[j];
            // Only the points where registers are written can show a conflict, so only they count.
            if (range.from / 2 < range.to / 2) {
                vec_push(arena, &entry.ranges, (LiveRange){range.from / 2, range.to / 2});
            }
        }
        vec_push(arena, &report->values, entry);
    }
}

static void report_instr(MachineFunction *function, const MachineBlock *block, MachineInstr instr,
                         Allocation *report)
{
    Arena *arena = function->assembly->module->arena;
    const char *target = block->successor_count > 0 && instr.form != FORM_GUARD
                             ? block->successors[0]->name
                             : "error";
    if (instr.base != NOT_IN_FRAME) {
        instr.immediate += (int64_t)(instr.base == IN_SLOT ? function->slot_offsets[instr.slot]
                                                           : function->frame_size);
    }
    instr.mnemonic = instr.form == FORM_PROLOGUE ? "# the frame is set up here" : instr.mnemonic;
    Buffer texts[2] = {buffer_new(arena), buffer_new(arena)};
    for (size_t i = 0; i < 2; i++) {
        write_instr(&texts[i], &instr, target, write_name, &(Naming){report->values.items, i == 1});
    }
    Buffer ends[2] = {buffer_new(function->arena), buffer_new(function->arena)};
    write_name(&ends[0], &(Naming){report->values.items, true}, instr.rd);
    write_name(&ends[1], &(Naming){report->values.items, true}, instr.rs1);
    bool is_removed = instr.form == FORM_MOVE && text_equal(ends[0].data, ends[1].data);
    vec_push(arena, &report->code,
             (AllocatedInstr){block->name, texts[0].data, is_removed ? NULL : texts[1].data,
                              instr.origin ? instr.origin->id : 0,
                              instr.origin ? instr.origin->span : function->function->span});
}

void report_locations(MachineFunction *function, Allocation *report)
{
    Arena *arena = function->assembly->module->arena;
    for (uint32_t i = 0; i < report->values.count; i++) {
        AllocatedValue *entry = &report->values.items[i];
        entry->group = leader_of(function, FIRST_VIRTUAL + i) - FIRST_VIRTUAL;
        const Virtual *group = &function->virtuals.items[entry->group];
        entry->weight = group->weight;
        entry->is_spilled = group->physical == ZERO;
        entry->location = !entry->is_spilled ? register_name(group->physical)
                          : group->recipe    ? "remade"
                                             : arena_printf(arena, "%zu(sp)", group->spill_offset);
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        const MachineBlock *block = function->blocks.items[i];
        for (size_t j = 0; j < block->code.count; j++) {
            report_instr(function, block, block->code.items[j], report);
        }
    }
    report->frame_size = function->frame_size;
    for (RegisterSet rest = function->saved; rest; rest &= rest - 1) {
        vec_push(arena, &report->saved_registers, register_name((Register)__builtin_ctzll(rest)));
    }
}
