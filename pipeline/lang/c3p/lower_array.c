// Lowers arrays. They behave as values, but are copied only where a program could tell.
//
// An array of a known length is an IR global or a stack slot; one that is large, or whose length
// is not known, is on the heap. A routine receives an address and a length, and copies the elements
// only if it changes them. A result is always on the heap, with its length just before it.
#include "lang/c3p/lowering.h"

#include <string.h>

enum {
    LARGEST_SLOT = 64 << 10,
    MOST_SINGLE_STORES = 8, // past this many elements, one call does better
    LENGTH_OFFSET = -8,
};

static Value i64(int64_t value)
{
    return ir_integer(IR_I64, value);
}

static Value holds_pointers(const Type *type)
{
    return ir_integer(IR_I8, type->element == SCALAR(STRING));
}

static Array new_array(Lowerer *lowerer, const Type *type, Value length)
{
    Value arguments[] = {length, i64(element_size(type)), holds_pointers(type)};
    return (Array){build_runtime_call(lowerer->builder, RT_new_array, arguments), length, true};
}

Array c3p_own_array(Lowerer *lowerer, Array array, const Type *type)
{
    if (array.is_fresh) {
        return array;
    }
    Value arguments[] = {array.elements, array.length, i64(element_size(type)),
                         holds_pointers(type)};
    return (Array){build_runtime_call(lowerer->builder, RT_copy_array, arguments), array.length,
                   true};
}

static void copy_elements(Lowerer *lowerer, Value to, Value from, const Type *type, int64_t count)
{
    build_runtime_call(lowerer->builder, RT_copy,
                       (Value[]){to, from, i64(count * element_size(type))});
}

Value c3p_element_address(Lowerer *lowerer, Array array, const Type *element, Value index)
{
    build_check(lowerer->builder, index, array.length);
    return build_element_address(lowerer->builder, array.elements, c3p_ir_type(element), index);
}

static void require(Lowerer *lowerer, Opcode condition, Value left, Value right,
                    const char *message)
{
    Builder *builder = lowerer->builder;
    Block *wrong = build_new_block(builder, "wrong_length");
    Block *sound = build_new_block(builder, "length_ok");
    build_branch(builder, condition, left, right, sound, wrong);
    build_start_block(builder, wrong);
    call_runtime(lowerer, RT_fail, module_string(lowerer->module, message, strlen(message)));
    build_unreachable(builder);
    build_start_block(builder, sound);
}

static void require_length(Lowerer *lowerer, Array *array, Value length)
{
    if (!same_value(array->length, length)) {
        require(lowerer, OP_EQ, array->length, length,
                "this array does not have the length that is declared for it");
        array->length = length;
    }
}

static bool is_constant_list(const Node *list)
{
    for (size_t i = 0; i < list->children.count; i++) {
        if (!(node_child(list, i)->flags & IS_CONSTANT)) {
            return false;
        }
    }
    return true;
}

