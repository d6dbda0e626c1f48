// Recognises the forms of the Lisp subset in the lists that the reader made, and builds the AST.
// The shape of each form stands above its function. After an error, the AST is thrown away.
#include "lang/lisp/lisp.h"

#include <string.h>
#include <strings.h>

static const char *const node_names[] = {
#define X(NAME, name) name,
    LISP_NODES(X)
#undef X
};

#define ANY SIZE_MAX

static const LispOperator operators[] = {
    {"+", OPERATOR_ARITHMETIC, 1, ANY, "+", "+"},
    {"-", OPERATOR_ARITHMETIC, 1, ANY, "-", "-"},
    {"*", OPERATOR_ARITHMETIC, 2, ANY, "*", "*"},
    {"/", OPERATOR_DIVISION, 2, ANY, "/", "truncate"},
    {"truncate", OPERATOR_DIVISION, 2, 2, "/", "truncate"},
    {"rem", OPERATOR_DIVISION, 2, 2, "mod", "rem"},
    {"mod", OPERATOR_DIVISION, 2, 2, "mod", "?divisor mod"},
    {"=", OPERATOR_COMPARISON, 2, 2, "=", "="},
    {"/=", OPERATOR_COMPARISON, 2, 2, "= 0=", "= 0="},
    {"<", OPERATOR_COMPARISON, 2, 2, "<", "<"},
    {"<=", OPERATOR_COMPARISON, 2, 2, "<=", "<="},
    {">", OPERATOR_COMPARISON, 2, 2, ">", ">"},
    {">=", OPERATOR_COMPARISON, 2, 2, ">=", ">="},
    {"and", OPERATOR_CONNECTIVE, 2, ANY, "and", "and"},
    {"or", OPERATOR_CONNECTIVE, 2, ANY, "or", "or"},
    {"not", OPERATOR_NOT, 1, 1, "0=", "0="},
};

// A list of the parse tree, without its parentheses.
typedef struct {
    Compilation *compilation;
    Span span;
    NodeVec items;
} List;

typedef struct {
    const char *name;
    size_t fewest, most; // items after the name
    const char *shape;
    Node *(*build)(const List *list); // gives NULL if the list has another shape
} SpecialForm;

static const SpecialForm *find_special_form(const Node *item);
static Node *build_form(Compilation *compilation, const Node *item);

static bool is_token(const Node *item, int kind)
{
    return item->kind == NODE_TOKEN && item->token->kind == kind;
}

static bool is_word(const Node *item, const char *word)
{
    return is_token(item, LISP_TOKEN_SYMBOL) && strcasecmp(item->text, word) == 0;
}

// This reader has no features, so it leaves out every form that asks for one.
static List list_of(Compilation *compilation, const Node *node)
{
    List list = {compilation, .span = node->span};
    for (size_t i = 0; i < node->children.count; i++) {
        Node *item = node_child(node, i);
        if (item->kind != LISP_RULE_CONDITIONAL && !is_token(item, LISP_TOKEN_OPEN) &&
            !is_token(item, LISP_TOKEN_CLOSE)) {
            vec_push(compilation->arena, &list.items, item);
        }
    }
    return list;
}

static Node *item_at(const List *list, size_t index)
{
    return list->items.items[index];
}

// `named` is the token that gives the node its text, or NULL.
static Node *new_node(Compilation *compilation, LispNodeKind kind, Span span, const Node *named)
{
    Node *node = node_new(compilation, (int)kind, node_names[kind], span);
    node->token = named ? named->token : NULL;
    node->text = named ? named->text : NULL;
    return node;
}

static Node *leaf(Compilation *compilation, LispNodeKind kind, const Node *item)
{
    return new_node(compilation, kind, item->span, item);
}

// A node whose children are the list's forms from `first` on.
static Node *node_of(const List *list, LispNodeKind kind, const Node *named, size_t first)
{
    Node *node = new_node(list->compilation, kind, list->span, named);
    for (size_t i = first; i < list->items.count; i++) {
        node_add(list->compilation, node, build_form(list->compilation, item_at(list, i)));
    }
    return node;
}

static Node *with_body(const List *list, Node *node, size_t first)
{
    Node *body = node_of(list, LISP_PROGN, NULL, first);
    if (first < list->items.count) {
        body->span = span_join(item_at(list, first)->span, vec_last(&list->items)->span);
    }
    node_add(list->compilation, node, body);
    return node;
}

static const LispOperator *find_operator(const Node *item)
{
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (is_word(item, operators[i].name)) {
            return &operators[i];
        }
    }
    return NULL;
}

