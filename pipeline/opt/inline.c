// Inlining: replaces a call with a copy of the function's body, where the body is small or this is
// the only call. Callees go first, so what is copied has had its own calls inlined. A small
// recursive function is also inlined into itself. Functions that nothing calls any more are
// dropped. Needs SSA form. Changes the graph.
#include "analysis/callgraph.h"
#include "analysis/loops.h"
#include "base/text.h"
#include "opt/edit.h"
#include "opt/pass.h"

// In instructions.
enum {
    SMALL = 24,
    SMALL_IN_LOOP = 70,
    LARGEST_CALLED_ONCE = 400,
    LARGEST_CALLER = 2000, // past this, only a body no larger than its call is inlined
    TINY = 6,
    LARGEST_RECURSIVE = 40,
    RECURSIVE_GROWTH = 140,
    BASE_BUDGET = 10000,
};

enum {
    MOST_LEVELS = 3,
    MOST_SLOT_BYTES = 1 << 20,
};

typedef struct {
    Arena *arena;
    Function *caller;
    const Function *callee;
    Value *variables, *slots; // by the callee's index: the caller's
    Block **blocks;
} Copying;

static size_t size_of(const Function *function)
{
    size_t size = 0;
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            size += instr->op != OP_PHI && instr->op != OP_JUMP && !is_widening(instr);
        }
    }
    return size;
}

static Value translate(const Copying *copying, Value value)
{
    if (is_variable(value) && copying->variables[value.index].kind == VALUE_NONE) {
        copying->variables[value.index] =
            function_add_version(copying->caller, copying->callee->variables.items[value.index]);
    }
    if (value.kind == VALUE_SLOT && copying->slots[value.index].kind == VALUE_NONE) {
        Slot slot = copying->callee->slots.items[value.index];
        copying->slots[value.index] =
            function_add_slot(copying->caller, slot.name, slot.element, slot.count, slot.symbol);
    }
    return is_variable(value)         ? copying->variables[value.index]
           : value.kind == VALUE_SLOT ? copying->slots[value.index]
                                      : value;
}

// Adds a copy of the callee's blocks to the caller, with `args` for its parameters.
static Copying copy_body(Arena *arena, Function *caller, const Function *callee, const Value *args)
{
    Module *module = caller->module;
    Copying copying = {arena,
                       caller,
                       callee,
                       NEW_ARRAY(arena, Value, callee->variables.count),
                       NEW_ARRAY(arena, Value, callee->slots.count),
                       NEW_ARRAY(arena, Block *, callee->blocks.count)};
    for (size_t i = 0; i < callee->parameters.count; i++) {
        copying.variables[callee->parameters.items[i].index] = args[i];
    }
    for (size_t i = 0; i < callee->blocks.count; i++) {
        copying.blocks[i] =
            block_new(caller, i == 0 ? callee->name : callee->blocks.items[i]->name);
        vec_push(module->arena, &caller->blocks, copying.blocks[i]);
    }
    for (size_t i = 0; i < callee->blocks.count; i++) {
        FOR_EACH_INSTR (original, callee->blocks.items[i]) {
            Instr *instr = instr_clone(module, original);
            instr->result = translate(&copying, instr->result);
            for (size_t j = 0; j < instr->arg_count; j++) {
                instr->args[j] = translate(&copying, instr->args[j]);
                if (instr->op == OP_PHI) {
                    instr->sources[j] = copying.blocks[instr->sources[j]->index];
                }
            }
            instr_append(copying.blocks[i], instr);
        }
        for (size_t j = 0; j < successor_count(copying.blocks[i]); j++) {
            copying.blocks[i]->last->targets[j] =
                copying.blocks[successor(copying.blocks[i], j)->index];
        }
    }
    return copying;
}

// Moves what follows a call to a new block.
static Block *split_after(Function *function, const Instr *call)
{
    Block *rest = block_new(function, "returned");
    vec_push(function->module->arena, &function->blocks, rest);
    while (call->next) {
        Instr *moved = call->next;
        instr_remove(moved);
        instr_append(rest, moved);
    }
    for (size_t i = 0; i < successor_count(rest); i++) {
        rename_phi_source(successor(rest, i), call->block, rest);
    }
    return rest;
}

