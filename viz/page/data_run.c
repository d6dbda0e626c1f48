// Records a run of the IR as lowered. Each step holds only what it changed; the page replays them.
// Steps inside c3p's library are stepped over: their effects join the next step that is shown.
#include "viz/page/data.h"

#include "base/text.h"
#include "ir/evaluate.h"
#include "ir/interpreter.h"
#include "lang/language.h"

#include <string.h>

enum {
    MOST_STEPS = 20000,
    MOST_HIDDEN_STEPS = 5000000,
    MOST_STORES = 100000,
    MOST_OUTPUT = 256 << 10,
    MOST_CELLS = 64, // of one array
    LONGEST_VALUE = 60,
};

typedef struct {
    PageData *data;
    json_t *steps;
    json_t *stores; // since the last step shown
    size_t store_count;
    Buffer output;
    size_t output_shown;
    Map address_numbers;    // real addresses differ from run to run
    const Symbol **symbols; // by id
    const FlowInstr **by_id;
    const Instr *upcoming; // after the last step shown, or NULL
    json_int_t *flow_of;   // by a function's index: its place among the lowered flows, or -1
} Recorder;

static json_t *value_json(Recorder *recorder, const Step *step, IrType type, int64_t bits)
{
    Arena *arena = recorder->data->arena;
    return text_json(recorder->data,
                     text_shorten(arena, step_describe(arena, step, type, bits), LONGEST_VALUE));
}

// The language may know better than the IR what a variable's bits mean.
static json_t *variable_json(Recorder *recorder, const Step *step, Value variable)
{
    Arena *arena = recorder->data->arena;
    const Language *language = recorder->data->program->compilation->language;
    int64_t bits = step->variables[variable.index];
    const Symbol *symbol =
        language->describe_value
            ? recorder->symbols[step->function->variables.items[variable.index].symbol]
            : NULL;
    const char *text = symbol ? language->describe_value(arena, symbol, bits) : NULL;
    return text ? text_json(recorder->data, text_shorten(arena, text, LONGEST_VALUE))
                : value_json(recorder, step, variable.type, bits);
}

static void record_store(Recorder *recorder, const Step *step)
{
    const Global *global = step->store.global;
    if (!global && !step->store.slot) {
        return;
    }
    Slot memory = global ? (Slot){global->name, global->element, global->count, global->symbol}
                         : *step->store.slot;
    size_t cell = step->store.offset / ir_type_size(memory.element);
    if (cell < MOST_CELLS) {
        json_t *store = item_object(recorder->stores);
        field_text(recorder->data, store, "name", memory.name);
        field_number(store, "symbol", memory.symbol);
        field_number(store, "depth", global ? 0 : step->store.depth);
        field_number(store, "count", memory.count);
        field(store, "cell", json_integer((json_int_t)cell));
        field(store, "value",
              value_json(recorder, step, step->instr->args[1].type, step->store.bits));
        recorder->store_count++;
    }
}

static json_t *address_number(Recorder *recorder, int64_t address)
{
    Map *numbers = &recorder->address_numbers;
    size_t *number = map_get_bytes(numbers, &address, sizeof address);
    if (!number) {
        number = arena_copy(recorder->data->arena, &numbers->count, sizeof *number);
        map_put_bytes(recorder->data->arena, numbers, &address, sizeof address, number);
    }
    return json_integer((json_int_t)*number);
}

static bool is_named_pointer(const Function *function, Value value)
{
    return is_variable(value) && value.type == IR_PTR &&
           function->variables.items[value.index].symbol != 0;
}

// The source variable that a load or store reaches through: `v`, in `t = v + i` and then `*t`.
static Value pointer_behind(const Function *function, const Instr *access)
{
    enum {
        FURTHEST_BACK = 50
    };
    Value address = access->args[0];
    const Instr *earlier = access->previous;
    for (int i = 0; earlier && i < FURTHEST_BACK && !is_named_pointer(function, address); i++) {
        if (same_value(earlier->result, address)) {
            address = earlier->op == OP_ADD ? earlier->args[0] : NO_VALUE;
            break;
        }
        earlier = earlier->previous;
    }
    return is_named_pointer(function, address) ? address : NO_VALUE;
}

