// Translates the expressions of mini-C to Lisp. C has only numbers, while Lisp's truth values are T
// and NIL, and its 0 is true. So by default each expression is translated for how it is used.
#include "lang/minic/lisp_writer.h"

static const struct {
    const char *course, *exact;
} operators[MINIC_TOKEN_COUNT] = {
    [TOKEN_OR] = {"or", "or"},
    [TOKEN_AND] = {"and", "and"},
    [TOKEN_NOT] = {"not", "not"},
    [TOKEN_EQUAL] = {"=", "="},
    [TOKEN_NOT_EQUAL] = {"/=", "/="},
    [TOKEN_LESS] = {"<", "<"},
    [TOKEN_LESS_EQUAL] = {"<=", "<="},
    [TOKEN_GREATER] = {">", ">"},
    [TOKEN_GREATER_EQUAL] = {">=", ">="},
    [TOKEN_PLUS] = {"+", "+"},
    [TOKEN_MINUS] = {"-", "-"},
    [TOKEN_STAR] = {"*", "*"},
    [TOKEN_SLASH] = {"/", "truncate"},
    [TOKEN_PERCENT] = {"mod", "rem"},
};

static Form *operation(Translator *translator, const Node *node)
{
    int kind = node->token->kind;
    bool takes_truths = is_truth(node) && !token_compares(kind);
    Form *form = LIST(node, translator->course ? operators[kind].course : operators[kind].exact);
    for (size_t i = 0; i < node->children.count; i++) {
        add(translator, form,
            (takes_truths ? lisp_truth_of : lisp_value_of)(translator, node_child(node, i)));
    }
    return form;
}

Form *lisp_truth_of(Translator *translator, const Node *node)
{
    if (node->kind == AST_EMPTY) {
        return atom(translator, node, "t");
    }
    if (translator->course) {
        return lisp_value_of(translator, node);
    }
    if (!is_truth(node)) {
        return LIST(node, "/=", lisp_value_of(translator, node), atom(translator, node, "0"));
    }
    if (node->token->kind == TOKEN_NOT && !is_truth(node_child(node, 0))) {
        return LIST(node, "=", lisp_value_of(translator, node_child(node, 0)),
                    atom(translator, node, "0"));
    }
    return operation(translator, node);
}

Form *lisp_value_of(Translator *translator, const Node *node)
{
    switch (node->kind) {
    case AST_NUMBER:
        return number(translator, node, node->integer);
    case AST_NAME:
        return name_of(translator, node);
    case AST_INDEX:
        return LIST(node, "aref", name_of(translator, node_child(node, 0)),
                    lisp_value_of(translator, node_child(node, 1)));
    case AST_CALL: {
        Form *call = LIST(node, translator->names[node->symbol->id]);
        for (size_t i = 0; i < node->children.count; i++) {
            add(translator, call, lisp_value_of(translator, node_child(node, i)));
        }
        return call;
    }
    default:
        if (is_truth(node) && !translator->course) {
            return LIST(node, "if", lisp_truth_of(translator, node), atom(translator, node, "1"),
                        atom(translator, node, "0"));
        }
        return operation(translator, node);
    }
}
