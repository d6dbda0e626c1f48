// Lowers NanoMorpho to IR. Every value is one tagged i64 (runtime/dynamic.h), and null is zero, so
// variables start as null by themselves.
//
// An expression is lowered in one of three ways: for its value, for its effect alone, or as a
// branch on its truth, which spares making booleans only to test them.
#include "lang/nanomorpho/nanomorpho.h"

#include "base/text.h"
#include "ir/entry.h"
#include "lang/nanomorpho/arithmetic.h"
#include "runtime/dynamic.h"

typedef struct {
    Arena *arena;
    Module *module;
    Builder builder;
    bool in_entry_point; // whose result is the exit status, not the value of `main`
} Lowering;

static Value lower_value(Lowering *lowering, const Node *node);
static void lower_into(Lowering *lowering, const Node *node, Value result);

static Value constant(Dynamic value)
{
    return ir_integer(IR_I64, value);
}

static bool is_wanted(Value result)
{
    return result.kind != VALUE_NONE;
}

static Value variable_of(const Node *node)
{
    return *(const Value *)node->symbol->data;
}

static const NmOperator *operator_of(const Node *node)
{
    return nm_find_operator(node->text, node->children.count);
}

// The instructions stand for the whole node, but a run-time error names the operator's line.
static Builder *builder_at(Lowering *lowering, const Node *node)
{
    Builder *builder = &lowering->builder;
    builder->span = node->span;
    builder->site = module_site(builder->function->module, node->token->span);
    return builder;
}

static Value lower_literal(Lowering *lowering, const Node *node)
{
    Builder *builder = builder_at(lowering, node);
    switch (node->token->kind) {
    case NM_INTEGER:
        return constant(dynamic_from_integer((int32_t)node->integer));
    case NM_CHARACTER:
        return constant(dynamic_from_character((uint32_t)node->integer));
    case NM_REAL: {
        Global *box = module_add_global(lowering->module, "double", IR_F64, 1);
        vec_push(lowering->arena, &box->initial, ir_real(IR_F64, node->real));
        Value address = build_convert(builder, IR_I64, ir_address(box));
        return build_binary(builder, OP_ADD, address, constant(DYNAMIC_TAG_REAL));
    }
    case NM_STRING: {
        Buffer text = nm_unquote(lowering->arena, node->token);
        return build_convert(builder, IR_I64,
                             module_string(lowering->module, text.data, text.length));
    }
    case NM_NULL:
        return constant(DYNAMIC_NULL);
    default:
        return constant(node->token->kind == NM_TRUE ? DYNAMIC_TRUE : DYNAMIC_FALSE);
    }
}

// Left to right. In `x + (x = 1)` the first operand must keep the value that it had.
static Value *lower_operands(Lowering *lowering, const Node *node)
{
    size_t last_assigning = 0;
    for (size_t i = 0; i < node->children.count; i++) {
        last_assigning = node_child(node, i)->flags & NM_ASSIGNS ? i : last_assigning;
    }
    Value *operands = NEW_ARRAY(lowering->arena, Value, node->children.count);
    for (size_t i = 0; i < node->children.count; i++) {
        operands[i] = lower_value(lowering, node_child(node, i));
        if (i < last_assigning) {
            operands[i] = build_snapshot(builder_at(lowering, node_child(node, i)), operands[i]);
        }
    }
    return operands;
}

// Whether its value is always true or false.
static bool is_test(const Node *node)
{
    return node->kind == NM_AST_NOT ||
           (node->kind == NM_AST_BINARY && is_comparison(operator_of(node)->on_integers));
}

static void lower_branch(Lowering *lowering, const Node *node, Block *if_true, Block *if_false)
{
    Builder *builder = &lowering->builder;
    if (node->kind == NM_AST_NOT) {
        lower_branch(lowering, node_child(node, 0), if_false, if_true);
    } else if (node->kind == NM_AST_AND || node->kind == NM_AST_OR) {
        Block *right = build_new_block(builder, node->name);
        lower_branch(lowering, node_child(node, 0), node->kind == NM_AST_AND ? right : if_true,
                     node->kind == NM_AST_AND ? if_false : right);
        build_start_block(builder, right);
        lower_branch(lowering, node_child(node, 1), if_true, if_false);
    } else if (is_test(node)) {
        const Value *operands = lower_operands(lowering, node);
        nm_build_comparison(builder_at(lowering, node), operator_of(node), operands, if_true,
                            if_false);
    } else {
        Value value = lower_value(lowering, node);
        nm_build_truth_test(builder_at(lowering, node), value, if_true, if_false);
    }
}