// What a pointer points at is known only as far as the program reads and writes it.
static void record_access(Recorder *recorder, json_t *object, const Step *step)
{
    const Instr *instr = step->instr;
    bool is_store = instr->op == OP_STORE;
    Value base =
        is_store || instr->op == OP_LOAD ? pointer_behind(step->function, instr) : NO_VALUE;
    if (!is_variable(base) || same_value(instr->result, base) ||
        same_value(instr->result, instr->args[0])) {
        return;
    }
    IrType type = is_store ? instr->args[1].type : instr->result.type;
    uint64_t start = (uint64_t)step->variables[base.index];
    uint64_t offset =
        (uint64_t)step->variables[instr->args[0].index] + (uint64_t)instr->offset - start;
    if (offset / ir_type_size(type) < MOST_CELLS) {
        int64_t bits = is_store ? step->store.bits : step->variables[instr->result.index];
        field(object, "sees",
              json_pack("{s:o, s:i, s:o, s:b}", "address", address_number(recorder, (int64_t)start),
                        "cell", (int)(offset / ir_type_size(type)), "value",
                        value_json(recorder, step, type, bits), "isStore", is_store));
    }
}

static void record_assignments(Recorder *recorder, json_t *object, const Step *step)
{
    const Instr *instr = step->instr;
    const Value *assigned = instr ? &instr->result : step->function->parameters.items;
    bool is_starting_call = instr && is_call(instr) && instr->callee && !step->call_returned;
    size_t count =
        instr ? is_variable(instr->result) && !is_starting_call : step->function->parameters.count;
    json_t *list = count > 0 ? field_array(object, "sets") : NULL;
    for (size_t i = 0; i < count; i++) {
        json_t *set = json_pack("[I, o]", (json_int_t)assigned[i].index,
                                variable_json(recorder, step, assigned[i]));
        if (is_named_pointer(step->function, assigned[i])) {
            json_array_append_new(set,
                                  address_number(recorder, step->variables[assigned[i].index]));
        }
        json_array_append_new(list, set);
    }
}

static void record_effects(Recorder *recorder, json_t *object)
{
    if (json_array_size(recorder->stores) > 0) {
        field(object, "stores", recorder->stores);
        recorder->stores = json_array();
    }
    size_t fresh = recorder->output.length - recorder->output_shown;
    if (fresh > 0) {
        field(object, "prints",
              json_string(text_sanitise(recorder->data->arena,
                                        recorder->output.data + recorder->output_shown, fresh)));
        recorder->output_shown += fresh;
    }
}

static bool read_operand(const Step *step, Value value, int64_t *bits)
{
    bool is_constant = value.kind == VALUE_INTEGER || value.kind == VALUE_REAL;
    *bits = is_variable(value) ? step->variables[value.index]
            : is_constant      ? bits_of_number(value)
                               : 0;
    return is_variable(value) || is_constant;
}

// An instruction that fails is never reported, so the one to blame is worked out a step ahead.
static const Instr *upcoming_instr(const Step *step)
{
    const Instr *instr = step->instr;
    if (!instr) {
        return step->function->blocks.items[0]->first;
    }
    if (instr->op == OP_JUMP) {
        return instr->targets[0]->first;
    }
    if (instr->op != OP_BRANCH) {
        return is_call(instr) && instr->callee && !step->call_returned ? instr : instr->next;
    }
    int64_t left;
    int64_t right;
    if (!read_operand(step, instr->args[0], &left) || !read_operand(step, instr->args[1], &right)) {
        return NULL;
    }
    return instr->targets[!ir_evaluate(instr->condition, IR_I8, instr->args[0].type, left, right)]
        ->first;
}

static bool on_step(void *context, const Step *step)
{
    Recorder *recorder = context;
    json_int_t flow = recorder->flow_of[step->function->index];
    if (flow >= 0 && json_array_size(recorder->steps) == MOST_STEPS) {
        return false;
    }
    record_store(recorder, step);
    if (flow >= 0) {
        json_t *object = item_object(recorder->steps);
        field_number(object, "depth", step->depth);
        if (step->instr) {
            field(object, "runs", json_integer(recorder->by_id[step->instr->id]->number));
            field_flag(object, "leaves",
                       step->instr->op == OP_RETURN || step->instr->op == OP_TAILCALL);
            record_access(recorder, object, step);
        } else {
            field(object, "enters", json_integer(flow));
        }
        record_assignments(recorder, object, step);
        record_effects(recorder, object);
        recorder->upcoming = upcoming_instr(step);
    }
    return recorder->store_count < MOST_STORES;
}

static void index_symbols(const Symbol **by_id, const Scope *scope)
{
    for (size_t i = 0; scope && i < scope->symbols.count; i++) {
        by_id[scope->symbols.items[i]->id] = scope->symbols.items[i];
    }
    for (size_t i = 0; scope && i < scope->children.count; i++) {
        index_symbols(by_id, scope->children.items[i]);
    }
}

