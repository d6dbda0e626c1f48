// --std=strict: a walk over a checked tree that refuses whatever only the larger manual allows.
// Keeping it apart lets the rest of the checker know one language.
#include "lang/c3p/checker.h"

typedef struct {
    Compilation *compilation;
    const Node *routine; // the one being walked, or the last one passed
} Walk;

static void refuse(Walk *walk, const char *code, Span span, const char *what, const char *help)
{
    Diagnostic *error = report_error(&walk->compilation->diagnostics, code, span,
                                     "--std=strict does not allow %s", what);
    if (help) {
        diagnostic_help(error, "%s", help);
    }
}

static Builtin builtin_of(const Node *node)
{
    return node->kind == AST_CALL && node->symbol ? routine_of(node)->builtin : NOT_BUILT_IN;
}

static bool is_show(const Node *node)
{
    return builtin_of(node) == BUILTIN_SHOW || builtin_of(node) == BUILTIN_SHOWLN;
}

// The feature that a node is, if the strict manual lacks it altogether.
static const char *missing_feature(Arena *arena, const Node *node)
{
    Builtin builtin = builtin_of(node);
    if (node->kind == AST_IMPORT || node->kind == AST_SWITCH || node->kind == AST_MODIFIER ||
        node->kind == AST_INCREMENT || builtin == BUILTIN_STR || builtin == BUILTIN_LENGTH ||
        builtin == BUILTIN_INPUT || (is_type_node(node) && text_equal(node->text, "str"))) {
        return arena_printf(arena, "`%s`", node->token->text);
    }
    return node->kind == AST_LENGTH ? "`.L`" : NULL;
}

static bool converts_freely(const Node *conversion, const Node *parent)
{
    const Node *value = node_child(conversion, 0);
    const Type *type = conversion->type;
    if (value->flags & IS_LITERAL) {
        return is_real_type(type) || is_integer_type(value->type);
    }
    // The manual lets `arrlen` fill any integer, and one of its functions widens its result.
    return is_integer_type(type) && is_integer_type(value->type) &&
           (builtin_of(value) == BUILTIN_ARRLEN ||
            (parent->kind == AST_RETURN && type->kind > value->type->kind));
}

static bool check_mixing(Walk *walk, const Node *node, const Node *parent)
{
    const Type *from = NULL;
    const Type *to = NULL;
    if (node->kind == AST_CONVERT && !converts_freely(node, parent)) {
        from = node_child(node, 0)->type;
        to = node->type;
    } else if (node->kind == AST_ASSIGN && node->token->kind != TOKEN_ASSIGN &&
               node_child(node, 1)->type != node->type) {
        from = node_child(node, 1)->type;
        to = node->type;
    }
    if (!from || !is_number_type(from) || !is_number_type(to)) {
        return true;
    }
    refuse(walk, "strict-mixed-types", node->span,
           arena_printf(walk->compilation->arena, "mixing `%s` with `%s`", from->name, to->name),
           "it converts nothing, so give both sides the same type");
    return false;
}

static void check_call(Walk *walk, const Node *node, const Node *parent)
{
    bool is_statement = parent->kind == AST_BLOCK;
    bool is_whole_value =
        parent->kind == AST_DECLARATION || (is_operator(parent, AST_ASSIGN, TOKEN_ASSIGN) &&
                                            without_conversion(node_child(parent, 1)) == node);
    if (!is_statement && !is_whole_value) {
        refuse(walk, "strict-call", node->span, "a call inside an expression",
               "assign its result to a variable first");
    } else if (is_statement && node->symbol && node->symbol->kind == SYMBOL_FUNCTION) {
        refuse(walk, "strict-call", node->span, "dropping a function's result",
               "assign it to a variable");
    }
}

static void check_use(Walk *walk, const Node *node)
{
    const Symbol *symbol = node->symbol;
    if (!symbol || is_unknown(node->type) || symbol->span.start <= node->span.start) {
        return;
    }
    if (sources_locate(&walk->compilation->sources, symbol->span.start).file->is_library) {
        refuse(walk, "strict-feature", node->span, "the library's constants", NULL);
    } else if (is_routine(symbol)) { // a late global is reported where it is declared
        refuse(walk, "strict-order", node->token->span, "calling a routine before its declaration",
               arena_printf(walk->compilation->arena, "move `%s` above this routine", node->text));
    }
}

