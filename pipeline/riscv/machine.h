// Machine code on its way from IR to assembly. Each step of the back end is a file, and backend.c
// runs them in order. All of it lives in one function's scratch arena.
#pragma once

#include "analysis/callgraph.h"
#include "analysis/loops.h"
#include "riscv/backend.h"

// 0 to 31 are x0 to x31, 32 to 63 are f0 to f31, and the rest are virtual.
typedef uint32_t Register;
typedef uint64_t RegisterSet;

enum {
    ZERO = 0, // also stands for "no register", since nothing ever allocates it
    RA = 1,
    SP = 2,
    A0 = 10,
    FIRST_REAL = 32,
    FA0 = FIRST_REAL + 10,
    ARGUMENT_REGISTERS = 8,
    FIRST_VIRTUAL = 64,

    // Never allocated: they carry spilled values, and addresses that an offset cannot reach.
    T5 = 30,
    T6 = 31,
    FT10 = FIRST_REAL + 30,
    FT11 = FIRST_REAL + 31,
};

// How far `j` and `jal` reach, in bytes.
enum {
    JUMP_REACH = 1 << 20
};

#define ONLY(physical) ((RegisterSet)1 << (physical))
#define CALLEE_SAVED ((RegisterSet)0x0FFC03000FFC0300) // s0-s11 and fs0-fs11

typedef enum {
    FORM_MOVE,      // rd, rs1: two registers of one class
    FORM_UNARY,     // rd, rs1, and `symbol` as the rounding mode
    FORM_BINARY,    // rd, rs1, rs2
    FORM_IMMEDIATE, // rd, rs1, immediate
    FORM_CONSTANT,  // rd, and immediate or symbol
    FORM_ADDRESS,   // rd = the address of a place in the frame
    FORM_LOAD,      // rd, and immediate(rs1), a place in the frame, or symbol
    FORM_STORE,     // rs2, and the same
    FORM_GUARD,     // rs1, rs2: a branch out of the block, to a run-time error
    FORM_CALL,      // symbol
    FORM_PROLOGUE,
    // These end a block.
    FORM_JUMP,
    FORM_BRANCH, // rs1, rs2: to the block's first successor, or else its second
    FORM_RETURN,
    FORM_TAIL_CALL, // symbol
    FORM_TRAP,
} Form;

// Where `immediate` is counted from, until the frame is laid out.
typedef enum {
    NOT_IN_FRAME,
    IN_SLOT,
    IN_CALLER, // arguments passed on the stack
} FrameBase;

typedef struct {
    Form form;
    Register rd, rs1, rs2;
    FrameBase base;
    uint32_t slot;
    const char *mnemonic;
    const char *symbol;
    int64_t immediate;
    RegisterSet reads; // of a call or return: the registers that carry its values
    bool must_stay;    // a move that coalescing may not remove
    bool needs_frame;  // a call that returns
    const Instr *origin;
} MachineInstr;

typedef VEC(MachineInstr) MachineCode;

typedef struct MachineBlock {
    const char *name;
    uint32_t index;
    MachineCode code;
    struct MachineBlock *successors[2];
    size_t successor_count;
    double frequency; // a guess at how often it runs, for each call of the function
    bool is_cold, is_frameless;
    uint32_t first_point, end_point; // see Range
} MachineBlock;

typedef VEC(MachineBlock *) MachineBlockVec;

// Instruction k reads at point 2k and writes at point 2k + 1. A range includes `from` but not `to`.
typedef struct {
    uint32_t from, to;
} Range;

typedef struct {
    uint32_t point;
    Register copied; // the source, if the assignment is a move
} Assignment;

typedef VEC(Range) RangeVec;
typedef VEC(Assignment) AssignmentVec;

typedef struct {
    RangeVec ranges;           // sorted and disjoint
    AssignmentVec assignments; // sorted
} Lifetime;

