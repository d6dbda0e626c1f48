// Reads lines of the form `LINE:COLUMN KIND TEXT`.
#include "tokens.h"

Tokens tokens_read(const char *text)
{
    Tokens tokens = {0};
    Token token = {.line = 1};
    Strings lines = split(text, "\n");
    for (int i = 0; i < lines.count; i++) {
        char *rest = lines.items[i];
        token.line = (int)strtol(rest, &rest, 10);
        if (*rest != ':') {
            give_up("this is not a token: %s", lines.items[i]);
        }
        token.column = (int)strtol(rest + 1, &rest, 10);
        rest += strspn(rest, " ");
        token.kind = strsep(&rest, " ");
        token.text = rest ? rest : "";
        APPEND(&tokens.list, token);
    }
    APPEND(&tokens.list, (Token){"end", "", token.line, token.column});
    return tokens;
}

const Token *peek(const Tokens *tokens)
{
    return &tokens->list.items[tokens->next];
}

const Token *advance(Tokens *tokens)
{
    const Token *token = peek(tokens);
    tokens->next += tokens->next + 1 < tokens->list.count;
    return token;
}

bool accept(Tokens *tokens, const char *kind)
{
    bool matches = equal(peek(tokens)->kind, kind);
    if (matches) {
        advance(tokens);
    }
    return matches;
}

const Token *expect(Tokens *tokens, const char *kind)
{
    const Token *token = advance(tokens);
    if (!equal(token->kind, kind)) {
        reject(token->line, "expected %s, found %s", kind, token->kind);
    }
    return token;
}