static void check_declaration(Walk *walk, const Node *node, const Node *parent)
{
    if (text_equal(node->text, "b") || text_equal(node->text, "c")) {
        refuse(walk, "strict-reserved", node->token->span, "`b` and `c` as names",
               "they are the types of booleans and characters; choose another name");
    }
    const Node *type = declared_type(node);
    if (node->kind == AST_FUNCTION && (!type || type->kind == AST_ARRAY_TYPE)) {
        refuse(walk, "strict-feature", type ? type->span : node->token->span,
               type ? "an array as a result" : "leaving out the result type", NULL);
    }
    if (node->kind != AST_DECLARATION) {
        return;
    }
    if (parent->kind == AST_PROGRAM && walk->routine) {
        refuse(walk, "strict-order", node->token->span, "a global variable after a routine",
               "move it to the top of the file");
    }
    if (type->kind == AST_ARRAY_TYPE &&
        (type->children.count == 0 || node_child(type, 0)->kind != AST_INTEGER)) {
        refuse(walk, "strict-array-size", type->span, "an array whose size is not a literal",
               "write the size as a number, as in `i32[10]`");
    }
}

static void check_node(Walk *walk, const Node *node, const Node *parent)
{
    switch (node->kind) {
    case AST_FUNCTION:
    case AST_PROCEDURE:
    case AST_PARAMETER:
    case AST_DECLARATION:
        check_declaration(walk, node, parent);
        break;
    case AST_CALL:
        check_call(walk, node, parent);
        check_use(walk, node);
        break;
    case AST_NAME:
        check_use(walk, node);
        break;
    case AST_RETURN:
        if (walk->routine && walk->routine->kind == AST_FUNCTION &&
            node != last_child(last_child(walk->routine))) {
            refuse(walk, "strict-return", node->span, "`ret` before the end of a function",
                   "keep the result in a variable, and `ret` it on the last line");
        }
        break;
    case AST_FOR:
        if (step_position(node) == 2 && is_assignment(node_child(node, 2))) {
            refuse(walk, "strict-for-order", node_child(node, 1)->span,
                   "the condition of a `for` before its step",
                   "the order is `for (i : i32 = 0, i = i + 1, i < 10)`");
        }
        break;
    case AST_STRING:
        if (!is_show(parent) && !(parent->kind == AST_DECLARATION && parent->type == node->type)) {
            refuse(walk, "strict-feature", node->span, "a string, except to show it", NULL);
        }
        break;
    default:
        break;
    }
}

static void walk_tree(Walk *walk, const Node *node, const Node *parent)
{
    const char *feature = missing_feature(walk->compilation->arena, node);
    if (feature) {
        refuse(walk, "strict-feature", node->token->span, feature,
               "it comes from the larger manual, which the default standard includes");
        return;
    }
    if (!node->type && node->kind >= AST_ASSIGN) {
        return; // an error kept the checker from it
    }
    if (!check_mixing(walk, node, parent)) {
        return;
    }
    check_node(walk, node, parent);
    if (node->kind == AST_FUNCTION || node->kind == AST_PROCEDURE) {
        walk->routine = node;
    }
    for (size_t i = 0; i < node->children.count; i++) {
        const Node *child = node_child(node, i);
        size_t errors = walk->compilation->diagnostics.error_count;
        if (node->kind == AST_LIST && !(child->flags & IS_CONSTANT)) {
            refuse(walk, "strict-feature", child->span, "anything but constants in a list", NULL);
        } else {
            walk_tree(walk, child, node->kind == AST_CONVERT ? parent : node);
        }
        if (node->kind >= AST_ASSIGN && walk->compilation->diagnostics.error_count > errors) {
            break; // one error is enough for an expression
        }
    }
}

void c3p_check_strict(Compilation *compilation, const Node *ast)
{
    Walk walk = {compilation, NULL};
    for (size_t i = 0; i < ast->children.count; i++) {
        walk_tree(&walk, node_child(ast, i), ast);
    }
}
