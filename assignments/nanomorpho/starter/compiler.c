// Compiles NanoMorpho to IR. So far it knows functions without parameters that print integers.
#include "scan.h"

// expression = "println" "(" NUMBER ")"
static void compile_expression(Tokens *tokens)
{
    if (!accept(tokens, "println")) {
        give_up("line %d: to do: what starts with `%s`", peek(tokens)->line, peek(tokens)->text);
    }
    expect(tokens, "left_paren");
    printf("    call c3p_print_int(%s)\n", expect(tokens, "number")->text);
    puts("    call c3p_print_newline()");
    expect(tokens, "right_paren");
}

// function = NAME "(" ")" "{" "var" ";" { expression ";" } "}"
static void compile_function(Tokens *tokens)
{
    printf("function %s() {\nentry:\n", expect(tokens, "identifier")->text);
    expect(tokens, "left_paren");
    expect(tokens, "right_paren");
    expect(tokens, "left_brace");
    expect(tokens, "var");
    expect(tokens, "semicolon");
    while (!accept(tokens, "right_brace")) {
        compile_expression(tokens);
        expect(tokens, "semicolon");
    }
    puts("    return\n}");
}

int main(int argc, char **argv)
{
    static const Vocabulary nanomorpho = {
        .keywords = "println var",
        .symbols = "( left_paren ) right_paren { left_brace } right_brace ; semicolon",
        .comment = ";;;",
    };
    Tokens tokens = scan(read_input(argc, argv), &nanomorpho);
    while (!accept(&tokens, "end")) {
        compile_function(&tokens);
    }
    return 0;
}
