// The sample student's back end. A function's busiest variables live in s1 to s11 and the rest in
// its frame. A real is kept as its bits, and visits a real register only to be computed with.
//
// The frame, upwards from sp: outgoing arguments, variables, saved registers, ra, slots.
#include "ir.h"

#include <inttypes.h>

enum {
    SAVED_REGISTERS = 11,
    ARGUMENT_REGISTERS = 8,
};

typedef struct {
    const Function *function;
    int *homes; // by variable: the number of its s register, or 0
    int saved_count;
    int variables_at, saved_at, frame_size;
    int *slots_at;
} Frame;

#define EMIT(...) printf("    %s\n", format(__VA_ARGS__))

static void access_frame(const char *opcode, const char *value, int offset)
{
    if (offset < 2048) {
        EMIT("%s %s, %d(sp)", opcode, value, offset);
    } else {
        EMIT("li t6, %d; add t6, t6, sp; %s %s, (t6)", offset, opcode, value);
    }
}

static int64_t bits_of(Operand constant)
{
    union {
        double real;
        float single;
        int64_t bits;
    } value = {.bits = constant.integer};
    if (constant.type == F32) {
        value.single = (float)constant.real;
    } else if (constant.type == F64) {
        value.real = constant.real;
    }
    return value.bits;
}

// Gives the register that holds the operand: its own, or `scratch`.
static const char *fetch(const Frame *frame, Operand operand, const char *scratch)
{
    if (operand.kind == CONSTANT) {
        EMIT("li %s, %" PRId64, scratch, bits_of(operand));
    } else if (operand.kind == GLOBAL) {
        EMIT("lla %s, data.%s", scratch, operand.name);
    } else if (operand.kind == SLOT) {
        EMIT("li %s, %d; add %s, %s, sp", scratch, frame->slots_at[operand.index], scratch,
             scratch);
    } else if (frame->homes[operand.index]) {
        return format("s%d", frame->homes[operand.index]);
    } else {
        access_frame("ld", scratch, frame->variables_at + 8 * operand.index);
    }
    return scratch;
}

static void put(const Frame *frame, int variable, const char *value)
{
    if (frame->homes[variable]) {
        EMIT("mv s%d, %s", frame->homes[variable], value);
    } else {
        access_frame("sd", value, frame->variables_at + 8 * variable);
    }
}

static char precision(Type type)
{
    return type == F32 ? 's' : 'd';
}

static void fetch_into(const Frame *frame, Operand operand, const char *target)
{
    const char *value = fetch(frame, operand, *target == 'f' ? "t0" : target);
    if (*target == 'f') {
        EMIT("fmv.%c.x %s, %s", precision(operand.type), target, value);
    } else if (!equal(value, target)) {
        EMIT("mv %s, %s", target, value);
    }
}

static void wrap(Type type)
{
    if (type == I32) {
        EMIT("sext.w t0, t0");
    } else if (type < I32) {
        EMIT("slli t0, t0, %d; srai t0, t0, %d", 64 - 8 * size_of(type), 64 - 8 * size_of(type));
    }
}

// This and the next three leave their result in t0.
static void emit_real(const Frame *frame, Operation operation, const Operands *operands)
{
    static const char *const names[] = {
        "fadd",          "fsub", "fmul", "fdiv", NULL,  "feq",
        "feq",           "flt",  "fle",  "fgt",  "fge", [NEGATE] = "fneg",
        [SQRT] = "fsqrt"};
    char size = precision(operands->items[0].type);
    for (int i = 0; i < operands->count; i++) {
        fetch_into(frame, operands->items[i], format("ft%d", i));
    }
    if (is_comparison(operation)) {
        EMIT("%s.%c t0, ft0, ft1%s", names[operation], size,
             operation == NOT_EQUAL ? "; seqz t0, t0" : "");
    } else {
        EMIT("%s.%c ft0, ft0%s; fmv.x.%c t0, ft0", names[operation], size,
             operands->count > 1 ? ", ft1" : "", size);
    }
}

static void emit_integer(const Frame *frame, Operation operation, const Operands *operands)
{
    static const char *const steps[][2] = {
        {"add", ""},     {"sub", ""},     {"mul", ""},     {"div", ""},
        {"rem", ""},     {"xor", "seqz"}, {"xor", "snez"}, {"slt", ""},
        {"sgt", "seqz"}, {"sgt", ""},     {"slt", "seqz"}, [NEGATE] = {"sub", ""}};
    const char *left = operation == NEGATE ? "zero" : fetch(frame, operands->items[0], "t0");
    const char *right = fetch(frame, operands->items[operands->count - 1], "t1");
    if (operation == DIVIDE || operation == REMAINDER) {
        EMIT("beqz %s, failed.division", right);
    }
    EMIT("%s t0, %s, %s", steps[operation][0], left, right);
    if (*steps[operation][1]) {
        EMIT("%s t0, t0", steps[operation][1]);
    }
    if (!is_comparison(operation)) {
        wrap(operands->items[0].type);
    }
}

