// Lowers scalar expressions, from left to right. A condition becomes jumping code: it is never
// computed as a value unless something stores it.
#include "lang/c3p/lowering.h"

#include "syntax/lexer.h"

Value c3p_string_literal(Module *module, const Node *node)
{
    Buffer text = token_unquote(module->arena, node->token);
    return module_string(module, text.data, text.length);
}

static Value load_variable(Lowerer *lowerer, const Node *name)
{
    const Entity *entity = entity_of(name);
    if (!entity->unit) {
        return entity->storage;
    }
    build_at(lowerer->builder, name->span);
    return build_load(lowerer->builder, c3p_ir_type(name->type), entity->storage, 0);
}

Value c3p_store_variable(Lowerer *lowerer, const Entity *entity, Value value)
{
    if (entity->unit) {
        build_store(lowerer->builder, entity->storage, 0, value);
        return value;
    }
    build_assign(lowerer->builder, entity->storage, value);
    return entity->storage;
}

// A global is read at once, so only an assignment to a local can change an operand afterwards.
Value c3p_lower_operand(Lowerer *lowerer, const Node *node, uint32_t later_flags)
{
    Value value = c3p_lower_value(lowerer, node);
    if (!(later_flags & HAS_ASSIGNMENT)) {
        return value;
    }
    build_at(lowerer->builder, node->span);
    return build_snapshot(lowerer->builder, value);
}

// Square and multiply.
static Value multiply_out(Builder *builder, Value base, int64_t exponent)
{
    if (exponent <= 1) {
        return exponent == 1 ? base : build_convert(builder, base.type, ir_integer(IR_I64, 1));
    }
    Value half = multiply_out(builder, base, exponent / 2);
    Value square = build_binary(builder, OP_MUL, half, half);
    return exponent % 2 == 1 ? build_binary(builder, OP_MUL, square, base) : square;
}

// The runtime works in the widest type of each family.
static Value call_widened(Builder *builder, RuntimeId id, Value left, Value right)
{
    IrType wide = runtime_functions[id].result;
    Value arguments[2];
    arguments[0] = build_convert(builder, wide, left);
    arguments[1] = build_convert(builder, wide, right);
    return build_convert(builder, left.type, build_runtime_call(builder, id, arguments));
}

static Value lower_power(Builder *builder, Value base, Value exponent)
{
    enum {
        LARGEST_MULTIPLIED_OUT = 64
    };
    if (exponent.kind == VALUE_INTEGER && exponent.integer >= 0 &&
        exponent.integer <= LARGEST_MULTIPLIED_OUT) {
        return multiply_out(builder, base, exponent.integer);
    }
    // Past the square, a chain of real products would round more often than pow does.
    if (exponent.kind == VALUE_REAL &&
        (exponent.real == 0 || exponent.real == 1 || exponent.real == 2)) {
        return multiply_out(builder, base, (int64_t)exponent.real);
    }
    return call_widened(builder, ir_type_is_real(base.type) ? RT_power : RT_power_int, base,
                        exponent);
}

static Value lower_arithmetic(Builder *builder, int operation, Value left, Value right)
{
    if (left.type == IR_PTR) {
        return build_runtime_call(builder, RT_concat, (Value[]){left, right});
    }
    if (operation == TOKEN_CARET) {
        return lower_power(builder, left, right);
    }
    if (operation == TOKEN_PERCENT && ir_type_is_real(left.type)) {
        return call_widened(builder, RT_fmod, left, right);
    }
    return build_binary(builder, c3p_opcode(operation), left, right);
}

// Two strings compare as their order does with zero.
static void prepare_comparison(Builder *builder, Value *left, Value *right)
{
    if (left->type == IR_PTR) {
        *left = build_runtime_call(builder, RT_compare_strings, (Value[]){*left, *right});
        *right = ir_zero(left->type);
    }
}

void c3p_branch_on_comparison(Lowerer *lowerer, Opcode condition, Value left, Value right,
                              Block *if_true, Block *if_false)
{
    prepare_comparison(lowerer->builder, &left, &right);
    build_branch(lowerer->builder, condition, left, right, if_true, if_false);
}

static void lower_operands(Lowerer *lowerer, const Node *node, Value *left, Value *right)
{
    *left = c3p_lower_operand(lowerer, node_child(node, 0), node_child(node, 1)->flags);
    *right = c3p_lower_value(lowerer, node_child(node, 1));
    build_at(lowerer->builder, node->span);
}

