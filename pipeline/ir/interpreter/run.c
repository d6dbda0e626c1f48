// The interpreter's loop. It keeps its own stack of frames, so a program's recursion is not ours.
#include "ir/evaluate.h"
#include "ir/interpreter/machine.h"

#include <string.h>

// The top frame, kept at hand.
typedef struct {
    const Code *code;
    int64_t *banks[2]; // its variables and its constants
} Cursor;

static inline int64_t fetch(const Cursor *cursor, Operand operand)
{
    return cursor->banks[operand & 1][operand >> 1];
}

static Cursor resume(const Machine *machine, const Code *code)
{
    const Frame *frame = &vec_last(&machine->frames);
    return (Cursor){code, {frame->variables, frame->routine->constants}};
}

static void report(Machine *machine, Step step)
{
    const Frame *frame = &vec_last(&machine->frames);
    step.function = frame->routine->function;
    step.depth = machine->frames.count;
    step.variables = frame->variables;
    step.machine = machine;
    if (!machine->options->on_step(machine->options->context, &step)) {
        machine_stop(machine, RUN_STOPPED);
    }
}

static void observe(Machine *machine, const Instr *instr, bool call_returned)
{
    if (machine->options->on_step) {
        report(machine, (Step){.instr = instr, .call_returned = call_returned});
    }
}

static void observe_store(Machine *machine, const Instr *instr, const char *address, int64_t bits)
{
    Place place = machine_place(machine, address);
    report(machine, (Step){.instr = instr,
                           .store = {place.global, place.slot, place.offset, bits, place.depth}});
}

static _Noreturn void overflow_stack(const Machine *machine)
{
    PackedSite sites[OVERFLOW_SAMPLE];
    size_t count = MIN(machine->frames.count, OVERFLOW_SAMPLE);
    for (size_t i = 0; i < count; i++) {
        sites[i] =
            pack_site(machine->frames.items[machine->frames.count - 1 - i].call->instr->site);
    }
    c3p_fail_stack(rt_blame_overflow(sites, count));
    __builtin_unreachable();
}

// The arguments are in `passing`.
static Cursor enter(Machine *machine, const Function *function)
{
    const Routine *routine = machine_routine(machine, function);
    size_t bookkeeping = machine->frames.count * sizeof(Frame);
    if (routine->frame_bytes + bookkeeping > (size_t)(machine->heap - machine->stack_top)) {
        overflow_stack(machine);
    }
    char *frame = memset(machine->stack_top, 0, routine->register_bytes);
    int64_t *variables = (int64_t *)frame;
    machine->stack_top += routine->frame_bytes;
    for (size_t i = 0; i < function->parameters.count; i++) {
        variables[function->parameters.items[i].index] = machine->passing.items[i];
    }
    for (size_t i = 0; i < function->slots.count; i++) {
        variables[function->variables.count + i] = (intptr_t)(frame + routine->slot_offsets[i]);
    }
    vec_push(machine->arena, &machine->frames, (Frame){routine, variables, NULL});
    observe(machine, NULL, false);
    return resume(machine, routine->code);
}

static void leave(Machine *machine)
{
    machine->stack_top = (char *)vec_pop(&machine->frames).variables;
}

static void gather_arguments(Machine *machine, const Cursor *cursor)
{
    const Code *call = cursor->code;
    machine->passing.count = 0;
    for (size_t i = 0; i < call->instr->arg_count; i++) {
        vec_push(machine->arena, &machine->passing, fetch(cursor, call->args[i]));
    }
}

// A block's phis all read before any of them writes.
static const Code *run_phis(Machine *machine, const Cursor *cursor, const Code *first)
{
    const Block *from = cursor->code->instr->block;
    machine->passing.count = 0;
    for (const Code *phi = first; phi->op == OP_PHI; phi++) {
        size_t edge = 0;
        while (phi->instr->sources[edge] != from) {
            edge++;
        }
        vec_push(machine->arena, &machine->passing, fetch(cursor, phi->args[edge]));
    }
    for (size_t i = 0; i < machine->passing.count; i++) {
        cursor->banks[0][first[i].result] = machine->passing.items[i];
        observe(machine, first[i].instr, false);
    }
    return first + machine->passing.count;
}

static char *checked_address(Machine *machine, const Code *code, int64_t base)
{
    int64_t address = (int64_t)((uint64_t)base + (uint64_t)(int64_t)code->instr->offset);
    if (!machine_owns(machine, address, sizeof(int64_t))) {
        machine->current = code;
        machine_fail(machine, "this address is outside the program's memory");
    }
    return machine_address(machine, address);
}

static int64_t load(const char *address, IrType type)
{
    uint64_t bits;
    memcpy(&bits, address, sizeof bits); // the host is little-endian, as RISC-V is
    return ir_wrap(type == IR_F32 ? IR_I32 : type, bits);
}

