// Checks calls: of the program's routines, of the library's, and of those that are built in.
#include "lang/c3p/checker.h"

static void check_arguments_alone(Checker *checker, Node *node)
{
    for (size_t i = 0; i < node->children.count; i++) {
        Node *argument = node_child(node, i);
        if (argument->kind == AST_LIST) {
            c3p_check_as(checker, child_place(node, i), SCALAR(UNKNOWN));
        } else {
            c3p_check_value(checker, argument);
        }
    }
}

// Whether the last argument ends in a call without parentheses, which takes every later comma.
static bool ends_in_open_call(const Node *node)
{
    while (node->children.count > 0) {
        node = last_child(node);
        if (node->flags & IS_PARENTHESISED) {
            return false;
        }
        if (node->kind == AST_CALL && node->children.count > 1 &&
            node->span.end == last_child(node)->span.end) {
            return true;
        }
    }
    return false;
}

static bool has_arguments(Checker *checker, Node *node, size_t wanted)
{
    size_t given = node->children.count;
    if (given == wanted) {
        return true;
    }
    size_t errors = checker->diagnostics->error_count;
    check_arguments_alone(checker, node);
    if (given < wanted && ends_in_open_call(node) && checker->diagnostics->error_count > errors) {
        return false; // the inner call has been blamed for taking them
    }
    Diagnostic *error = report_error(checker->diagnostics, "argument-count", node->span,
                                     "`%s` takes %zu argument%s, but is given %zu", node->text,
                                     wanted, wanted == 1 ? "" : "s", given);
    Builtin builtin = routine_of(node)->builtin;
    if (builtin == BUILTIN_SHOW || builtin == BUILTIN_SHOWLN) {
        diagnostic_help(error, "to print several things, join them: `\"x is \" + str(x)`");
    } else if (builtin == BUILTIN_INPUT) {
        diagnostic_help(error, "give a prompt and a format: `call input \"Age? \", \"%%i\"`");
    } else if (given > wanted && checker->call_depth > 1) {
        diagnostic_help(error,
                        "a call takes all the arguments up to the end of the line; to end it "
                        "sooner, write `(call %s ...)`",
                        node->text);
    }
    c3p_note_declaration(error, node->symbol);
    return false;
}

static void check_printable(Checker *checker, Node *node)
{
    Node *argument = node_child(node, 0);
    if (is_array_type(c3p_check_value(checker, argument))) {
        Diagnostic *error = report_error(checker->diagnostics, "not-printable", argument->span,
                                         "`%s` takes a single value, found %s", node->text,
                                         describe_value(checker, argument));
        diagnostic_help(error, "go through its elements in a loop");
    }
}

static const Type *check_input(Checker *checker, Node *node)
{
    static const struct {
        const char *format;
        TypeKind kind;
    } formats[] = {
        {"\"%i\"", TYPE_I64},
        {"\"%f\"", TYPE_F64},
        {"\"%c\"", TYPE_CHARACTER},
        {"\"%s\"", TYPE_STRING},
    };
    c3p_check_as(checker, child_place(node, 0), SCALAR(STRING));
    Node *format = node_child(node, 1);
    if (is_unknown(c3p_check_value(checker, format))) {
        return SCALAR(UNKNOWN);
    }
    for (size_t i = 0; format->kind == AST_STRING && i < COUNT_OF(formats); i++) {
        if (text_equal(format->text, formats[i].format)) {
            return &c3p_scalar_types[formats[i].kind];
        }
    }
    Diagnostic *error =
        report_error(checker->diagnostics, "bad-input-format", format->span,
                     "the format of `input` must be \"%%i\", \"%%f\", \"%%c\" or \"%%s\"");
    diagnostic_help(error, "they read an integer, a real number, a character and a line of text");
    return SCALAR(UNKNOWN);
}

static const Type *check_builtin(Checker *checker, Node *node, Builtin builtin)
{
    if (builtin == BUILTIN_SHOWLN && node->children.count == 0) {
        return SCALAR(NOTHING);
    }
    if (!has_arguments(checker, node, builtin == BUILTIN_INPUT ? 2 : 1)) {
        return SCALAR(UNKNOWN);
    }
    switch (builtin) {
    case BUILTIN_SHOW:
    case BUILTIN_SHOWLN:
        check_printable(checker, node);
        return SCALAR(NOTHING);
    case BUILTIN_STR:
        check_printable(checker, node);
        return SCALAR(STRING);
    case BUILTIN_LENGTH:
    case BUILTIN_ARRLEN:
        c3p_check_value(checker, node_child(node, 0));
        return c3p_check_length(checker, node);
    case BUILTIN_INPUT:
        return check_input(checker, node);
    default:
        c3p_check_as(checker, child_place(node, 0), SCALAR(F64));
        return SCALAR(F64);
    }
}

