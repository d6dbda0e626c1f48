// A recursive-descent parser for c3P. So far it knows procedures that make calls with one integer.
// To use bison instead, replace this file with a parser.y whose yylex calls `advance`.
#include "tokens.h"
#include "tree.h"

// expression = INTEGER | "call" NAME expression
static Node *parse_expression(Tokens *tokens)
{
    const Token *token = advance(tokens);
    if (equal(token->kind, "integer")) {
        return node_new("integer", token->text, token->line);
    }
    if (equal(token->kind, "call")) {
        Node *call = node_new("call", expect(tokens, "identifier")->text, token->line);
        return node_add(call, parse_expression(tokens));
    }
    give_up("line %d: to do: what starts with `%s`", token->line, token->text);
}

// block = { expression NEWLINE }
static Node *parse_block(Tokens *tokens)
{
    Node *block = node_new("block", "", peek(tokens)->line);
    while (!equal(peek(tokens)->kind, "endproc")) {
        node_add(block, parse_expression(tokens));
        expect(tokens, "newline");
    }
    return block;
}

// procedure = "proc" NAME "(" ")" NEWLINE block "endproc"
static Node *parse_procedure(Tokens *tokens)
{
    int line = expect(tokens, "proc")->line;
    Node *procedure = node_new("procedure", expect(tokens, "identifier")->text, line);
    expect(tokens, "left_paren");
    expect(tokens, "right_paren");
    expect(tokens, "newline");
    node_add(procedure, parse_block(tokens));
    expect(tokens, "endproc");
    return procedure;
}

// program = { procedure NEWLINE }
int main(int argc, char **argv)
{
    Tokens tokens = tokens_read(read_input(argc, argv));
    Node *program = node_new("program", "", 1);
    while (!accept(&tokens, "end")) {
        node_add(program, parse_procedure(&tokens));
        expect(&tokens, "newline");
    }
    tree_write(program);
    return 0;
}
