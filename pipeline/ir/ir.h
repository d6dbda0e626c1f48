// The three-address intermediate representation that every language is lowered to.
// A module holds globals and functions; a function holds variables, stack slots and basic blocks.
// docs/ir.md gives the meaning of each instruction and the text form. All lives in `module->arena`.
#pragma once

#include "base/map.h"
#include "source/source.h"

typedef enum {
    IR_VOID,
    IR_I8,
    IR_I16,
    IR_I32,
    IR_I64,
    IR_F32,
    IR_F64,
    IR_PTR,
    IR_TYPE_COUNT,
} IrType;

// X(NAME, name, symbol in the text form or NULL, number of operands or -1 for any)
#define OPCODES(X)                                                                                 \
    X(COPY, "copy", NULL, 1)                                                                       \
    X(NEG, "neg", NULL, 1)                                                                         \
    X(SQRT, "sqrt", NULL, 1)                                                                       \
    X(CONVERT, "convert", NULL, 1) /* the same number in the result's type */                      \
    X(BITCAST, "bitcast", NULL, 1) /* the same bits: f64 and i64, or f32 and i32 */                \
    X(ADD, "add", "+", 2)          /* also ptr + i64 */                                            \
    X(SUB, "sub", "-", 2)                                                                          \
    X(MUL, "mul", "*", 2)                                                                          \
    X(DIV, "div", "/", 2) /* an integer divisor of zero is a run-time error */                     \
    X(REM, "rem", "%", 2) /* integers only */                                                      \
    X(AND, "and", "&", 2)                                                                          \
    X(OR, "or", "|", 2)                                                                            \
    X(XOR, "xor", "^", 2)                                                                          \
    X(SHL, "shl", "<<", 2) /* shifts count modulo the width, and are for i32 and i64 only */       \
    X(SHR, "shr", ">>", 2)                                                                         \
    X(USHR, "ushr", ">>>", 2)                                                                      \
    X(EQ, "eq", "==", 2) /* comparisons give 0 or 1, in any integer type */                        \
    X(NE, "ne", "!=", 2)                                                                           \
    X(LT, "lt", "<", 2)                                                                            \
    X(GE, "ge", ">=", 2)                                                                           \
    X(GT, "gt", ">", 2)                                                                            \
    X(LE, "le", "<=", 2)                                                                           \
    X(ULT, "ult", "<u", 2)                                                                         \
    X(UGE, "uge", ">=u", 2)                                                                        \
    X(LOAD, "load", NULL, 1)   /* result = *(args[0] + offset) */                                  \
    X(STORE, "store", NULL, 2) /* *(args[0] + offset) = args[1] */                                 \
    X(CHECK, "check", NULL, 2) /* a run-time error unless 0 <= args[0] < args[1] */                \
    X(CALL, "call", NULL, -1)                                                                      \
    X(PHI, "phi", NULL, -1)                                                                        \
    X(JUMP, "goto", NULL, 0) /* this and the rest end a block */                                   \
    X(BRANCH, "if", NULL, 2) /* to targets[0] if args[0] `condition` args[1], else targets[1] */   \
    X(RETURN, "return", NULL, -1)                                                                  \
    X(TAILCALL, "tailcall", NULL, -1) /* returns what the callee does, and takes no stack */       \
    X(UNREACHABLE, "unreachable", NULL, 0)

typedef enum {
#define X(NAME, name, symbol, operands) OP_##NAME,
    OPCODES(X)
#undef X
    OPCODE_COUNT,
} Opcode;

typedef struct {
    const char *name, *symbol;
    int operands;
} OpcodeInfo;

extern const OpcodeInfo opcode_info[OPCODE_COUNT];

// A tail call passes everything in registers: at most this many floats, and this many others.
enum {
    MAX_TAIL_CALL_ARGUMENTS = 8
};

// What one function's slots, and all of a module's globals, may add up to.
enum {
    MAX_FRAME_BYTES = 16 << 20,
    MAX_GLOBAL_BYTES = 1 << 30,
};

typedef struct Block Block;
typedef struct Function Function;
typedef struct Global Global;
typedef struct Module Module;
typedef struct RuntimeFunction RuntimeFunction;

typedef enum {
    VALUE_NONE,
    VALUE_VARIABLE,
    VALUE_INTEGER, // also the null pointer
    VALUE_REAL,
    VALUE_GLOBAL, // the address of a global
    VALUE_SLOT,   // the address of a stack slot
} ValueKind;

// An operand. It is small, and passed by value.
typedef struct {
    ValueKind kind;
    IrType type;
    union {
        int64_t integer; // sign-extended from its type
        double real;     // already rounded, if its type is f32
        Global *global;
        size_t index; // into the function's variables or slots
    };
} Value;

