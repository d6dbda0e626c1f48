// Everything that c3p-viz shows of one program: the value of each stage, narrowed to the user's own
// functions or to the one that --function names. All of it lives in `arena`.
#pragma once

#include "riscv/backend.h"
#include "viz/model/flow.h"
#include "xml/dump.h"

// The parts of a Program, so that only those asked for are built.
typedef enum {
    PART_TOKENS = 1 << DUMP_TOKENS,
    PART_PARSE = 1 << DUMP_PARSE,
    PART_AST = 1 << DUMP_AST,
    PART_SYMBOLS = 1 << DUMP_SYMBOLS,
    PART_IR = 1 << 4,
    PART_FRONTIERS = 1 << 5,
    PART_LIVENESS = 1 << 6,
    PART_SSA = 1 << 7,
    PART_HISTORY = 1 << 8,
    PART_ALLOCATIONS = 1 << 9,
    PART_ASSEMBLY = 1 << 10,
    PART_TRANSLATIONS = 1 << 11,
    PART_MEANINGS = 1 << 12,
} Part;

typedef struct {
    const char *function; // or NULL
    Span span;
    const char *text;
} Remark;

// `before` is NULL for a function that is new, and `after` for one that was removed.
typedef struct {
    const Flow *before, *after;
} Change;

typedef struct {
    const char *name, *title, *summary;
    bool changed;
    size_t instr_count; // afterwards
    VEC(Remark) remarks;
    VEC(Change) changes;
} PassRecord;

typedef struct {
    const char *name;
    Span span;
} Routine;

typedef struct {
    const char *name, *title;
    Listing listing;
} Translated;

typedef struct {
    Arena *arena;
    const char *path;
    const char *only_function; // or NULL
    StringVec named_stages;    // by --stage

    Compilation *compilation;
    unsigned parts;        // those that could be built
    VEC(Routine) routines; // where the source declares each

    DumpNode *dumps[DUMP_STAGE_COUNT];
    FlowMaker maker;
    const Module *lowered, *ssa; // whole programs, unless there is an `only_function`
    FlowVec lowered_flows, ssa_flows;
    VEC(PassRecord) history; // starts with the lowering itself
    AllocationVec allocations;
    Listing assembly;     // like `lowered`
    Listing own_assembly; // without the library's functions
    VEC(Translated) translations;

    Map own_functions; // by their names in the IR
} Program;

// Start with {arena, path, only_function, named_stages}.
// Compiles the file and builds the wanted parts, as far as its errors allow. Diagnostics are left
// in `compilation`. Gives EXIT_USAGE if there is nothing to show: no such file, or no such
// function.
ExitCode program_build(Program *program, const Options *options, unsigned wanted);

// Tells the user, on stderr, of something that was left out.
void print_note(const char *format, ...) PRINTF_LIKE(1, 2);

bool program_shows(const Program *program, const char *function);

// The smallest node under `root` whose span covers `span`.
DumpNode *node_covering(DumpNode *root, Span span);
