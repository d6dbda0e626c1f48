// An IR program in memory. The handout's ir.md says what each instruction does.
#pragma once

#include "support.h"

typedef enum {
    VOID,
    I8,
    I16,
    I32,
    I64,
    F32,
    F64,
    PTR,
} Type;

typedef enum {
    NONE,
    VARIABLE,
    CONSTANT,
    GLOBAL, // the address of a global or of a string
    SLOT,   // the address of a slot
} OperandKind;

// Every operand has its type, also where the text leaves it to be inferred.
typedef struct {
    OperandKind kind;
    Type type;
    int index;        // among the function's variables or slots
    const char *name; // of a global
    int64_t integer;  // of a constant that is an integer or a pointer
    double real;      // of a constant that is a real
} Operand;

typedef LIST(Operand) Operands;

typedef enum {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_EQUAL,
    GREATER,
    GREATER_EQUAL, // the last with two operands and a symbol
    COPY,
    NEGATE,
    SQRT,
    CONVERT,
    LOAD,  // result = *(operand 0 + offset)
    STORE, // *(operand 0 + offset) = operand 1
    CHECK,
    CALL,
    GOTO, // this and the rest end a block
    IF,
    RETURN,
    UNREACHABLE,
} Operation;

typedef struct {
    Operation operation;
    Operand result; // a variable, or NONE
    Operands operands;
    Operation condition; // of an IF
    int targets[2];      // blocks, by index: one for a GOTO; for an IF, true and then false
    int offset;
    const char *callee;
} Instruction;

typedef struct {
    const char *name;
    LIST(Instruction) code;
} Block;

// A variable, a slot or a global.
typedef struct {
    const char *name;
    Type type;
    int count;        // of elements
    Operands initial; // a global's first elements
} Storage;

typedef struct {
    const char *name;
    Type result;
    int parameter_count; // they are the first variables
    LIST(Storage) variables, slots;
    LIST(Block) blocks; // the first is the entry
} Function;

typedef struct {
    const char *name;
    const char *bytes;
    int size;
} String;

typedef struct {
    LIST(Storage) globals;
    LIST(String) strings;
    LIST(Function) functions;
} Program;

extern const char *const type_names[PTR + 1];
extern const char *const operator_symbols[GREATER_EQUAL + 1];

Program ir_read(const char *text);
void ir_write(const Program *program);

// NULL for a function of the runtime.
const Function *find_function(const Program *program, const char *name);

static inline bool is_real(Type type)
{
    return type == F32 || type == F64;
}

static inline int size_of(Type type)
{
    return (const int[]){0, 1, 2, 4, 8, 4, 8, 8}[type];
}

static inline bool is_comparison(Operation operation)
{
    return operation >= EQUAL && operation <= GREATER_EQUAL;
}

static inline int target_count(const Instruction *instruction)
{
    return instruction->operation == IF ? 2 : instruction->operation == GOTO;
}
