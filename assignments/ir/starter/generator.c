// An IR generator for c3P. So far it knows procedures that call `showln` with an integer.
// Variables are declared above the code that uses them, so a function's lines are kept in two
// lists until it is complete.
#include "tree.h"

typedef struct {
    Strings declarations, code;
} Generator;

static const char *new_temporary(Generator *generator, const char *type)
{
    const char *name = format("t%d", generator->declarations.count + 1);
    APPEND(&generator->declarations, format("var %s: %s", name, type));
    return name;
}

// Gives the variable that holds the value.
static const char *generate_expression(Generator *generator, const Node *node)
{
    if (!node_is(node, "integer")) {
        give_up("line %d: to do: the expression `%s`", node->line, node->kind);
    }
    const char *result = new_temporary(generator, node->type);
    APPEND(&generator->code, format("%s = %s", result, node->text));
    return result;
}

static void generate_statement(Generator *generator, const Node *node)
{
    if (!node_is(node, "call") || !equal(node->text, "showln")) {
        give_up("line %d: to do: the statement `%s`", node->line, node->kind);
    }
    const char *value = generate_expression(generator, child(node, 0));
    APPEND(&generator->code, format("call c3p_print_int(%s)", value));
    APPEND(&generator->code, format("call c3p_print_newline()"));
}

static void print_lines(const Strings *lines)
{
    for (int i = 0; i < lines->count; i++) {
        printf("    %s\n", lines->items[i]);
    }
}

static void generate_procedure(const Node *procedure)
{
    Generator generator = {0};
    const Node *body = child(procedure, -1);
    for (int i = 0; i < body->children.count; i++) {
        generate_statement(&generator, child(body, i));
    }
    printf("function %s() {\n", procedure->text);
    print_lines(&generator.declarations);
    puts("entry:");
    print_lines(&generator.code);
    puts("    return\n}");
}

int main(int argc, char **argv)
{
    const Node *program = tree_read(read_input(argc, argv));
    for (int i = 0; i < program->children.count; i++) {
        const Node *item = child(program, i);
        if (!node_is(item, "procedure")) {
            give_up("line %d: to do: a %s", item->line, item->kind);
        }
        generate_procedure(item);
    }
    return 0;
}
