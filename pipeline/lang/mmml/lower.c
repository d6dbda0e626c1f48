// Lowers μmML to IR. values.h says how values are kept.
//
// An expression is lowered in one of three ways: for its value, as a branch on its truth, or in
// tail position, where it ends the function and a call takes no stack.
#include "lang/mmml/mmml.h"

#include "base/text.h"
#include "ir/entry.h"
#include "lang/mmml/builtins.h"
#include "lang/mmml/calls.h"
#include "lang/mmml/values.h"
#include "syntax/lexer.h"

// The `data` of a variable's symbol points to its Value. Once a word has passed a test for nil,
// that is its plain value, for as long as the code is sure to have come by the test.
typedef struct {
    Value *binding;
    Value word; // what to go back to
} Refinement;

typedef struct {
    Arena *arena;
    Builder builder;
    VEC(Refinement) refinements;
} Lowering;

static Value lower_value(Lowering *lowering, const Node *node);

// The instructions stand for the whole node, but a run-time error names the operator's line.
static Builder *builder_at(Lowering *lowering, const Node *node)
{
    Builder *builder = &lowering->builder;
    builder->span = node->span;
    builder->site = module_site(builder->function->module, node->token->span);
    return builder;
}

// Variables.

// Comes before its value is computed, so that the computation can assign it directly.
static void declare(Lowering *lowering, const Node *declaration)
{
    Symbol *symbol = declaration->symbol;
    if (symbol) {
        Value variable = function_add_variable(lowering->builder.function, symbol->name,
                                               ml_storage_of(declaration), symbol->id);
        symbol->data = arena_copy(lowering->arena, &variable, sizeof variable);
    }
}

static void bind(Lowering *lowering, const Node *declaration, Value value)
{
    if (declaration->symbol) {
        Value variable = *(const Value *)declaration->symbol->data;
        Builder *builder = builder_at(lowering, declaration);
        build_assign(builder, variable, ml_build_as(builder, variable.type, value));
    }
}

static void forget_refinements(Lowering *lowering, size_t kept)
{
    while (lowering->refinements.count > kept) {
        Refinement last = vec_pop(&lowering->refinements);
        *last.binding = last.word;
    }
}

// The plain value of an operand of `operation`, which fails on nil.
static Value require_operand(Lowering *lowering, const Node *operation, size_t index, Value value)
{
    const Node *operand = node_child(operation, index);
    Value *binding = operand->kind == ML_AST_NAME ? operand->symbol->data : NULL;
    value = binding ? *binding : value;
    if (!ml_is_word(value)) {
        return value;
    }
    const Node *source = operand->kind == ML_AST_COERCE ? node_child(operand, 0) : operand;
    const char *cause = "";
    if (source->kind == ML_AST_NAME || source->kind == ML_AST_CALL) {
        cause = arena_printf(lowering->arena, ", the %s of `%s`",
                             source->kind == ML_AST_NAME ? "value" : "result", source->text);
    }
    const char *message =
        arena_printf(lowering->arena, "cannot apply `%s` to nil%s", operation->text, cause);
    Builder *builder = builder_at(lowering, operation);
    IrType plain = ml_plain_type(operand->type);
    ml_build_require(builder, value, message);
    if (!binding) {
        return ml_build_as(builder, plain, value);
    }
    vec_push(lowering->arena, &lowering->refinements, (Refinement){binding, value});
    *binding = function_add_variable(builder->function, operand->text, plain, operand->symbol->id);
    build_assign(builder, *binding, ml_build_as(builder, plain, value));
    return *binding;
}

static Value *lower_children(Lowering *lowering, const Node *node)
{
    Value *values = NEW_ARRAY(lowering->arena, Value, node->children.count);
    for (size_t i = 0; i < node->children.count; i++) {
        values[i] = lower_value(lowering, node_child(node, i));
    }
    return values;
}

