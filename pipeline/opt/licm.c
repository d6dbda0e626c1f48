// Loop-invariant code motion: computes once, before a loop, what every turn would compute alike.
// Inner loops go first, so an instruction can move out through several.
// Needs SSA form. Adds preheaders, and otherwise keeps the control-flow graph as it is.
#include "opt/loop_form.h"
#include "opt/pass.h"
#include "runtime/table.h"

typedef struct {
    PassContext *context;
    LoopForm form;
    Definitions definitions;
    Memory memory;
    Regions *written; // by loop
} Motion;

static bool is_invariant(const Motion *state, const Loop *loop, const Instr *instr)
{
    for (size_t i = 0; i < instr->arg_count; i++) {
        const Instr *definition = definition_of(&state->definitions, instr->args[i]);
        if (definition && loop_contains(&state->form.loops, loop, definition->block)) {
            return false;
        }
    }
    if (instr->op == OP_LOAD) {
        return !(state->written[loop->index] >> memory_region(&state->memory, instr->args[0]) & 1);
    }
    return instr->op <= OP_UGE || instr->op == OP_CHECK ||
           (instr->op == OP_CALL && call_is_repeatable(state->memory.module, instr));
}

// Whether it is harmless, and cheap, to run on a path that would not have run it.
static bool can_speculate(const Function *function, const Instr *instr)
{
    return instr->op == OP_LOAD ? access_is_in_bounds(function, instr)
                                : !instr_may_fail(instr) && instr->op != OP_CALL;
}

// An error must come after the output, and the other errors, that came before it. A store does not
// matter: after an error nothing reads it.
static bool can_be_noticed(const Instr *instr)
{
    return instr_may_fail(instr) || (instr->op == OP_CALL && (instr->runtime->effects & DOES_IO));
}

// `is_certain` holds while the first turn is sure to get this far with nothing noticeable done.
static bool hoist_from(const Motion *state, const Loop *loop, const Block *block, bool is_certain)
{
    PassContext *context = state->context;
    bool changed = false;
    FOR_EACH_INSTR (instr, block) {
        if (!is_invariant(state, loop, instr) ||
            !(is_certain || can_speculate(context->function, instr))) {
            is_certain &= !can_be_noticed(instr);
            continue;
        }
        REMARK(context, instr->span, "moved %s`%s` out of the loop on line %u",
               instr->op == OP_CHECK ? "the check of " : "", show_instr(context, instr),
               loop_landmark(loop->header)->site.line);
        instr_remove(instr);
        instr_insert_before(preheader_of(&state->form, loop)->last, instr);
        instr->facts = is_certain ? instr->facts : 0;
        changed = true;
    }
    return changed;
}

static bool run(PassContext *context, Function *function)
{
    Arena *arena = context->scratch;
    Motion state = {.context = context, .form = loop_form(context, function)};
    const Loops *loops = &state.form.loops;
    if (loops->list.count == 0) {
        return false;
    }
    state.definitions = definitions_find(arena, function);
    state.memory = memory_find(arena, context->memory, function);
    state.written = NEW_ARRAY(arena, Regions, loops->list.count);
    bool changed = state.form.added_blocks;
    for (size_t i = 0; i < loops->list.count; i++) {
        const Loop *loop = loops->list.items[i];
        for (size_t j = 0; j < loop->blocks.count; j = next_own_block(&state.form, loop, j)) {
            FOR_EACH_INSTR (instr, loop->blocks.items[j]) {
                state.written[i] |= memory_written(&state.memory, instr);
            }
        }
        if (loop->parent) {
            state.written[loop->parent->index] |= state.written[i];
        }
        for (size_t j = 0; j < loop->blocks.count; j = next_own_block(&state.form, loop, j)) {
            const Block *block = loop->blocks.items[j];
            changed |= !loop_is_huge(loop) && !is_slow_path(block) &&
                       hoist_from(&state, loop, block, j == 0);
        }
    }
    return changed;
}

const Pass licm_pass = {"licm", "Loop-invariant code motion",
                        "Computes once, before a loop, what every turn would compute alike.",
                        NEEDS_SSA, .run_on_function = run};
