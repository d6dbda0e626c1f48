// SSA destruction: replaces each phi with copies on the edges into its block. An edge out of a
// branch gets a block of its own for them. The back end's coalescing removes most of them again.
#include "opt/edit.h"
#include "opt/pass.h"

typedef struct {
    Function *function;
    // By variable, while one edge is being done.
    uint32_t *readers;    // how many waiting copies read it
    const Instr **writer; // the phi that assigns it, until its copy is made
    Value *source;
    Value *saved; // where its old value was put to break a cycle
} Copier;

static void put_copy(const Copier *copier, Instr *place, const Instr *phi, Value to, Value from)
{
    instr_insert_before(place,
                        instr_like(copier->function->module, span_exists(place->span) ? place : phi,
                                   OP_COPY, to, from, NO_VALUE));
}

// Makes this copy, and then each that was only waiting for it to read its source.
static void copy_chain(Copier *copier, Instr *place, Value to)
{
    while (is_variable(to) && copier->writer[to.index] && copier->readers[to.index] == 0) {
        Value from = copier->source[to.index];
        bool was_saved = is_variable(from) && is_variable(copier->saved[from.index]);
        put_copy(copier, place, copier->writer[to.index], to,
                 was_saved ? copier->saved[from.index] : from);
        copier->writer[to.index] = NULL;
        if (was_saved) {
            copier->saved[from.index] = NO_VALUE;
        } else if (is_variable(from)) {
            copier->readers[from.index]--;
        }
        to = from;
    }
}

// The phis of a block assign all at once, so a copy must wait until its target has been read. What
// still waits in the end is a cycle, such as a swap, and needs a temporary.
static void sequence_copies(Copier *copier, Instr *place, const PhiInput *inputs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Value to = inputs[i].phi->result;
        Value from = inputs[i].phi->args[inputs[i].index];
        if (!same_value(to, from)) {
            copier->writer[to.index] = inputs[i].phi;
            copier->source[to.index] = from;
            if (is_variable(from)) {
                copier->readers[from.index]++;
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        copy_chain(copier, place, inputs[i].phi->result);
    }
    for (size_t i = 0; i < count; i++) {
        Value to = inputs[i].phi->result;
        if (copier->writer[to.index]) {
            copier->saved[to.index] = function_add_temporary(copier->function, to.type);
            put_copy(copier, place, inputs[i].phi, copier->saved[to.index], to);
            copier->readers[to.index] = 0;
            copy_chain(copier, place, to);
        }
    }
}

static void copy_on_edges(Copier *copier, Block *block, const PhiInputVec *inputs)
{
    for (size_t first = 0, end = 0; first < inputs->count; first = end) {
        Block *join = inputs->items[first].phi->block;
        while (end < inputs->count && inputs->items[end].phi->block == join) {
            end++;
        }
        Block *holder = block;
        if (successor_count(block) > 1) {
            holder = add_jump_block(copier->function, "edge", join, block->last);
            redirect_edge(block, join, holder);
        }
        sequence_copies(copier, holder->last, &inputs->items[first], end - first);
    }
}

static bool run(PassContext *context, Function *function)
{
    if (!function->is_ssa) {
        return false;
    }
    Arena *arena = context->scratch;
    size_t count = function->variables.count;
    Copier copier = {function, NEW_ARRAY(arena, uint32_t, count),
                     NEW_ARRAY(arena, const Instr *, count), NEW_ARRAY(arena, Value, count),
                     NEW_ARRAY(arena, Value, count)};
    const PhiInputVec *inputs = phi_inputs_find(arena, function);
    size_t block_count = function->blocks.count;
    for (size_t i = 0; i < block_count; i++) {
        copy_on_edges(&copier, function->blocks.items[i], &inputs[i]);
    }
    for (size_t i = 0; i < block_count; i++) {
        FOR_EACH_PHI (phi, function->blocks.items[i]) {
            REMARK(context, phi->span, "the phi for `%s` became a copy on each way into `%s`",
                   show_value(context, phi->result), phi->block->name);
            instr_remove(phi);
        }
    }
    function->is_ssa = false;
    edit_finish(arena, function);
    return true;
}

const Pass unssa_pass = {"unssa", "SSA destruction",
                         "Replaces each phi with copies on the edges into its block.", ANY_FORM,
                         .run_on_function = run};
