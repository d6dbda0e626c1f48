// Builds and prints Lisp forms. A list goes on one line if it fits and has no body.
#include "translate/forms.h"

#include "base/utf8.h"

#include <string.h>

enum {
    LINE_WIDTH = 100,
    DEEPEST_INDENT = 60, // or the text would grow with the square of the nesting
};

Form *form_atom(Arena *arena, Span span, const char *text)
{
    Form *form = NEW(arena, Form);
    *form = (Form){text, .span = span, .width = utf8_length(text, strlen(text))};
    return form;
}

Form *form_string(Arena *arena, Span span, const char *bytes, size_t length)
{
    Buffer text = buffer_new(arena);
    buffer_putc(&text, '"');
    for (size_t i = 0; i < length; i++) {
        buffer_repeat(&text, '\\', bytes[i] == '"' || bytes[i] == '\\');
        buffer_putc(&text, bytes[i]);
    }
    buffer_putc(&text, '"');
    return form_atom(arena, span, text.data);
}

Form *form_verbatim(Arena *arena, Span span, const char *text)
{
    Form *form = form_atom(arena, span, text);
    form->is_verbatim = true;
    return form;
}

void form_add(Arena *arena, Form *list, Form *item)
{
    list->width += item->width + (list->items.count > 0);
    vec_push(arena, &list->items, item);
}

Form *form_list(Arena *arena, Span span, const char *operator_name, ...)
{
    Form *list = NEW(arena, Form);
    *list = (Form){.span = span, .width = strlen("()")};
    if (operator_name) {
        form_add(arena, list, form_atom(arena, span, operator_name));
    }
    va_list items;
    va_start(items, operator_name);
    for (Form *item = va_arg(items, Form *); item; item = va_arg(items, Form *)) {
        form_add(arena, list, item);
    }
    va_end(items);
    return list;
}

Form *form_with_body(Form *list, size_t indent)
{
    list->head = list->items.count;
    list->indent = indent;
    return list;
}

typedef struct {
    Arena *arena;
    PrintedForms printed;
    Buffer text;      // of the line being written
    ListingLine line; // the same, but for its text
    size_t column;
    size_t offset; // of that line
} Printer;

static void end_line(Printer *printer)
{
    printer->line.text = arena_strdup(printer->arena, printer->text.data);
    vec_push(printer->arena, &printer->printed.listing, printer->line);
    printer->offset += printer->text.length + 1;
    buffer_truncate(&printer->text, 0);
    printer->column = 0;
}

static void new_line(Printer *printer, size_t indent, Span span)
{
    end_line(printer);
    printer->line.span = span;
    printer->column = MIN(indent, DEEPEST_INDENT);
    buffer_repeat(&printer->text, ' ', printer->column);
}

static void put(Printer *printer, const char *text, size_t width)
{
    buffer_puts(&printer->text, text);
    printer->column += width;
}

static void print_form(Printer *printer, const Form *form)
{
    vec_push(printer->arena, &printer->printed.origins,
             (Origin){printer->offset + printer->text.length, form});
    if (form->text) {
        put(printer, form->text, form->width);
        return;
    }
    size_t start = printer->column;
    size_t head = form->head;
    size_t indent = form->indent;
    if (head == 0 && start + form->width > LINE_WIDTH && form->items.count > 0) {
        // Operands line up under the first; a list of lists lines up under its own first.
        const Form *first = form->items.items[0];
        head = first->text ? 2 : 1;
        indent = first->text ? first->width + 2 : 1;
    }
    put(printer, "(", 1);
    for (size_t i = 0; i < form->items.count; i++) {
        const Form *item = form->items.items[i];
        if (head > 0 && i >= head) {
            new_line(printer, start + indent, item->span);
        } else if (i > 0) {
            put(printer, " ", 1);
        }
        print_form(printer, item);
    }
    if (form->items.count > 0 && vec_last(&form->items)->is_verbatim) {
        new_line(printer, start, form->span); // that line may end in a comment
    }
    put(printer, ")", 1);
}

PrintedForms forms_print(Arena *arena, const FormVec *forms)
{
    Printer printer = {arena, .text = buffer_new(arena)};
    for (size_t i = 0; i < forms->count; i++) {
        const Form *form = forms->items[i];
        if (i > 0 && (form->function || forms->items[i - 1]->function)) {
            printer.line = (ListingLine){.kind = LINE_BLANK};
            end_line(&printer);
        }
        printer.line = (ListingLine){LINE_CODE, .span = form->span, .function = form->function};
        print_form(&printer, form);
        end_line(&printer);
    }
    return printer.printed;
}

Span forms_origin(const PrintedForms *printed, size_t offset, size_t length)
{
    size_t low = 0;
    size_t high = printed->origins.count;
    if (high == 0) {
        return (Span){0};
    }
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(printed->origins.items[middle].offset <= offset ? &low : &high) = middle;
    }
    const Origin *origin = &printed->origins.items[low];
    Span span = origin->form->span;
    if (origin->form->is_verbatim && offset >= origin->offset) {
        span.start = MIN(span.start + (uint32_t)(offset - origin->offset), span.end);
        span.end = MIN(span.start + (uint32_t)length, span.end);
    }
    return span;
}
