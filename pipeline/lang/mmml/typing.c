// The type of an expression follows from those of its parts. Once a part has the error type, so
// has the whole, and nothing more is said about it.
#include "lang/mmml/typing.h"

#include "lang/mmml/builtins.h"
#include "syntax/parser.h"

PRINTF_LIKE(4, 5)
static Diagnostic *type_error(Typing *typing, const char *code, Span span, const char *format, ...)
{
    Diagnostics *diagnostics = &typing->compilation->diagnostics;
    if (!typing->is_final) {
        return report_nothing(diagnostics);
    }
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = report_with(diagnostics, SEVERITY_ERROR, code, span, format, arguments);
    va_end(arguments);
    return error;
}

static const Type *child_type(const Node *node, size_t index)
{
    return node_child(node, index)->type;
}

static bool is_nil(const Type *type)
{
    return type->kind == ML_TYPE_NIL;
}

void ml_coerce_child(Typing *typing, Node *parent, size_t index, const Type *type)
{
    Node *child = node_child(parent, index);
    if (!typing->is_final || child->type == type || child->type->kind == ML_TYPE_ERROR) {
        return;
    }
    // `nil` and `[]` are not converted: they simply are of the type that is needed.
    bool is_empty = child->kind == ML_AST_SEQUENCE && child->children.count == 0;
    if ((child->kind == ML_AST_LITERAL && is_nil(child->type)) ||
        (is_empty && type->kind == ML_TYPE_SEQUENCE)) {
        child->type = type;
        return;
    }
    Node *coercion = ml_ast_new(typing->compilation, ML_AST_COERCE, child->span, child->token);
    coercion->type = type;
    node_add(typing->compilation, coercion, child);
    parent->children.items[index] = coercion;
}

static const Type *coerce_children(Typing *typing, Node *node, const Type *type)
{
    for (size_t i = 0; i < node->children.count; i++) {
        ml_coerce_child(typing, node, i, type);
    }
    return type;
}

const Type *ml_cover(const Type *left, const Type *right)
{
    if (left != right && left->kind == ML_TYPE_SEQUENCE && right->kind == ML_TYPE_SEQUENCE) {
        const Type *element = ml_cover(left->element, right->element);
        return !element ? NULL : element == left->element ? left : right;
    }
    return ml_wider_type(left, right);
}

// Operators.

static const char *advice_on_operands(const Node *node, const Type *left, const Type *right)
{
    bool joins = node->kind == ML_AST_CALL || node->token->kind == ML_CONCAT;
    bool has_string = left->kind == ML_TYPE_STR || right->kind == ML_TYPE_STR;
    bool has_sequence = left->kind == ML_TYPE_SEQUENCE || right->kind == ML_TYPE_SEQUENCE;
    if (joins && (left == right->element || right == left->element) && has_sequence) {
        return "`::` joins two sequences; make one of the element, as in `[x] :: s`";
    }
    if (joins) {
        return has_string && !has_sequence
                   ? "convert the other side first, in parentheses: `(str x)`"
                   : "both sides must be strings, or sequences of one type";
    }
    if (node->token->kind == ML_PLUS && ml_is_sequence(left) && ml_is_sequence(right)) {
        return "`::` joins strings and sequences";
    }
    if ((node->flags & ML_IN_ARGUMENT) && ml_is_sequence(left)) {
        return "a function takes a whole expression: `f a + b` is `f (a + b)`, not `(f a) + b`";
    }
    if ((left->kind == ML_TYPE_CHAR || right->kind == ML_TYPE_CHAR) && !has_string) {
        return "an operator does not convert a char; `(int c)` gives its code";
    }
    if ((left->kind == ML_TYPE_BOOL) != (right->kind == ML_TYPE_BOOL) &&
        (node->token->kind == ML_EQUAL || node->token->kind == ML_NOT_EQUAL)) {
        return "an operator does not convert to `bool`; `(bool x)` tells whether `x` is true";
    }
    return NULL;
}

static const Type *reject_operands(Typing *typing, const Node *node)
{
    const Type *left = child_type(node, 0);
    const Type *right = child_type(node, 1);
    Diagnostic *error =
        type_error(typing, "bad-operands", node->token->span, "cannot apply `%s` to `%s` and `%s`",
                   node->text, left->name, right->name);
    const char *advice = advice_on_operands(node, left, right);
    if (advice) {
        diagnostic_help(error, "%s", advice);
    }
    return ml_type(ML_TYPE_ERROR);
}

static const Type *type_concatenation(Typing *typing, Node *node)
{
    const Type *left = child_type(node, 0);
    const Type *right = child_type(node, 1);
    const Type *type = ml_common_type(left, right);
    if (!type || !(ml_is_sequence(type) || is_nil(type))) {
        return reject_operands(typing, node);
    }
    return coerce_children(typing, node, type);
}

