// `--std=strict`: refuses what the handbook's grammar and lexer listings do not allow, though its
// examples or plain habit do.
#include "lang/nanomorpho/nanomorpho.h"

#include <string.h>

// A body's token is its `{`.
static void require_var(Compilation *compilation, const Node *function)
{
    const Token *first = nm_function_body(function)->token + 1;
    if (first->kind != NM_VAR) {
        Diagnostic *error =
            report_error(&compilation->diagnostics, "missing-var", first->span,
                         "expected `var`, found %s", token_describe(compilation->arena, first));
        diagnostic_help(error, "under --std=strict every function opens with its variables: "
                               "`var a, b;`, or `var;` for none");
    }
}

void nm_check_strict(Compilation *compilation, const Node *node)
{
    Diagnostics *diagnostics = &compilation->diagnostics;
    bool declares = node->kind == NM_AST_FUNCTION || node->kind == NM_AST_PARAMETER ||
                    node->kind == NM_AST_VARIABLE;
    if (declares && strchr(node->text, '_')) {
        diagnostic_help(report_error(diagnostics, "underscore-in-name", node->token->span,
                                     "under --std=strict a name cannot hold `_`"),
                        "names are letters and digits, as in `lineCount2`");
    }
    if (node->kind == NM_AST_FUNCTION) {
        require_var(compilation, node);
    } else if (node->kind == NM_AST_BODY && node->children.count == 0) {
        diagnostic_help(report_error(diagnostics, "empty-body", node->span,
                                     "under --std=strict a body cannot be empty"),
                        "`null;` does nothing");
    }
    for (size_t i = 0; i < node->children.count; i++) {
        nm_check_strict(compilation, node_child(node, i));
    }
}