// (defun NAME (NAME*) form*)
static Node *build_defun(const List *list)
{
    Compilation *compilation = list->compilation;
    const Node *name = item_at(list, 1);
    if (!is_token(name, LISP_TOKEN_SYMBOL) || item_at(list, 2)->kind != LISP_RULE_LIST) {
        return NULL;
    }
    if (find_special_form(name) || find_operator(name)) {
        report_error(&compilation->diagnostics, "reserved-name", name->span,
                     "`%s` is part of Lisp, so a function cannot have that name", name->text);
    }
    Node *defun = new_node(compilation, LISP_DEFUN, list->span, name);
    List parameters = list_of(compilation, item_at(list, 2));
    for (size_t i = 0; i < parameters.items.count; i++) {
        const Node *parameter = item_at(&parameters, i);
        if (!is_token(parameter, LISP_TOKEN_SYMBOL) || parameter->text[0] == '&') {
            return NULL;
        }
        node_add(compilation, defun, leaf(compilation, LISP_PARAMETER, parameter));
    }
    return with_body(list, defun, 3);
}

// (setq NAME form), and the same for defvar and defparameter
static Node *build_setq(const List *list)
{
    return is_token(item_at(list, 1), LISP_TOKEN_SYMBOL) ? node_of(list, LISP_SETQ, NULL, 1) : NULL;
}

// (setf NAME form) or (setf aref form)
static Node *build_setf(const List *list)
{
    Node *setf = node_of(list, LISP_SETF, NULL, 1);
    int place = node_child(setf, 0)->kind;
    return place == LISP_NAME || place == LISP_AREF ? setf : NULL;
}

// binding = NAME | (NAME [form])
static Node *build_binding(Compilation *compilation, const Node *item)
{
    if (is_token(item, LISP_TOKEN_SYMBOL)) {
        return leaf(compilation, LISP_BINDING, item);
    }
    List pair = list_of(compilation, item);
    bool is_valid = pair.items.count >= 1 && pair.items.count <= 2 &&
                    is_token(item_at(&pair, 0), LISP_TOKEN_SYMBOL);
    return is_valid ? node_of(&pair, LISP_BINDING, item_at(&pair, 0), 1) : NULL;
}

// (let (binding*) form*), and the same for let*
static Node *build_let(const List *list)
{
    if (item_at(list, 1)->kind != LISP_RULE_LIST) {
        return NULL;
    }
    Node *let = new_node(list->compilation, LISP_LET, list->span, item_at(list, 0));
    List bindings = list_of(list->compilation, item_at(list, 1));
    for (size_t i = 0; i < bindings.items.count; i++) {
        Node *binding = build_binding(list->compilation, item_at(&bindings, i));
        if (!binding) {
            return NULL;
        }
        node_add(list->compilation, let, binding);
    }
    return with_body(list, let, 2);
}

// (progn form*)
static Node *build_progn(const List *list)
{
    return node_of(list, LISP_PROGN, NULL, 1);
}

// (if form form [form])
static Node *build_if(const List *list)
{
    return node_of(list, LISP_IF, NULL, 1);
}

// (cond (form form*)+), where a last test of `t` is the `else`
static Node *build_cond(const List *list)
{
    Node *cond = new_node(list->compilation, LISP_IF, list->span, NULL);
    for (size_t i = 1; i < list->items.count; i++) {
        List clause = list_of(list->compilation, item_at(list, i));
        if (clause.items.count == 0) {
            return NULL;
        }
        if (i == 1 || i + 1 < list->items.count || !is_word(item_at(&clause, 0), "t")) {
            node_add(list->compilation, cond, build_form(list->compilation, item_at(&clause, 0)));
        }
        with_body(&clause, cond, 1);
    }
    return cond;
}

// (loop while form do form*)
static Node *build_loop(const List *list)
{
    if (!is_word(item_at(list, 1), "while") || !is_word(item_at(list, 3), "do")) {
        return NULL;
    }
    Node *loop = new_node(list->compilation, LISP_LOOP, list->span, NULL);
    node_add(list->compilation, loop, build_form(list->compilation, item_at(list, 2)));
    return with_body(list, loop, 4);
}

// (return-from NAME [form])
static Node *build_return(const List *list)
{
    const Node *name = item_at(list, 1);
    return is_token(name, LISP_TOKEN_SYMBOL) ? node_of(list, LISP_RETURN, name, 2) : NULL;
}

// (aref NAME form)
static Node *build_aref(const List *list)
{
    return is_token(item_at(list, 1), LISP_TOKEN_SYMBOL) ? node_of(list, LISP_AREF, NULL, 1) : NULL;
}

static bool is_number_between(const Node *item, int64_t low, int64_t high, int64_t *value)
{
    return is_token(item, LISP_TOKEN_NUMBER) && text_to_integer(item->text, low, high, value);
}

