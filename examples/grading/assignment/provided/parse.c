// The course's parser, by recursive descent. Usage: compiler INPUT -o OUTPUT
#include "tree.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    FILE *in;
    int line;
    char token[32]; // empty at the end of the file
} Parser;

static void advance(Parser *parser)
{
    int c = getc(parser->in);
    for (int in_comment = 0; c != EOF && (isspace(c) || c == '?' || in_comment);) {
        in_comment = c != '\n' && (in_comment || c == '?');
        parser->line += c == '\n';
        c = getc(parser->in);
    }
    size_t length = 0;
    for (; (isalnum(c) || c == '_') && length + 1 < sizeof parser->token; c = getc(parser->in)) {
        parser->token[length++] = (char)c;
    }
    if (length > 0) {
        ungetc(c, parser->in);
    } else if (c != EOF) {
        parser->token[length++] = (char)c;
    }
    parser->token[length] = '\0';
}

static int accept(Parser *parser, const char *token)
{
    int found = strcmp(parser->token, token) == 0;
    if (found) {
        advance(parser);
    }
    return found;
}

static void require(Parser *parser, int found, const char *wanted)
{
    if (!found) {
        fprintf(stderr, "line %d: expected %s, found `%s`\n", parser->line, wanted, parser->token);
        exit(1);
    }
}

static void expect(Parser *parser, const char *token)
{
    require(parser, accept(parser, token), token);
}

// Makes a node of the current token, and moves past it.
static Node *take(Parser *parser, Kind kind)
{
    Node *node = calloc(1, sizeof *node);
    *node = (Node){.kind = kind, .line = parser->line, .value = atol(parser->token)};
    strcpy(node->name, parser->token);
    advance(parser);
    return node;
}

static Node *expression(Parser *parser, int level);

// operand = NUMBER | NAME | "-" operand | "(" expression ")"
static Node *operand(Parser *parser)
{
    if (accept(parser, "(")) {
        Node *inner = expression(parser, 0);
        expect(parser, ")");
        return inner;
    }
    if (parser->token[0] == '-') {
        Node *negation = take(parser, NEGATE);
        negation->left = operand(parser);
        return negation;
    }
    require(parser, isalnum(parser->token[0]), "an operand");
    return take(parser, isdigit(parser->token[0]) ? NUMBER : VARIABLE);
}

// expression = operand { OPERATOR operand }, with the loosest operators at level 0
static Node *expression(Parser *parser, int level)
{
    static const char *const operators[] = {"<>", "+-", "*/%"};
    if (level == 3) {
        return operand(parser);
    }
    Node *left = expression(parser, level + 1);
    while (parser->token[0] && strchr(operators[level], parser->token[0])) {
        Node *binary = take(parser, BINARY);
        binary->left = left;
        binary->right = expression(parser, level + 1);
        left = binary;
    }
    return left;
}

// statement = "call" "showln" expression | NAME [":" "i64"] "=" expression
//           | "while" "(" expression ")" { statement } "endwhile"
static Node *statements(Parser *parser, const char *end)
{
    if (accept(parser, end)) {
        return NULL;
    }
    require(parser, isalpha(parser->token[0]), "a statement");
    Node *node = take(parser, ASSIGN);
    if (strcmp(node->name, "while") == 0) {
        node->kind = WHILE;
        node->left = operand(parser);
        node->right = statements(parser, "endwhile");
    } else if (strcmp(node->name, "call") == 0) {
        node->kind = SHOW;
        expect(parser, "showln");
        node->left = expression(parser, 0);
    } else {
        if (accept(parser, ":")) {
            node->kind = DECLARE;
            expect(parser, "i64");
        }
        expect(parser, "=");
        node->left = expression(parser, 0);
    }
    node->next = statements(parser, end);
    return node;
}

int main(int argc, char **argv)
{
    Parser parser = {.in = argc == 4 ? fopen(argv[1], "r") : NULL, .line = 1};
    FILE *out = parser.in ? fopen(argv[3], "w") : NULL;
    if (!out) {
        fprintf(stderr, "usage: compiler INPUT -o OUTPUT\n");
        return 2;
    }
    advance(&parser);
    expect(&parser, "proc");
    expect(&parser, "main");
    expect(&parser, "(");
    expect(&parser, ")");
    generate(statements(&parser, "endproc"), out);
    return fclose(out) != 0;
}