// The first of a library's routines of one name that is wide enough for the arguments.
static Routine *choose_overload(Checker *checker, Node *node, Routine *routine)
{
    for (size_t i = 0; i < node->children.count; i++) {
        c3p_check_value(checker, node_child(node, i));
    }
    const Type *type = c3p_common_type_of_all(checker->arena, &node->children);
    while (type && routine->overload && routine->parameters.items[0]->type->kind < type->kind) {
        routine = routine->overload;
        c3p_check_signature(checker->program, routine);
    }
    node->symbol = routine->symbol;
    return routine;
}

static const Type *check_routine_call(Checker *checker, Node *node, Routine *routine)
{
    c3p_check_signature(checker->program, routine);
    if (routine->signature != FINISHED) {
        // The size of an array in its own heading has led here.
        checker->program->uninferred = routine;
        check_arguments_alone(checker, node);
        return SCALAR(UNKNOWN);
    }
    if (!has_arguments(checker, node, routine->parameters.count)) {
        return SCALAR(UNKNOWN);
    }
    bool is_overloaded = routine->overload != NULL;
    routine = is_overloaded ? choose_overload(checker, node, routine) : routine;
    for (size_t i = 0; i < node->children.count; i++) {
        const Node *parameter = routine->parameters.items[i];
        Diagnostic *error = (is_overloaded ? c3p_coerce : c3p_check_as)(
            checker, child_place(node, i), parameter->type);
        if (error && !routine->unit->file->is_library) {
            diagnostic_note(error, parameter->span, "it is passed to this parameter of `%s`",
                            node->text);
        }
    }
    node->flags |= HAS_CALL;
    if (checker->routine && !checker->is_trial) {
        vec_push(checker->arena, &checker->routine->callees, routine);
    }
    return c3p_result_type(checker, routine);
}

static bool is_length(Builtin builtin)
{
    return builtin == BUILTIN_LENGTH || builtin == BUILTIN_ARRLEN;
}

// `call length v > 0` passes `v > 0`. If that was the call's one error, says so and is true.
static bool explain_long_argument(Checker *checker, const Node *node)
{
    const Node *argument = node->children.count > 0 ? last_child(node) : NULL;
    if (!argument || argument->kind != AST_BINARY || (argument->flags & IS_PARENTHESISED) ||
        argument->span.end != node->span.end || node->symbol->kind != SYMBOL_FUNCTION ||
        diagnostics_are_full(checker->diagnostics)) {
        return false;
    }
    Diagnostic *error = vec_last(&checker->diagnostics->list);
    const Type *left = node_child(argument, 0)->type;
    bool is_test = argument->type == SCALAR(BOOLEAN);
    bool may_join = argument->token->kind == TOKEN_PLUS && !is_length(routine_of(node)->builtin);
    bool is_bad_operand = error->span.start == argument->token->span.start &&
                          (is_array_type(left) || (left == SCALAR(STRING) && !may_join));
    bool is_bad_argument = is_test && error->span.start == argument->span.start &&
                           error->span.end == argument->span.end;
    if (!is_bad_operand && !is_bad_argument) {
        return false;
    }
    diagnostic_help(error,
                    "the `%s` is part of the argument of `%s`; to apply it to the result, write "
                    "`(call %s ...) %s ...`",
                    argument->text, node->text, node->text, argument->text);
    return true;
}

const Type *c3p_check_call(Checker *checker, Node *node)
{
    if (!c3p_resolve(checker, node)) {
        check_arguments_alone(checker, node);
        return SCALAR(UNKNOWN);
    }
    Routine *routine = routine_of(node);
    bool needs_keyword = routine->builtin < BUILTIN_STR || routine->builtin > BUILTIN_ARRLEN;
    if ((node->flags & LACKS_KEYWORD) && needs_keyword) {
        diagnostic_help(report_error(checker->diagnostics, "missing-call", node->token->span,
                                     "a call starts with the keyword `call`"),
                        "write `call %s(%s)`", node->text, node->children.count > 0 ? "..." : "");
    }
    size_t errors = checker->diagnostics->error_count;
    checker->call_depth++;
    const Type *type = routine->builtin ? check_builtin(checker, node, routine->builtin)
                                        : check_routine_call(checker, node, routine);
    checker->call_depth--;
    bool has_one_error = checker->diagnostics->error_count == errors + 1;
    return has_one_error && explain_long_argument(checker, node) ? SCALAR(UNKNOWN) : type;
}
