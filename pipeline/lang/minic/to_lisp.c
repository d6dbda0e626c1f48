// Translates checked mini-C to Common Lisp. The course's style maps each piece of C to one fixed
// form. The default keeps those forms where they mean what the C means, and departs where not.
#include "lang/minic/lisp_writer.h"

#include "base/text.h"
#include "translate/names.h"

#include <string.h>

// Statements. Each adds its forms, none or several, to a body.

static void add_statement(Translator *translator, Form *body, const Node *node);

static void add_sequence(Translator *translator, Form *body, const Node *block)
{
    for (size_t i = 0; i < block->children.count; i++) {
        add_statement(translator, body, node_child(block, i));
    }
}

static Form *first_value_of(Translator *translator, const Node *declaration)
{
    if (declaration->kind == AST_VARIABLE) {
        return declaration->children.count > 0
                   ? lisp_value_of(translator, node_child(declaration, 0))
                   : atom(translator, declaration, "0");
    }
    Form *array =
        LIST(declaration, "make-array", number(translator, declaration, declaration->type->length));
    if (!translator->course) {
        add(translator, array, atom(translator, declaration, ":initial-element"));
        add(translator, array, atom(translator, declaration, "0"));
    }
    return array;
}

static void add_declaration(Translator *translator, Form *body, const Node *node)
{
    add(translator, body,
        LIST(node, "setq", name_of(translator, node), first_value_of(translator, node)));
}

static void add_assign(Translator *translator, Form *body, const Node *node)
{
    add(translator, body,
        LIST(node, "setf", lisp_value_of(translator, node_child(node, 0)),
             lisp_value_of(translator, node_child(node, 1))));
}

static void add_call(Translator *translator, Form *body, const Node *node)
{
    add(translator, body, lisp_value_of(translator, node));
}

// The line that opens a form stands for the C that opens it, not for all that is inside.
static Form *opening(Form *form, const Node *first, const Node *last, size_t indent)
{
    form->span = span_join(first->token->span, last ? last->span : first->token->span);
    return form_with_body(form, indent);
}

static Form *progn_of(Translator *translator, const Node *node)
{
    Form *progn = opening(LIST(node, "progn"), node, NULL, 2);
    add_statement(translator, progn, node);
    return progn;
}

// A `cond` keeps a long chain of `else if` flat.
static Form *cond_of(Translator *translator, const Node *node)
{
    Form *cond = opening(LIST(node, "cond"), node, NULL, 2);
    size_t count = node->children.count;
    for (size_t i = 0; i < count; i += 2) {
        const Node *first = node_child(node, i);
        Form *test =
            i + 1 < count ? lisp_truth_of(translator, first) : atom(translator, first, "t");
        Form *clause = form_with_body(LIST(first, NULL, test), 1);
        add_statement(translator, clause, node_child(node, MIN(i + 1, count - 1)));
        add(translator, cond, clause);
    }
    return cond;
}

static void add_if(Translator *translator, Form *body, const Node *node)
{
    size_t count = node->children.count;
    if (count > 3 && !translator->course) {
        add(translator, body, cond_of(translator, node));
        return;
    }
    for (size_t i = 0; i + 1 < count; i += 2) {
        const Node *condition = node_child(node, i);
        Form *form = opening(LIST(node, "if", lisp_truth_of(translator, condition)),
                             i == 0 ? node : condition, condition, 4);
        add(translator, body, form);
        add(translator, form, progn_of(translator, node_child(node, i + 1)));
        if (i + 2 < count) {
            body = opening(LIST(node, "progn"), node_child(node, i + 2), NULL, 2);
            add(translator, form, body);
        }
    }
    if (count % 2 == 1) {
        add_statement(translator, body, vec_last(&node->children));
    }
}