static const Type *type_binary(Typing *typing, Node *node)
{
    int symbol = node->token->kind;
    if (symbol == ML_CONCAT) {
        return type_concatenation(typing, node);
    }
    const Type *type = ml_wider_type(child_type(node, 0), child_type(node, 1));
    if (type && is_nil(type)) {
        type = ml_type(ML_TYPE_INT);
    }
    bool is_ordered = type && (type->kind == ML_TYPE_CHAR || type->kind == ML_TYPE_STR);
    if (!type || !(ml_is_number(type) || symbol == ML_EQUAL || symbol == ML_NOT_EQUAL ||
                   (is_ordered && ml_is_comparison(symbol)))) {
        return reject_operands(typing, node);
    }
    type = coerce_children(typing, node, symbol == ML_POWER ? ml_type(ML_TYPE_FLOAT) : type);
    return ml_is_comparison(symbol) ? ml_type(ML_TYPE_BOOL) : type;
}

static const Type *type_sign(Typing *typing, Node *node)
{
    const Type *type = child_type(node, 0);
    if (ml_is_number(type) || is_nil(type)) {
        return coerce_children(typing, node, is_nil(type) ? ml_type(ML_TYPE_INT) : type);
    }
    type_error(typing, "bad-operands", node->token->span, "cannot apply `%s` to `%s`", node->text,
               type->name);
    return ml_type(ML_TYPE_ERROR);
}

static const Type *type_cast(Typing *typing, const Node *node)
{
    const Type *from = child_type(node, 0);
    const Type *to = ml_type_named(node->text);
    const Type *integer = ml_type(ML_TYPE_INT);
    if (!ml_casts(from, to)) {
        Diagnostic *error = type_error(typing, "invalid-cast", node->span,
                                       "there is no cast from `%s` to `%s`", from->name, to->name);
        if (from->kind == ML_TYPE_BOOL) {
            diagnostic_help(error, "choose between two values with `if`");
        } else if (from->kind == ML_TYPE_STR) {
            diagnostic_help(error, "`let first::_ = text in ...` takes the first character");
        } else if (ml_casts(from, integer)) {
            diagnostic_help(error, "go by way of `int`: `%s (int x)`", to->name);
        }
    } else if (typing->is_final && from->kind == ML_TYPE_FLOAT && to == integer) {
        report_warning(&typing->compilation->diagnostics, "float-to-int", node->span,
                       "this cast from `float` to `int` drops the fraction");
    }
    return to;
}

// Calls.

static void pass_argument(Typing *typing, Node *call, size_t index, const Type *wanted,
                          const Node *parameter)
{
    const Node *argument = node_child(call, index);
    if (ml_coerces(argument->type, wanted) || wanted->kind == ML_TYPE_ERROR) {
        ml_coerce_child(typing, call, index, wanted);
        return;
    }
    Diagnostic *error = type_error(typing, "argument-type", argument->span,
                                   "`%s` expects `%s` here, but is given `%s`", call->text,
                                   wanted->name, argument->type->name);
    if (ml_casts(argument->type, wanted)) {
        diagnostic_help(error, "convert it with a cast: `(%s ...)`", wanted->name);
    }
    if (parameter) {
        diagnostic_note(error, parameter->span, "`%s` is declared here", parameter->text);
    }
}

static const Type *type_builtin(Typing *typing, Node *call, const MlBuiltin *builtin)
{
    if (builtin->kind == ML_BUILTIN_READ) {
        return ml_type(builtin->type);
    }
    if (builtin->kind == ML_BUILTIN_CONCAT) {
        return type_concatenation(typing, call);
    }
    const Node *argument = node_child(call, 0);
    const Type *type = argument->type;
    bool prints = builtin->kind == ML_BUILTIN_PRINT;
    if (builtin->type != ML_TYPE_NIL) {
        pass_argument(typing, call, 0, ml_type(builtin->type), NULL);
    } else if (prints ? type->kind == ML_TYPE_SEQUENCE : !ml_is_sequence(type) && !is_nil(type)) {
        type_error(typing, "argument-type", argument->span, "`%s` expects %s, but is given `%s`",
                   call->text, prints ? "a value of a basic type" : "a sequence or a string",
                   type->name);
    }
    return ml_type(ML_TYPE_INT);
}

static const Type *type_call(Typing *typing, Node *call)
{
    if (ml_builtin_of(call)) {
        return type_builtin(typing, call, ml_builtin_of(call));
    }
    const Node *function = call->symbol->declaration;
    for (size_t i = 0; i < call->children.count; i++) {
        pass_argument(typing, call, i, child_type(function, i), node_child(function, i));
    }
    return function->type;
}

// Forms with several parts.