// A branch that also leaves the condition's value in `result`, if that is wanted.
static void lower_condition(Lowering *lowering, const Node *node, Value result, Block *if_true,
                            Block *if_false)
{
    if (is_wanted(result)) {
        lower_into(lowering, node, result);
        nm_build_truth_test(builder_at(lowering, node), result, if_true, if_false);
    } else {
        lower_branch(lowering, node, if_true, if_false);
    }
}

static void lower_test(Lowering *lowering, const Node *node, Value result)
{
    Builder *builder = &lowering->builder;
    Block *if_true = build_new_block(builder, "true");
    Block *if_false = build_new_block(builder, "false");
    Block *done = build_new_block(builder, "done");
    lower_branch(lowering, node, if_true, if_false);
    builder_at(lowering, node);
    build_start_block(builder, if_true);
    build_copy(builder, result, constant(DYNAMIC_TRUE));
    build_jump(builder, done);
    build_start_block(builder, if_false);
    build_copy(builder, result, constant(DYNAMIC_FALSE));
    build_start_block(builder, done);
}

// `&&` and `||` give the operand that decided.
static void lower_logical(Lowering *lowering, const Node *node, Value result)
{
    Builder *builder = &lowering->builder;
    Block *right = build_new_block(builder, node->name);
    Block *done = build_new_block(builder, "done");
    lower_condition(lowering, node_child(node, 0), result, node->kind == NM_AST_AND ? right : done,
                    node->kind == NM_AST_AND ? done : right);
    build_start_block(builder, right);
    lower_into(lowering, node_child(node, 1), result);
    build_start_block(builder_at(lowering, node), done);
}

// With no branch taken, the value is that of the last condition.
static void lower_if(Lowering *lowering, const Node *node, Value result)
{
    Builder *builder = &lowering->builder;
    Block *end = build_new_block(builder, "endif");
    size_t count = node->children.count;
    for (size_t i = 0; i + 1 < count; i += 2) {
        bool is_last = i + 2 == count;
        Block *taken = build_new_block(builder, "then");
        Block *next = is_last ? end : build_new_block(builder, "else");
        lower_condition(lowering, node_child(node, i), is_last ? result : NO_VALUE, taken, next);
        build_start_block(builder, taken);
        lower_into(lowering, node_child(node, i + 1), result);
        build_jump(builder, end);
        if (!is_last) {
            build_start_block(builder, next);
        }
    }
    if (count % 2 == 1) {
        lower_into(lowering, node_child(node, count - 1), result);
    }
    build_start_block(builder, end);
}

// The value is that of the condition when it failed.
static void lower_while(Lowering *lowering, const Node *node, Value result)
{
    Builder *builder = builder_at(lowering, node_child(node, 0));
    Block *test = build_new_block(builder, "while");
    Block *body = build_new_block(builder, "body");
    Block *end = build_new_block(builder, "endwhile");
    build_start_block(builder, test);
    lower_condition(lowering, node_child(node, 0), result, body, end);
    build_start_block(builder, body);
    lower_into(lowering, node_child(node, 1), NO_VALUE);
    build_jump(builder_at(lowering, node_child(node, 0)), test);
    build_start_block(builder, end);
}

static Value lower_call(Lowering *lowering, const Node *node)
{
    const Value *arguments = lower_operands(lowering, node);
    Builder *builder = builder_at(lowering, node);
    if (node->kind == NM_AST_CALL && node->symbol->declaration) {
        return build_call(builder, node->symbol->data, arguments);
    }
    build_runtime_call(builder, RT_dynamic_print_line, arguments);
    return arguments[0];
}

// Returns the value of `node`, on behalf of `place`.
static void lower_return(Lowering *lowering, const Node *node, const Node *place)
{
    if (lowering->in_entry_point) {
        lower_into(lowering, node, NO_VALUE);
        build_return(builder_at(lowering, place), ir_integer(IR_I32, 0));
    } else {
        Value value = lower_value(lowering, node);
        build_return(builder_at(lowering, place), value);
    }
}

// The forms whose value comes from one of several places.
static bool has_branches(const Node *node)
{
    return is_test(node) || node->kind == NM_AST_AND || node->kind == NM_AST_OR ||
           node->kind == NM_AST_IF || node->kind == NM_AST_WHILE;
}

