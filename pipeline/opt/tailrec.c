// Tail-recursion elimination: a function's last call to itself becomes a jump to its start. If the
// result is then added to or multiplied by something, as in n * factorial(n - 1), an accumulator
// collects those, which is exact because integers wrap.
//
// Recursion that never ends must still be a stack overflow, so the loop counts its turns, and fails
// at the depth that no stack could reach. A `tailcall` never took stack, and is not counted.
// Needs SSA form. Makes a loop.
#include "analysis/dominators.h"
#include "opt/edit.h"
#include "opt/pass.h"
#include "runtime/platform.h"
#include "runtime/table.h"

enum {
    SMALLEST_FRAME = 16
};

typedef struct {
    Instr *call;
    Instr *combine; // or NULL
    bool is_counted;
} TailSite;

typedef struct {
    Function *function;
    VEC(TailSite) sites;
    Opcode accumulation; // OP_COPY if there is none
    bool is_counted;
    Block *top;
    Value accumulator, depth_left;
} Conversion;

static bool calls_itself(const Function *function, const Instr *instr)
{
    return instr && is_call(instr) && instr->callee == function;
}

static bool can_accumulate(const Conversion *state, const Instr *combine, const Instr *call)
{
    return (combine->op == OP_ADD || combine->op == OP_MUL) &&
           ir_type_is_integer(combine->result.type) &&
           (state->accumulation == OP_COPY || state->accumulation == combine->op) &&
           same_value(combine->args[0], call->result) != same_value(combine->args[1], call->result);
}

static TailSite site_in(const Conversion *state, const Block *block)
{
    Instr *last = block->last;
    if (calls_itself(state->function, last)) {
        return (TailSite){.call = last};
    }
    Instr *before = last->previous;
    if (last->op != OP_RETURN || !before ||
        (last->arg_count > 0 && !same_value(last->args[0], before->result))) {
        return (TailSite){0};
    }
    if (calls_itself(state->function, before)) {
        return (TailSite){.call = before};
    }
    bool accumulates = last->arg_count > 0 && calls_itself(state->function, before->previous) &&
                       can_accumulate(state, before, before->previous);
    return accumulates ? (TailSite){before->previous, .combine = before} : (TailSite){0};
}

static void append(const Conversion *state, Block *block, const Instr *model, Opcode op,
                   Value result, Value left, Value right)
{
    instr_insert_before(block->last,
                        instr_like(state->function->module, model, op, result, left, right));
}

// The old entry becomes the top of the loop. Variables are assigned freely here, and SSA form is
// repaired at the end.
static void add_entry(Conversion *state)
{
    Function *function = state->function;
    Block *top = state->top = function->blocks.items[0];
    Block *entry = add_jump_block(function, "start", top, top->first);
    const char *name = entry->name;
    entry->name = top->name;
    top->name = name;
    function->blocks.items[0] = entry;
    vec_last(&function->blocks) = top;
    if (state->accumulation != OP_COPY) {
        state->accumulator = function_add_variable(function, "accumulator", function->result, 0);
        append(state, entry, entry->last, OP_COPY, state->accumulator,
               ir_integer(function->result, state->accumulation == OP_MUL), NO_VALUE);
    }
    if (state->is_counted) {
        state->depth_left = function_add_variable(function, "depth_left", IR_I64, 0);
        append(state, entry, entry->last, OP_COPY, state->depth_left,
               ir_integer(IR_I64, STACK_BYTES / SMALLEST_FRAME), NO_VALUE);
    }
}

static void count_turn(const Conversion *state, Block *block, const Instr *call)
{
    Module *module = state->function->module;
    Block *overflow = add_jump_block(state->function, "overflow", NULL, call);
    overflow->last->op = OP_UNREACHABLE;
    append(state, overflow, call, OP_CALL, NO_VALUE, NO_VALUE, NO_VALUE);
    overflow->first->runtime = &runtime_functions[RT_fail_stack];

    append(state, block, call, OP_SUB, state->depth_left, state->depth_left, ir_integer(IR_I64, 1));
    instr_remove(block->last);
    instr_append(block,
                 instr_like(module, call, OP_BRANCH, NO_VALUE, state->depth_left, ir_zero(IR_I64)));
    block->last->condition = OP_NE;
    block->last->targets[0] = state->top;
    block->last->targets[1] = overflow;
}

