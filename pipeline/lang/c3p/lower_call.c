// Lowers calls. The built-in routines become calls of the runtime, chosen by the argument's type.
#include "lang/c3p/lowering.h"

// Under --std=c3pc a boolean is written as the number that it is.
static const Type *shown_type(const Lowerer *lowerer, const Type *type)
{
    bool as_number = type == SCALAR(BOOLEAN) && lowerer->program->standard == STANDARD_C3PC;
    return as_number ? SCALAR(I8) : type;
}

static Value call_converted(Lowerer *lowerer, RuntimeId id, Value argument)
{
    IrType type = runtime_functions[id].parameters[0];
    return call_runtime(lowerer, id, build_convert(lowerer->builder, type, argument));
}

static void lower_show(Lowerer *lowerer, const Node *call)
{
    static const RuntimeId printers[] = {
        [TYPE_I8] = RT_print_int,        [TYPE_I16] = RT_print_int,
        [TYPE_I32] = RT_print_int,       [TYPE_I64] = RT_print_int,
        [TYPE_F32] = RT_print_float,     [TYPE_F64] = RT_print_float,
        [TYPE_BOOLEAN] = RT_print_bool,  [TYPE_CHARACTER] = RT_print_char,
        [TYPE_STRING] = RT_print_string,
    };
    const Node *argument = node_child(call, 0);
    Value value = c3p_lower_value(lowerer, argument);
    build_at(lowerer->builder, call->span);
    call_converted(lowerer, printers[shown_type(lowerer, argument->type)->kind], value);
}

static Value lower_str(Lowerer *lowerer, const Node *call)
{
    Builder *builder = lowerer->builder;
    const Type *type = shown_type(lowerer, node_child(call, 0)->type);
    Value value = c3p_lower_value(lowerer, node_child(call, 0));
    build_at(builder, call->span);
    if (type == SCALAR(STRING)) {
        return value;
    }
    if (is_number_type(type)) {
        return call_converted(lowerer, is_real_type(type) ? RT_float_to_string : RT_int_to_string,
                              value);
    }
    if (type == SCALAR(BOOLEAN)) {
        Value distance = build_binary(builder, OP_MUL, value, ir_integer(IR_I8, 'T' - 'F'));
        value = build_binary(builder, OP_ADD, distance, ir_integer(IR_I8, 'F'));
    }
    return call_converted(lowerer, RT_char_to_string, value);
}

static Value lower_input(Lowerer *lowerer, const Node *call)
{
    static const RuntimeId readers[] = {
        [TYPE_I64] = RT_input_int,
        [TYPE_F64] = RT_input_float,
        [TYPE_CHARACTER] = RT_input_char,
        [TYPE_STRING] = RT_input_string,
    };
    lower_show(lowerer, call);
    return build_runtime_call(lowerer->builder, readers[call->type->kind], NULL);
}

Value c3p_lower_length(Lowerer *lowerer, const Node *node)
{
    const Node *operand = node_child(node, 0);
    if (is_array_type(operand->type)) {
        return c3p_lower_array(lowerer, operand).length;
    }
    Value string = c3p_lower_value(lowerer, operand);
    build_at(lowerer->builder, node->span);
    return call_runtime(lowerer, RT_string_length, string);
}

static Value lower_builtin(Lowerer *lowerer, const Node *call, Builtin builtin)
{
    switch (builtin) {
    case BUILTIN_SHOW:
        lower_show(lowerer, call);
        return NO_VALUE;
    case BUILTIN_SHOWLN:
        if (call->children.count > 0) {
            lower_show(lowerer, call);
        }
        build_at(lowerer->builder, call->span);
        return build_runtime_call(lowerer->builder, RT_print_newline, NULL);
    case BUILTIN_STR:
        return lower_str(lowerer, call);
    case BUILTIN_LENGTH:
    case BUILTIN_ARRLEN:
        return c3p_lower_length(lowerer, call);
    case BUILTIN_INPUT:
        return lower_input(lowerer, call);
    default: {
        Value value = c3p_lower_value(lowerer, node_child(call, 0));
        build_at(lowerer->builder, call->span);
        return builtin == BUILTIN_SQRT
                   ? build_unary(lowerer->builder, OP_SQRT, value)
                   : call_runtime(lowerer, builtin == BUILTIN_FLOOR ? RT_floor : RT_ceil, value);
    }
    }
}

// What may happen between the evaluation of an argument and the end of the call.
typedef struct {
    uint32_t flags;
    uint64_t writes;
} Later;

static Later *find_later_effects(Arena *arena, const Node *call)
{
    size_t count = call->children.count;
    size_t first_array = 0;
    while (first_array < count && !is_array_type(node_child(call, first_array)->type)) {
        first_array++;
    }
    Later *later = NEW_ARRAY(arena, Later, count);
    Later after = {0, routine_of(call)->writes};
    for (size_t i = count; i-- > 0;) {
        later[i] = after;
        after.flags |= node_child(call, i)->flags;
        after.writes |= i > first_array ? c3p_arrays_written(node_child(call, i)) : 0;
    }
    return later;
}

// The callee reads the caller's own elements, unless they may change while it can still see them.
static Array lower_array_argument(Lowerer *lowerer, const Node *node, const Type *type, Later later)
{
    Array array = c3p_lower_array_as(lowerer, node, type);
    if (array.is_fresh) {
        return array;
    }
    const Entity *entity = entity_of(node->kind == AST_ASSIGN ? node_child(node, 0) : node);
    if ((later.flags & HAS_ASSIGNMENT) || (later.writes & entity->bit)) {
        array = c3p_own_array(lowerer, array, type);
        array.length = build_snapshot(lowerer->builder, array.length);
    }
    return array;
}

Value c3p_lower_call(Lowerer *lowerer, const Node *node)
{
    Routine *routine = routine_of(node);
    if (routine->builtin) {
        return lower_builtin(lowerer, node, routine->builtin);
    }
    const Later *later = find_later_effects(lowerer->arena, node);
    ValueVec arguments = {0};
    for (size_t i = 0; i < node->children.count; i++) {
        const Node *argument = node_child(node, i);
        const Type *type = routine->parameters.items[i]->type;
        if (!is_array_type(type)) {
            vec_push(lowerer->arena, &arguments,
                     c3p_lower_operand(lowerer, argument, later[i].flags));
            continue;
        }
        Array array = lower_array_argument(lowerer, argument, type, later[i]);
        vec_push(lowerer->arena, &arguments, array.elements);
        if (type->length == ANY_LENGTH) {
            vec_push(lowerer->arena, &arguments, array.length);
        }
    }
    build_at(lowerer->builder, node->span);
    return build_call(lowerer->builder, c3p_function_of(lowerer->program, routine),
                      arguments.items);
}
