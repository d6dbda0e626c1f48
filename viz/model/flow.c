// Copies functions into flows, and adds the results of the analyses.
#include "viz/model/flow.h"

#include "analysis/cfg.h"
#include "analysis/liveness.h"
#include "analysis/loops.h"
#include "base/text.h"
#include "ir/text.h"
#include "viz/model/meaning.h"

#include <string.h>

static uint32_t symbol_of(const Function *function, Value value)
{
    switch (value.kind) {
    case VALUE_VARIABLE:
        return function->variables.items[value.index].symbol;
    case VALUE_SLOT:
        return function->slots.items[value.index].symbol;
    case VALUE_GLOBAL:
        return value.global->symbol;
    default:
        return 0;
    }
}

static IndexVec mentioned_symbols(Arena *arena, const Function *function, const Instr *instr)
{
    IndexVec symbols = {0};
    for (size_t i = 0; i <= instr->arg_count; i++) {
        uint32_t symbol =
            symbol_of(function, i < instr->arg_count ? instr->args[i] : instr->result);
        if (symbol != 0) {
            vec_push(arena, &symbols, symbol);
        }
    }
    if (is_call(instr) && instr->callee && instr->callee->symbol != 0) {
        vec_push(arena, &symbols, instr->callee->symbol);
    }
    return symbols;
}

static const FlowInstr *intern(FlowMaker *maker, Buffer *key, const Function *function,
                               const Instr *instr)
{
    buffer_truncate(key, 0);
    buffer_append(key, &instr->id, sizeof instr->id);
    ir_write_instr(key, function, instr);
    FlowInstr *copy = map_get_bytes(&maker->known, key->data, key->length);
    if (!copy) {
        Arena *arena = maker->arena;
        copy = NEW(arena, FlowInstr);
        *copy = (FlowInstr){instr->id,
                            (uint32_t)maker->instrs.count,
                            instr->op,
                            instr->span,
                            arena_strdup(arena, key->data + sizeof instr->id),
                            maker->wants_meanings ? instr_meaning(arena, function, instr) : NULL,
                            mentioned_symbols(arena, function, instr)};
        map_put_bytes(arena, &maker->known, key->data, key->length, copy);
        vec_push(arena, &maker->instrs, copy);
    }
    return copy;
}

static bool reads_the_same(FlowMaker *maker, Buffer *key, const Function *function,
                           const Flow *flow)
{
    if (flow->block_count != function->blocks.count) {
        return false;
    }
    for (size_t i = 0; i < flow->block_count; i++) {
        const FlowInstrVec *instrs = &flow->blocks[i].instrs;
        size_t at = 0;
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            if (at == instrs->count || instrs->items[at++] != intern(maker, key, function, instr)) {
                return false;
            }
        }
        if (!text_equal(flow->blocks[i].name, function->blocks.items[i]->name)) {
            return false;
        }
    }
    return true;
}

static void add_edges_and_loops(Arena *scratch, Flow *flow)
{
    Dominators dominators = dominators_find(scratch, flow->function);
    Loops loops = loops_find(scratch, flow->function, &dominators);
    for (size_t i = 0; i < flow->block_count; i++) {
        const Block *block = flow->function->blocks.items[i];
        const Loop *loop = loops.innermost[i];
        FlowBlock *copy = &flow->blocks[i];
        copy->dominator = dominators.immediate[i] ? dominators.immediate[i]->index : NO_BLOCK;
        copy->loop_depth = loop_depth(&loops, block);
        copy->is_loop_header = loop && loop->header == block;
        copy->outer_loop = loop && loop->parent ? loop->parent->header->index : NO_BLOCK;
        copy->edge_count = successor_count(block);
        for (size_t edge = 0; edge < copy->edge_count; edge++) {
            const Block *target = successor(block, edge);
            copy->edges[edge] =
                (FlowEdge){target->index, loop && dominates(&dominators, target, block)};
        }
    }
}

const Flow *flow_capture(FlowMaker *maker, Function *function, const Flow *previous)
{
    Arena *arena = maker->arena;
    Arena *scratch = arena_new();
    Buffer key = buffer_new(scratch);
    if (previous && reads_the_same(maker, &key, function, previous)) {
        arena_free(scratch);
        return previous;
    }
    Buffer signature = buffer_new(arena);
    ir_write_signature(&signature, function);
    Flow *flow = NEW(arena, Flow);
    *flow = (Flow){function->name,         signature.data,
                   function->span,         NEW_ARRAY(arena, FlowBlock, function->blocks.count),
                   function->blocks.count, .function = function};
    for (size_t i = 0; i < flow->block_count; i++) {
        flow->blocks[i].name = function->blocks.items[i]->name;
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            vec_push(arena, &flow->blocks[i].instrs, intern(maker, &key, function, instr));
            flow->instr_count++;
        }
    }
    cfg_update(function);
    add_edges_and_loops(scratch, flow);
    arena_free(scratch);
    return flow;
}