// (make-array NUMBER [:initial-element 0])
static Node *build_array(const List *list)
{
    int64_t length;
    int64_t zero;
    bool has_valid_options =
        list->items.count == 2 ||
        (list->items.count == 4 && is_word(item_at(list, 2), ":initial-element") &&
         is_number_between(item_at(list, 3), 0, 0, &zero));
    if (!has_valid_options || !is_number_between(item_at(list, 1), 1, INT32_MAX, &length)) {
        return NULL;
    }
    Node *array = new_node(list->compilation, LISP_ARRAY, list->span, NULL);
    node_add(list->compilation, array, build_form(list->compilation, item_at(list, 1)));
    array->integer = length;
    return array;
}

static Node *string_holding(Compilation *compilation, Span span, const char *text)
{
    Node *string = new_node(compilation, LISP_STRING, span, NULL);
    string->data = arena_strdup(compilation->arena, text);
    return string;
}

// (code-char NUMBER), which is how a control character is printed
static Node *build_character(const List *list)
{
    int64_t code;
    if (!is_number_between(item_at(list, 1), 1, INT8_MAX, &code)) {
        return NULL;
    }
    Node *string = string_holding(list->compilation, list->span, (char[]){(char)code, '\0'});
    string->text = arena_printf(list->compilation->arena, "(code-char %d)", (int)code);
    return string;
}

// (print form), (prin1 form), (princ form), (write-string STRING), (write-line STRING), (terpri)
static Node *build_output(const List *list)
{
    Arena *arena = list->compilation->arena;
    const Node *name = item_at(list, 0);
    Node *node = node_of(list, LISP_OUTPUT, name, 1);
    LispOutput *output = node->data = NEW(arena, LispOutput);
    output->is_print = is_word(name, "print");
    if (node->children.count > 0) {
        vec_push(arena, &output->pieces, node_child(node, 0));
    }
    if (is_word(name, "write-line") || is_word(name, "terpri")) {
        vec_push(arena, &output->pieces, string_holding(list->compilation, list->span, "\n"));
    }
    return node;
}

// (format t STRING form*), with the directives ~a, ~d, ~% and ~~
static Node *build_format(const List *list)
{
    Compilation *compilation = list->compilation;
    if (!is_word(item_at(list, 1), "t") || !is_token(item_at(list, 2), LISP_TOKEN_STRING)) {
        return NULL;
    }
    Node *node = node_of(list, LISP_OUTPUT, item_at(list, 0), 2);
    LispOutput *output = node->data = NEW(compilation->arena, LispOutput);
    Buffer text = buffer_new(compilation->arena);
    size_t next = 1;
    for (const char *at = node_child(node, 0)->data; *at; at++) {
        if (*at != '~') {
            buffer_putc(&text, *at);
        } else if (*++at == '%' || *at == '~') {
            buffer_putc(&text, *at == '%' ? '\n' : '~');
        } else if (*at && strchr("aAdD", *at) && next < node->children.count) {
            vec_push(compilation->arena, &output->pieces,
                     string_holding(compilation, list->span, text.data));
            vec_push(compilation->arena, &output->pieces, node_child(node, next++));
            buffer_truncate(&text, 0);
        } else {
            return NULL;
        }
    }
    vec_push(compilation->arena, &output->pieces,
             string_holding(compilation, list->span, text.data));
    return next == node->children.count ? node : NULL;
}

static const SpecialForm special_forms[] = {
    {"defun", 2, ANY, "(defun NAME (PARAMETER ...) FORM ...)", build_defun},
    {"setq", 2, 2, "(setq NAME VALUE)", build_setq},
    {"defvar", 2, 2, "(defvar NAME VALUE)", build_setq},
    {"defparameter", 2, 2, "(defparameter NAME VALUE)", build_setq},
    {"setf", 2, 2, "(setf NAME VALUE) or (setf (aref NAME INDEX) VALUE)", build_setf},
    {"let", 1, ANY, "(let ((NAME VALUE) ...) FORM ...)", build_let},
    {"let*", 1, ANY, "(let* ((NAME VALUE) ...) FORM ...)", build_let},
    {"progn", 0, ANY, "(progn FORM ...)", build_progn},
    {"if", 2, 3, "(if TEST THEN) or (if TEST THEN ELSE); `progn` groups several forms", build_if},
    {"cond", 1, ANY, "(cond (TEST FORM ...) ...)", build_cond},
    {"loop", 3, ANY, "(loop while TEST do FORM ...)", build_loop},
    {"return-from", 1, 2, "(return-from FUNCTION VALUE)", build_return},
    {"aref", 2, 2, "(aref NAME INDEX)", build_aref},
    {"make-array", 1, 3, "(make-array SIZE), with a positive number as the size", build_array},
    {"code-char", 1, 1, "(code-char CODE), with a number from 1 to 127", build_character},
    {"print", 1, 1, "(print VALUE)", build_output},
    {"prin1", 1, 1, "(prin1 VALUE)", build_output},
    {"princ", 1, 1, "(princ VALUE)", build_output},
    {"write-string", 1, 1, "(write-string STRING)", build_output},
    {"write-line", 1, 1, "(write-line STRING)", build_output},
    {"terpri", 0, 0, "(terpri)", build_output},
    {"format", 2, ANY, "(format t STRING VALUE ...), with one ~a or ~d for each value, ~% and ~~",
     build_format},
};

