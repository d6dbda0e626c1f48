// Prints the type of a μmML expression. So far it knows sums of integers.
#include "scan.h"

static const char *type_of_expression(Tokens *tokens);

// primary = NUMBER | "(" expression ")"
static const char *type_of_primary(Tokens *tokens)
{
    if (accept(tokens, "left_paren")) {
        const char *type = type_of_expression(tokens);
        expect(tokens, "right_paren");
        return type;
    }
    if (!accept(tokens, "number")) {
        give_up("to do: what starts with `%s`", peek(tokens)->text);
    }
    return "int";
}

// expression = primary { "+" primary }
static const char *type_of_expression(Tokens *tokens)
{
    const char *type = type_of_primary(tokens);
    while (accept(tokens, "plus")) {
        type = type_of_primary(tokens);
    }
    return type;
}

int main(int argc, char **argv)
{
    static const Vocabulary mmml = {
        .keywords = "",
        .symbols = "( left_paren ) right_paren + plus",
        .comment = "//",
    };
    Tokens tokens = scan(read_input(argc, argv), &mmml);
    const char *type = type_of_expression(&tokens);
    expect(&tokens, "end");
    printf("Tipo: %s\n", type);
    return 0;
}
