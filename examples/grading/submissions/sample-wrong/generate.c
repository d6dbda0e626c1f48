// A sample submission that is wrong in three ways: it divides as if numbers had no sign, multiplies
// in 32 bits, and never checks that a name is declared. Variables are globals, and an expression
// at depth N is computed in register tN.
#include "tree.h"

static const char *instruction(char operator)
{
    switch (operator) {
    case '+': return "add";
    case '-': return "sub";
    case '*': return "mulw";
    case '/': return "divu";
    case '%': return "remu";
    case '<': return "slt";
    default:  return "sgt";
    }
}

static void compute(const Node *tree, int depth, FILE *out)
{
    switch (tree->kind) {
    case NUMBER:
        fprintf(out, "\tli t%d, %ld\n", depth, tree->value);
        break;
    case VARIABLE:
        fprintf(out, "\tld t%d, var_%s\n", depth, tree->name);
        break;
    case NEGATE:
        compute(tree->left, depth, out);
        fprintf(out, "\tneg t%d, t%d\n", depth, depth);
        break;
    default:
        compute(tree->left, depth, out);
        compute(tree->right, depth + 1, out);
        fprintf(out, "\t%s t%d, t%d, t%d\n", instruction(tree->name[0]), depth, depth, depth + 1);
    }
}

static void block(const Node *first, FILE *out)
{
    for (const Node *statement = first; statement; statement = statement->next) {
        fprintf(out, "line%d:\n", statement->line);
        compute(statement->left, 0, out);
        switch (statement->kind) {
        case WHILE:
            fprintf(out, "\tbeqz t0, done%d\n", statement->line);
            block(statement->right, out);
            fprintf(out, "\tj line%d\ndone%d:\n", statement->line, statement->line);
            break;
        case SHOW:
            fprintf(out, "\tmv a0, t0\n\tcall c3p_print_int\n\tcall c3p_print_newline\n");
            break;
        default:
            fprintf(out, "\t.comm var_%s, 8, 8\n\tsd t0, var_%s, t1\n", statement->name,
                    statement->name);
        }
    }
}

void generate(const Node *statements, FILE *out)
{
    fprintf(out, "\t.globl main\nmain:\n\taddi sp, sp, -16\n\tsd ra, 8(sp)\n");
    block(statements, out);
    fprintf(out, "\tld ra, 8(sp)\n\taddi sp, sp, 16\n\tli a0, 0\n\tret\n");
}
