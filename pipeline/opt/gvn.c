// Global value numbering: walks down the dominator tree with a table of what has been computed, and
// reuses a result instead of computing it again. The same goes for checks, for branches on a
// condition that is already decided, and for loads, which also take the value just stored.
//
// A load's entry holds the version of its region of memory, and a write starts a new version.
// Needs SSA form. May remove edges.
#include "analysis/dominators.h"
#include "opt/edit.h"
#include "opt/pass.h"

#include <string.h>

enum {
    MOST_OPERANDS = 4
};

typedef struct {
    Opcode op;
    IrType type;
    uint32_t version;
    uint32_t operand_count;
    int64_t detail; // a load's offset, or which function is called
    Value operands[MOST_OPERANDS];
} Expression;

typedef struct {
    Expression expression;
    Value value;
    const Instr *origin;
    uint32_t bucket, next; // 1 + the entry that this one hides in its bucket, or 0
} Entry;

typedef struct {
    uint32_t of[REGION_COUNT];
} Versions;

typedef struct {
    PassContext *context;
    Function *function;
    Dominators dominators;
    Memory memory;
    Substitution substitution;

    VEC(Entry) entries; // a stack, so that leaving a subtree forgets what it added
    uint32_t *buckets;
    size_t bucket_count;

    Regions *written;  // by block
    Versions **at_end; // by block
    Versions *versions;
    bool versions_are_shared;
    uint32_t last_version;
    uint32_t *seen_for;
    BlockVec work;
    bool changed;
} Numbering;

static size_t key_size(const Expression *expression)
{
    return offsetof(Expression, operands) + expression->operand_count * sizeof(Value);
}

static uint32_t bucket_of(const Numbering *state, const Expression *expression)
{
    uint64_t hash = expression->op + ((uint64_t)expression->version << 8) +
                    ((uint64_t)expression->detail << 20);
    for (size_t i = 0; i < expression->operand_count; i++) {
        hash = (hash ^ (hash >> 29) ^ (uint64_t)expression->operands[i].integer) *
                   0x9E3779B97F4A7C15U +
               expression->operands[i].kind;
    }
    return (uint32_t)((hash >> 32) & (state->bucket_count - 1));
}

static const Entry *find(const Numbering *state, const Expression *expression)
{
    for (uint32_t at = state->buckets[bucket_of(state, expression)]; at;
         at = state->entries.items[at - 1].next) {
        if (memcmp(&state->entries.items[at - 1].expression, expression, key_size(expression)) ==
            0) {
            return &state->entries.items[at - 1];
        }
    }
    return NULL;
}

static void remember(Numbering *state, Expression expression, Value value, const Instr *origin)
{
    uint32_t bucket = bucket_of(state, &expression);
    vec_push(state->context->scratch, &state->entries,
             (Entry){expression, value, origin, bucket, state->buckets[bucket]});
    state->buckets[bucket] = (uint32_t)state->entries.count;
}

static void start_new_versions(Numbering *state, Regions regions)
{
    if (regions && state->versions_are_shared) {
        state->versions = arena_copy(state->context->scratch, state->versions, sizeof(Versions));
        state->versions_are_shared = false;
    }
    for (state->last_version++; regions; regions &= regions - 1) {
        state->versions->of[__builtin_ctzll(regions)] = state->last_version;
    }
}

// What may be written on the way from a block's immediate dominator to it. A long search gives up.
static Regions written_on_the_way(Numbering *state, const Block *block)
{
    enum {
        MOST_BLOCKS = 200
    };
    const Block *dominator = state->dominators.immediate[block->index];
    Regions regions = 0;
    state->work.count = 0;
    size_t budget = MOST_BLOCKS + 4 * block->predecessors.count;
    for (const Block *at = block; at; at = state->work.count ? vec_pop(&state->work) : NULL) {
        if (at->predecessors.count > budget) {
            return ~(Regions)0;
        }
        budget -= at->predecessors.count;
        for (size_t i = 0; i < at->predecessors.count; i++) {
            Block *before = at->predecessors.items[i];
            if (before != dominator && state->seen_for[before->index] != block->index) {
                state->seen_for[before->index] = block->index;
                regions |= state->written[before->index];
                vec_push(state->context->scratch, &state->work, before);
            }
        }
    }
    return regions;
}

static Expression expression_of(const Instr *instr, Opcode op, IrType type)
{
    Expression expression = {op, type, .operand_count = instr->arg_count};
    memcpy(expression.operands, instr->args, instr->arg_count * sizeof(Value));
    Value *operands = expression.operands;
    if (is_commutative(op) && is_variable(operands[0]) && is_variable(operands[1]) &&
        operands[0].index > operands[1].index) {
        operands[0] = instr->args[1];
        operands[1] = instr->args[0];
    }
    return expression;
}

static Expression memory_at(const Numbering *state, const Instr *access, IrType type)
{
    Value address = access->args[0];
    return (Expression){
        OP_LOAD, type,           state->versions->of[memory_region(&state->memory, address)],
        1,       access->offset, {address}};
}