// All are evaluated before any is tested.
static Value *lower_plain_operands(Lowering *lowering, const Node *node)
{
    Value *operands = lower_children(lowering, node);
    for (size_t i = 0; i < node->children.count; i++) {
        operands[i] = require_operand(lowering, node, i, operands[i]);
    }
    return operands;
}

// Conditions.

static const Opcode opcodes[ML_TOKEN_KIND_COUNT] = {
    [ML_PLUS] = OP_ADD, [ML_MINUS] = OP_SUB,     [ML_TIMES] = OP_MUL,  [ML_DIVIDE] = OP_DIV,
    [ML_LESS] = OP_LT,  [ML_LESS_EQUAL] = OP_LE, [ML_GREATER] = OP_GT, [ML_GREATER_EQUAL] = OP_GE,
};

static bool is_nil_literal(const Node *node)
{
    return node->kind == ML_AST_LITERAL && node->token->kind == ML_NIL;
}

static void lower_equality(Lowering *lowering, const Node *node, Block *if_equal,
                           Block *if_different)
{
    const Value *operands = lower_children(lowering, node);
    const Type *type = node_child(node, 0)->type;
    Builder *builder = builder_at(lowering, node);
    if (is_nil_literal(node_child(node, 0)) || is_nil_literal(node_child(node, 1))) {
        Value nil = ml_nil_of(type);
        Value other = ml_build_as(builder, nil.type, operands[is_nil_literal(node_child(node, 0))]);
        build_branch(builder, OP_EQ, other, nil, if_equal, if_different);
    } else {
        ml_build_equality(builder, operands[0], operands[1], type, if_equal, if_different);
    }
}

static void lower_comparison(Lowering *lowering, const Node *node, Block *if_true, Block *if_false)
{
    int symbol = node->token->kind;
    if (symbol == ML_EQUAL || symbol == ML_NOT_EQUAL) {
        lower_equality(lowering, node, symbol == ML_EQUAL ? if_true : if_false,
                       symbol == ML_EQUAL ? if_false : if_true);
        return;
    }
    Value *operands = lower_plain_operands(lowering, node);
    Builder *builder = builder_at(lowering, node);
    if (operands[0].type == IR_PTR) {
        operands[0] = build_runtime_call(builder, RT_text_compare, operands);
        operands[1] = ir_zero(IR_I32);
    }
    build_branch(builder, opcodes[symbol], operands[0], operands[1], if_true, if_false);
}

static bool is_logical(const Node *node)
{
    return node->kind == ML_AST_AND || node->kind == ML_AST_OR;
}

static bool asks_for_truth(const Node *node)
{
    return (node->kind == ML_AST_CAST || node->kind == ML_AST_COERCE) &&
           node->type->kind == ML_TYPE_BOOL && !(node->flags & ML_MAY_BE_NIL);
}

static bool is_relation(const Node *node)
{
    return node->kind == ML_AST_BINARY && ml_is_comparison(node->token->kind);
}

static void lower_branch(Lowering *lowering, const Node *node, Block *if_true, Block *if_false);

// Goes to `decided` if the left operand of `&&` or `||` settles it, and otherwise continues.
static void lower_left_operand(Lowering *lowering, const Node *node, Block *decided)
{
    Block *right = build_new_block(&lowering->builder, node->name);
    lower_branch(lowering, node_child(node, 0), node->kind == ML_AST_AND ? right : decided,
                 node->kind == ML_AST_AND ? decided : right);
    build_start_block(&lowering->builder, right);
}

static void lower_branch(Lowering *lowering, const Node *node, Block *if_true, Block *if_false)
{
    if (node->kind == ML_AST_NOT) {
        lower_branch(lowering, node_child(node, 0), if_false, if_true);
    } else if (asks_for_truth(node)) {
        lower_branch(lowering, node_child(node, 0), if_true, if_false);
    } else if (is_logical(node)) {
        lower_left_operand(lowering, node, node->kind == ML_AST_AND ? if_false : if_true);
        size_t sure = lowering->refinements.count;
        lower_branch(lowering, node_child(node, 1), if_true, if_false);
        forget_refinements(lowering, sure);
    } else if (is_relation(node)) {
        lower_comparison(lowering, node, if_true, if_false);
    } else {
        Value value = lower_value(lowering, node);
        ml_build_truth_test(builder_at(lowering, node), value, node->type, if_true, if_false);
    }
}