static void store_list(Lowerer *lowerer, Value elements, const Node *list)
{
    size_t count = list->children.count;
    if (count > MOST_SINGLE_STORES && is_constant_list(list)) {
        Global *data =
            module_add_global(lowerer->module, "list", c3p_ir_type(list->type->element), count);
        c3p_fill_global(lowerer->module, data, list);
        build_at(lowerer->builder, list->span);
        copy_elements(lowerer, elements, ir_address(data), list->type, (int64_t)count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        Value value = c3p_lower_value(lowerer, node_child(list, i));
        build_at(lowerer->builder, node_child(list, i)->span);
        build_store(lowerer->builder, elements, (int32_t)((int64_t)i * element_size(list->type)),
                    value);
    }
}

static Array load_array(Lowerer *lowerer, const Entity *entity)
{
    if (!entity->is_indirect) {
        return (Array){entity->storage, entity->length, false};
    }
    Value elements = build_load(lowerer->builder, IR_PTR, entity->storage, 0);
    return (Array){elements, build_load(lowerer->builder, IR_I64, entity->length, 0), false};
}

Array c3p_lower_array(Lowerer *lowerer, const Node *node)
{
    Builder *builder = lowerer->builder;
    const Type *type = node->type;
    build_at(builder, node->span);
    switch (node->kind) {
    case AST_NAME:
        return load_array(lowerer, entity_of(node));
    case AST_ASSIGN:
        c3p_assign_array(lowerer, node);
        return load_array(lowerer, entity_of(node_child(node, 0)));
    case AST_LIST: {
        Array array = new_array(lowerer, type, i64(type->length));
        store_list(lowerer, array.elements, node);
        return array;
    }
    default: {
        Value elements = c3p_lower_call(lowerer, node);
        Value length = type->length == ANY_LENGTH
                           ? build_load(builder, IR_I64, elements, LENGTH_OFFSET)
                           : i64(type->length);
        return (Array){elements, length, true};
    }
    }
}

Array c3p_lower_array_as(Lowerer *lowerer, const Node *node, const Type *type)
{
    Array array = c3p_lower_array(lowerer, node);
    build_at(lowerer->builder, node->span);
    if (type->length != ANY_LENGTH) {
        require_length(lowerer, &array, i64(type->length));
    }
    return array;
}

// Makes a variable on the heap hold a fresh array.
static void hold(Lowerer *lowerer, const Entity *entity, Array array)
{
    Builder *builder = lowerer->builder;
    if (entity->is_indirect) {
        build_store(builder, entity->storage, 0, array.elements);
        build_store(builder, entity->length, 0, array.length);
        return;
    }
    build_assign(builder, entity->storage, array.elements);
    if (is_variable(entity->length) && !same_value(entity->length, array.length)) {
        build_copy(builder, entity->length, array.length);
    }
}

static bool is_on_heap(const Entity *entity)
{
    return entity->is_indirect || is_variable(entity->storage);
}

static void store_array(Lowerer *lowerer, const Entity *entity, Array array, const Type *type)
{
    if (is_on_heap(entity)) {
        hold(lowerer, entity, c3p_own_array(lowerer, array, type));
    } else {
        copy_elements(lowerer, entity->storage, array.elements, type, entity->length.integer);
    }
}

void c3p_assign_array(Lowerer *lowerer, const Node *assignment)
{
    Array array = c3p_lower_array_as(lowerer, node_child(assignment, 1), assignment->type);
    build_at(lowerer->builder, assignment->span);
    store_array(lowerer, entity_of(node_child(assignment, 0)), array, assignment->type);
}

// The size in `v : i32[n]`, if it is not a constant.
static const Node *computed_size(const Node *declaration)
{
    const Node *type = declared_type(declaration);
    return type->children.count > 0 && type->type->length == ANY_LENGTH ? node_child(type, 0)
                                                                        : NULL;
}

int64_t c3p_lifelong_length(const Node *declaration)
{
    const Node *value = initial_value(declaration);
    bool follows_value = declaration->type->length == ANY_LENGTH && value &&
                         value->type->length > 0 && !computed_size(declaration) &&
                         !entity_of(declaration)->is_assigned;
    return follows_value ? value->type->length : declaration->type->length;
}

static void zero_from(Lowerer *lowerer, const Entity *entity, const Type *type, int64_t first)
{
    int64_t count = entity->length.integer;
    int64_t size = element_size(type);
    if (count - first > MOST_SINGLE_STORES) {
        build_runtime_call(lowerer->builder, RT_zero,
                           (Value[]){entity->storage, i64(count * size)});
        return;
    }
    for (int64_t i = first; i < count; i++) {
        build_store(lowerer->builder, entity->storage, (int32_t)(i * size),
                    ir_zero(c3p_ir_type(type->element)));
    }
}

// The length that a declaration asks for. Without a size, it is that of the list, if there is one.
static Value lower_size(Lowerer *lowerer, const Node *declaration)
{
    const Node *size = computed_size(declaration);
    const Node *value = initial_value(declaration);
    if (size) {
        Value length = c3p_lower_operand(lowerer, size, value ? value->flags : 0);
        build_at(lowerer->builder, size->span);
        return build_convert(lowerer->builder, IR_I64, length);
    }
    int64_t length = declaration->type->length;
    return i64(length != ANY_LENGTH ? length : value ? value->type->length : 0);
}

void c3p_initialise_array(Lowerer *lowerer, const Node *declaration)
{
    const Entity *entity = entity_of(declaration);
    const Type *type = declaration->type;
    const Node *value = initial_value(declaration);
    Value length = lower_size(lowerer, declaration);
    if (value && value->kind != AST_LIST) {
        Array array = c3p_lower_array_as(lowerer, value, type);
        if (computed_size(declaration)) {
            require_length(lowerer, &array, length);
        }
        build_at(lowerer->builder, declaration->span);
        store_array(lowerer, entity, array, type);
        return;
    }
    int64_t listed = value ? (int64_t)value->children.count : 0;
    build_at(lowerer->builder, declaration->span);
    if (listed > 0 && computed_size(declaration)) {
        require(lowerer, OP_GE, length, i64(listed), "the list has more elements than the array");
    }
    Array array = {entity->storage, length, false};
    if (is_on_heap(entity)) {
        array = new_array(lowerer, type, length);
    } else if (!entity->unit) {
        zero_from(lowerer, entity, type, listed);
    }
    if (value) {
        store_list(lowerer, array.elements, value);
    }
    if (is_on_heap(entity)) {
        build_at(lowerer->builder, declaration->span);
        hold(lowerer, entity, array);
    }
}

void c3p_declare_local_array(Lowerer *lowerer, const Node *declaration)
{
    Function *function = lowerer->builder->function;
    Entity *entity = entity_of(declaration);
    const char *name = declaration->text;
    uint32_t id = declaration->symbol->id;
    int64_t length = c3p_lifelong_length(declaration);
    int64_t bytes = length * element_size(declaration->type);
    if (length != ANY_LENGTH && bytes <= MIN(LARGEST_SLOT, lowerer->frame_room)) {
        lowerer->frame_room -= bytes + (int64_t)sizeof(int64_t); // slots are aligned
        entity->storage = function_add_slot(function, name, c3p_ir_type(declaration->type->element),
                                            (size_t)length, id);
    } else {
        entity->storage = function_add_variable(function, name, IR_PTR, id);
        entity->owns_heap = true;
    }
    entity->length =
        length != ANY_LENGTH
            ? i64(length)
            : function_add_variable(function, arena_printf(lowerer->arena, "%s.length", name),
                                    IR_I64, 0);
    c3p_initialise_array(lowerer, declaration);
}

void c3p_receive_array(Lowerer *lowerer, const Node *parameter)
{
    Entity *entity = entity_of(parameter);
    if (entity->has_element_assigned) {
        build_at(lowerer->builder, parameter->span);
        store_array(lowerer, entity, load_array(lowerer, entity), parameter->type);
        entity->owns_heap = true;
    }
}
