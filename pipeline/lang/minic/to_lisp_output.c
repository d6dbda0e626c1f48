// Translates `puts` and `printf` to Lisp. Lisp strings have no escapes for control characters, and
// `princ` may put a string of several lines on a line of its own, so by default a string is cut at
// each control character.
#include "lang/minic/lisp_writer.h"

#include "base/text.h"

static size_t printable_length(const char *text)
{
    size_t length = 0;
    while ((unsigned char)text[length] >= ' ' || text[length] == '\t') {
        length++;
    }
    return length;
}

static Form *character(Translator *translator, const Node *node, char byte)
{
    return LIST(node, "code-char", number(translator, node, byte));
}

static void add_text(Translator *translator, Form *body, const Node *node, const char *text)
{
    while (*text) {
        size_t length = printable_length(text);
        bool ends_line = text[length] == '\n';
        if (length > 0) {
            add(translator, body,
                LIST(node, ends_line ? "write-line" : "princ",
                     form_string(translator->arena, node->span, text, length)));
        } else {
            add(translator, body,
                ends_line ? LIST(node, "terpri")
                          : LIST(node, "princ", character(translator, node, *text)));
        }
        text += ends_line ? length + 1 : MAX(length, 1);
    }
}

bool minic_printf_order_matters(const Node *node)
{
    for (size_t i = 2; i < node->children.count; i++) {
        if (has_effects(node_child(node, i))) {
            return true;
        }
    }
    return false;
}

// `format` computes all its arguments before it prints any, as C's `printf` does.
static Form *format_of(Translator *translator, const Node *node)
{
    Arena *arena = translator->arena;
    Buffer control = buffer_new(arena);
    FormVec arguments = {0};
    for (size_t i = 1; i < node->children.count; i++) {
        const Node *argument = node_child(node, i);
        if (argument->kind != AST_STRING) {
            buffer_puts(&control, "~d");
            vec_push(arena, &arguments, lisp_value_of(translator, argument));
            continue;
        }
        for (const char *at = minic_string_value(arena, argument); *at; at++) {
            if (*at == '\n' || *at == '~') {
                buffer_puts(&control, *at == '~' ? "~~" : "~%");
            } else if ((unsigned char)*at < ' ' && *at != '\t') {
                buffer_puts(&control, "~a");
                vec_push(arena, &arguments, character(translator, argument, *at));
            } else {
                buffer_putc(&control, *at);
            }
        }
    }
    Form *form = LIST(node, "format", atom(translator, node, "t"),
                      form_string(arena, node->span, control.data, control.length));
    for (size_t i = 0; i < arguments.count; i++) {
        add(translator, form, arguments.items[i]);
    }
    return form;
}

void lisp_add_puts(Translator *translator, Form *body, const Node *node)
{
    const Node *string = node_child(node, 0);
    if (translator->course) {
        add(translator, body, LIST(node, "print", atom(translator, string, string->text)));
        return;
    }
    const char *text = minic_string_value(translator->arena, string);
    add_text(translator, body, node, arena_printf(translator->arena, "%s\n", text));
}

void lisp_add_printf(Translator *translator, Form *body, const Node *node)
{
    const Node *last = vec_last(&node->children);
    translator->leaves_line_open |=
        last->kind != AST_STRING ||
        !text_ends_with(minic_string_value(translator->arena, last), "\n");
    if (!translator->course && minic_printf_order_matters(node)) {
        add(translator, body, format_of(translator, node));
        return;
    }
    for (size_t i = 1; i < node->children.count; i++) {
        const Node *argument = node_child(node, i);
        if (argument->kind != AST_STRING) {
            add(translator, body,
                LIST(argument, translator->course ? "prin1" : "princ",
                     lisp_value_of(translator, argument)));
        } else if (translator->course) {
            add(translator, body,
                LIST(argument, "prin1", atom(translator, argument, argument->text)));
        } else {
            add_text(translator, body, argument, minic_string_value(translator->arena, argument));
        }
    }
}
