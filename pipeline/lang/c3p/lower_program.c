// Lowers a checked program to an IR module: its globals, then its routines.
// A global with a constant value is data. The others get theirs in a function that runs first.
#include "lang/c3p/lowering.h"

#include "base/text.h"

// Recursion 100,000 deep has to fit the stack, so a recursive routine keeps little there.
enum {
    FRAME_ROOM = 256 << 10,
    RECURSIVE_FRAME_ROOM = 1 << 10,
};

// The name `main` goes to where the program starts, and to nothing else.
static const char *ir_name(const Symbol *symbol, bool may_be_main)
{
    return text_equal(symbol->name, "main") && !may_be_main ? "main.other" : symbol->name;
}

static Value static_value(Module *module, const Node *node)
{
    if (node->flags & IS_CONSTANT) {
        return c3p_constant(node);
    }
    return node->kind == AST_STRING ? c3p_string_literal(module, node) : NO_VALUE;
}

bool c3p_fill_global(Module *module, Global *global, const Node *value)
{
    size_t count = value->kind == AST_LIST ? value->children.count : 1;
    for (size_t i = 0; i < count; i++) {
        Value element =
            static_value(module, value->kind == AST_LIST ? node_child(value, i) : value);
        if (element.kind == VALUE_NONE) {
            global->initial.count = 0;
            return false;
        }
        vec_push(module->arena, &global->initial, element);
    }
    return true;
}

static Global *add_global(Module *module, const Node *node, IrType type, int64_t count)
{
    Global *global = module_add_global(module, ir_name(node->symbol, false), type, (size_t)count);
    global->symbol = node->symbol->id;
    return global;
}

// True if it still needs code to give it its value.
static bool declare_global(Module *module, const Node *node)
{
    Entity *entity = entity_of(node);
    const Node *value = initial_value(node);
    if (entity->value) {
        return false; // each use is the constant itself
    }
    bool is_array = is_array_type(node->type);
    int64_t length = is_array ? c3p_lifelong_length(node) : 1;
    if (length == ANY_LENGTH) {
        const char *name = arena_printf(module->arena, "%s.length", node->text);
        entity->is_indirect = true;
        entity->storage = ir_address(add_global(module, node, IR_PTR, 1));
        entity->length = ir_address(module_add_global(module, name, IR_I64, 1));
        return true;
    }
    IrType element = c3p_ir_type(is_array ? node->type->element : node->type);
    Global *global = add_global(module, node, element, length);
    entity->storage = ir_address(global);
    entity->length = ir_integer(IR_I64, length);
    return value && !c3p_fill_global(module, global, value);
}

static void place_function(Function *function, const Symbol *symbol)
{
    function->span = symbol->declaration->span;
    function->site = module_site(function->module, symbol->span);
}

static void declare_function(Module *module, Routine *routine, bool is_main)
{
    const Symbol *symbol = routine->symbol;
    Function *function =
        module_add_function(module, ir_name(symbol, is_main), c3p_ir_type(routine->result));
    place_function(function, symbol);
    function->symbol = symbol->id;
    for (size_t i = 0; i < routine->parameters.count; i++) {
        const Node *parameter = routine->parameters.items[i];
        Entity *entity = entity_of(parameter);
        const Type *type = parameter->type;
        entity->storage = function_add_parameter(function, parameter->text, c3p_ir_type(type),
                                                 parameter->symbol->id);
        if (is_array_type(type)) {
            const char *name = arena_printf(module->arena, "%s.length", parameter->text);
            entity->length = type->length == ANY_LENGTH
                                 ? function_add_parameter(function, name, IR_I64, 0)
                                 : ir_integer(IR_I64, type->length);
        }
    }
    routine->function = function;
}

Function *c3p_function_of(Program *program, Routine *routine)
{
    if (!routine->function) {
        declare_function(program->compilation->module, routine, routine == program->main);
        vec_push(program->compilation->arena, &program->to_lower, routine);
    }
    return routine->function;
}

static Lowerer lowerer_new(Program *program, Builder *builder)
{
    Compilation *compilation = program->compilation;
    return (Lowerer){program, compilation->module, compilation->arena, builder,
                     .frame_room = FRAME_ROOM};
}

static void initialise_globals(Lowerer *lowerer, const NodeVec *globals)
{
    for (size_t i = 0; i < globals->count; i++) {
        const Node *node = globals->items[i];
        if (is_array_type(node->type)) {
            c3p_initialise_array(lowerer, node);
        } else {
            Value value = c3p_lower_value(lowerer, initial_value(node));
            build_at(lowerer->builder, node->span);
            c3p_store_variable(lowerer, entity_of(node), value);
        }
    }
}

static void lower_routine(Program *program, const Routine *routine)
{
    const Node *node = routine->symbol->declaration;
    Builder builder = builder_new(routine->function);
    Lowerer lowerer = lowerer_new(program, &builder);
    lowerer.routine = routine;
    lowerer.frame_room = routine->is_recursive ? RECURSIVE_FRAME_ROOM : FRAME_ROOM;
    for (size_t i = 0; i < routine->parameters.count; i++) {
        if (is_array_type(routine->parameters.items[i]->type)) {
            c3p_receive_array(&lowerer, routine->parameters.items[i]);
        }
    }
    c3p_lower_statement(&lowerer, last_child(node));
    build_at(&builder, closer_span(node));
    builder_finish(&builder);
}

// The program's own `main` may be called again, so the globals get their values outside it.
static void lower_start(Program *program, Function *start, const NodeVec *globals)
{
    Builder builder = builder_new(start);
    Lowerer lowerer = lowerer_new(program, &builder);
    initialise_globals(&lowerer, globals);
    if (program->main) {
        place_function(start, program->main->symbol);
        build_at(&builder, program->main->symbol->span);
        build_call(&builder, program->main->function, NULL);
    }
    builder_finish(&builder);
}

void c3p_lower_program(Program *program)
{
    Compilation *compilation = program->compilation;
    Arena *arena = compilation->arena;
    Module *module = compilation->module = module_new(arena, &compilation->sources);
    c3p_find_effects(program);

    NodeVec computed_globals = {0};
    for (size_t i = 0; i < program->units.count; i++) {
        const Scope *scope = program->units.items[i]->scope;
        for (size_t j = 0; j < scope->symbols.count; j++) {
            const Symbol *symbol = scope->symbols.items[j];
            if (!is_routine(symbol) && declare_global(module, symbol->declaration)) {
                vec_push(arena, &computed_globals, symbol->declaration);
            }
        }
    }
    Function *start = NULL;
    if (computed_globals.count > 0) {
        start = module_add_function(module, program->main ? "main" : "globals", IR_VOID);
    }
    for (size_t i = 0; i < program->routines.count; i++) {
        Routine *routine = program->routines.items[i];
        if (!routine->unit->file->is_library) {
            c3p_function_of(program, routine);
        }
    }
    if (start) {
        lower_start(program, start, &computed_globals);
    }
    for (size_t i = 0; i < program->to_lower.count; i++) {
        lower_routine(program, program->to_lower.items[i]);
    }
}
