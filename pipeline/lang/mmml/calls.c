#include "lang/mmml/calls.h"

#include "lang/mmml/mmml.h"
#include "lang/mmml/values.h"

// The `data` of a function's symbol.
typedef struct {
    Function *function;
    Global **overflow; // for each parameter, the global that carries it, or NULL
} Target;

static const Target *target_of(const Node *node)
{
    return node->symbol->data;
}

Function *ml_function_of(const Node *node)
{
    return target_of(node)->function;
}

void ml_declare_function(const Node *node, Function *function)
{
    Module *module = function->module;
    function->span = node->span;
    function->site = module_site(module, node->span);
    function->symbol = node->symbol->id;

    Target *target = NEW(module->arena, Target);
    *target = (Target){function, NEW_ARRAY(module->arena, Global *, ml_function_arity(node))};
    node->symbol->data = target;
    size_t registers_used[2] = {0}; // for integers, and for floats
    for (size_t i = 0; i < ml_function_arity(node); i++) {
        Symbol *symbol = node_child(node, i)->symbol;
        IrType type = ml_storage_of(node_child(node, i));
        Value variable;
        if (registers_used[ir_type_is_real(type)]++ < MAX_TAIL_CALL_ARGUMENTS) {
            variable = function_add_parameter(function, symbol->name, type, symbol->id);
        } else {
            const char *name = arena_printf(module->arena, "%s_%s", node->text, symbol->name);
            target->overflow[i] = module_add_global(module, name, type, 1);
            variable = function_add_variable(function, symbol->name, type, symbol->id);
        }
        symbol->data = arena_copy(module->arena, &variable, sizeof variable);
    }
}

Builder ml_begin_function(const Node *node)
{
    const Target *target = target_of(node);
    Builder builder = builder_new(target->function);
    for (size_t i = 0; i < ml_function_arity(node); i++) {
        if (target->overflow[i]) {
            Value variable = *(const Value *)node_child(node, i)->symbol->data;
            Value address = ir_address(target->overflow[i]);
            build_at(&builder, node_child(node, i)->span);
            build_assign(&builder, variable, build_load(&builder, variable.type, address, 0));
            if (variable.type == IR_PTR) { // or the global would keep the sequence alive
                build_store(&builder, address, 0, ir_zero(IR_PTR));
            }
        }
    }
    return builder;
}

Value ml_build_call(Builder *builder, const Node *callee, Value *arguments, bool is_tail_call)
{
    const Target *target = target_of(callee);
    size_t in_registers = 0;
    for (size_t i = 0; i < ml_function_arity(callee); i++) {
        Value argument = ml_build_as(builder, ml_storage_of(node_child(callee, i)), arguments[i]);
        if (target->overflow[i]) {
            build_store(builder, ir_address(target->overflow[i]), 0, argument);
        } else {
            arguments[in_registers++] = argument;
        }
    }
    if (is_tail_call) {
        build_tail_call(builder, target->function, arguments);
        return NO_VALUE;
    }
    return build_call(builder, target->function, arguments);
}