static Value lower_test(Lowering *lowering, const Node *node)
{
    Builder *builder = &lowering->builder;
    Value result = function_add_temporary(builder->function, IR_I8);
    Block *outcomes[] = {build_new_block(builder, "false"), build_new_block(builder, "true")};
    Block *done = build_new_block(builder, "done");
    lower_branch(lowering, node, outcomes[true], outcomes[false]);
    builder_at(lowering, node);
    for (int truth = true; truth >= false; truth--) {
        build_start_block(builder, outcomes[truth]);
        build_copy(builder, result, ir_integer(IR_I8, truth));
        build_jump(builder, done);
    }
    build_start_block(builder, done);
    return result;
}

// Sequences.

// Puts the elements of a written sequence in front of `rest`, which is evaluated after them.
static Value lower_sequence(Lowering *lowering, const Node *node, const Node *rest)
{
    const Value *elements = lower_children(lowering, node);
    Value sequence = rest ? lower_value(lowering, rest) : ir_zero(IR_PTR);
    Builder *builder = builder_at(lowering, node);
    for (size_t i = node->children.count; i-- > 0;) {
        bool is_nested = elements[i].type == IR_PTR;
        Value cell[] = {is_nested ? elements[i] : ml_build_as(builder, IR_I64, elements[i]),
                        sequence};
        sequence = build_runtime_call(
            builder, is_nested ? RT_sequence_of_sequence : RT_sequence_of_word, cell);
    }
    return sequence;
}

static Value lower_concatenation(Lowering *lowering, const Node *node)
{
    if (node_child(node, 0)->kind == ML_AST_SEQUENCE) {
        return lower_sequence(lowering, node_child(node, 0), node_child(node, 1));
    }
    const Value *operands = lower_children(lowering, node);
    return ml_is_sequence(node->type)
               ? build_runtime_call(builder_at(lowering, node), RT_sequence_join, operands)
               : ml_nil_of(node->type);
}

static void lower_split(Lowering *lowering, const Node *split)
{
    Value value = lower_value(lowering, ml_last_child(split));
    Value sequence = ml_build_as(&lowering->builder, IR_PTR, value);
    size_t last = split->children.count - 2;
    for (size_t i = 0; i <= last; i++) {
        declare(lowering, node_child(split, i));
    }
    for (size_t i = 0; i < last; i++) {
        const Node *variable = node_child(split, i);
        if (variable->symbol) {
            RuntimeId take = ml_is_sequence(variable->type) ? RT_sequence_first_sequence
                                                            : RT_sequence_first_word;
            bind(lowering, variable,
                 build_runtime_call(builder_at(lowering, split), take, &sequence));
        }
        sequence = build_runtime_call(builder_at(lowering, split), RT_sequence_rest, &sequence);
    }
    bind(lowering, node_child(split, last), ml_is_sequence(split->type) ? sequence : value);
}

// The other forms.

static Value lower_literal(Lowering *lowering, const Node *node)
{
    switch (node->token->kind) {
    case ML_NIL:
        return ml_nil_of(node->type);
    case ML_REAL:
        return ir_real(IR_F64, node->real);
    case ML_STRING: {
        Builder *builder = builder_at(lowering, node);
        Buffer text = token_unquote(lowering->arena, node->token);
        Value string = module_string(builder->function->module, text.data, text.length);
        return build_runtime_call(builder, RT_text_from_string, &string);
    }
    default:
        return ir_integer(ml_storage_of(node), node->integer);
    }
}

