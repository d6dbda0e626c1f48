#include "syntax/token.h"

#include "base/text.h"

const char *token_category_name(TokenCategory category)
{
    static const char *const names[] = {
        [CATEGORY_LAYOUT] = "layout",
        [CATEGORY_KEYWORD] = "keyword",
        [CATEGORY_NAME] = "name",
        [CATEGORY_NUMBER] = "number",
        [CATEGORY_STRING] = "string",
        [CATEGORY_OPERATOR] = "operator",
        [CATEGORY_PUNCTUATION] = "punctuation",
        [CATEGORY_INVALID] = "invalid",
    };
    return names[category];
}

const char *token_type_describe(Arena *arena, const TokenType *type)
{
    return type->spelling ? arena_printf(arena, "`%s`", type->spelling) : type->description;
}

const char *token_describe(Arena *arena, const Token *token)
{
    enum {
        LONGEST_QUOTE = 40
    };
    if (token->type->category == CATEGORY_LAYOUT) {
        return token->type->description;
    }
    return arena_printf(arena, "`%s`", text_shorten(arena, token->text, LONGEST_QUOTE));
}