static void return_by_jumping(const Copying *copying, const Instr *call, Block *rest)
{
    Module *module = copying->caller->module;
    size_t count = copying->callee->blocks.count;
    Instr *phi = is_variable(call->result) ? phi_new(module, rest, call->result, count) : NULL;
    for (size_t i = 0; i < count; i++) {
        Block *block = copying->blocks[i];
        Instr *last = block->last;
        if (last->op == OP_TAILCALL) {
            last->op = OP_CALL;
            last->result =
                phi ? function_add_temporary(copying->caller, call->result.type) : NO_VALUE;
            instr_append(block,
                         instr_like(module, last, OP_RETURN, NO_VALUE, last->result, NO_VALUE));
        }
        if (block->last->op == OP_RETURN) {
            if (phi) {
                phi_push(phi, block, block->last->args[0]);
            }
            become_jump(block->last, rest);
        }
    }
}

// In place of a tail call, the body's returns and tail calls stay as they are.
static void inline_call(Function *caller, Instr *call, const Function *body)
{
    Arena *arena = arena_new();
    Copying copying = copy_body(arena, caller, body, call->args);
    if (call->op == OP_CALL) {
        return_by_jumping(&copying, call, split_after(caller, call));
    }
    call->result = NO_VALUE;
    become_jump(call, copying.blocks[0]);
    arena_free(arena);
}

// Why this call should be inlined, or NULL. Slots would make every frame of a recursion larger.
static const char *reason_to_inline(const CallGraph *graph, const size_t *sizes,
                                    const Function *caller, const Instr *call, bool is_in_loop)
{
    const Function *callee = call->callee;
    size_t size = sizes[callee->index];
    if (graph->nodes[callee->index].is_recursive || text_equal(callee->name, "main") ||
        (size > TINY && sizes[caller->index] > LARGEST_CALLER) ||
        (function_slot_bytes(callee) > 0 &&
         (graph->nodes[caller->index].is_recursive ||
          function_slot_bytes(caller) + function_slot_bytes(callee) > MOST_SLOT_BYTES))) {
        return NULL;
    }
    if (size <= SMALL) {
        return "it is small";
    }
    if (graph->nodes[callee->index].times_called == 1 && size <= LARGEST_CALLED_ONCE) {
        return "this is its only call";
    }
    bool runs_often = is_in_loop || graph->nodes[caller->index].is_recursive;
    return runs_often && size <= SMALL_IN_LOOP ? "it is fairly small, and called again and again"
                                               : NULL;
}

// The last call goes first, so that each instruction moves to a new block only once.
static bool inline_into(PassContext *context, const CallGraph *graph, size_t *sizes,
                        Function *caller, size_t *budget)
{
    const InstrVec *calls = &graph->nodes[caller->index].calls;
    if (calls->count == 0) {
        return false;
    }
    Arena *arena = arena_new();
    Dominators dominators = dominators_find(arena, caller);
    Loops loops = loops_find(arena, caller, &dominators);
    bool changed = false;
    for (size_t i = calls->count; i-- > 0;) {
        Instr *call = calls->items[i];
        const Function *callee = call->callee;
        const char *reason =
            reason_to_inline(graph, sizes, caller, call, loop_depth(&loops, call->block) > 0);
        if (reason && sizes[callee->index] <= *budget) {
            *budget -= sizes[callee->index];
            REMARK(context, call->span, "inlined `%s`, since %s", callee->name, reason);
            sizes[caller->index] += sizes[callee->index];
            inline_call(caller, call, callee);
            changed = true;
        }
    }
    if (changed) {
        edit_finish(arena, caller);
    }
    arena_free(arena);
    return changed;
}