void c3p_lower_branch(Lowerer *lowerer, const Node *node, Block *if_true, Block *if_false)
{
    Builder *builder = lowerer->builder;
    if (node->flags & IS_CONSTANT) {
        build_at(builder, node->span);
        build_jump(builder, node->integer ? if_true : if_false);
    } else if (is_operator(node, AST_UNARY, TOKEN_NOT)) {
        c3p_lower_branch(lowerer, node_child(node, 0), if_false, if_true);
    } else if (is_logical(node)) {
        bool is_and = node->token->kind == TOKEN_AND;
        Block *second = build_new_block(builder, node->token->type->name);
        c3p_lower_branch(lowerer, node_child(node, 0), is_and ? second : if_true,
                         is_and ? if_false : second);
        build_start_block(builder, second);
        c3p_lower_branch(lowerer, node_child(node, 1), if_true, if_false);
    } else if (node->kind == AST_BINARY) {
        Value left;
        Value right;
        lower_operands(lowerer, node, &left, &right);
        c3p_branch_on_comparison(lowerer, c3p_opcode(node->token->kind), left, right, if_true,
                                 if_false);
    } else {
        Value value = c3p_lower_value(lowerer, node);
        build_at(builder, node->span);
        build_branch_if(builder, value, if_true, if_false);
    }
}

static Value lower_logical_value(Lowerer *lowerer, const Node *node)
{
    Builder *builder = lowerer->builder;
    Value result = function_add_temporary(builder->function, IR_I8);
    Block *outcomes[] = {build_new_block(builder, "false"), build_new_block(builder, "true")};
    Block *end = build_new_block(builder, "join");
    c3p_lower_branch(lowerer, node, outcomes[true], outcomes[false]);
    build_at(builder, node->span);
    for (int outcome = true; outcome >= false; outcome--) {
        build_start_block(builder, outcomes[outcome]);
        build_copy(builder, result, ir_integer(IR_I8, outcome));
        build_jump(builder, end);
    }
    build_start_block(builder, end);
    return result;
}

static Value lower_binary(Lowerer *lowerer, const Node *node)
{
    if (is_logical(node)) {
        return lower_logical_value(lowerer, node);
    }
    Value left;
    Value right;
    lower_operands(lowerer, node, &left, &right);
    if (!is_comparison_operator(node->token->kind)) {
        return lower_arithmetic(lowerer->builder, node->token->kind, left, right);
    }
    prepare_comparison(lowerer->builder, &left, &right);
    return build_binary(lowerer->builder, c3p_opcode(node->token->kind), left, right);
}

// The checked address of an element of a named array, whose index has been evaluated.
static Value address_in_variable(Lowerer *lowerer, const Node *node, Value index)
{
    Array array = c3p_lower_array(lowerer, node_child(node, 0));
    build_at(lowerer->builder, node->span);
    return c3p_element_address(lowerer, array, node->type, index);
}

static Value lower_index(Lowerer *lowerer, const Node *node)
{
    Builder *builder = lowerer->builder;
    const Node *subject = node_child(node, 0);
    if (!is_array_type(subject->type)) {
        Value string;
        Value index;
        lower_operands(lowerer, node, &string, &index);
        return build_runtime_call(builder, RT_string_at,
                                  (Value[]){string, build_convert(builder, IR_I64, index)});
    }
    Value address;
    if (subject->kind == AST_NAME) {
        address = address_in_variable(lowerer, node, c3p_lower_value(lowerer, node_child(node, 1)));
    } else {
        Array array = c3p_own_array(lowerer, c3p_lower_array(lowerer, subject), subject->type);
        Value index = c3p_lower_value(lowerer, node_child(node, 1));
        build_at(builder, node->span);
        address = c3p_element_address(lowerer, array, node->type, index);
    }
    return build_load(builder, c3p_ir_type(node->type), address, 0);
}

// What `x += y` or `x++` stores, given what `x` held.
static Value lower_update(Lowerer *lowerer, const Node *node, Value old)
{
    Builder *builder = lowerer->builder;
    if (node->kind == AST_INCREMENT) {
        build_at(builder, node->span);
        return build_binary(builder, node->token->kind == TOKEN_INCREMENT ? OP_ADD : OP_SUB, old,
                            build_convert(builder, old.type, ir_integer(IR_I64, 1)));
    }
    Value right = c3p_lower_value(lowerer, node_child(node, 1));
    build_at(builder, node->span);
    Value left = build_convert(builder, right.type, old);
    return build_convert(builder, old.type,
                         lower_arithmetic(builder, arithmetic_of(node->token->kind), left, right));
}

