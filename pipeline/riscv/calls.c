// The LP64D calling convention. Integers and pointers go in a0-a7 and reals in fa0-fa7. A real
// that finds those full takes an integer register, and whatever is left over goes on the stack.
#include "base/text.h"
#include "riscv/selector.h"
#include "runtime/table.h"

typedef struct {
    size_t integers, reals, stack_bytes;
} Passing;

// The register for the next argument, or ZERO if it goes at `*offset` on the stack.
static Register next_place(Passing *passing, IrType type, int64_t *offset)
{
    if (ir_type_is_real(type) && passing->reals < ARGUMENT_REGISTERS) {
        return FA0 + (Register)passing->reals++;
    }
    if (passing->integers < ARGUMENT_REGISTERS) {
        return A0 + (Register)passing->integers++;
    }
    *offset = (int64_t)passing->stack_bytes;
    passing->stack_bytes += 8;
    return ZERO;
}

// An integer on the stack fills its 8 bytes.
static IrType type_on_stack(IrType type)
{
    return ir_type_is_real(type) ? type : IR_I64;
}

static Register result_register(IrType type)
{
    return ir_type_is_real(type) ? FA0 : A0;
}

void select_parameters(Selector *selector)
{
    const ValueVec *parameters = &selector->function->function->parameters;
    Passing passing = {0};
    for (size_t i = 0; i < parameters->count; i++) {
        IrType type = parameters->items[i].type;
        Register rd = register_of(selector, parameters->items[i]);
        int64_t offset = 0;
        Register place = next_place(&passing, type, &offset);
        if (place == ZERO) {
            put(selector, (MachineInstr){FORM_LOAD, rd, SP, .base = IN_CALLER, .immediate = offset,
                                         .mnemonic = load_mnemonic(type_on_stack(type))});
        } else if (ir_type_is_real(type) && place < FIRST_REAL) {
            put_unary(selector, type == IR_F32 ? "fmv.w.x" : "fmv.d.x", rd, place);
        } else {
            put_move(selector, rd, place);
        }
    }
}

static RegisterSet pass_argument(Selector *selector, Passing *passing, Value argument)
{
    int64_t offset = 0;
    Register place = next_place(passing, argument.type, &offset);
    if (place == ZERO) {
        put(selector, (MachineInstr){FORM_STORE, ZERO, SP, register_of(selector, argument),
                                     .immediate = offset,
                                     .mnemonic = store_mnemonic(type_on_stack(argument.type))});
        return 0;
    }
    if (ir_type_is_real(argument.type) && place < FIRST_REAL) {
        put_unary(selector, argument.type == IR_F32 ? "fmv.x.w" : "fmv.x.d", place,
                  register_of(selector, argument));
    } else {
        put_value(selector, place, argument);
    }
    return ONLY(place);
}

// A few stores clear a small array more quickly than a call, and may leave the function a leaf.
static bool clear_in_line(Selector *selector, const Instr *call)
{
    enum {
        MOST_BYTES = 256
    };
    if (call->runtime != &runtime_functions[RT_zero] || is_variable(call->args[0]) ||
        call->args[1].kind != VALUE_INTEGER || call->args[1].integer > MOST_BYTES) {
        return false;
    }
    IrType type = IR_I64;
    for (int64_t done = 0; done < call->args[1].integer; done += (int64_t)ir_type_size(type)) {
        while (done + (int64_t)ir_type_size(type) > call->args[1].integer) {
            type--;
        }
        put_memory(selector, (MachineInstr){FORM_STORE, .mnemonic = store_mnemonic(type)},
                   call->args[0], done);
    }
    return true;
}

void select_call(Selector *selector, const Instr *call)
{
    if (selector->optimise && clear_in_line(selector, call)) {
        return;
    }
    MachineFunction *function = selector->function;
    unsigned effects = call->runtime ? call->runtime->effects : 0;
    Passing passing = {0};
    RegisterSet reads = 0;
    for (size_t i = 0; i < call->arg_count; i++) {
        reads |= pass_argument(selector, &passing, call->args[i]);
    }
    if (effects & MAY_FAIL) {
        reads |= pass_argument(selector, &passing, ir_integer(IR_I64, pack_site(call->site)));
    }
    function->outgoing_bytes = MAX(function->outgoing_bytes, passing.stack_bytes);
    bool is_tail = call->op == OP_TAILCALL;
    put(selector,
        (MachineInstr){is_tail ? FORM_TAIL_CALL : FORM_CALL, .mnemonic = is_tail ? "tail" : "call",
                       .symbol = call->runtime ? call->runtime->name
                                               : function_symbol(function->arena, call->callee),
                       .reads = reads, .needs_frame = !is_tail && !(effects & NO_RETURN)});
    selector->recent.count = 0; // making them again is cheaper than keeping them across the call
    if (is_variable(call->result)) {
        put_move(selector, register_of(selector, call->result), result_register(call->result.type));
    }
}

void select_return(Selector *selector, const Instr *instr)
{
    Value value = instr->arg_count > 0 ? instr->args[0] : NO_VALUE;
    if (instr->arg_count == 0 && text_equal(selector->function->function->name, "main")) {
        value = ir_zero(IR_I32); // the exit status
    }
    MachineInstr exit = {FORM_RETURN, .mnemonic = "ret"};
    if (value.kind != VALUE_NONE) {
        put_value(selector, result_register(value.type), value);
        exit.reads = ONLY(result_register(value.type));
    }
    put(selector, exit);
}
