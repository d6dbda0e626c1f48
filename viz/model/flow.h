// A function's control-flow graph as a value. Passes change the IR in place, so whatever is to be
// drawn later is copied into one of these, with what the analyses say about it.
#pragma once

#include "ir/ir.h"

enum {
    NO_BLOCK = UINT32_MAX,
    MOST_LIVE_LISTED = 64, // after one instruction
};

typedef struct {
    uint32_t id;
    uint32_t number; // from 0, among all the instructions that a FlowMaker has made
    Opcode op;
    Span span;
    const char *text;
    const char *meaning; // in plain words, if the maker was asked for that
    IndexVec symbols;    // of the source variables that it mentions
} FlowInstr;

typedef VEC(const FlowInstr *) FlowInstrVec;

typedef struct {
    uint32_t to;
    bool is_back;
} FlowEdge;

typedef struct {
    const char *name;
    FlowInstrVec instrs;
    FlowEdge edges[2]; // of a branch: true, then false
    size_t edge_count;
    uint32_t dominator; // the immediate one, or NO_BLOCK
    uint32_t loop_depth;
    uint32_t outer_loop; // of a loop's header: the header of the loop around it, or NO_BLOCK
    bool is_loop_header;

    IndexVec frontier; // after flow_add_frontiers

    // After flow_add_liveness: indexes into the function's variables.
    IndexVec live_in, live_out;
    const IndexVec **live_after; // by instruction; NULL where more than MOST_LIVE_LISTED are
} FlowBlock;

typedef struct {
    const char *name, *signature;
    Span span;
    FlowBlock *blocks;
    size_t block_count, instr_count;
    const Function *function; // to be read only if no pass has run since
} Flow;

typedef VEC(const Flow *) FlowVec;

// An instruction that reads the same in two flows of one maker is one object, so a pointer
// comparison tells whether a pass touched it. Start with {arena, wants_meanings}.
typedef struct {
    Arena *arena;
    bool wants_meanings;
    Map known;
    FlowInstrVec instrs;
} FlowMaker;

// Gives `previous`, which may be NULL, if the function still reads the same.
const Flow *flow_capture(FlowMaker *maker, Function *function, const Flow *previous);

void flow_add_frontiers(Arena *arena, const Flow *flow);
void flow_add_liveness(Arena *arena, const Flow *flow);

// "jump", "true" or "false".
const char *flow_edge_kind(const FlowBlock *block, size_t edge);

// Names with `separator` between them.
char *flow_variable_names(Arena *arena, const Flow *flow, const IndexVec *set,
                          const char *separator);
char *flow_block_names(Arena *arena, const Flow *flow, const IndexVec *set, const char *separator);

// The blocks from `first` up to `end`: as much of a large graph as one picture holds.
typedef struct {
    size_t first, end;
} FlowPart;

size_t flow_part_count(const Flow *flow);
FlowPart flow_part(const Flow *flow, size_t index);