static void add_loop(Translator *translator, Form *body, const Node *node)
{
    bool is_for = node->kind == AST_FOR;
    const Node *condition = node_child(node, is_for);
    if (is_for) {
        add_statement(translator, body, node_child(node, 0));
    }
    Form *loop = opening(LIST(node, "loop", atom(translator, node, "while"),
                              lisp_truth_of(translator, condition), atom(translator, node, "do")),
                         node, condition, 2);
    add_statement(translator, loop, vec_last(&node->children));
    if (is_for) {
        add_statement(translator, loop, node_child(node, 2));
    }
    if (loop->items.count == loop->head) {
        add(translator, loop, LIST(vec_last(&node->children), "progn")); // `do` needs a form
    }
    add(translator, body, loop);
}

static Form *return_of(Translator *translator, const Node *node, const Node *value)
{
    const Symbol *function = translator->function;
    Form *form = LIST(node, "return-from", atom(translator, node, translator->names[function->id]));
    if (value) {
        add(translator, form, lisp_value_of(translator, value));
    } else if (!translator->course && function_facts(function)->value_is_used) {
        add(translator, form, atom(translator, node, "0"));
    }
    return form;
}

static void add_return(Translator *translator, Form *body, const Node *node)
{
    add(translator, body,
        return_of(translator, node, node->children.count > 0 ? node_child(node, 0) : NULL));
}

static void add_embedded(Translator *translator, Form *body, const Node *node)
{
    // The course also lets `//@ main` stand for the call.
    if (text_equal(node->text, "main")) {
        add(translator, body, LIST(node, "main"));
    } else if (*node->text) {
        const char *line = node->token->text;
        uint32_t start = node->span.start + (uint32_t)(strstr(line + 3, node->text) - line);
        Span span = {start, start + (uint32_t)strlen(node->text)};
        add(translator, body, form_verbatim(translator->arena, span, node->text));
    }
}

static bool is_declaration(const Node *node)
{
    return node->kind == AST_VARIABLE || node->kind == AST_VECTOR;
}

static void bind_declarations(Translator *translator, Form *bindings, const Node *node)
{
    if (is_declaration(node)) {
        add(translator, bindings, name_of(translator, node));
    }
    for (size_t i = 0; i < node->children.count; i++) {
        bind_declarations(translator, bindings, node_child(node, i));
    }
}

// `setq` makes one variable for all calls, so a recursive function binds its locals. Those at its
// top get their values in the binding; the rest get them where they are declared.
static void add_recursive_body(Translator *translator, Form *defun, const Node *block)
{
    Form *bindings = LIST(block, NULL);
    size_t leading = 0;
    for (size_t i = 0; i < block->children.count; i++) {
        const Node *node = node_child(block, i);
        if (i == leading && is_declaration(node)) {
            leading++;
            add(translator, bindings,
                LIST(node, NULL, name_of(translator, node), first_value_of(translator, node)));
        } else {
            bind_declarations(translator, bindings, node);
        }
    }
    Form *body = defun;
    if (bindings->items.count > 0) {
        body = form_with_body(LIST(block, leading > 1 ? "let*" : "let", bindings), 2);
        body->span = bindings->items.items[0]->span;
        add(translator, defun, body);
    }
    for (size_t i = leading; i < block->children.count; i++) {
        add_statement(translator, body, node_child(block, i));
    }
}

static void add_function(Translator *translator, Form *program, const Node *node)
{
    const FunctionFacts *facts = function_facts(node->symbol);
    const Node *block = function_body(node);
    Form *parameters = LIST(node, NULL);
    for (size_t i = 0; i < facts->parameter_count; i++) {
        add(translator, parameters, name_of(translator, node_child(node, i)));
    }
    Form *defun =
        opening(LIST(node, "defun", name_of(translator, node), parameters), node, NULL, 2);
    defun->function = node->text;
    translator->function = node->symbol;
    (facts->is_recursive && !translator->course ? add_recursive_body : add_sequence)(translator,
                                                                                     defun, block);
    if (!translator->course && facts->value_is_used && !(block->flags & NEVER_COMPLETES)) {
        Node closing_brace = {.span = {block->span.end - 1, block->span.end}};
        add(translator, defun, return_of(translator, &closing_brace, NULL));
    }
    add(translator, program, defun);
}

