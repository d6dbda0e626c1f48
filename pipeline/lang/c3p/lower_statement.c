// Lowers statements to basic blocks.
#include "lang/c3p/lowering.h"

static void lower_declaration(Lowerer *lowerer, const Node *node)
{
    Entity *entity = entity_of(node);
    if (is_array_type(node->type)) {
        c3p_declare_local_array(lowerer, node);
        return;
    }
    if (entity->value) {
        return; // each use is the constant itself
    }
    IrType type = c3p_ir_type(node->type);
    entity->storage =
        function_add_variable(lowerer->builder->function, node->text, type, node->symbol->id);
    Value value =
        initial_value(node) ? c3p_lower_value(lowerer, initial_value(node)) : ir_zero(type);
    build_at(lowerer->builder, node->span);
    build_assign(lowerer->builder, entity->storage, value);
}

// A jump that ends a body belongs to the statement's keyword, and not to the body's last line.
static void jump_for(Builder *builder, const Node *statement, Block *target)
{
    build_at(builder, statement->token->span);
    build_jump(builder, target);
}

static void lower_if(Lowerer *lowerer, const Node *node)
{
    Builder *builder = lowerer->builder;
    Block *end = build_new_block(builder, "endif");
    size_t count = node->children.count;
    for (size_t i = 0; i + 1 < count; i += 2) {
        Block *then = build_new_block(builder, "then");
        Block *otherwise = i + 2 < count ? build_new_block(builder, "else") : end;
        c3p_lower_branch(lowerer, node_child(node, i), then, otherwise);
        build_start_block(builder, then);
        c3p_lower_statement(lowerer, node_child(node, i + 1));
        jump_for(builder, node, end);
        build_start_block(builder, otherwise);
    }
    if (count % 2 == 1) {
        c3p_lower_statement(lowerer, last_child(node));
        jump_for(builder, node, end);
        build_start_block(builder, end);
    }
}

static void lower_body(Lowerer *lowerer, const Node *body, Block *next, Block *end)
{
    Block *outer_break = lowerer->break_target;
    Block *outer_continue = lowerer->continue_target;
    lowerer->break_target = end;
    lowerer->continue_target = next;
    c3p_lower_statement(lowerer, body);
    lowerer->break_target = outer_break;
    lowerer->continue_target = outer_continue;
}

static void lower_while(Lowerer *lowerer, const Node *node)
{
    Builder *builder = lowerer->builder;
    Block *test = build_new_block(builder, "while");
    Block *body = build_new_block(builder, "body");
    Block *end = build_new_block(builder, "endwhile");
    build_at(builder, node->token->span);
    build_start_block(builder, test);
    c3p_lower_branch(lowerer, node_child(node, 0), body, end);
    build_start_block(builder, body);
    lower_body(lowerer, node_child(node, 1), test, end);
    jump_for(builder, node, test);
    build_start_block(builder, end);
}

static void lower_for(Lowerer *lowerer, const Node *node)
{
    Builder *builder = lowerer->builder;
    Block *test = build_new_block(builder, "for");
    Block *body = build_new_block(builder, "body");
    Block *next = build_new_block(builder, "step");
    Block *end = build_new_block(builder, "endfor");
    const Node *step = node_child(node, step_position(node));
    c3p_lower_statement(lowerer, node_child(node, 0));
    if (node->flags & STEPS_FIRST) {
        c3p_lower_effect(lowerer, step);
    }
    build_at(builder, node->token->span);
    build_start_block(builder, test);
    c3p_lower_branch(lowerer, node_child(node, condition_position(node)), body, end);
    build_start_block(builder, body);
    lower_body(lowerer, last_child(node), next, end);
    jump_for(builder, node, next);
    build_start_block(builder, next);
    c3p_lower_effect(lowerer, step);
    build_jump(builder, test);
    build_start_block(builder, end);
}

// First the tests, one label after another; then the bodies, each running on into the next.
static void lower_switch(Lowerer *lowerer, const Node *node)
{
    Builder *builder = lowerer->builder;
    size_t count = node->children.count;
    Block **bodies = NEW_ARRAY(lowerer->arena, Block *, count);
    Block *end = build_new_block(builder, "endswitch");
    Block *fallback = end;
    uint32_t label_flags = 0;
    for (size_t i = 1; i < count; i++) {
        label_flags |= node_child(node_child(node, i), 0)->flags;
    }
    Value value = c3p_lower_operand(lowerer, node_child(node, 0), label_flags);
    for (size_t i = 1; i < count; i++) {
        const Node *clause = node_child(node, i);
        bodies[i] = build_new_block(builder, clause->name);
        if (clause->kind == AST_DEFAULT) {
            fallback = bodies[i];
            continue;
        }
        Block *next = build_new_block(builder, "test");
        Value label = c3p_lower_value(lowerer, node_child(clause, 0));
        build_at(builder, node_child(clause, 0)->span);
        c3p_branch_on_comparison(lowerer, OP_EQ, build_convert(builder, label.type, value), label,
                                 bodies[i], next);
        build_start_block(builder, next);
    }
    build_at(builder, node->token->span);
    build_jump(builder, fallback);
    for (size_t i = 1; i < count; i++) {
        build_start_block(builder, bodies[i]);
        lower_body(lowerer, last_child(node_child(node, i)), lowerer->continue_target, end);
    }
    build_start_block(builder, end);
}

static void lower_return(Lowerer *lowerer, const Node *node)
{
    const Node *result = node_child(node, 0);
    const Type *type = lowerer->routine->result;
    Value value;
    if (is_array_type(type)) {
        Array array = c3p_lower_array_as(lowerer, result, type);
        // A local that is about to end can hand over its elements.
        array.is_fresh |= result->kind == AST_NAME && entity_of(result)->owns_heap;
        value = c3p_own_array(lowerer, array, type).elements;
    } else {
        value = c3p_lower_value(lowerer, result);
    }
    build_at(lowerer->builder, node->span);
    build_return(lowerer->builder, value);
}

void c3p_lower_statement(Lowerer *lowerer, const Node *node)
{
    switch (node->kind) {
    case AST_BLOCK:
        for (size_t i = 0; i < node->children.count && builder_is_open(lowerer->builder); i++) {
            c3p_lower_statement(lowerer, node_child(node, i));
        }
        break;
    case AST_DECLARATION:
        lower_declaration(lowerer, node);
        break;
    case AST_IF:
        lower_if(lowerer, node);
        break;
    case AST_WHILE:
        lower_while(lowerer, node);
        break;
    case AST_FOR:
        lower_for(lowerer, node);
        break;
    case AST_SWITCH:
        lower_switch(lowerer, node);
        break;
    case AST_BREAK:
    case AST_CONTINUE:
        build_at(lowerer->builder, node->span);
        build_jump(lowerer->builder,
                   node->kind == AST_BREAK ? lowerer->break_target : lowerer->continue_target);
        break;
    case AST_RETURN:
        lower_return(lowerer, node);
        break;
    default:
        c3p_lower_effect(lowerer, node);
    }
}