// A variable starts at zero, and may be assigned many times unless its function is in SSA form.
typedef struct {
    const char *name; // unique in its function; temporaries are t1, t2, ...
    IrType type;
    uint32_t symbol; // the id of the source variable that it holds, or 0
} Variable;

// Memory in a function's frame, aligned to 8 bytes. What it holds on entry is unspecified.
typedef struct {
    const char *name;
    IrType element;
    size_t count;
    uint32_t symbol;
} Slot;

struct Global {
    const char *name;
    size_t index; // in the module
    IrType element;
    size_t count;
    VEC(Value) initial; // constants or addresses of globals, for the first elements; the rest is 0
    const char *string; // if set, this is a constant string object instead: see runtime/runtime.h
    size_t string_length;
    uint32_t symbol;
};

// Where a run-time error says that it happened.
typedef struct {
    uint32_t file; // an index into the module's `files`
    uint32_t line;
} Site;

// As the runtime takes it.
static inline int64_t pack_site(Site site)
{
    return (int64_t)site.file << 32 | site.line;
}

// What range analysis has proved of an instruction where it stands, so that the back end can do
// less. Facts change no meaning, and moving an instruction clears them.
typedef enum {
    FACT_NO_WRAP = 1 << 0,     // the exact result fits the result's type
    FACT_NONNEGATIVE = 1 << 1, // the first operand, of a division or conversion, is 0 or more
    FACT_NONZERO_DIVISOR = 1 << 2,
} Fact;

typedef struct Instr {
    struct Instr *previous, *next;
    Block *block;
    Opcode op;
    uint32_t id;  // from 1; an instruction keeps it through the passes
    Value result; // a variable, or VALUE_NONE
    Value *args;
    uint32_t arg_count;
    uint16_t facts;
    uint16_t condition; // of a branch: the Opcode of a comparison
    union {
        int32_t offset;    // of a load or store
        Block *targets[2]; // of a jump or branch
        Block **sources;   // of a phi: the predecessor that each argument comes from
        struct {           // of a call: one of the two
            Function *callee;
            const RuntimeFunction *runtime;
        };
    };
    Span span;
    Site site;
} Instr;

typedef VEC(Block *) BlockVec;
typedef VEC(Instr *) InstrVec;
typedef VEC(Value) ValueVec;

struct Block {
    const char *name; // unique in its function
    Instr *first, *last;
    // These two are set by cfg_update (analysis/cfg.h), and go stale when the graph changes.
    uint32_t index;
    BlockVec predecessors;
};

struct Function {
    Module *module;
    const char *name; // unique in the module; a program starts at "main"
    size_t index;     // in the module
    IrType result;
    ValueVec parameters; // variables
    VEC(Variable) variables;
    VEC(Slot) slots;
    BlockVec blocks; // the first is the entry, and nothing jumps to it
    bool is_ssa;
    Span span;
    Site site;
    uint32_t symbol;

    Map variable_names, block_names;
    uint32_t last_temporary;
};

struct Module {
    Arena *arena;
    const Sources *sources; // that the spans refer to
    StringVec files;        // that the sites refer to
    VEC(Global *) globals;
    VEC(Function *) functions;

    Map global_names, function_names, strings, functions_by_name;
    uint32_t last_instr_id;
};