static void add_statement(Translator *translator, Form *body, const Node *node)
{
    static void (*const by_kind[MINIC_NODE_COUNT])(Translator *, Form *, const Node *) = {
        [AST_FUNCTION] = add_function,
        [AST_VARIABLE] = add_declaration,
        [AST_VECTOR] = add_declaration,
        [AST_BLOCK] = add_sequence,
        [AST_DECLARATIONS] = add_sequence,
        [AST_ASSIGN] = add_assign,
        [AST_IF] = add_if,
        [AST_WHILE] = add_loop,
        [AST_FOR] = add_loop,
        [AST_RETURN] = add_return,
        [AST_PUTS] = lisp_add_puts,
        [AST_PRINTF] = lisp_add_printf,
        [AST_CALL] = add_call,
        [AST_EMBEDDED] = add_embedded,
    };
    if (by_kind[node->kind]) {
        by_kind[node->kind](translator, body, node);
    }
}

// The whole program.

static bool mentions_main(Arena *arena, const char *lisp)
{
    char *code = arena_strndup(arena, lisp, strcspn(lisp, ";"));
    bool in_string = false;
    for (char *at = code; *at; at++) {
        in_string ^= *at == '"';
        *at = in_string || strchr("()\t'", *at) ? ' ' : *at;
    }
    return word_list_has(name_fold(arena, code), "main", strlen("main"));
}

static const Node *find_main(const Compilation *compilation)
{
    const Symbol *entry = scope_find_here(compilation->scope, "main");
    return entry && entry->kind == SYMBOL_FUNCTION ? entry->declaration : NULL;
}

const Node *minic_unstarted_main(const Compilation *compilation)
{
    for (size_t i = 0; i < compilation->ast->children.count; i++) {
        const Node *item = node_child(compilation->ast, i);
        if (item->kind == AST_EMBEDDED && mentions_main(compilation->arena, item->text)) {
            return NULL;
        }
    }
    return find_main(compilation);
}

// Whether the last thing that `main` does, on its only way out, is a `puts`.
static bool ends_with_puts(const Node *entry)
{
    const Node *block = function_body(entry);
    size_t count = block->children.count;
    if (count > 0 && vec_last(&block->children)->kind == AST_RETURN &&
        !has_effects(vec_last(&block->children))) {
        count--;
    }
    return count > 0 && node_child(block, count - 1)->kind == AST_PUTS &&
           function_facts(entry->symbol)->return_count == block->children.count - count;
}

// When clisp exits, it ends a line that was left open on its terminal stream. So a program that may
// leave one open prints to a stream of its own.
static FormVec with_own_stream(Arena *arena, Span span, const FormVec *forms)
{
    FormVec all = {0};
    vec_push(arena, &all,
             form_atom(arena, span,
                       "#+clisp (setq *standard-output* (ext:make-stream :output :buffered nil))"));
    for (size_t i = 0; i < forms->count; i++) {
        vec_push(arena, &all, forms->items[i]);
    }
    vec_push(arena, &all,
             form_atom(arena, span,
                       "#+clisp (setq *standard-output* *terminal-io*) ; or clisp adds a newline"));
    return all;
}

PrintedForms minic_write_lisp(Compilation *compilation, Host host)
{
    Translator *translator = &(Translator){compilation->arena, compilation->options.course_style,
                                           .names = minic_lisp_names(compilation, host)};
    Form *program = LIST(compilation->ast, NULL);
    add_sequence(translator, program, compilation->ast);
    const Node *entry = find_main(compilation);
    if (translator->course) {
        minic_warn_of_course_hazards(compilation, host);
    } else if (entry) {
        Span span = entry->token->span;
        if (minic_unstarted_main(compilation)) {
            add(translator, program, form_list(translator->arena, span, "main", NULL));
        }
        if (translator->leaves_line_open && !ends_with_puts(entry)) {
            program->items = with_own_stream(translator->arena, span, &program->items);
        }
    }
    return forms_print(translator->arena, &program->items);
}
