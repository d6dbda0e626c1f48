// Lowers checked mini-C to the IR. Local scalars become IR variables, local vectors become stack
// slots, and conditions become jumps, which is how `&&` and `||` short-circuit.
#include "lang/minic/minic.h"

#include "base/text.h"
#include "ir/builder.h"

#include <string.h>

typedef struct {
    Compilation *compilation;
    Builder builder;
    Value *places;        // by symbol id: a variable, or the address of a global or a slot
    Function **functions; // by symbol id
    bool is_entry;        // whether this function is the one that the program starts at
} Lowerer;

static const Opcode opcodes[MINIC_TOKEN_COUNT] = {
    [TOKEN_PLUS] = OP_ADD,     [TOKEN_MINUS] = OP_SUB,        [TOKEN_STAR] = OP_MUL,
    [TOKEN_SLASH] = OP_DIV,    [TOKEN_PERCENT] = OP_REM,      [TOKEN_EQUAL] = OP_EQ,
    [TOKEN_NOT_EQUAL] = OP_NE, [TOKEN_LESS] = OP_LT,          [TOKEN_LESS_EQUAL] = OP_LE,
    [TOKEN_GREATER] = OP_GT,   [TOKEN_GREATER_EQUAL] = OP_GE,
};

static Value lower_value(Lowerer *lowerer, const Node *node);

// The builder, set to give the node's span to what is built next.
static Builder *at(Lowerer *lowerer, const Node *node)
{
    build_at(&lowerer->builder, node->span);
    return &lowerer->builder;
}

static Value integer(int64_t value)
{
    return ir_integer(IR_I32, value);
}

static void lower_condition(Lowerer *lowerer, const Node *node, Block *if_true, Block *if_false)
{
    if (!is_truth(node)) {
        Value value = lower_value(lowerer, node);
        build_branch_if(at(lowerer, node), value, if_true, if_false);
        return;
    }
    int kind = node->token->kind;
    if (kind == TOKEN_NOT) {
        lower_condition(lowerer, node_child(node, 0), if_false, if_true);
    } else if (kind == TOKEN_AND || kind == TOKEN_OR) {
        Block *right = build_new_block(&lowerer->builder, kind == TOKEN_AND ? "and" : "or");
        lower_condition(lowerer, node_child(node, 0), kind == TOKEN_AND ? right : if_true,
                        kind == TOKEN_AND ? if_false : right);
        build_start_block(&lowerer->builder, right);
        lower_condition(lowerer, node_child(node, 1), if_true, if_false);
    } else {
        Value left = lower_value(lowerer, node_child(node, 0));
        Value right = lower_value(lowerer, node_child(node, 1));
        build_branch(at(lowerer, node), opcodes[kind], left, right, if_true, if_false);
    }
}

// `&&` or `||` where its 0 or 1 is wanted.
static Value lower_logical(Lowerer *lowerer, const Node *node)
{
    Builder *builder = at(lowerer, node);
    Value result = function_add_temporary(builder->function, IR_I32);
    Block *if_true = build_new_block(builder, "true");
    Block *end = build_new_block(builder, "end");
    build_copy(builder, result, integer(0));
    lower_condition(lowerer, node, if_true, end);
    build_start_block(builder, if_true);
    build_copy(at(lowerer, node), result, integer(1));
    build_start_block(builder, end);
    return result;
}

// The IR lets a comparison give its 0 or 1 in any integer type, so an `int` needs no conversion.
static Value build_comparison(Builder *builder, Opcode op, Value left, Value right)
{
    Value result = function_add_temporary(builder->function, IR_I32);
    build_assign(builder, result, build_binary(builder, op, left, right));
    return result;
}