static void emit_conversion(const Frame *frame, Operand from, Type to)
{
    fetch_into(frame, from, is_real(from.type) ? "ft0" : "t0");
    if (!is_real(to)) {
        if (is_real(from.type)) {
            EMIT("fcvt.%c.%c t0, ft0, rtz", to == I64 ? 'l' : 'w', precision(from.type));
        }
        wrap(to);
        return;
    }
    if (!is_real(from.type)) {
        EMIT("fcvt.%c.l ft0, t0", precision(to));
    } else if (from.type != to) {
        EMIT("fcvt.%c.%c ft0, ft0", precision(to), precision(from.type));
    }
    EMIT("fmv.x.%c t0, ft0", precision(to));
}

typedef struct {
    int integers, reals, stacked;
} Arguments;

// Where the next argument goes: a register, or NULL for the next place on the stack.
static const char *next_argument(Arguments *used, Type type)
{
    int *count = is_real(type) ? &used->reals : &used->integers;
    if (*count == ARGUMENT_REGISTERS) {
        return NULL;
    }
    return format("%s%d", is_real(type) ? "fa" : "a", (*count)++);
}

static void emit_call(const Frame *frame, const Program *program, const Instruction *call)
{
    Arguments used = {0};
    for (int i = 0; i < call->operands.count; i++) {
        Operand argument = call->operands.items[i];
        const char *target = next_argument(&used, argument.type);
        if (target) {
            fetch_into(frame, argument, target);
        } else {
            access_frame("sd", fetch(frame, argument, "t0"), 8 * used.stacked++);
        }
    }
    if (find_function(program, call->callee)) {
        EMIT("call code.%s", call->callee);
    } else {
        EMIT("li a%d, 0; call %s", used.integers, call->callee);
    }
    if (is_real(call->result.type)) {
        EMIT("fmv.x.%c t0, fa0", precision(call->result.type));
    } else if (call->result.kind != NONE) {
        EMIT("mv t0, a0");
    }
}

static void emit_memory(const Frame *frame, const Instruction *instruction)
{
    const Operand *operands = instruction->operands.items;
    const char *address = fetch(frame, operands[0], "t1");
    if (instruction->offset != 0) {
        EMIT("li t2, %d; add t1, %s, t2", instruction->offset, address);
        address = "t1";
    }
    if (instruction->operation == LOAD) {
        static const char *const loads[] = {"", "lb", "lh", "lw", "ld", "lw", "ld", "ld"};
        EMIT("%s t0, (%s)", loads[instruction->result.type], address);
    } else {
        static const char *const stores[] = {"", "sb", "sh", "sw", "sd", "sw", "sd", "sd"};
        EMIT("%s %s, (%s)", stores[operands[1].type], fetch(frame, operands[1], "t0"), address);
    }
}

static void move_saved_registers(const Frame *frame, const char *opcode)
{
    access_frame(opcode, "ra", frame->saved_at);
    for (int i = 1; i <= frame->saved_count; i++) {
        access_frame(opcode, format("s%d", i), frame->saved_at + 8 * i);
    }
}

static void emit_return(const Frame *frame, const Operands *operands)
{
    if (operands->count > 0) {
        fetch_into(frame, operands->items[0], is_real(frame->function->result) ? "fa0" : "a0");
    } else {
        EMIT("li a0, 0");
    }
    move_saved_registers(frame, "ld");
    EMIT("li t0, %d; add sp, sp, t0; ret", frame->frame_size);
}

static void emit_instruction(const Frame *frame, const Program *program, const Instruction *code)
{
    const Operands *operands = &code->operands;
    const char *name = frame->function->name;
    switch (code->operation) {
    case COPY:
        put(frame, code->result.index, fetch(frame, operands->items[0], "t0"));
        return;
    case CONVERT:
        emit_conversion(frame, operands->items[0], code->result.type);
        break;
    case LOAD:
    case STORE:
        emit_memory(frame, code);
        break;
    case CHECK:
        fetch_into(frame, operands->items[0], "a0");
        fetch_into(frame, operands->items[1], "a1");
        EMIT("bgeu a0, a1, failed.index");
        break;
    case CALL:
        emit_call(frame, program, code);
        break;
    case GOTO:
        EMIT("j .L%s.%d", name, code->targets[0]);
        break;
    case RETURN:
        emit_return(frame, operands);
        break;
    case UNREACHABLE:
        break;
    default:
        (is_real(operands->items[0].type) ? emit_real : emit_integer)(
            frame, code->operation == IF ? code->condition : code->operation, operands);
    }
    if (code->operation == IF) {
        EMIT("bnez t0, .L%s.%d; j .L%s.%d", name, code->targets[0], name, code->targets[1]);
    } else if (code->result.kind != NONE) {
        put(frame, code->result.index, "t0");
    }
}