static Value lower_arithmetic(Lowering *lowering, const Node *node)
{
    const Value *operands = lower_plain_operands(lowering, node);
    Builder *builder = builder_at(lowering, node);
    int symbol = node->token->kind;
    if (node->kind == ML_AST_UNARY) {
        return symbol == ML_MINUS ? build_unary(builder, OP_NEG, operands[0]) : operands[0];
    }
    return symbol == ML_POWER ? build_runtime_call(builder, RT_power, operands)
                              : build_binary(builder, opcodes[symbol], operands[0], operands[1]);
}

static Value lower_conversion(Lowering *lowering, const Node *node)
{
    const Node *operand = node_child(node, 0);
    Value value = lower_value(lowering, operand);
    if (node->kind == ML_AST_COERCE && operand->type->kind == ML_TYPE_NIL) {
        return ml_nil_of(node->type);
    }
    return ml_build_conversion(builder_at(lowering, node), value, operand->type, node->type);
}

static Value lower_call(Lowering *lowering, const Node *call)
{
    const MlBuiltin *builtin = ml_builtin_of(call);
    if (builtin && builtin->kind == ML_BUILTIN_CONCAT) {
        return lower_concatenation(lowering, call);
    }
    Value *arguments = lower_children(lowering, call);
    Builder *builder = builder_at(lowering, call);
    if (!builtin) {
        return ml_build_call(builder, call->symbol->declaration, arguments, false);
    }
    if (builtin->kind == ML_BUILTIN_PRINT) {
        arguments[0] = ml_build_conversion(builder, arguments[0], node_child(call, 0)->type,
                                           ml_type(ML_TYPE_STR));
    } else if (builtin->kind == ML_BUILTIN_LENGTH) {
        arguments[0] = ml_build_as(builder, IR_PTR, arguments[0]);
    }
    return build_runtime_call(builder, builtin->runtime, arguments);
}

// Lowers the bindings of a `let`, and gives its body.
static const Node *lower_bindings(Lowering *lowering, const Node *let)
{
    for (size_t i = 0; i + 1 < let->children.count; i++) {
        const Node *binding = node_child(let, i);
        if (binding->kind == ML_AST_SPLIT) {
            lower_split(lowering, binding);
        } else {
            declare(lowering, binding);
            bind(lowering, binding, lower_value(lowering, node_child(binding, 0)));
        }
    }
    return ml_last_child(let);
}

static void lower_tail(Lowering *lowering, const Node *node);

// Leaves the value in `result`; or, if that is NO_VALUE, returns it from the function.
static Value lower_if(Lowering *lowering, const Node *node, Value result)
{
    Builder *builder = &lowering->builder;
    Block *end = is_variable(result) ? build_new_block(builder, "endif") : NULL;
    size_t sure_at_end = SIZE_MAX; // only the first condition is always evaluated
    for (size_t i = 0; i < node->children.count; i++) {
        Block *next = NULL;
        if (ml_is_if_condition(node, i)) {
            Block *taken = build_new_block(builder, "then");
            next = build_new_block(builder, "else");
            lower_branch(lowering, node_child(node, i++), taken, next);
            build_start_block(builder, taken);
        }
        size_t sure = lowering->refinements.count;
        sure_at_end = MIN(sure_at_end, sure);
        if (end) {
            Value value = lower_value(lowering, node_child(node, i));
            builder_at(lowering, node_child(node, i));
            build_assign(builder, result, ml_build_as(builder, result.type, value));
            build_jump(builder, end);
        } else {
            lower_tail(lowering, node_child(node, i));
        }
        forget_refinements(lowering, next ? sure : sure_at_end);
        if (next || end) {
            build_start_block(builder, next ? next : end);
        }
    }
    return result;
}