static void store(char *address, IrType type, int64_t bits)
{
    switch (ir_type_size(type)) {
    case 1:
        memcpy(address, &bits, 1);
        break;
    case 2:
        memcpy(address, &bits, 2);
        break;
    case 4:
        memcpy(address, &bits, 4);
        break;
    default:
        memcpy(address, &bits, 8);
        break;
    }
}

static int64_t compute(const Code *code, int64_t left, int64_t right)
{
    bool is_integer = !ir_type_is_real(code->operand_type);
    if (code->op == OP_ADD && is_integer) { // by far the commonest
        return ir_wrap(code->result_type, (uint64_t)left + (uint64_t)right);
    }
    if ((code->op == OP_DIV || code->op == OP_REM) && is_integer && right == 0) {
        c3p_fail_division(pack_site(code->instr->site));
    }
    return ir_evaluate(code->op, code->result_type, code->operand_type, left, right);
}

static Cursor call(Machine *machine, const Cursor *cursor)
{
    const Code *code = cursor->code;
    gather_arguments(machine, cursor);
    if (code->instr->runtime) {
        machine->current = code;
        cursor->banks[0][code->result] = machine_call_runtime(code->instr, machine->passing.items);
        observe(machine, code->instr, false);
        return resume(machine, code + 1);
    }
    observe(machine, code->instr, false);
    vec_last(&machine->frames).call = code;
    if (code->op == OP_TAILCALL) {
        leave(machine);
    }
    return enter(machine, code->instr->callee);
}

static Cursor return_to_caller(Machine *machine, const Code *code, int64_t value)
{
    observe(machine, code->instr, false);
    leave(machine);
    if (machine->frames.count == 0) {
        machine->result.exit_code = code->instr->arg_count > 0 ? (int)(value & 0xFF) : 0;
        machine_stop(machine, RUN_FINISHED);
    }
    const Frame *caller = &vec_last(&machine->frames);
    caller->variables[caller->call->result] = value;
    observe(machine, caller->call->instr, true);
    return resume(machine, caller->call + 1);
}

static _Noreturn void run(Machine *machine)
{
    uint64_t limit = machine->options->step_limit ? machine->options->step_limit : UINT64_MAX;
    Cursor cursor = enter(machine, module_find_function(machine->module, "main"));
    for (; machine->result.steps < limit; machine->result.steps++) {
        const Code *code = cursor.code;
        int64_t left = fetch(&cursor, code->left);
        int64_t right = fetch(&cursor, code->right);
        switch (code->op) {
        case OP_LOAD:
            cursor.banks[0][code->result] =
                load(checked_address(machine, code, left), code->result_type);
            break;
        case OP_STORE: {
            char *address = checked_address(machine, code, left);
            store(address, code->operand_type, right);
            if (machine->options->on_step) {
                observe_store(machine, code->instr, address, right);
            }
            cursor.code++;
            continue;
        }
        case OP_CHECK:
            if ((uint64_t)left >= (uint64_t)right) {
                c3p_fail_index(left, right, pack_site(code->instr->site));
            }
            break;
        case OP_JUMP:
        case OP_BRANCH: {
            bool taken = code->op == OP_JUMP ||
                         ir_evaluate(code->condition, IR_I8, code->operand_type, left, right);
            const Code *target = code->targets[!taken];
            observe(machine, code->instr, false);
            cursor.code = target->op == OP_PHI ? run_phis(machine, &cursor, target) : target;
            continue;
        }
        case OP_CALL:
        case OP_TAILCALL:
            cursor = call(machine, &cursor);
            continue;
        case OP_RETURN:
            cursor = return_to_caller(machine, code, left);
            continue;
        case OP_UNREACHABLE:
            machine->current = code;
            machine_fail(machine, "reached an instruction marked `unreachable`");
        default:
            cursor.banks[0][code->result] = compute(code, left, right);
            break;
        }
        observe(machine, code->instr, false);
        cursor.code++;
    }
    machine_stop(machine, RUN_STOPPED);
}

RunResult ir_interpret(Arena *arena, const Module *module, const RunOptions *options)
{
    Arena *scratch = arena_new();
    Machine *machine = NEW(scratch, Machine);
    *machine = (Machine){.arena = scratch,
                         .module = module,
                         .options = options,
                         .routines = NEW_ARRAY(scratch, Routine, module->functions.count),
                         .host_stack = __builtin_frame_address(0)};
    if (setjmp(machine->stop) == 0) {
        if (!machine_start(machine)) {
            rt_fail(0, "out of memory: the interpreter cannot reserve its address space", NULL);
        }
        run(machine);
    }
    machine_end(machine);
    RunResult result = machine->result;
    result.error = result.error ? arena_strdup(arena, result.error) : NULL;
    arena_free(scratch);
    return result;
}
