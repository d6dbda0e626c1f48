// The tree that the course's parser builds, and the one function that a student writes.
#include <stdio.h>

typedef enum { NUMBER, VARIABLE, NEGATE, BINARY, DECLARE, ASSIGN, SHOW, WHILE } Kind;

typedef struct Node {
    Kind kind;
    int line;
    long value;        // of a NUMBER
    char name[32];     // of a VARIABLE, DECLARE or ASSIGN; of a BINARY, one of + - * / % < >
    struct Node *left; // an operand, the value stored or shown, or a loop's condition
    struct Node *right; // the second operand, or a loop's body
    struct Node *next;  // the statement after this one
} Node;

// Writes RISC-V assembly that defines `main`. To refuse the program, print why and exit(1).
// The runtime has c3p_print_int(a0) and c3p_print_newline().
void generate(const Node *statements, FILE *out);
