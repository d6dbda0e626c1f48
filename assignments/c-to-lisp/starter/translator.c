// Translates mini-C to Lisp. So far it knows functions without parameters that call `puts`.
#include "scan.h"

// statement = "puts" "(" STRING ")" ";"
static void translate_statement(Tokens *tokens)
{
    if (!accept(tokens, "puts")) {
        give_up("line %d: to do: what starts with `%s`", peek(tokens)->line, peek(tokens)->text);
    }
    expect(tokens, "left_paren");
    printf("\n  (write-line %s)", expect(tokens, "string")->text);
    expect(tokens, "right_paren");
    expect(tokens, "semicolon");
}

// function = [ "int" ] NAME "(" ")" "{" { statement } "}"
static void translate_function(Tokens *tokens)
{
    accept(tokens, "int");
    printf("(defun %s ()", expect(tokens, "identifier")->text);
    expect(tokens, "left_paren");
    expect(tokens, "right_paren");
    expect(tokens, "left_brace");
    while (!accept(tokens, "right_brace")) {
        translate_statement(tokens);
    }
    puts(")");
}

int main(int argc, char **argv)
{
    static const Vocabulary mini_c = {
        .keywords = "int puts",
        .symbols = "( left_paren ) right_paren { left_brace } right_brace ; semicolon",
        .comment = "//",
    };
    Tokens tokens = scan(read_input(argc, argv), &mini_c);
    while (!accept(&tokens, "end")) {
        translate_function(&tokens);
    }
    puts("(main)");
    return 0;
}
