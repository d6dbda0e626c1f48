// A sample submission that crashes. It takes every operator to have two operands, so a negation
// follows a null pointer, and so does a name that is not declared. Its loops jump to a label that
// it forgets to write. It keeps variables in saved registers, and does not save them.
#include "tree.h"

#include <string.h>

typedef struct Variable {
    const char *name;
    int number; // of its s register
    struct Variable *older;
} Variable;

static int register_of(const Variable *variables, const char *name)
{
    while (strcmp(variables->name, name) != 0) {
        variables = variables->older;
    }
    return variables->number;
}

static void push(const Node *node, const Variable *variables, FILE *out)
{
    if (node->kind == NUMBER) {
        fprintf(out, "li a0, %ld\n", node->value);
    } else if (node->kind == VARIABLE) {
        fprintf(out, "mv a0, s%d\n", register_of(variables, node->name));
    } else {
        push(node->left, variables, out);
        push(node->right, variables, out);
        char sign = node->name[0];
        fprintf(out, "ld a1, 0(sp)\nld a0, 16(sp)\naddi sp, sp, 32\n%s a0, a0, a1\n",
                sign == '+' ? "add" : sign == '-' ? "sub" : sign == '*' ? "mul" :
                sign == '/' ? "div" : sign == '%' ? "rem" : sign == '<' ? "slt" : "sgt");
    }
    fprintf(out, "addi sp, sp, -16\nsd a0, 0(sp)\n");
}

static void emit(const Node *node, Variable *variables, FILE *out)
{
    if (!node) {
        return;
    }
    push(node->left, variables, out);
    fprintf(out, "addi sp, sp, 16\n");
    Variable declared = {node->name, variables ? variables->number + 1 : 1, variables};
    variables = node->kind == DECLARE ? &declared : variables;
    if (node->kind == SHOW) {
        fprintf(out, "call c3p_print_int\ncall c3p_print_newline\n");
    } else if (node->kind == WHILE) {
        fprintf(out, "beqz a0, after%d\n", node->line);
        emit(node->right, variables, out);
        fprintf(out, "j test%d\nafter%d:\n", node->line, node->line);
    } else {
        fprintf(out, "mv s%d, a0\n", register_of(variables, node->name));
    }
    emit(node->next, variables, out);
}

void generate(const Node *statements, FILE *out)
{
    fprintf(out, ".globl main\nmain:\naddi sp, sp, -16\nsd ra, 0(sp)\n");
    emit(statements, NULL, out);
    fprintf(out, "ld ra, 0(sp)\naddi sp, sp, 16\nli a0, 0\nret\n");
}