static Value lower_value(Lowering *lowering, const Node *node)
{
    if (has_branches(node)) {
        Value result = function_add_temporary(lowering->builder.function, IR_I64);
        lower_into(lowering, node, result);
        return result;
    }
    switch (node->kind) {
    case NM_AST_LITERAL:
        return lower_literal(lowering, node);
    case NM_AST_BODY: // an empty one
        return constant(DYNAMIC_NULL);
    case NM_AST_NAME:
        return variable_of(node);
    case NM_AST_ASSIGN: {
        Value value = lower_value(lowering, node_child(node, 0));
        build_assign(builder_at(lowering, node), variable_of(node), value);
        return variable_of(node);
    }
    case NM_AST_CALL:
    case NM_AST_PRINTLN:
        return lower_call(lowering, node);
    case NM_AST_RETURN:
        lower_return(lowering, node_child(node, 0), node);
        return constant(DYNAMIC_NULL);
    default: {
        const Value *operands = lower_operands(lowering, node);
        return nm_build_operation(builder_at(lowering, node), operator_of(node), operands);
    }
    }
}

// Lowers all but the last expression of a body, and gives that one; or the body, if it is empty.
static const Node *lower_statements(Lowering *lowering, const Node *body)
{
    for (size_t i = 0; i + 1 < body->children.count; i++) {
        lower_into(lowering, node_child(body, i), NO_VALUE);
    }
    return body->children.count > 0 ? vec_last(&body->children) : body;
}

// Leaves the value in the temporary `result`, or drops it if that is NO_VALUE.
static void lower_into(Lowering *lowering, const Node *node, Value result)
{
    if (node->kind == NM_AST_BODY && node->children.count > 0) {
        lower_into(lowering, lower_statements(lowering, node), result);
    } else if (node->kind == NM_AST_IF) {
        lower_if(lowering, node, result);
    } else if (node->kind == NM_AST_WHILE) {
        lower_while(lowering, node, result);
    } else if (node->kind == NM_AST_AND || node->kind == NM_AST_OR) {
        lower_logical(lowering, node, result);
    } else if (is_test(node) && is_wanted(result)) {
        lower_test(lowering, node, result);
    } else {
        Value value = lower_value(lowering, node);
        if (is_wanted(result)) {
            build_assign(builder_at(lowering, node), result, value);
        }
    }
}

static void bind_variable(Lowering *lowering, Function *function, const Node *node)
{
    Value variable = node->kind == NM_AST_PARAMETER
                         ? function_add_parameter(function, node->text, IR_I64, node->symbol->id)
                         : function_add_variable(function, node->text, IR_I64, node->symbol->id);
    node->symbol->data = arena_copy(lowering->arena, &variable, sizeof variable);
}

static void declare_function(Lowering *lowering, const Node *node, Function *function)
{
    function->span = node->span;
    function->site = module_site(lowering->module, node->span);
    function->symbol = node->symbol->id;
    node->symbol->data = function;
    for (size_t i = 0; i + 1 < node->children.count; i++) {
        bind_variable(lowering, function, node_child(node, i));
    }
}

static void lower_function(Lowering *lowering, const Node *node)
{
    Function *function = node->symbol->data;
    lowering->builder = builder_new(function);
    lowering->in_entry_point = function->result == IR_I32;
    const Node *last = lower_statements(lowering, nm_function_body(node));
    lower_return(lowering, last, last);
    builder_finish(&lowering->builder);
}

void nm_lower(Compilation *compilation)
{
    Module *module = module_new(compilation->arena, &compilation->sources);
    Lowering lowering = {.arena = compilation->arena, .module = module};
    const Node *program = compilation->ast;
    Function *entry = module_add_function(module, "main", IR_I32);
    for (size_t i = 0; i < program->children.count; i++) {
        const Node *node = node_child(program, i);
        bool is_main = text_equal(node->text, "main") && nm_function_arity(node) == 0;
        // A `main` that the program itself calls has a value to give, so it is a function apart.
        bool is_entry = is_main && node->symbol->uses.count == 0;
        Function *function = is_entry ? entry : module_add_function(module, node->text, IR_I64);
        declare_function(&lowering, node, function);
        if (is_main && !is_entry) {
            build_entry_point(entry, function);
        }
    }
    for (size_t i = 0; i < program->children.count; i++) {
        lower_function(&lowering, node_child(program, i));
    }
    compilation->module = module;
}