static Value lower_binary(Lowerer *lowerer, const Node *node)
{
    int kind = node->token->kind;
    if (kind == TOKEN_AND || kind == TOKEN_OR) {
        return lower_logical(lowerer, node);
    }
    // No expression can assign a local, so `left` still holds its value after the right side runs.
    Value left = lower_value(lowerer, node_child(node, 0));
    Value right = lower_value(lowerer, node_child(node, 1));
    return token_compares(kind) ? build_comparison(at(lowerer, node), opcodes[kind], left, right)
                                : build_binary(at(lowerer, node), opcodes[kind], left, right);
}

static Value lower_unary(Lowerer *lowerer, const Node *node)
{
    Value operand = lower_value(lowerer, node_child(node, 0));
    switch (node->token->kind) {
    case TOKEN_NOT:
        return build_comparison(at(lowerer, node), OP_EQ, operand, integer(0));
    case TOKEN_MINUS:
        return is_number(operand) ? integer(-operand.integer)
                                  : build_unary(at(lowerer, node), OP_NEG, operand);
    default:
        return operand;
    }
}

static Value element_address(Lowerer *lowerer, const Node *element, Value index)
{
    const Symbol *vector = node_child(element, 0)->symbol;
    Builder *builder = at(lowerer, element);
    build_check(builder, index, integer(vector->type->length));
    return build_element_address(builder, lowerer->places[vector->id], IR_I32, index);
}

static Value lower_call(Lowerer *lowerer, const Node *call)
{
    Value *arguments = NEW_ARRAY(lowerer->compilation->arena, Value, call->children.count);
    for (size_t i = 0; i < call->children.count; i++) {
        arguments[i] = lower_value(lowerer, node_child(call, i));
    }
    return build_call(at(lowerer, call), lowerer->functions[call->symbol->id], arguments);
}

static Value lower_value(Lowerer *lowerer, const Node *node)
{
    switch (node->kind) {
    case AST_NUMBER:
        return integer(node->integer);
    case AST_STRING: {
        const char *text = minic_string_value(lowerer->compilation->arena, node);
        return module_string(lowerer->compilation->module, text, strlen(text));
    }
    case AST_NAME: {
        Value place = lowerer->places[node->symbol->id];
        return is_variable(place) ? place : build_load(at(lowerer, node), IR_I32, place, 0);
    }
    case AST_INDEX: {
        Value address = element_address(lowerer, node, lower_value(lowerer, node_child(node, 1)));
        return build_load(at(lowerer, node), IR_I32, address, 0);
    }
    case AST_CALL:
        return lower_call(lowerer, node);
    case AST_UNARY:
        return lower_unary(lowerer, node);
    default:
        return lower_binary(lowerer, node);
    }
}

static void lower_statement(Lowerer *lowerer, const Node *node);

static void lower_sequence(Lowerer *lowerer, const Node *block)
{
    for (size_t i = 0; i < block->children.count; i++) {
        lower_statement(lowerer, node_child(block, i));
    }
}

static void lower_variable(Lowerer *lowerer, const Node *node)
{
    Value value = node->children.count > 0 ? lower_value(lowerer, node_child(node, 0)) : integer(0);
    Value variable =
        function_add_variable(lowerer->builder.function, node->text, IR_I32, node->symbol->id);
    lowerer->places[node->symbol->id] = variable;
    build_assign(at(lowerer, node), variable, value);
}

static void lower_vector(Lowerer *lowerer, const Node *node)
{
    size_t length = (size_t)node->type->length;
    Value slot =
        function_add_slot(lowerer->builder.function, node->text, IR_I32, length, node->symbol->id);
    lowerer->places[node->symbol->id] = slot;
    Value bytes = ir_integer(IR_I64, (int64_t)(length * ir_type_size(IR_I32)));
    build_runtime_call(at(lowerer, node), RT_zero, (Value[]){slot, bytes});
}

