// A sample submission that is right: a stack machine. Each expression leaves its value in a0.
#include "tree.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_VARIABLES = 100 };

typedef struct {
    FILE *out;
    const char *names[MAX_VARIABLES];
    int count, labels;
} Generator;

static void refuse(const Node *node, const char *problem)
{
    fprintf(stderr, "line %d: `%s` %s\n", node->line, node->name, problem);
    exit(1);
}

static int find(const Generator *generator, const Node *node)
{
    int index = generator->count - 1;
    while (index >= 0 && strcmp(generator->names[index], node->name) != 0) {
        index--;
    }
    return index;
}

// From s0, below the saved ra and s0.
static int offset(const Generator *generator, const Node *node)
{
    if (find(generator, node) < 0) {
        refuse(node, "is not declared");
    }
    return -24 - 8 * find(generator, node);
}

static void expression(Generator *generator, const Node *node)
{
    static const char operators[] = "+-*/%<>";
    static const char *const instructions[] = {"add", "sub", "mul", "div", "rem", "slt", "sgt"};
    FILE *out = generator->out;
    if (node->kind == NUMBER) {
        fprintf(out, "    li a0, %ld\n", node->value);
    } else if (node->kind == VARIABLE) {
        fprintf(out, "    ld a0, %d(s0)\n", offset(generator, node));
    } else if (node->kind == NEGATE) {
        expression(generator, node->left);
        fputs("    neg a0, a0\n", out);
    } else {
        expression(generator, node->left);
        fputs("    addi sp, sp, -16\n    sd a0, 0(sp)\n", out);
        expression(generator, node->right);
        fprintf(out, "    ld t0, 0(sp)\n    addi sp, sp, 16\n    %s a0, t0, a0\n",
                instructions[strchr(operators, node->name[0]) - operators]);
    }
}

static void statements(Generator *generator, const Node *node)
{
    FILE *out = generator->out;
    for (; node; node = node->next) {
        int label = generator->labels++;
        fprintf(out, ".Lstart%d:\n", label);
        expression(generator, node->left);
        if (node->kind == DECLARE) {
            if (find(generator, node) >= 0 || generator->count == MAX_VARIABLES) {
                refuse(node, "cannot be declared here");
            }
            generator->names[generator->count++] = node->name;
        }
        if (node->kind == WHILE) {
            fprintf(out, "    beqz a0, .Lend%d\n", label);
            statements(generator, node->right);
            fprintf(out, "    j .Lstart%d\n.Lend%d:\n", label, label);
        } else if (node->kind == SHOW) {
            fputs("    call c3p_print_int\n    call c3p_print_newline\n", out);
        } else {
            fprintf(out, "    sd a0, %d(s0)\n", offset(generator, node));
        }
    }
}

void generate(const Node *program, FILE *out)
{
    int frame = 16 + 8 * MAX_VARIABLES;
    fprintf(out, "    .globl main\nmain:\n    addi sp, sp, -%d\n", frame);
    fprintf(out, "    sd ra, %d(sp)\n    sd s0, %d(sp)\n", frame - 8, frame - 16);
    fprintf(out, "    addi s0, sp, %d\n", frame);
    statements(&(Generator){.out = out}, program);
    fprintf(out, "    ld ra, -8(s0)\n    ld s0, -16(s0)\n    addi sp, sp, %d\n", frame);
    fputs("    li a0, 0\n    ret\n", out);
}
