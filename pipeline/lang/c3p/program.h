// What the checker learns about a whole program, beyond the types and symbols on its trees, and
// hands on to lowering.
#pragma once

#include "lang/c3p/ast.h"
#include "lang/c3p/types.h"

// Globals and signatures are checked when they are first needed, whatever their order.
typedef enum {
    NOT_STARTED,
    IN_PROGRESS,
    FINISHED,
} Progress;

// One source file.
typedef struct Unit {
    const SourceFile *file;
    Node *ast; // NULL if it has errors that leave nothing to check
    Scope *scope;
    VEC(struct Unit *) imports;
    VEC(struct Unit *) reachable; // through any chain of imports, nearest first
    const struct Unit *reached_from;
} Unit;

// The `data` of a variable's, constant's or parameter's symbol.
typedef struct {
    Unit *unit; // of a global; otherwise NULL
    Progress type_progress;
    bool has_call, is_value_checked; // of a global's declaration
    Symbol *shadowed;                // the local of the same name that it hides
    const Node *value;               // of a `readonly` whose value is a constant
    bool is_read;
    bool is_assigned; // as a whole, after its declaration
    bool has_element_assigned;
    uint64_t bit; // of a global array, in a routine's `writes`; arrays share bits after the 64th

    // Where it is kept, once lowered. For a global these are addresses.
    Value storage;
    Value length;     // of an array; a constant wherever that is known
    bool is_indirect; // a global array on the heap: `storage` and `length` are cells to load
    bool owns_heap;   // a local array that no one else can see, so `ret` need not copy it
} Entity;

typedef enum {
    NOT_BUILT_IN,
    BUILTIN_SHOW,
    BUILTIN_SHOWLN,
    BUILTIN_STR,
    BUILTIN_LENGTH,
    BUILTIN_ARRLEN,
    BUILTIN_INPUT,
    BUILTIN_SQRT, // this and the rest are for the standard library alone
    BUILTIN_FLOOR,
    BUILTIN_CEIL,
    BUILTIN_COUNT,
} Builtin;

// The `data` of a function's or procedure's symbol.
typedef struct Routine {
    Symbol *symbol;
    Builtin builtin;
    Unit *unit;
    struct Routine *overload; // the next of the same name, which only the library may have

    Progress signature;
    NodeVec parameters;
    const Type *result;       // NULL until it has been inferred
    uint32_t inference_round; // in which it was last tried
    int guess_count;
    bool is_guess; // `result` holds only until this round of inference ends

    VEC(struct Routine *) callees;
    uint64_t writes; // the global arrays that it can change, itself or through its callees
    bool is_recursive;

    Function *function; // once lowered
} Routine;

typedef struct {
    Compilation *compilation;
    Standard standard;
    Scope *builtins;
    VEC(Unit *) units; // each after those that it imports, cycles aside
    Unit *root;
    Unit *base; // c3p.base, once something has needed it
    Map units_by_path;
    Map doubtful_names;
    bool has_missing_parts; // a file could not be read, so any name may have been declared there

    VEC(Routine *) routines;
    VEC(Routine *) to_lower;
    Routine *main;
    uint32_t global_array_count;
    int64_t global_bytes;
    uint32_t inference_round, inference_depth;
    size_t inference_doubts;   // how often a trial has met a result that is unknown or a guess
    VEC(Routine *) guessed;    // in this round
    const Routine *uninferred; // one whose result type was needed when it could not be told
    uint32_t depth;            // of the checker's recursion
} Program;

static inline Entity *entity_of(const Node *node)
{
    return node->symbol->data;
}

static inline Routine *routine_of(const Node *node)
{
    return node->symbol->data;
}

static inline bool is_routine(const Symbol *symbol)
{
    return symbol->kind == SYMBOL_FUNCTION || symbol->kind == SYMBOL_PROCEDURE;
}

// imports.c: adds the file named by the user, or c3p.base, with all that it imports.
void c3p_load_root(Program *program);
Unit *c3p_load_base(Program *program);

// The library file that declares a routine of this name, such as "c3p.math"; or NULL.
const char *c3p_library_offering(Arena *arena, const char *name);

void c3p_check_program(Program *program);

// effects.c: completes each routine's `writes`, and sets `is_recursive`.
void c3p_find_effects(Program *program);

// The global arrays that the calls in an expression can change.
uint64_t c3p_arrays_written(const Node *expression);

// constants.c

// Marks an operator or conversion as constant, and computes it, if its operands allow.
void c3p_fold(Node *node);
Value c3p_constant(const Node *node);
void c3p_set_constant(Node *node, Value value);
Opcode c3p_opcode(int token_kind); // of an arithmetic or comparison operator other than `^`

void c3p_lower_program(Program *program);
