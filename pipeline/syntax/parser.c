#include "syntax/parser.h"

Parser parser_new(Compilation *compilation, const TokenList *tokens, const TokenType *types,
                  const char *const *rule_names)
{
    return (Parser){.compilation = compilation,
                    .types = types,
                    .rule_names = rule_names,
                    .first = tokens->items,
                    .next = tokens->items,
                    .end = &vec_last(tokens)};
}

const Token *parser_previous(const Parser *parser)
{
    return parser->next > parser->first ? parser->next - 1 : parser->first;
}

const Token *parser_advance(Parser *parser)
{
    const Token *token = parser->next;
    if (token != parser->end) {
        Node *leaf = node_new(parser->compilation, NODE_TOKEN, token->type->name, token->span);
        leaf->token = token;
        leaf->text = token->text;
        vec_push(parser->compilation->arena, &parser->pending, leaf);
        parser->next++;
    }
    return token;
}

bool parser_accept(Parser *parser, int kind)
{
    if (!parser_at(parser, kind)) {
        return false;
    }
    parser_advance(parser);
    return true;
}

static void give_up(Parser *parser)
{
    parser->gave_up = true;
    parser->next = parser->end;
}

Diagnostic *parser_error(Parser *parser, const char *code, Span span, const char *format, ...)
{
    Diagnostics *diagnostics = &parser->compilation->diagnostics;
    bool silent = parser->panicking || parser->gave_up || parser_at(parser, TOKEN_INVALID);
    parser->panicking = true;
    if (diagnostics_are_full(diagnostics)) {
        give_up(parser);
        silent = true;
    }
    if (silent) {
        return report_nothing(diagnostics);
    }
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = report_with(diagnostics, SEVERITY_ERROR, code, span, format, arguments);
    va_end(arguments);
    return error;
}

Diagnostic *parser_expected(Parser *parser, const char *what)
{
    return parser_error(parser, "unexpected-token", parser->next->span, "expected %s, found %s",
                        what, token_describe(parser->compilation->arena, parser->next));
}

bool parser_expect(Parser *parser, int kind, const char *purpose)
{
    if (parser_accept(parser, kind)) {
        return true;
    }
    Arena *arena = parser->compilation->arena;
    const char *what = token_type_describe(arena, &parser->types[kind]);
    parser_expected(parser, purpose ? arena_printf(arena, "%s %s", what, purpose) : what);
    return false;
}

static void refuse_past_limit(Parser *parser, const char *code, const char *what, int limit)
{
    if (!parser->gave_up) {
        Diagnostic *error = report_error(&parser->compilation->diagnostics, code,
                                         parser->next->span, "%s: the limit is %d", what, limit);
        diagnostic_help(error, "split it up, with variables or functions for the parts");
    }
    parser->compilation->is_past_limit = true;
    give_up(parser);
}

static void refuse_long_expression(Parser *parser)
{
    refuse_past_limit(parser, "expression-too-long", "this expression has too many operators",
                      MAX_TREE_HEIGHT);
}

Node *parser_close(Parser *parser, Mark mark, int rule)
{
    Compilation *compilation = parser->compilation;
    size_t count = parser->pending.count - mark;
    Node **children = count > 0 ? &parser->pending.items[mark] : NULL;
    Span span = count > 0 ? span_join(children[0]->span, children[count - 1]->span)
                          : (Span){parser->next->span.start, parser->next->span.start};
    Node *node =
        node_new(compilation, rule, rule == NODE_ERROR ? "error" : parser->rule_names[rule], span);
    node->children =
        (NodeVec){arena_copy(compilation->arena, children, count * sizeof(Node *)), count, count};
    for (size_t i = 0; i < count; i++) {
        node->height = MAX(node->height, children[i]->height + 1);
    }
    if (node->height > MAX_TREE_HEIGHT) {
        refuse_long_expression(parser);
    }
    parser->pending.count = mark;
    vec_push(compilation->arena, &parser->pending, node);
    return node;
}

bool parser_run_may_grow(Parser *parser, size_t operator_count)
{
    if (operator_count > MAX_TREE_HEIGHT) {
        refuse_long_expression(parser);
    }
    return !parser->panicking && !parser->gave_up;
}

void parser_close_run(Parser *parser, Mark mark, size_t operator_count, int rule)
{
    while (operator_count-- > 0) {
        // After an error, an operand may be missing.
        parser_close(parser, MIN(mark + 2 * operator_count, parser_mark(parser)), rule);
    }
}

void parser_recover(Parser *parser, bool (*is_safe_place)(const Parser *parser))
{
    Mark mark = parser_mark(parser);
    while (!parser_at(parser, TOKEN_END) && !is_safe_place(parser)) {
        parser_advance(parser);
    }
    if (parser_mark(parser) > mark) {
        parser_close(parser, mark, NODE_ERROR);
    }
    parser->panicking = false;
}

bool parser_enter(Parser *parser)
{
    // The routine and the statement around a nest take levels too, and are not the user's count.
    enum {
        SURROUNDINGS = 8
    };
    if (parser->depth >= MAX_NESTING + SURROUNDINGS) {
        refuse_past_limit(parser, "nesting-too-deep", "this is nested too deeply", MAX_NESTING);
        return false;
    }
    parser->depth++;
    return true;
}

void parser_leave(Parser *parser)
{
    parser->depth--;
}