// A condition and its opposite share an entry, where the opposite is exact.
static Expression condition_of(const Instr *branch, bool *is_negated)
{
    Opcode condition = branch->condition;
    *is_negated =
        !ir_type_is_real(branch->args[0].type) && negate_comparison(condition) < condition;
    return expression_of(branch, *is_negated ? negate_comparison(condition) : condition, IR_VOID);
}

static void learn_from_edge(Numbering *state, const Block *block)
{
    const Block *entry = sole_entry(&state->dominators, block);
    const Instr *branch = entry ? entry->last : NULL;
    if (branch && branch->op == OP_BRANCH) {
        bool is_negated;
        Expression condition = condition_of(branch, &is_negated);
        remember(state, condition, ir_integer(IR_I8, (branch->targets[0] == block) != is_negated),
                 branch);
    }
}

static void number_branch(Numbering *state, Instr *branch)
{
    bool is_negated;
    Expression condition = condition_of(branch, &is_negated);
    const Entry *known = find(state, &condition);
    if (known) {
        REMARK(state->context, branch->span, "`%s` was already decided on line %u",
               show_instr(state->context, branch), known->origin->site.line);
        become_jump(branch, branch->targets[known->value.integer == is_negated]);
        state->changed = true;
    }
}

static void reuse_or_remember(Numbering *state, Instr *instr, Expression expression)
{
    const Entry *known = find(state, &expression);
    if (!known) {
        remember(state, expression, instr->result, instr);
        return;
    }
    static const char *const verbs[OPCODE_COUNT] = {
        [OP_LOAD] = "loaded", [OP_STORE] = "stored", [OP_CHECK] = "checked"};
    const char *verb = verbs[known->origin->op];
    REMARK(state->context, instr->span, "`%s` was already %s on line %u",
           show_instr(state->context, instr), verb ? verb : "computed", known->origin->site.line);
    if (is_variable(instr->result)) {
        replace_instr(&state->substitution, state->function, instr, known->value);
    } else {
        instr_remove(instr);
    }
    state->changed = true;
}

static void number_instr(Numbering *state, Instr *instr)
{
    substitution_apply_to(&state->substitution, instr);
    Value copied = copied_value(instr);
    if (copied.kind != VALUE_NONE) {
        replace_instr(&state->substitution, state->function, instr, copied);
        state->changed = true;
    } else if (instr->op <= OP_UGE || instr->op == OP_CHECK) {
        reuse_or_remember(state, instr, expression_of(instr, instr->op, instr->result.type));
    } else if (instr->op == OP_LOAD) {
        reuse_or_remember(state, instr, memory_at(state, instr, instr->result.type));
    } else if (instr->op == OP_BRANCH) {
        number_branch(state, instr);
    } else if (instr->op == OP_CALL && instr->arg_count <= MOST_OPERANDS &&
               call_is_repeatable(state->memory.module, instr)) {
        Expression call = expression_of(instr, OP_CALL, instr->result.type);
        call.detail = instr->callee ? (intptr_t)instr->callee : (intptr_t)instr->runtime;
        reuse_or_remember(state, instr, call);
    } else {
        start_new_versions(state, memory_written(&state->memory, instr));
        if (instr->op == OP_STORE) {
            remember(state, memory_at(state, instr, instr->args[1].type), instr->args[1], instr);
        }
    }
}

static void number_block(Numbering *state, const Block *block)
{
    const Block *dominator = state->dominators.immediate[block->index];
    if (dominator) {
        state->versions = state->at_end[dominator->index];
        state->versions_are_shared = true;
        start_new_versions(state, written_on_the_way(state, block));
    }
    learn_from_edge(state, block);
    FOR_EACH_INSTR (instr, block) {
        number_instr(state, instr);
    }
    state->at_end[block->index] = state->versions;
}

static bool run(PassContext *context, Function *function)
{
    Arena *arena = context->scratch;
    size_t block_count = function->blocks.count;
    Numbering state = {context,
                       function,
                       dominators_find(arena, function),
                       memory_find(arena, context->memory, function),
                       substitution_new(arena, function),
                       .bucket_count = 16,
                       .written = NEW_ARRAY(arena, Regions, block_count),
                       .at_end = NEW_ARRAY(arena, Versions *, block_count),
                       .versions = NEW(arena, Versions),
                       .seen_for = NEW_ARRAY(arena, uint32_t, block_count)};
    size_t instr_count = 0;
    for (size_t i = 0; i < block_count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            state.written[i] |= memory_written(&state.memory, instr);
            instr_count++;
        }
    }
    while (state.bucket_count < instr_count) {
        state.bucket_count *= 2;
    }
    state.buckets = NEW_ARRAY(arena, uint32_t, state.bucket_count);

    DominatorWalk walk = dominator_walk(arena, &state.dominators);
    for (size_t mark; dominator_walk_next(&walk, state.entries.count, &mark);) {
        while (state.entries.count > mark) {
            const Entry *entry = &vec_pop(&state.entries);
            state.buckets[entry->bucket] = entry->next;
        }
        number_block(&state, walk.block);
    }
    if (state.changed) {
        substitution_apply(&state.substitution, function);
        cfg_remove_unreachable(function);
    }
    return state.changed;
}

const Pass gvn_pass = {"gvn", "Global value numbering",
                       "Reuses what has already been computed, loaded, checked or decided.",
                       NEEDS_SSA, .run_on_function = run};
