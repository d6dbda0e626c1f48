// Lisp forms as a translator builds them, and a printer that indents them the way Lisp is written.
#pragma once

#include "source/listing.h"

typedef struct Form Form;
typedef VEC(Form *) FormVec;

struct Form {
    const char *text; // of an atom or a verbatim line; NULL for a list
    FormVec items;
    Span span; // of the source that it translates
    size_t width;
    // If `head` is not 0, the items after that many each get a line, `indent` columns in.
    size_t head, indent;
    bool is_verbatim;     // a line of the user's own, which `span` covers byte for byte
    const char *function; // that a top-level form defines, or NULL
};

Form *form_atom(Arena *arena, Span span, const char *text);
Form *form_string(Arena *arena, Span span, const char *bytes, size_t length);
Form *form_verbatim(Arena *arena, Span span, const char *text);

// A list that starts with `operator_name`, unless that is NULL, and goes on with the forms up to a
// NULL.
Form *form_list(Arena *arena, Span span, const char *operator_name, ...) __attribute__((sentinel));
void form_add(Arena *arena, Form *list, Form *item);

// Makes the items that are added to `list` from now on its body.
Form *form_with_body(Form *list, size_t indent);

// Where each form starts in the printed text.
typedef struct {
    size_t offset;
    const Form *form;
} Origin;

typedef struct {
    Listing listing;
    VEC(Origin) origins;
} PrintedForms;

PrintedForms forms_print(Arena *arena, const FormVec *forms);

// The source behind the printed text from `offset` on, for `length` bytes.
Span forms_origin(const PrintedForms *printed, size_t offset, size_t length);