// The index is computed before the value, and checked after it.
static void lower_assign(Lowerer *lowerer, const Node *node)
{
    const Node *target = node_child(node, 0);
    bool is_element = target->kind == AST_INDEX;
    Value index = is_element ? lower_value(lowerer, node_child(target, 1)) : NO_VALUE;
    Value value = lower_value(lowerer, node_child(node, 1));
    if (!is_element && !is_global(target->symbol)) {
        build_assign(at(lowerer, node), lowerer->places[target->symbol->id], value);
        return;
    }
    Value address =
        is_element ? element_address(lowerer, target, index) : lowerer->places[target->symbol->id];
    build_store(at(lowerer, node), address, 0, value);
}

static void lower_if(Lowerer *lowerer, const Node *node)
{
    Builder *builder = &lowerer->builder;
    size_t count = node->children.count;
    Block *end = build_new_block(builder, "endif");
    for (size_t i = 0; i + 1 < count; i += 2) {
        Block *then = build_new_block(builder, "then");
        Block *otherwise = i + 2 < count ? build_new_block(builder, "else") : end;
        lower_condition(lowerer, node_child(node, i), then, otherwise);
        build_start_block(builder, then);
        lower_statement(lowerer, node_child(node, i + 1));
        build_jump(builder, end);
        build_start_block(builder, otherwise);
    }
    if (count % 2 == 1) {
        lower_statement(lowerer, vec_last(&node->children));
        build_start_block(builder, end);
    }
}

static void lower_loop(Lowerer *lowerer, const Node *loop)
{
    Builder *builder = &lowerer->builder;
    bool is_for = loop->kind == AST_FOR;
    const Node *condition = node_child(loop, is_for);
    if (is_for) {
        lower_statement(lowerer, node_child(loop, 0));
    }
    Block *test = build_new_block(builder, loop->name);
    Block *body = build_new_block(builder, "body");
    Block *end = build_new_block(builder, is_for ? "endfor" : "endwhile");
    build_start_block(at(lowerer, condition), test);
    if (condition->kind != AST_EMPTY) {
        lower_condition(lowerer, condition, body, end);
    }
    build_start_block(builder, body);
    lower_statement(lowerer, vec_last(&loop->children));
    if (is_for) {
        lower_statement(lowerer, node_child(loop, 2));
    }
    build_jump(at(lowerer, condition), test);
    build_start_block(builder, end);
}

static void lower_return(Lowerer *lowerer, const Node *node)
{
    bool has_value = node->children.count > 0;
    Value value = has_value ? lower_value(lowerer, node_child(node, 0)) : NO_VALUE;
    if (lowerer->builder.function->result != IR_VOID && (!has_value || lowerer->is_entry)) {
        value = integer(0);
    }
    build_return(at(lowerer, node), value);
}

static void lower_puts(Lowerer *lowerer, const Node *node)
{
    if (!text_equal(node_child(node, 0)->text, "\"\"")) {
        Value text = lower_value(lowerer, node_child(node, 0));
        build_runtime_call(at(lowerer, node), RT_print_string, &text);
    }
    build_runtime_call(at(lowerer, node), RT_print_newline, NULL);
}

// As in any call, every argument is computed before anything is printed.
static void lower_printf(Lowerer *lowerer, const Node *node)
{
    size_t count = node->children.count;
    Value *values = NEW_ARRAY(lowerer->compilation->arena, Value, count);
    for (size_t i = 1; i < count; i++) {
        values[i] = lower_value(lowerer, node_child(node, i));
    }
    for (size_t i = 1; i < count; i++) {
        Builder *builder = at(lowerer, node_child(node, i));
        if (node_child(node, i)->kind == AST_STRING) {
            build_runtime_call(builder, RT_print_string, &values[i]);
        } else {
            Value wide = build_convert(builder, IR_I64, values[i]);
            build_runtime_call(builder, RT_print_int, &wide);
        }
    }
}

static void lower_call_statement(Lowerer *lowerer, const Node *call)
{
    lower_call(lowerer, call);
}