typedef struct {
    const Variable *variable; // or NULL
    bool is_real;
    const MachineInstr *recipe; // a constant that can be made again in place of being spilled

    // From coalescing on, only a group's leader has meaningful values below `leader`.
    Register leader;
    Lifetime life;
    VEC(Register) hints; // what it is moved to or from
    double weight;
    Register physical;   // ZERO if it is spilled
    size_t spill_offset; // from sp
} Virtual;

typedef struct {
    Register from, to;
    double frequency;
    uint32_t point;
    bool must_stay;
} Move;

// What the whole module's assembly shares.
typedef struct {
    Module *module;
    int level;
    Listing *out;
    Map real_labels;
    VEC(Value) reals; // the constant pool
    VEC(Site) recursive_calls;
    const CallNode *calls; // by function
    VEC(char *) own_calls; // the mnemonics of calls between the module's functions
    size_t code_bytes;     // an upper bound
} Assembly;

typedef struct {
    Arena *arena;
    Assembly *assembly;
    Function *function;
    MachineBlockVec blocks;
    VEC(Virtual) virtuals;

    VEC(Move) moves;
    VEC(struct FixedRange {
        Range range;
        RegisterSet registers;
    }) fixed; // physical ones in use
    uint32_t point_count;

    size_t outgoing_bytes; // of arguments passed on the stack
    size_t *slot_offsets;
    RegisterSet saved;
    size_t saved_offset, frame_size;
} MachineFunction;

static inline bool fits_immediate(int64_t value)
{
    return value >= -2048 && value <= 2047;
}

static inline bool is_virtual(Register name)
{
    return name >= FIRST_VIRTUAL;
}

static inline Virtual *virtual_of(const MachineFunction *function, Register name)
{
    return &function->virtuals.items[name - FIRST_VIRTUAL];
}

static inline bool is_real_register(const MachineFunction *function, Register name)
{
    return is_virtual(name) ? virtual_of(function, name)->is_real : name >= FIRST_REAL;
}

Register new_virtual(MachineFunction *function, bool is_real);
MachineBlock *new_machine_block(MachineFunction *function, const char *name);
MachineInstr move_instr(const MachineFunction *function, Register to, Register from);
Register leader_of(MachineFunction *function, Register name);

const char *register_name(Register physical);

// Symbols get a prefix, so that no name of the user's can be a register or a library's function.
const char *function_symbol(Arena *arena, const Function *function);
const char *global_symbol(Arena *arena, const Global *global);

// The steps, in order.
void select_instructions(MachineFunction *function); // select.c
void place_prologue(MachineFunction *function);      // shrink_wrap.c
void find_live_ranges(MachineFunction *function);    // ranges.c
void coalesce_moves(MachineFunction *function);      // coalesce.c
void allocate_registers(MachineFunction *function);  // allocate.c
void lay_out_frame(MachineFunction *function);       // frame.c
void rewrite_registers(MachineFunction *function);   // rewrite.c
void tidy_jumps(MachineFunction *function);          // layout.c
void emit_function(MachineFunction *function);       // emit.c
void emit_data(Assembly *assembly);                  // data.c

// layout.c: the order of the blocks, with loops together and unlikely blocks last.
BlockVec order_blocks(Arena *arena, const Function *function, const Loops *loops, bool *is_cold);

// frame.c: the instructions that set the frame up, and take it down.
void write_prologue(const MachineFunction *function, MachineCode *out);
void write_epilogue(const MachineFunction *function, MachineCode *out);

// frame.c: a load or store of a whole register, at an offset from sp.
MachineInstr stack_access(Form form, Register physical, int64_t offset);

// frame.c: appends a load, store or address whose offset from rs1 may be too large for one
// instruction.
void push_with_offset(Arena *arena, MachineCode *out, MachineInstr instr);

// emit.c. `name_of` writes one register.
typedef void (*RegisterWriter)(Buffer *out, const void *context, Register name);
void write_instr(Buffer *out, const MachineInstr *instr, const char *target, RegisterWriter name_of,
                 const void *context);
void add_line(Assembly *assembly, LineKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

// report.c. The first goes before coalescing, while each value has its own ranges.
void report_ranges(MachineFunction *function, Allocation *report);
void report_locations(MachineFunction *function, Allocation *report);