static Function *snapshot(Arena *arena, const Function *function)
{
    Function *copy = NEW(arena, Function);
    *copy =
        (Function){.module = function->module, .name = function->name, .result = function->result};
    for (size_t i = 0; i < function->parameters.count; i++) {
        Variable parameter = function->variables.items[function->parameters.items[i].index];
        function_add_parameter(copy, parameter.name, parameter.type, parameter.symbol);
    }
    copy_body(arena, copy, function, copy->parameters.items);
    cfg_update(copy);
    return copy;
}

// A level at a time, while the function stays small. Most calls of a recursion are near its leaves,
// so even one level removes most of them.
static bool unroll_recursion(PassContext *context, Function *function, size_t size)
{
    if (size > LARGEST_RECURSIVE || function_slot_bytes(function) > 0) {
        return false;
    }
    const Function *body = snapshot(context->scratch, function);
    size_t levels = 0;
    for (size_t total = size;; levels++) {
        InstrVec calls = {0};
        for (size_t i = 0; i < function->blocks.count; i++) {
            FOR_EACH_INSTR_REVERSE (instr, function->blocks.items[i]) {
                if (instr->op == OP_CALL && instr->callee == function) {
                    vec_push(context->scratch, &calls, instr);
                }
            }
        }
        total += calls.count * size;
        if (calls.count == 0 || total > RECURSIVE_GROWTH || levels == MOST_LEVELS) {
            break;
        }
        for (size_t i = 0; i < calls.count; i++) {
            inline_call(function, calls.items[i], body);
        }
    }
    if (levels > 0) {
        REMARK(context, function->span, "inlined `%s` into itself, %zu level%s deep",
               function->name, levels, plural(levels));
        edit_finish(context->scratch, function);
    }
    return levels > 0;
}

// A module without `main` is a library, and all of it stays.
static bool drop_uncalled(PassContext *context, Module *module)
{
    const Function *start = module_find_function(module, "main");
    if (!start) {
        return false;
    }
    CallGraph graph = callgraph_find(context->scratch, module);
    size_t count = module->functions.count;
    bool *is_needed = NEW_ARRAY(context->scratch, bool, count + 1); // by component
    is_needed[graph.nodes[start->index].component] = true;
    for (size_t i = count; i-- > 0;) {
        const CallNode *node = &graph.nodes[graph.bottom_up.items[i]->index];
        for (size_t j = 0; is_needed[node->component] && j < node->callees.count; j++) {
            is_needed[graph.nodes[node->callees.items[j]->index].component] = true;
        }
    }
    module->functions.count = 0;
    for (size_t i = 0; i < count; i++) {
        Function *function = context->function = module->functions.items[i];
        if (is_needed[graph.nodes[i].component]) {
            function->index = module->functions.count;
            module->functions.items[module->functions.count++] = function;
        } else {
            REMARK(context, function->span, "removed `%s`, since no call to it is left",
                   function->name);
            map_put(module->arena, &module->functions_by_name, function->name, NULL);
        }
    }
    return module->functions.count < count;
}

static bool run(PassContext *context, Module *module)
{
    bool changed = drop_uncalled(context, module);
    CallGraph graph = callgraph_find(context->scratch, module);
    size_t *sizes = NEW_ARRAY(context->scratch, size_t, module->functions.count);
    size_t budget = BASE_BUDGET; // so that the program grows in proportion to its size at most
    for (size_t i = 0; i < graph.bottom_up.count; i++) {
        Function *function = context->function = graph.bottom_up.items[i];
        const CallNode *node = &graph.nodes[function->index];
        sizes[function->index] = size_of(function);
        budget += 3 * sizes[function->index];
        changed |= inline_into(context, &graph, sizes, function, &budget);
        if (node->is_recursive && !node->is_mutually_recursive) {
            changed |= unroll_recursion(context, function, sizes[function->index]);
        }
    }
    return drop_uncalled(context, module) || changed;
}

const Pass inline_pass = {"inline", "Inlining",
                          "Replaces calls to small functions with their bodies.", NEEDS_SSA,
                          .run_on_module = run};