static void index_lowered_code(Recorder *recorder, const Module *module)
{
    Arena *arena = recorder->data->arena;
    const FlowVec *flows = &recorder->data->program->lowered_flows;
    recorder->by_id = NEW_ARRAY(arena, const FlowInstr *, module->last_instr_id + 1);
    recorder->flow_of = NEW_ARRAY(arena, json_int_t, module->functions.count);
    memset(recorder->flow_of, -1, module->functions.count * sizeof *recorder->flow_of);
    for (size_t i = 0; i < flows->count; i++) {
        const Flow *flow = flows->items[i];
        recorder->flow_of[flow->function->index] = (json_int_t)i;
        for (const FlowBlock *block = flow->blocks; block < flow->blocks + flow->block_count;
             block++) {
            for (size_t j = 0; j < block->instrs.count; j++) {
                recorder->by_id[block->instrs.items[j]->id] = block->instrs.items[j];
            }
        }
    }
}

// The globals that hold the program's own variables, as they start.
static void add_globals(PageData *data, json_t *run, const Module *module)
{
    json_t *globals = field_array(run, "globals");
    for (size_t i = 0; i < module->globals.count; i++) {
        const Global *global = module->globals.items[i];
        if (global->string || (global->symbol == 0 && data->program->compilation->scope)) {
            continue;
        }
        json_t *object = item_object(globals);
        field_text(data, object, "name", global->name);
        field_number(object, "symbol", global->symbol);
        field_number(object, "count", global->count);
        json_t *cells = field_array(object, "cells");
        for (size_t cell = 0; cell < MIN(global->count, MOST_CELLS); cell++) {
            Buffer text = buffer_new(data->arena);
            Value value = cell < global->initial.count ? global->initial.items[cell]
                                                       : ir_zero(global->element);
            if (value.kind == VALUE_INTEGER) {
                buffer_put_integer(&text, value.integer);
            } else if (value.kind == VALUE_REAL) {
                buffer_puts(&text, text_from_real(data->arena, value.real, value.type == IR_F32));
            } else if (value.global->string) {
                text_quote(&text, value.global->string, value.global->string_length);
            } else {
                buffer_printf(&text, "&%s", value.global->name);
            }
            json_array_append_new(
                cells, text_json(data, text_shorten(data->arena, text.data, LONGEST_VALUE)));
        }
    }
}

static const char *describe_end(Arena *arena, RunResult result, size_t steps)
{
    switch (result.end) {
    case RUN_FINISHED:
        return arena_printf(arena, "The program ends, with exit status %d.", result.exit_code);
    case RUN_FAILED:
        return text_trim(arena, result.error, strlen(result.error));
    case RUN_TOO_MUCH_OUTPUT:
        return arena_printf(
            arena, "The recording was cut here, after %d KiB of output; the program goes on.",
            MOST_OUTPUT >> 10);
    default:
        return arena_printf(
            arena, "The recording was cut here, after %zu steps; the program goes on.", steps);
    }
}

bool data_add_run(PageData *data, const PageOptions *options)
{
    const Module *module = data->program->compilation->module;
    if (!data->program->lowered || !module_find_function(module, "main")) {
        return false;
    }
    json_t *run = json_object();
    field(data->root, "run", run);
    Recorder recorder = {data, field_array(run, "steps"), json_array(),
                         .output = buffer_new(data->arena)};
    recorder.symbols =
        NEW_ARRAY(data->arena, const Symbol *, data->program->compilation->last_id.symbol + 1);
    index_symbols(recorder.symbols, data->program->compilation->scope);
    index_lowered_code(&recorder, module);
    add_globals(data, run, module);
    RunResult result = ir_interpret(
        data->arena, module,
        &(RunOptions){options->input ? options->input : "", options->input_length, &recorder.output,
                      MOST_OUTPUT, MOST_HIDDEN_STEPS, on_step, &recorder});
    size_t count = json_array_size(recorder.steps);
    json_t *last = item_object(recorder.steps);
    field_text(data, last, "ends", describe_end(data->arena, result, count));
    const Instr *failed = result.end == RUN_FAILED ? recorder.upcoming : NULL;
    while (failed && failed->op == OP_PHI) {
        failed = failed->next;
    }
    field(last, "runs", failed ? json_integer(recorder.by_id[failed->id]->number) : NULL);
    if (result.end != RUN_STOPPED) {
        record_effects(&recorder, last);
    }
    field_flag(run, "hasFailed", result.end == RUN_FAILED);
    field_flag(run, "isCut", result.end == RUN_STOPPED || result.end == RUN_TOO_MUCH_OUTPUT);
    json_decref(recorder.stores);
    return true;
}