// The index is evaluated first, then the value, and only then is the index checked.
static Value assign_element(Lowerer *lowerer, const Node *node)
{
    const Node *target = node_child(node, 0);
    uint32_t effects = node->kind == AST_ASSIGN ? node_child(node, 1)->flags : 0;
    Value index = c3p_lower_operand(lowerer, node_child(target, 1), effects);
    Value address = NO_VALUE;
    Value old = NO_VALUE;
    Value value;
    if (node->token->kind == TOKEN_ASSIGN) {
        value = c3p_lower_value(lowerer, node_child(node, 1));
    } else {
        address = address_in_variable(lowerer, target, index);
        old = build_load(lowerer->builder, c3p_ir_type(target->type), address, 0);
        value = lower_update(lowerer, node, old);
    }
    // Evaluating the value may have given the variable a whole new array.
    bool may_have_moved =
        (effects & (HAS_ASSIGNMENT | HAS_CALL)) && entity_of(node_child(target, 0))->is_assigned;
    if (address.kind == VALUE_NONE || may_have_moved) {
        address = address_in_variable(lowerer, target, index);
    }
    build_at(lowerer->builder, node->span);
    build_store(lowerer->builder, address, 0, value);
    return node->kind == AST_INCREMENT ? old : value;
}

// An assignment gives the new value, and `x++` the old one.
static Value lower_assignment(Lowerer *lowerer, const Node *node, bool is_value_used)
{
    const Node *target = node_child(node, 0);
    if (target->kind == AST_INDEX) {
        return assign_element(lowerer, node);
    }
    Value old = NO_VALUE;
    Value value;
    if (node->token->kind == TOKEN_ASSIGN) {
        value = c3p_lower_value(lowerer, node_child(node, 1));
    } else {
        bool keeps_old = node->kind == AST_INCREMENT && is_value_used;
        old = c3p_lower_operand(lowerer, target,
                                keeps_old ? HAS_ASSIGNMENT : last_child(node)->flags);
        value = lower_update(lowerer, node, old);
    }
    build_at(lowerer->builder, node->span);
    value = c3p_store_variable(lowerer, entity_of(target), value);
    return node->kind == AST_INCREMENT ? old : value;
}

static Value lower_unary(Lowerer *lowerer, const Node *node)
{
    Builder *builder = lowerer->builder;
    Value operand = c3p_lower_value(lowerer, node_child(node, 0));
    build_at(builder, node->span);
    if (node->kind == AST_CONVERT) {
        return node->type == SCALAR(STRING)
                   ? call_runtime(lowerer, RT_char_to_string, operand)
                   : build_convert(builder, c3p_ir_type(node->type), operand);
    }
    return node->token->kind == TOKEN_NOT ? build_binary(builder, OP_EQ, operand, ir_zero(IR_I8))
                                          : build_unary(builder, OP_NEG, operand);
}

Value c3p_lower_value(Lowerer *lowerer, const Node *node)
{
    if (node->flags & IS_CONSTANT) {
        return c3p_constant(node);
    }
    switch (node->kind) {
    case AST_STRING:
        return c3p_string_literal(lowerer->module, node);
    case AST_NAME:
        return load_variable(lowerer, node);
    case AST_UNARY:
    case AST_CONVERT:
        return lower_unary(lowerer, node);
    case AST_BINARY:
        return lower_binary(lowerer, node);
    case AST_INDEX:
        return lower_index(lowerer, node);
    case AST_LENGTH:
        return c3p_lower_length(lowerer, node);
    case AST_CALL:
        return c3p_lower_call(lowerer, node);
    default:
        return lower_assignment(lowerer, node, true);
    }
}

void c3p_lower_effect(Lowerer *lowerer, const Node *node)
{
    if (node->kind == AST_CALL) {
        c3p_lower_call(lowerer, node);
    } else if (is_array_type(node->type)) {
        c3p_assign_array(lowerer, node);
    } else {
        lower_assignment(lowerer, node, false);
    }
}
