// Mini-C's two translations. The Forth is made as the course makes it: the Lisp is written out, and
// the Lisp translator reads it like any other file. Its spans are then led back to the C.
#include "lang/minic/lisp_writer.h"

void minic_to_lisp(Compilation *compilation, Listing *out)
{
    *out = minic_write_lisp(compilation, HOST_LISP).listing;
}

typedef struct {
    PrintedForms lisp;
    Compilation *reader; // of that Lisp
} Chain;

static Span span_in_c(const Chain *chain, Span span)
{
    return span_exists(span) ? forms_origin(&chain->lisp, span.start - chain->reader->file->base,
                                            span.end - span.start)
                             : span;
}

static void pass_on_diagnostics(const Chain *chain, Diagnostics *to)
{
    const Diagnostics *from = &chain->reader->diagnostics;
    size_t errors = to->error_count + from->error_count;
    size_t warnings = to->warning_count + from->warning_count;
    for (size_t i = 0; i < from->list.count; i++) {
        const Diagnostic *original = from->list.items[i];
        Diagnostic *copy = (original->severity == SEVERITY_ERROR ? report_error : report_warning)(
            to, original->code, span_in_c(chain, original->span), "%s", original->message);
        copy->label = original->label;
        copy->help = original->help;
        for (size_t j = 0; j < original->notes.count; j++) {
            const Note *note = &original->notes.items[j];
            diagnostic_note(copy, span_in_c(chain, note->span), "%s", note->message);
        }
    }
    to->error_count = errors;
    to->warning_count = warnings;
}

// The name of the C function that a place is in, or NULL. `next` saves searching from the start.
static const char *function_at(const Node *program, size_t *next, Span span)
{
    for (size_t tried = 0; tried < program->children.count; tried++) {
        const Node *item = node_child(program, *next);
        if (span_contains(item->span, span)) {
            return item->kind == AST_FUNCTION ? item->text : NULL;
        }
        *next = (*next + 1) % program->children.count;
    }
    return NULL;
}

void minic_to_forth(Compilation *compilation, Listing *out)
{
    Arena *arena = compilation->arena;
    const Language *lisp = language_named("lisp");
    Chain chain = {minic_write_lisp(compilation, HOST_FORTH),
                   compilation_new(arena, &compilation->options)};
    Buffer text = buffer_new(arena);
    listing_write(&chain.lisp.listing, &text);

    Compilation *reader = chain.reader;
    reader->language = lisp;
    reader->file =
        sources_add(arena, &reader->sources, compilation->file->path, text.data, text.length);
    lisp->lex(reader);
    lisp->parse(reader);
    if (reader->ast) {
        lisp->check(reader);
    }
    if (!compilation_has_errors(reader)) {
        language_translation(lisp, "forth")->translate(reader, out);
    }

    size_t next = 0;
    for (size_t i = 0; i < out->count; i++) {
        ListingLine *line = &out->items[i];
        line->span = span_in_c(&chain, line->span);
        line->function = line->function ? function_at(compilation->ast, &next, line->span) : NULL;
    }
    pass_on_diagnostics(&chain, &compilation->diagnostics);
}