static const Type *type_sequence(Typing *typing, Node *node)
{
    const Type *element = ml_type(ML_TYPE_NIL);
    for (size_t i = 0; i < node->children.count; i++) {
        const Type *common = ml_common_type(element, child_type(node, i));
        if (!common) {
            type_error(typing, "element-types", node_child(node, i)->span,
                       "this element is `%s`, but those before it are `%s`",
                       child_type(node, i)->name, element->name);
            return ml_type(ML_TYPE_ERROR);
        }
        element = common;
    }
    const Type *type = ml_sequence_of(typing->compilation, coerce_children(typing, node, element));
    if (type->kind == ML_TYPE_ERROR) {
        type_error(typing, "nesting-too-deep", node->span,
                   "this sequence is nested too deeply: the limit is %d", MAX_NESTING);
    }
    return type;
}

static const Type *type_if(Typing *typing, Node *node)
{
    const Type *type = ml_type(ML_TYPE_NIL);
    const Node *decider = NULL; // the branch that last made `type` what it is
    for (size_t i = 0; i < node->children.count; i++) {
        const Node *branch = node_child(node, i);
        if (ml_is_if_condition(node, i) || branch->type->kind == ML_TYPE_ERROR) {
            continue;
        }
        const Type *wider = (typing->is_final ? ml_wider_type : ml_cover)(type, branch->type);
        if (!wider && decider && typing->is_final) {
            Diagnostic *error = type_error(typing, "branch-types", branch->span,
                                           "this branch is `%s`, but an earlier one is `%s`",
                                           branch->type->name, type->name);
            diagnostic_note(error, decider->span, "this one is `%s`", type->name);
            diagnostic_help(error, "the branches of an `if` have one type; `nil` fits any");
            return ml_type(ML_TYPE_ERROR);
        }
        if (wider && wider != type) {
            type = wider;
            decider = branch;
        }
    }
    for (size_t i = 0; i < node->children.count; i++) {
        ml_coerce_child(typing, node, i,
                        ml_is_if_condition(node, i) ? ml_type(ML_TYPE_BOOL) : type);
    }
    return type;
}

static const Type *give_type(Node *declaration, const Type *type)
{
    declaration->type = type;
    if (declaration->symbol) {
        declaration->symbol->type = type;
    }
    return type;
}

static const Type *type_split(Typing *typing, const Node *split)
{
    const Node *value = ml_last_child(split);
    const Type *type = value->type;
    if (!ml_is_sequence(type) && !is_nil(type) && type->kind != ML_TYPE_ERROR) {
        type_error(typing, "not-a-sequence", value->span,
                   "only a sequence or a string can be split, and this is `%s`", type->name);
        type = ml_type(ML_TYPE_ERROR);
    }
    size_t rest = split->children.count - 2;
    for (size_t i = 0; i <= rest; i++) {
        give_type(node_child(split, i), i < rest && type->element ? type->element : type);
    }
    return type;
}

static const Type *type_literal(const Node *node)
{
    static const MlTypeKind kinds[] = {
        [ML_INTEGER] = ML_TYPE_INT, [ML_REAL] = ML_TYPE_FLOAT, [ML_CHARACTER] = ML_TYPE_CHAR,
        [ML_STRING] = ML_TYPE_STR,  [ML_NIL] = ML_TYPE_NIL,    [ML_TRUE] = ML_TYPE_BOOL,
        [ML_FALSE] = ML_TYPE_BOOL,
    };
    return ml_type(kinds[node->token->kind]);
}

// For the forms that have a type only if all their parts do.
static const Type *type_from_parts(Typing *typing, Node *node)
{
    switch (node->kind) {
    case ML_AST_LITERAL:
        return type_literal(node);
    case ML_AST_NAME:
        return node->symbol ? node->symbol->type : ml_type(ML_TYPE_ERROR);
    case ML_AST_CALL:
        return node->symbol ? type_call(typing, node) : ml_type(ML_TYPE_ERROR);
    case ML_AST_CAST:
        return type_cast(typing, node);
    case ML_AST_UNARY:
        return type_sign(typing, node);
    case ML_AST_BINARY:
        return type_binary(typing, node);
    case ML_AST_SEQUENCE:
        return type_sequence(typing, node);
    default: // the logical operators
        return coerce_children(typing, node, ml_type(ML_TYPE_BOOL));
    }
}

const Type *ml_type_expression(Typing *typing, Node *node)
{
    bool has_error = false;
    for (size_t i = 0; i < node->children.count; i++) {
        Node *child = node_child(node, i);
        if (child->kind != ML_AST_VARIABLE) {
            has_error |= ml_type_expression(typing, child)->kind == ML_TYPE_ERROR;
        }
    }
    switch (node->kind) {
    case ML_AST_BINDING:
        return give_type(node, child_type(node, 0));
    case ML_AST_SPLIT:
        return node->type = type_split(typing, node);
    case ML_AST_LET:
        return node->type = ml_last_child(node)->type;
    case ML_AST_IF:
        return node->type = type_if(typing, node);
    default:
        return node->type = has_error ? ml_type(ML_TYPE_ERROR) : type_from_parts(typing, node);
    }
}
