// A table-driven scanner.
#include "scan.h"

#include <ctype.h>

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

// Sets the token's kind and text. The text stays empty if no token starts here.
static void match(const char *text, const Vocabulary *vocabulary, Token *token)
{
    int length = 0;
    if (isdigit((unsigned char)*text)) {
        token->kind = "number";
        length = (int)strspn(text, "0123456789");
    } else if (*text == '"' && strchr(text + 1, '"')) {
        token->kind = "string";
        length = (int)strcspn(text + 1, "\"") + 2;
    } else if (isalpha((unsigned char)*text) || *text == '_') {
        while (isalnum((unsigned char)text[length]) || text[length] == '_') {
            length++;
        }
        const char *word = format("%.*s", length, text);
        token->kind = is_one_of(word, vocabulary->keywords) ? word : "identifier";
    } else {
        Strings symbols = split(vocabulary->symbols, " ");
        for (int i = 0; i + 1 < symbols.count; i += 2) {
            if (starts_with(text, symbols.items[i]) && (int)strlen(symbols.items[i]) > length) {
                token->kind = symbols.items[i + 1];
                length = (int)strlen(symbols.items[i]);
            }
        }
    }
    token->text = format("%.*s", length, text);
}

Tokens scan(const char *text, const Vocabulary *vocabulary)
{
    Tokens tokens = {0};
    int line = 1;
    while (*text) {
        if (starts_with(text, vocabulary->comment)) {
            text += strcspn(text, "\n");
        } else if (isspace((unsigned char)*text)) {
            line += *text++ == '\n';
        } else {
            Token token = {.line = line};
            match(text, vocabulary, &token);
            if (!*token.text) {
                give_up("line %d: to do: the character `%c`", line, *text);
            }
            APPEND(&tokens.list, token);
            text += strlen(token.text);
        }
    }
    APPEND(&tokens.list, (Token){.kind = "end", .text = "", .line = line});
    return tokens;
}
