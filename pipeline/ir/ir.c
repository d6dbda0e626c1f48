// Makes modules, functions, blocks and instructions.
#include "ir/ir.h"

#include "ir/names.h"
#include "runtime/runtime.h"
#include "runtime/table.h"

#include <string.h>

const OpcodeInfo opcode_info[OPCODE_COUNT] = {
#define X(NAME, name, symbol, operands) {name, symbol, operands},
    OPCODES(X)
#undef X
};

const char *ir_type_name(IrType type)
{
    static const char *const names[] = {"void", "i8", "i16", "i32", "i64", "f32", "f64", "ptr"};
    return names[type];
}

bool is_slow_path(const Block *block)
{
    return strncmp(block->name, "slow", 4) == 0;
}

bool instr_may_fail(const Instr *instr)
{
    switch (instr->op) {
    case OP_DIV:
    case OP_REM:
        return ir_type_is_integer(instr->result.type) &&
               (instr->args[1].kind != VALUE_INTEGER || instr->args[1].integer == 0);
    case OP_CHECK:
        return true;
    case OP_CALL:
    case OP_TAILCALL:
        return instr->callee || (instr->runtime->effects & MAY_FAIL);
    default:
        return false;
    }
}

Module *module_new(Arena *arena, const Sources *sources)
{
    Module *module = NEW(arena, Module);
    module->arena = arena;
    module->sources = sources;
    for (size_t i = 0; i < sources->files.count; i++) {
        vec_push(arena, &module->files, sources->files.items[i]->path);
    }
    return module;
}

Function *module_add_function(Module *module, const char *name, IrType result)
{
    Arena *arena = module->arena;
    Function *function = NEW(arena, Function);
    function->module = module;
    function->name =
        claim_name(arena, &module->function_names, name, runtime_function_named(name) != NULL);
    function->index = module->functions.count;
    function->result = result;
    vec_push(arena, &module->functions, function);
    map_put(arena, &module->functions_by_name, function->name, function);
    return function;
}

Function *module_find_function(const Module *module, const char *name)
{
    return map_get(&module->functions_by_name, name);
}

Global *module_add_global(Module *module, const char *name, IrType element, size_t count)
{
    Global *global = NEW(module->arena, Global);
    global->name = claim_name(module->arena, &module->global_names, name, false);
    global->index = module->globals.count;
    global->element = element;
    global->count = count;
    vec_push(module->arena, &module->globals, global);
    return global;
}

Value module_string(Module *module, const char *bytes, size_t length)
{
    Arena *arena = module->arena;
    Global *global = map_get_bytes(&module->strings, bytes, length);
    if (!global) {
        const char *name = arena_printf(arena, "str%zu", module->strings.count + 1);
        global = module_add_global(module, name, IR_I8, 0);
        global->string = arena_strndup(arena, bytes, length);
        global->string_length = length;
        map_put_bytes(arena, &module->strings, bytes, length, global);
    }
    return ir_address(global);
}

Site module_site(const Module *module, Span span)
{
    Position place = sources_locate_line(module->sources, span.start);
    return (Site){place.file ? place.file->index : 0, place.line};
}

size_t global_size(const Global *global)
{
    return global->string ? sizeof(String) + global->string_length + 1
                          : global->count * ir_type_size(global->element);
}

size_t slot_size(const Slot *slot)
{
    return slot->count * ir_type_size(slot->element);
}

size_t function_slot_bytes(const Function *function)
{
    size_t bytes = 0;
    for (size_t i = 0; i < function->slots.count; i++) {
        bytes += slot_size(&function->slots.items[i]);
    }
    return bytes;
}

static Value push_variable(Function *function, Variable variable)
{
    vec_push(function->module->arena, &function->variables, variable);
    return (Value){VALUE_VARIABLE, variable.type, .index = function->variables.count - 1};
}

static const char *claim_local_name(Function *function, const char *wish)
{
    uint32_t number = temporary_number(wish);
    bool taken = is_reserved_word(wish) || (number > 0 && number <= function->last_temporary);
    return claim_name(function->module->arena, &function->variable_names, wish, taken);
}

Value function_add_variable(Function *function, const char *name, IrType type, uint32_t symbol)
{
    return push_variable(function, (Variable){claim_local_name(function, name), type, symbol});
}

Value function_add_parameter(Function *function, const char *name, IrType type, uint32_t symbol)
{
    Value parameter = function_add_variable(function, name, type, symbol);
    vec_push(function->module->arena, &function->parameters, parameter);
    return parameter;
}

Value function_add_temporary(Function *function, IrType type)
{
    char digits[INTEGER_TEXT_SIZE];
    char *name;
    do {
        name = rt_format_integer(++function->last_temporary, digits) - 1;
        name[0] = 't';
    } while (map_get(&function->variable_names, name));
    return push_variable(function,
                         (Variable){arena_strdup(function->module->arena, name), type, 0});
}

Value function_add_version(Function *function, Variable original)
{
    if (original.symbol == 0 && temporary_number(original.name)) {
        return function_add_temporary(function, original.type);
    }
    return function_add_variable(function, original.name, original.type, original.symbol);
}

Value function_add_slot(Function *function, const char *name, IrType element, size_t count,
                        uint32_t symbol)
{
    vec_push(function->module->arena, &function->slots,
             (Slot){claim_local_name(function, name), element, count, symbol});
    return (Value){VALUE_SLOT, IR_PTR, .index = function->slots.count - 1};
}

Block *block_new(Function *function, const char *name)
{
    Block *block = NEW(function->module->arena, Block);
    block->name = claim_name(function->module->arena, &function->block_names, name, false);
    block->index = UINT32_MAX;
    return block;
}

Instr *instr_new(Module *module, Opcode op, Value result, size_t arg_count, const Value *args)
{
    Instr *instr = NEW(module->arena, Instr);
    instr->op = op;
    instr->id = ++module->last_instr_id;
    instr->result = result;
    instr->arg_count = (uint32_t)arg_count;
    // Room for two, so that a pass can turn any instruction into a binary one.
    instr->args = NEW_ARRAY(module->arena, Value, MAX(arg_count, 2));
    if (args) {
        memcpy(instr->args, args, arg_count * sizeof(Value));
    }
    return instr;
}

static void link_between(Block *block, Instr *previous, Instr *instr, Instr *next)
{
    instr->block = block;
    instr->previous = previous;
    instr->next = next;
    *(previous ? &previous->next : &block->first) = instr;
    *(next ? &next->previous : &block->last) = instr;
}

void instr_append(Block *block, Instr *instr)
{
    link_between(block, block->last, instr, NULL);
}

void instr_insert_before(Instr *place, Instr *instr)
{
    link_between(place->block, place->previous, instr, place);
}

void instr_remove(Instr *instr)
{
    *(instr->previous ? &instr->previous->next : &instr->block->first) = instr->next;
    *(instr->next ? &instr->next->previous : &instr->block->last) = instr->previous;
    instr->block = NULL;
}