static void lower_statement(Lowerer *lowerer, const Node *node)
{
    static void (*const by_kind[MINIC_NODE_COUNT])(Lowerer *, const Node *) = {
        [AST_VARIABLE] = lower_variable, [AST_VECTOR] = lower_vector,
        [AST_BLOCK] = lower_sequence,    [AST_DECLARATIONS] = lower_sequence,
        [AST_ASSIGN] = lower_assign,     [AST_IF] = lower_if,
        [AST_WHILE] = lower_loop,        [AST_FOR] = lower_loop,
        [AST_RETURN] = lower_return,     [AST_PUTS] = lower_puts,
        [AST_PRINTF] = lower_printf,     [AST_CALL] = lower_call_statement,
    };
    if (by_kind[node->kind]) {
        by_kind[node->kind](lowerer, node);
    }
}

static Function *add_function(Module *module, const Node *node, IrType result)
{
    Function *function = module_add_function(module, node->text, result);
    function->span = node->span;
    function->site = module_site(module, node->token->span);
    function->symbol = node->symbol->id;
    return function;
}

static void declare_function(Lowerer *lowerer, const Node *node)
{
    Module *module = lowerer->compilation->module;
    const FunctionFacts *facts = function_facts(node->symbol);
    bool is_main = text_equal(node->text, "main");
    // A program that ends normally exits with 0. If it also uses what its `main` returns, that
    // function is an ordinary one, and the program starts at another that calls it.
    Function *entry = is_main && facts->value_is_used ? add_function(module, node, IR_I32) : NULL;
    bool has_result = is_main || facts->returns_value || facts->value_is_used;
    Function *function = add_function(module, node, has_result ? IR_I32 : IR_VOID);
    lowerer->functions[node->symbol->id] = function;
    for (size_t i = 0; i < facts->parameter_count; i++) {
        const Symbol *parameter = node_child(node, i)->symbol;
        lowerer->places[parameter->id] =
            function_add_parameter(function, parameter->name, IR_I32, parameter->id);
    }
    if (entry) {
        Builder builder = builder_new(entry);
        build_at(&builder, node->token->span);
        build_call(&builder, function, NULL);
        builder_finish(&builder);
    }
}

static void declare_global(Lowerer *lowerer, const Node *node)
{
    size_t count = node->kind == AST_VECTOR ? (size_t)node->type->length : 1;
    Global *global = module_add_global(lowerer->compilation->module, node->text, IR_I32, count);
    global->symbol = node->symbol->id;
    if (node->kind == AST_VARIABLE && node->children.count > 0) {
        vec_push(lowerer->compilation->arena, &global->initial,
                 integer(node_child(node, 0)->integer));
    }
    lowerer->places[node->symbol->id] = ir_address(global);
}

static void lower_function(Lowerer *lowerer, const Node *node)
{
    const Node *body = function_body(node);
    lowerer->builder = builder_new(lowerer->functions[node->symbol->id]);
    lowerer->is_entry = text_equal(lowerer->builder.function->name, "main");
    lower_sequence(lowerer, body);
    build_at(&lowerer->builder, (Span){body->span.end - 1, body->span.end});
    builder_finish(&lowerer->builder);
}

void minic_lower(Compilation *compilation)
{
    size_t id_count = compilation->last_id.symbol + 1;
    Lowerer lowerer = {compilation, .places = NEW_ARRAY(compilation->arena, Value, id_count),
                       .functions = NEW_ARRAY(compilation->arena, Function *, id_count)};
    const NodeVec *items = &compilation->ast->children;
    compilation->module = module_new(compilation->arena, &compilation->sources);
    for (size_t i = 0; i < items->count; i++) {
        if (items->items[i]->kind == AST_FUNCTION) {
            declare_function(&lowerer, items->items[i]);
        }
    }
    for (size_t i = 0; i < items->count; i++) {
        const Node *item = items->items[i];
        if (item->kind == AST_FUNCTION) {
            lower_function(&lowerer, item);
        } else if (item->kind == AST_VARIABLE || item->kind == AST_VECTOR) {
            declare_global(&lowerer, item);
        }
    }
}