static void convert_site(const Conversion *state, TailSite site)
{
    Function *function = state->function;
    Instr *call = site.call;
    Block *block = call->block;
    while (block->last != call) {
        instr_remove(block->last);
    }
    instr_remove(call);
    instr_append(block, instr_like(function->module, call, OP_JUMP, NO_VALUE, NO_VALUE, NO_VALUE));
    block->last->targets[0] = state->top;
    if (site.combine) {
        append(state, block, site.combine, state->accumulation, state->accumulator,
               state->accumulator,
               site.combine->args[same_value(site.combine->args[0], call->result)]);
    }
    for (size_t i = 0; i < call->arg_count; i++) { // all are read before any parameter changes
        Value held = function_add_temporary(function, call->args[i].type);
        append(state, block, call, OP_COPY, held, call->args[i], NO_VALUE);
        call->args[i] = held;
    }
    for (size_t i = 0; i < call->arg_count; i++) {
        append(state, block, call, OP_COPY, function->parameters.items[i], call->args[i], NO_VALUE);
    }
    if (site.is_counted) {
        count_turn(state, block, call);
    }
}

static void finish_accumulation(const Conversion *state)
{
    Function *function = state->function;
    for (size_t i = 0; i < function->blocks.count; i++) {
        Instr *last = function->blocks.items[i]->last;
        if (last->op == OP_RETURN) {
            last->args[0] = insert_operation(function, last, state->accumulation, function->result,
                                             state->accumulator, last->args[0]);
        }
    }
}

// Whether every way to `block` has just found `variable` to be above some constant.
static bool is_bounded_below(const Dominators *dominators, const Block *block, Value variable)
{
    for (; block->index > 0; block = dominators->immediate[block->index]) {
        const Block *entry = sole_entry(dominators, block);
        const Instr *test = entry ? entry->last : NULL;
        if (test && test->op == OP_BRANCH && same_value(test->args[0], variable) &&
            test->args[1].kind == VALUE_INTEGER && test->args[1].integer >= 0) {
            Opcode holds =
                test->targets[0] == block ? test->condition : negate_comparison(test->condition);
            if (holds == OP_GT || holds == OP_GE) {
                return true;
            }
        }
    }
    return false;
}

// A branching recursion that counts a parameter down to a limit cannot loop for ever, and its other
// call still takes stack.
static bool surely_ends(Arena *arena, const Function *function, const Instr *call)
{
    Dominators dominators = dominators_find(arena, function);
    Definitions definitions = definitions_find(arena, function);
    for (size_t i = 0; i < call->arg_count; i++) {
        const Instr *step = defined_by(&definitions, call->args[i], OP_SUB);
        if (step && same_value(step->args[0], function->parameters.items[i]) &&
            step->args[1].kind == VALUE_INTEGER && step->args[1].integer > 0 &&
            is_bounded_below(&dominators, call->block, step->args[0])) {
            return true;
        }
    }
    return false;
}

// A tail call to another function leaves no moment to apply an accumulator.
static size_t count_recursive_calls(const Function *function, bool *calls_away)
{
    size_t count = 0;
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            count += calls_itself(function, instr);
            *calls_away |= instr->op == OP_TAILCALL && !calls_itself(function, instr);
        }
    }
    return count;
}

static bool run(PassContext *context, Function *function)
{
    // A slot's address might be among the arguments, and then each turn would need its own slot.
    bool calls_away = false;
    size_t recursive_calls = count_recursive_calls(function, &calls_away);
    if (recursive_calls == 0 || function_slot_bytes(function) > 0) {
        return false;
    }
    bool changed = split_returns(context, function);
    Conversion state = {function, .accumulation = OP_COPY};
    for (size_t i = 0; i < function->blocks.count; i++) {
        TailSite site = site_in(&state, function->blocks.items[i]);
        if (site.call && !(site.combine && calls_away)) {
            REMARK(context, site.call->span,
                   "`%s` is the last call that `%s` makes, so it became a jump to the start%s",
                   show_instr(context, site.call), function->name,
                   site.combine ? ", with an accumulator for the result" : "");
            state.accumulation = site.combine ? site.combine->op : state.accumulation;

            vec_push(context->scratch, &state.sites, site);
        }
    }
    if (state.sites.count == 0) {
        return changed;
    }
    for (size_t i = 0; i < state.sites.count; i++) {
        TailSite *site = &state.sites.items[i];
        bool branches = state.sites.count == 1 && recursive_calls > 1;
        site->is_counted = site->call->op == OP_CALL &&
                           !(branches && surely_ends(context->scratch, function, site->call));
        state.is_counted |= site->is_counted;
    }
    add_entry(&state);
    for (size_t i = 0; i < state.sites.count; i++) {
        convert_site(&state, state.sites.items[i]);
    }
    if (state.accumulation != OP_COPY) {
        finish_accumulation(&state);
    }
    ssa_repair(context->scratch, function);
    return true;
}

const Pass tailrec_pass = {"tailrec", "Tail-recursion elimination",
                           "Turns a function's final call to itself into a loop.", NEEDS_SSA,
                           .run_on_function = run};