static const SpecialForm *find_special_form(const Node *item)
{
    for (size_t i = 0; i < COUNT_OF(special_forms); i++) {
        if (is_word(item, special_forms[i].name)) {
            return &special_forms[i];
        }
    }
    return NULL;
}

void lisp_offer_built_in_names(NearMiss *search)
{
    for (size_t i = 0; i < COUNT_OF(special_forms); i++) {
        near_miss_offer(search, special_forms[i].name);
    }
}

static Node *build_special_form(const List *list, const SpecialForm *form)
{
    Diagnostics *diagnostics = &list->compilation->diagnostics;
    size_t count = list->items.count - 1;
    size_t errors = diagnostics->error_count;
    Node *node = count >= form->fewest && count <= form->most ? form->build(list) : NULL;
    if (!node && errors == diagnostics->error_count) {
        Diagnostic *error =
            report_error(diagnostics, "malformed-form", list->span,
                         "this `%s` has a shape that is not in the Lisp subset", form->name);
        diagnostic_help(error, "write %s", form->shape);
    }
    return node;
}

// (OPERATOR form+)
static Node *build_operation(const List *list, const LispOperator *entry)
{
    Node *node = node_of(list, LISP_OPERATION, item_at(list, 0), 1);
    size_t count = node->children.count;
    node->data = (void *)entry;
    if (count < entry->fewest || count > entry->most) {
        report_error(&list->compilation->diagnostics, "wrong-argument-count", list->span,
                     "`%s` takes %s%zu operand%s here, but is given %zu", entry->name,
                     entry->most == ANY ? "at least " : "", entry->fewest,
                     entry->fewest == 1 ? "" : "s", count);
    }
    return node;
}

static Node *build_list(const List *list)
{
    if (list->items.count == 0) {
        Node *nil = new_node(list->compilation, LISP_NAME, list->span, NULL);
        nil->text = "nil";
        return nil;
    }
    const Node *first = item_at(list, 0);
    const SpecialForm *form = find_special_form(first);
    const LispOperator *entry = find_operator(first);
    if (form) {
        return build_special_form(list, form);
    }
    if (entry) {
        return build_operation(list, entry);
    }
    if (is_token(first, LISP_TOKEN_SYMBOL)) {
        return node_of(list, LISP_CALL, first, 1);
    }
    Diagnostic *error = report_error(&list->compilation->diagnostics, "malformed-form", first->span,
                                     "a list must start with an operator or a function's name");
    diagnostic_help(error, "the operator comes first, as in (+ 1 2), and parentheses do not group");
    return NULL;
}

static Node *build_atom(Compilation *compilation, const Node *item)
{
    Arena *arena = compilation->arena;
    if (is_token(item, LISP_TOKEN_SYMBOL)) {
        return leaf(compilation, LISP_NAME, item);
    }
    if (is_token(item, LISP_TOKEN_EMBEDDED)) {
        Node *embedded = leaf(compilation, LISP_EMBEDDED, item);
        const char *text = item->text + strlen("//@");
        embedded->text = text_trim(arena, text, strlen(text));
        return embedded;
    }
    if (is_token(item, LISP_TOKEN_NUMBER)) {
        Node *number = leaf(compilation, LISP_NUMBER, item);
        if (!text_to_integer(item->text + (item->text[0] == '+'), -INT64_MAX, INT64_MAX,
                             &number->integer)) {
            report_error(&compilation->diagnostics, "number-too-large", item->span,
                         "this number does not fit in Forth's 64 bits");
        }
        return number;
    }
    Buffer text = buffer_new(arena);
    for (const char *at = item->text + 1; at[0] && at[1]; at++) {
        at += *at == '\\';
        buffer_putc(&text, *at);
    }
    Node *string = leaf(compilation, LISP_STRING, item);
    string->data = text.data;
    return string;
}

static Node *build_form(Compilation *compilation, const Node *item)
{
    if (item->kind == NODE_TOKEN) {
        return build_atom(compilation, item);
    }
    List list = list_of(compilation, item);
    Node *node = build_list(&list);
    return node ? node : new_node(compilation, LISP_PROGN, item->span, NULL);
}

Node *lisp_build_ast(Compilation *compilation, const Node *parse_tree)
{
    List program = list_of(compilation, parse_tree);
    return node_of(&program, LISP_PROGRAM, NULL, 0);
}
