// Runs IR directly, with the same runtime that compiled programs link with. Every memory access is
// checked, so wrong IR gets a run-time error. Several threads may each run a program at once.
#pragma once

#include "base/buffer.h"
#include "ir/ir.h"

// What the interpreter has just done, for whoever records a run.
typedef struct {
    const Function *function;
    const Instr *instr; // NULL on entering `function`
    size_t depth;       // of the call stack; `main` is 1
    // The function's variables, as bits: see ir/evaluate.h. A call to a function of the program
    // is reported twice: as it starts, and with `call_returned` once its result is assigned.
    const int64_t *variables;
    bool call_returned;
    struct { // for a store; neither pointer is set for the heap
        const Global *global;
        const Slot *slot;
        size_t offset;
        int64_t bits;
        size_t depth; // of the frame that has the slot
    } store;
    const struct Machine *machine;
} Step;

// A value as a person would read it: a number, a string in quotes, or what a pointer points into.
const char *step_describe(Arena *arena, const Step *step, IrType type, int64_t bits);

typedef struct {
    const char *input; // NULL: the process's own stdin
    size_t input_length;
    Buffer *output;                                   // NULL: the process's own stdout
    size_t output_limit;                              // 0: none
    uint64_t step_limit;                              // 0: none
    bool (*on_step)(void *context, const Step *step); // optional; false stops the run
    void *context;
} RunOptions;

typedef enum {
    RUN_FINISHED,
    RUN_FAILED,  // a run-time error
    RUN_STOPPED, // by the step limit or by `on_step`
    RUN_TOO_MUCH_OUTPUT,
} RunEnd;

typedef struct {
    RunEnd end;
    int exit_code;     // what `main` returned, or EXIT_RUNTIME_ERROR
    const char *error; // if RUN_FAILED: "FILE:LINE: runtime error: ...", with its newline
    uint64_t steps;
} RunResult;

// The module must be valid and have a `main`.
RunResult ir_interpret(Arena *arena, const Module *module, const RunOptions *options);
