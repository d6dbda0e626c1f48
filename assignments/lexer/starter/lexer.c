// A lexer for c3P. So far it knows names, a few keywords, integers, parentheses and line ends.
// To use flex instead, replace this file with a lexer.l that defines main.
#include "support.h"

#include <ctype.h>

typedef struct {
    const char *next;
    int line, column;
} Lexer;

static const char keywords[] = "call endproc proc";

// Prints the next `length` bytes as a token, and moves past them.
static void emit(Lexer *lexer, const char *kind, int length)
{
    printf("%d:%d %s %.*s\n", lexer->line, lexer->column, kind, length, lexer->next);
    lexer->next += length;
    lexer->column += length;
}

static int run_length(const char *text, int (*belongs)(int))
{
    int length = 0;
    while (belongs((unsigned char)text[length])) {
        length++;
    }
    return length;
}

static void scan(Lexer *lexer)
{
    unsigned char first = *lexer->next;
    if (first == ' ') {
        lexer->next++;
        lexer->column++;
    } else if (first == '\n') {
        emit(lexer, "newline", 0);
        *lexer = (Lexer){lexer->next + 1, lexer->line + 1, 1};
    } else if (isalpha(first)) {
        int length = run_length(lexer->next, isalpha);
        const char *word = format("%.*s", length, lexer->next);
        emit(lexer, is_one_of(word, keywords) ? word : "identifier", length);
    } else if (isdigit(first)) {
        emit(lexer, "integer", run_length(lexer->next, isdigit));
    } else if (first == '(' || first == ')') {
        emit(lexer, first == '(' ? "left_paren" : "right_paren", 1);
    } else {
        give_up("line %d: to do: the character `%c`", lexer->line, first);
    }
}

int main(int argc, char **argv)
{
    Lexer lexer = {read_input(argc, argv), 1, 1};
    while (*lexer.next) {
        scan(&lexer);
    }
    return 0;
}