static void choose_homes(Frame *frame, const int *uses)
{
    while (frame->saved_count < SAVED_REGISTERS) {
        int best = -1;
        for (int i = 0; i < frame->function->variables.count; i++) {
            best = !frame->homes[i] && uses[i] > (best < 0 ? 1 : uses[best]) ? i : best;
        }
        if (best < 0) {
            return;
        }
        frame->homes[best] = ++frame->saved_count;
    }
}

static Frame lay_out(const Function *function)
{
    Frame frame = {.function = function,
                   .homes = allocate(function->variables.count * sizeof(int)),
                   .slots_at = allocate(function->slots.count * sizeof(int))};
    int *uses = allocate(function->variables.count * sizeof(int));
    for (int i = 0; i < function->blocks.count; i++) {
        for (int j = 0; j < function->blocks.items[i].code.count; j++) {
            const Operands *operands = &function->blocks.items[i].code.items[j].operands;
            for (int k = 0; k < operands->count; k++) {
                if (operands->items[k].kind == VARIABLE) {
                    uses[operands->items[k].index]++;
                }
            }
            if (8 * operands->count > frame.variables_at) {
                frame.variables_at = 8 * operands->count;
            }
        }
    }
    choose_homes(&frame, uses);
    frame.saved_at = frame.variables_at + 8 * function->variables.count;
    int size = frame.saved_at + 8 * (frame.saved_count + 1);
    for (int i = 0; i < function->slots.count; i++) {
        const Storage *slot = &function->slots.items[i];
        frame.slots_at[i] = size;
        size += (slot->count * size_of(slot->type) + 7) / 8 * 8;
    }
    frame.frame_size = (size + 15) / 16 * 16;
    return frame;
}

static void emit_function(const Program *program, const Function *function)
{
    Frame frame = lay_out(function);
    printf("%scode.%s:\n", equal(function->name, "main") ? "main:\n" : "", function->name);
    EMIT("li t0, %d; sub sp, sp, t0", frame.frame_size);
    move_saved_registers(&frame, "sd");
    Arguments used = {0};
    for (int i = 0; i < function->parameter_count; i++) {
        Type type = function->variables.items[i].type;
        const char *source = next_argument(&used, type);
        if (!source) {
            access_frame("ld", "t0", frame.frame_size + 8 * used.stacked++);
        } else if (is_real(type)) {
            EMIT("fmv.x.%c t0, %s", precision(type), source);
        }
        put(&frame, i, source && !is_real(type) ? source : "t0");
    }
    for (int i = 0; i < function->blocks.count; i++) {
        printf(".L%s.%d:\n", function->name, i);
        for (int j = 0; j < function->blocks.items[i].code.count; j++) {
            emit_instruction(&frame, program, &function->blocks.items[i].code.items[j]);
        }
    }
}

static void emit_string(const String *string)
{
    int length = 0;
    for (int i = 0; i < string->size; i++) {
        length += (string->bytes[i] & 0xC0) != 0x80;
    }
    printf("    .balign 8\ndata.%s:\n    .quad %d, %d\n    .byte ", string->name, string->size,
           length);
    for (int i = 0; i < string->size; i++) {
        printf("%d, ", (unsigned char)string->bytes[i]);
    }
    puts("0");
}

static void emit_global(const Storage *global)
{
    int size = size_of(global->type);
    printf("    .balign 8\ndata.%s:\n", global->name);
    for (int i = 0; i < global->initial.count; i++) {
        Operand value = global->initial.items[i];
        if (value.kind == GLOBAL) {
            EMIT(".quad data.%s", value.name);
        } else {
            EMIT("%s %" PRId64, size == 1 ? ".byte" : format(".%dbyte", size), bits_of(value));
        }
    }
    EMIT(".fill %d", size * (global->count - global->initial.count));
}

int main(int argc, char **argv)
{
    Program program = ir_read(read_input(argc, argv));
    puts("    .text\n    .globl main");
    for (int i = 0; i < program.functions.count; i++) {
        emit_function(&program, &program.functions.items[i]);
    }
    puts("failed.index:\n    li a2, 0; call c3p_fail_index");
    puts("failed.division:\n    li a0, 0; call c3p_fail_division\n    .data");
    for (int i = 0; i < program.strings.count; i++) {
        emit_string(&program.strings.items[i]);
    }
    for (int i = 0; i < program.globals.count; i++) {
        emit_global(&program.globals.items[i]);
    }
    return 0;
}