static Value lower_value(Lowering *lowering, const Node *node)
{
    if (node->kind == ML_AST_NOT || is_logical(node) || is_relation(node) || asks_for_truth(node)) {
        return lower_test(lowering, node);
    }
    switch (node->kind) {
    case ML_AST_LITERAL:
        return lower_literal(lowering, node);
    case ML_AST_NAME:
        return *(const Value *)node->symbol->data;
    case ML_AST_CALL:
        return lower_call(lowering, node);
    case ML_AST_CAST:
    case ML_AST_COERCE:
        return lower_conversion(lowering, node);
    case ML_AST_SEQUENCE:
        return lower_sequence(lowering, node, NULL);
    case ML_AST_LET:
        return lower_value(lowering, lower_bindings(lowering, node));
    case ML_AST_IF:
        return lower_if(lowering, node,
                        function_add_temporary(lowering->builder.function, ml_storage_of(node)));
    default:
        return node->token->kind == ML_CONCAT ? lower_concatenation(lowering, node)
                                              : lower_arithmetic(lowering, node);
    }
}

// Tail position.

static void build_result(Lowering *lowering, const Node *node, Value value)
{
    Builder *builder = builder_at(lowering, node);
    build_return(builder, ml_build_as(builder, builder->function->result, value));
}

// A call whose result must be converted takes stack. That cannot add up: among functions that call
// one another in tail position, inference has given all the same kind of result.
static bool can_be_tail_call(const Lowering *lowering, const Node *node)
{
    return node->kind == ML_AST_CALL && !ml_builtin_of(node) &&
           ml_storage_of(node) == lowering->builder.function->result;
}

static void lower_tail(Lowering *lowering, const Node *node)
{
    if (node->kind == ML_AST_IF) {
        lower_if(lowering, node, NO_VALUE);
    } else if (node->kind == ML_AST_LET) {
        lower_tail(lowering, lower_bindings(lowering, node));
    } else if (node->kind == ML_AST_CAST &&
               ml_storage_of(node) == ml_storage_of(node_child(node, 0)) &&
               node->type == node_child(node, 0)->type) {
        lower_tail(lowering, node_child(node, 0));
    } else if (is_logical(node) && ml_storage_of(node_child(node, 1)) == IR_I8) {
        Block *decided = build_new_block(&lowering->builder, "decided");
        lower_left_operand(lowering, node, decided);
        lower_tail(lowering, node_child(node, 1));
        build_start_block(&lowering->builder, decided);
        build_result(lowering, node, ir_integer(IR_I8, node->kind == ML_AST_OR));
    } else if (can_be_tail_call(lowering, node)) {
        Value *arguments = lower_children(lowering, node);
        ml_build_call(builder_at(lowering, node), node->symbol->declaration, arguments, true);
    } else {
        build_result(lowering, node, lower_value(lowering, node));
    }
}

void ml_lower(Compilation *compilation)
{
    ml_find_nils(compilation);
    Module *module = module_new(compilation->arena, &compilation->sources);
    const Node *program = compilation->ast;
    Function *entry = module_add_function(module, "main", IR_I32);
    for (size_t i = 0; i < program->children.count; i++) {
        const Node *node = node_child(program, i);
        bool is_main = text_equal(node->text, "main");
        // A `main` that the program itself calls has a value to give, so it is a function apart.
        bool is_entry = is_main && node->symbol->uses.count == 0;
        ml_declare_function(
            node, is_entry ? entry : module_add_function(module, node->text, ml_storage_of(node)));
        if (is_main && !is_entry) {
            build_entry_point(entry, ml_function_of(node));
        }
    }
    for (size_t i = 0; i < program->children.count; i++) {
        const Node *node = node_child(program, i);
        Lowering lowering = {.arena = compilation->arena, .builder = ml_begin_function(node)};
        if (ml_function_of(node) == entry) {
            lower_value(&lowering, ml_last_child(node));
        } else {
            lower_tail(&lowering, ml_last_child(node));
        }
        builder_finish(&lowering.builder);
    }
    compilation->module = module;
}