void flow_add_frontiers(Arena *arena, const Flow *flow)
{
    Dominators dominators = dominators_find(arena, flow->function);
    const BlockVec *frontiers = dominance_frontiers(arena, flow->function, &dominators);
    for (size_t i = 0; i < flow->block_count; i++) {
        for (size_t j = 0; j < frontiers[i].count; j++) {
            vec_push(arena, &flow->blocks[i].frontier, frontiers[i].items[j]->index);
        }
    }
}

// Briggs and Torczon's sparse set: adding and removing take constant time.
typedef struct {
    IndexVec members;
    uint32_t *position;
} SparseSet;

static bool set_has(const SparseSet *set, uint32_t member)
{
    return set->position[member] < set->members.count &&
           set->members.items[set->position[member]] == member;
}

static void set_add(SparseSet *set, uint32_t member)
{
    if (!set_has(set, member)) {
        set->position[member] = (uint32_t)set->members.count;
        set->members.items[set->members.count++] = member;
    }
}

static void set_remove(SparseSet *set, uint32_t member)
{
    if (set_has(set, member)) {
        uint32_t last = vec_pop(&set->members);
        set->members.items[set->position[member]] = last;
        set->position[last] = set->position[member];
    }
}

static int compare_indexes(const void *left, const void *right)
{
    return (*(const uint32_t *)left > *(const uint32_t *)right) -
           (*(const uint32_t *)left < *(const uint32_t *)right);
}

static const IndexVec *sorted_copy(Arena *arena, const IndexVec *members)
{
    IndexVec *copy = NEW(arena, IndexVec);
    copy->items = arena_copy(arena, members->items, members->count * sizeof *members->items);
    copy->count = members->count;
    vec_sort(copy, compare_indexes);
    return copy;
}

static void walk_backwards(Arena *arena, const Block *block, FlowBlock *copy, SparseSet *live)
{
    live->members.count = 0;
    for (size_t i = 0; i < copy->live_out.count; i++) {
        set_add(live, copy->live_out.items[i]);
    }
    size_t at = copy->instrs.count;
    copy->live_after = NEW_ARRAY(arena, const IndexVec *, at);
    FOR_EACH_INSTR_REVERSE (instr, block) {
        bool is_listed = live->members.count <= MOST_LIVE_LISTED;
        copy->live_after[--at] = is_listed ? sorted_copy(arena, &live->members) : NULL;
        if (is_variable(instr->result)) {
            set_remove(live, (uint32_t)instr->result.index);
        }
        for (size_t i = 0; instr->op != OP_PHI && i < instr->arg_count; i++) {
            if (is_variable(instr->args[i])) {
                set_add(live, (uint32_t)instr->args[i].index);
            }
        }
    }
}

void flow_add_liveness(Arena *arena, const Flow *flow)
{
    const Function *function = flow->function;
    Liveness liveness = liveness_find(arena, function);
    SparseSet live = {{.items = NEW_ARRAY(arena, uint32_t, function->variables.count + 1)},
                      NEW_ARRAY(arena, uint32_t, function->variables.count)};
    for (size_t i = 0; i < flow->block_count; i++) {
        flow->blocks[i].live_in = liveness.live_in[i];
        flow->blocks[i].live_out = liveness.live_out[i];
        walk_backwards(arena, function->blocks.items[i], &flow->blocks[i], &live);
    }
}

const char *flow_edge_kind(const FlowBlock *block, size_t edge)
{
    return block->edge_count == 1 ? "jump" : edge == 0 ? "true" : "false";
}

char *flow_variable_names(Arena *arena, const Flow *flow, const IndexVec *set,
                          const char *separator)
{
    Buffer names = buffer_new(arena);
    for (size_t i = 0; i < set->count; i++) {
        buffer_puts(&names, i > 0 ? separator : "");
        buffer_puts(&names, flow->function->variables.items[set->items[i]].name);
    }
    return names.data;
}

char *flow_block_names(Arena *arena, const Flow *flow, const IndexVec *set, const char *separator)
{
    Buffer names = buffer_new(arena);
    for (size_t i = 0; i < set->count; i++) {
        buffer_puts(&names, i > 0 ? separator : "");
        buffer_puts(&names, flow->blocks[set->items[i]].name);
    }
    return names.data;
}

enum {
    BLOCKS_IN_A_PART = 60
};

size_t flow_part_count(const Flow *flow)
{
    return (flow->block_count + BLOCKS_IN_A_PART - 1) / BLOCKS_IN_A_PART;
}

FlowPart flow_part(const Flow *flow, size_t index)
{
    size_t parts = flow_part_count(flow);
    return (FlowPart){flow->block_count * index / parts, flow->block_count * (index + 1) / parts};
}