#define FOR_EACH_INSTR(instr, block)                                                               \
    for (Instr *instr = (block)->first, *after_##instr;                                            \
         instr && (after_##instr = instr->next, true); instr = after_##instr)

#define FOR_EACH_INSTR_REVERSE(instr, block)                                                       \
    for (Instr *instr = (block)->last, *before_##instr;                                            \
         instr && (before_##instr = instr->previous, true); instr = before_##instr)

#define FOR_EACH_PHI(instr, block)                                                                 \
    for (Instr *instr = (block)->first, *after_##instr;                                            \
         instr && instr->op == OP_PHI && (after_##instr = instr->next, true);                      \
         instr = after_##instr)

// Types.

const char *ir_type_name(IrType type);

static inline size_t ir_type_size(IrType type)
{
    return (size_t) "\0\1\2\4\10\4\10\10"[type];
}

static inline bool ir_type_is_integer(IrType type)
{
    return type >= IR_I8 && type <= IR_I64;
}

static inline bool ir_type_is_real(IrType type)
{
    return type == IR_F32 || type == IR_F64;
}

// Wraps to the type's width and sign-extends.
static inline int64_t ir_wrap(IrType type, uint64_t bits)
{
    switch (type) {
    case IR_I8:
        return (int8_t)bits;
    case IR_I16:
        return (int16_t)bits;
    case IR_I32:
        return (int32_t)bits;
    default:
        return (int64_t)bits;
    }
}

// Values.

#define NO_VALUE ((Value){VALUE_NONE, IR_VOID, {0}})

static inline Value ir_integer(IrType type, int64_t integer)
{
    return (Value){VALUE_INTEGER, type, .integer = ir_wrap(type, (uint64_t)integer)};
}

static inline Value ir_real(IrType type, double real)
{
    return (Value){VALUE_REAL, type, .real = type == IR_F32 ? (float)real : real};
}

static inline Value ir_zero(IrType type)
{
    return ir_type_is_real(type) ? ir_real(type, 0) : ir_integer(type, 0);
}

static inline Value ir_address(Global *global)
{
    return (Value){VALUE_GLOBAL, IR_PTR, .global = global};
}

static inline bool is_variable(Value value)
{
    return value.kind == VALUE_VARIABLE;
}

static inline bool is_number(Value value)
{
    return value.kind == VALUE_INTEGER || value.kind == VALUE_REAL;
}

static inline bool is_integer_equal(Value value, int64_t integer)
{
    return value.kind == VALUE_INTEGER && value.integer == integer;
}

// Reals are compared by their bits, so 0.0 is not -0.0.
static inline bool same_value(Value left, Value right)
{
    return left.kind == right.kind && left.type == right.type && left.integer == right.integer;
}

// Opcodes and instructions.

static inline bool is_comparison(Opcode op)
{
    return op >= OP_EQ && op <= OP_UGE;
}

static inline bool is_terminator(Opcode op)
{
    return op >= OP_JUMP;
}

static inline bool is_call(const Instr *instr)
{
    return instr->op == OP_CALL || instr->op == OP_TAILCALL;
}

// The opposite comparison. Only for integers: with a NaN, `<` and `>=` are both false.
static inline Opcode negate_comparison(Opcode op)
{
    return (Opcode)(OP_EQ + ((op - OP_EQ) ^ 1));
}

// The comparison that says the same with its operands swapped. Not for the unsigned ones.
static inline Opcode mirror_comparison(Opcode op)
{
    return op <= OP_NE   ? op
           : op == OP_LT ? OP_GT
           : op == OP_GT ? OP_LT
           : op == OP_LE ? OP_GE
                         : OP_LE;
}

static inline bool is_commutative(Opcode op)
{
    return op == OP_ADD || op == OP_MUL || (op >= OP_AND && op <= OP_XOR) || op == OP_EQ ||
           op == OP_NE;
}

static inline size_t successor_count(const Block *block)
{
    return block->last->op == OP_BRANCH ? 2 : block->last->op == OP_JUMP;
}

static inline Block *successor(const Block *block, size_t index)
{
    return block->last->targets[index];
}

// What a load gives, or a store takes.
static inline IrType accessed_type(const Instr *access)
{
    return access->op == OP_LOAD ? access->result.type : access->args[1].type;
}

// A front end marks a block that seldom runs by starting its name with "slow".
bool is_slow_path(const Block *block);

// Whether it can stop the program with a run-time error.
bool instr_may_fail(const Instr *instr);

// Making things. A name is a wish: it is made valid and unique, with a suffix such as ".1".

Module *module_new(Arena *arena, const Sources *sources);
Function *module_add_function(Module *module, const char *name, IrType result);
Function *module_find_function(const Module *module, const char *name);
Global *module_add_global(Module *module, const char *name, IrType element, size_t count);
Value module_string(Module *module, const char *bytes, size_t length); // equal strings are shared
Site module_site(const Module *module, Span span);

size_t global_size(const Global *global);
size_t slot_size(const Slot *slot);
size_t function_slot_bytes(const Function *function);

Value function_add_parameter(Function *function, const char *name, IrType type, uint32_t symbol);
Value function_add_variable(Function *function, const char *name, IrType type, uint32_t symbol);
Value function_add_temporary(Function *function, IrType type);
Value function_add_slot(Function *function, const char *name, IrType element, size_t count,
                        uint32_t symbol);

// Another variable for the same source variable: x.1 for x, or a new temporary for a temporary.
Value function_add_version(Function *function, Variable original);

// The block is not in `function->blocks` until it is put there.
Block *block_new(Function *function, const char *name);

Instr *instr_new(Module *module, Opcode op, Value result, size_t arg_count, const Value *args);
void instr_append(Block *block, Instr *instr);
void instr_insert_before(Instr *place, Instr *instr);
void instr_remove(Instr *instr);
