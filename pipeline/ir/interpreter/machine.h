// The interpreter's state. decode.c prepares a function for running, run.c runs it, host.c serves
// the runtime, and describe.c explains values to an observer.
#pragma once

#include "ir/interpreter.h"
#include "runtime/platform.h"

#include <setjmp.h>

// An operand is an index into the frame's variables if even, and into the function's constants if
// odd, so that fetching one needs no branch.
typedef uint32_t Operand;

typedef struct Code {
    uint8_t op, condition;
    uint8_t result_type, operand_type;
    uint32_t result;
    Operand left, right;
    const Operand *args;
    const struct Code *targets[2];
    const Instr *instr;
} Code;

// A frame holds the variables, the address of each slot, a place for unused results, and then the
// slots themselves.
typedef struct {
    const Function *function;
    const Code *code;
    int64_t *constants;
    size_t *slot_offsets; // from the start of the frame
    size_t register_bytes, frame_bytes;
} Routine;

typedef struct {
    const Routine *routine;
    int64_t *variables;
    const Code *call; // where it is waiting, unless it is the top frame
} Frame;

typedef struct Machine {
    Arena *arena;
    const Module *module;
    const RunOptions *options;
    RunResult result;
    jmp_buf stop;

    // All that the program may touch is one range: globals, then the stack, then the heap.
    char *memory, *stack, *heap;
    size_t memory_size;
    char *areas[AREA_COUNT];
    char **globals;

    Routine *routines; // by function, decoded when first called
    VEC(Frame) frames;
    char *stack_top;
    VEC(int64_t) passing; // arguments and phi values on their way
    const Code *current;  // set wherever an error may follow

    RuntimeState runtime;
    const void *host_stack;
    size_t input_used, output_size;
} Machine;

const Routine *machine_routine(Machine *machine, const Function *function);
int64_t machine_constant(const Machine *machine, Value value);

// Maps memory, lays out the globals and makes this the thread's machine. False if it cannot.
bool machine_start(Machine *machine);
void machine_end(Machine *machine);

static inline char *machine_address(const Machine *machine, int64_t bits)
{
    return machine->memory + ((uintptr_t)bits - (uintptr_t)machine->memory);
}

static inline bool machine_owns(const Machine *machine, int64_t address, uint64_t size)
{
    uint64_t offset = (uint64_t)address - (uintptr_t)machine->memory;
    return offset <= machine->memory_size && size <= machine->memory_size - offset;
}

// The string at this address, or NULL if it does not look like one.
const String *machine_string(const Machine *machine, int64_t address);

_Noreturn void machine_stop(Machine *machine, RunEnd end);
_Noreturn void machine_fail(Machine *machine, const char *message); // at `current`

int64_t machine_call_runtime(const Instr *call, const int64_t *args);

// What an address points into: a global, a slot of some frame, or neither.
typedef struct {
    const Global *global;
    const Slot *slot;
    size_t offset;
    size_t depth;
} Place;

Place machine_place(const Machine *machine, const char *address);
