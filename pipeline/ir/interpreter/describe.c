// Puts a running program's values into words that do not depend on where its memory was mapped.
#include "base/text.h"
#include "base/utf8.h"
#include "ir/evaluate.h"
#include "ir/interpreter/machine.h"

static Place place_in_stack(const Machine *machine, const char *address)
{
    size_t depth = machine->frames.count;
    while (depth > 1 && address < (char *)machine->frames.items[depth - 1].variables) {
        depth--;
    }
    const Frame *frame = &machine->frames.items[depth - 1];
    const Function *function = frame->routine->function;
    for (size_t i = 0; i < function->slots.count; i++) {
        const Slot *slot = &function->slots.items[i];
        size_t offset =
            (size_t)(address - (char *)frame->variables) - frame->routine->slot_offsets[i];
        if (offset < slot_size(slot)) {
            return (Place){.slot = slot, .offset = offset, .depth = depth};
        }
    }
    return (Place){0};
}

Place machine_place(const Machine *machine, const char *address)
{
    size_t low = 0;
    size_t high = machine->module->globals.count;
    if (address >= machine->stack || high == 0) {
        return place_in_stack(machine, address);
    }
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(machine->globals[middle] <= address ? &low : &high) = middle;
    }
    return (Place){.global = machine->module->globals.items[low],
                   .offset = (size_t)(address - machine->globals[low])};
}

static const char *describe_pointer(Arena *arena, const Machine *machine, int64_t bits)
{
    enum {
        LONGEST_STRING = 60
    };
    if (!machine_owns(machine, bits, 1)) {
        return bits == 0 ? "null" : "an invalid address";
    }
    const char *address = machine_address(machine, bits);
    Place place = machine_place(machine, address);

    bool in_heap = address >= machine->heap;
    const String *string = machine_string(machine, bits);
    if (string &&
        (in_heap ? bits % 16 == 0 && string->size > 0 : place.global && place.global->string) &&
        utf8_length(string->bytes, (size_t)string->size) == (size_t)string->length) {
        Buffer quoted = buffer_new(arena);
        text_quote(&quoted, string->bytes,
                   (size_t)MIN(string->size, LONGEST_STRING * UTF8_MAX_BYTES));
        return text_shorten(arena, quoted.data, LONGEST_STRING);
    }
    if (place.global) {
        return arena_printf(arena, "&%s[%zu]", place.global->name,
                            place.offset / ir_type_size(place.global->element));
    }
    if (place.slot) {
        return arena_printf(arena, "&%s[%zu]", place.slot->name,
                            place.offset / ir_type_size(place.slot->element));
    }
    return arena_printf(arena, "%s + %td", in_heap ? "heap" : "stack",
                        address - (in_heap ? machine->heap : machine->stack));
}

const char *step_describe(Arena *arena, const Step *step, IrType type, int64_t bits)
{
    if (ir_type_is_real(type)) {
        return text_from_real(arena, real_of_bits(type, bits), type == IR_F32);
    }
    // A dynamic value is an i64 that may be an address.
    if (type == IR_PTR || (type == IR_I64 && machine_owns(step->machine, bits, 1))) {
        return describe_pointer(arena, step->machine, bits);
    }
    return arena_printf(arena, "%lld", (long long)bits);
}
