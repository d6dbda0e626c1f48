// What the parts of the translation from Lisp to Forth share: forth_program.c has the definitions,
// forth_forms.c the code in them, forth_lines.c the layout, and forth_hazards.c the warnings of
// the course's style.
#pragma once

#include "lang/lisp/lisp.h"
#include "translate/names.h"

// The parts of the prelude, each written only for a program that needs it.
typedef enum {
    PRELUDE_FAILURE,
    PRELUDE_DIVISION,
    PRELUDE_INDEX,
    PRELUDE_STACKS,
    PRELUDE_RECURSION,
    PRELUDE_COUNT,
} Prelude;

// What a form is to leave on the stack.
typedef enum {
    WANT_NOTHING,
    WANT_NUMBER,    // true is 1
    WANT_CONDITION, // true is anything but 0
} Want;

typedef struct {
    Compilation *compilation;
    Arena *arena;
    bool course;
    NameTable taken;
    const char **names;            // by symbol id, once the word exists
    const Symbol *function;        // being translated, or NULL
    const char *leave;             // the word that restores its variables, or NULL
    int64_t dictionary_cells;      // taken by vectors
    size_t stack_cells;            // taken by the forms around the one being translated
    Span needed_by[PRELUDE_COUNT]; // no place if nothing needs it

    Listing lines;
    Buffer text; // of the line being written
    Span span;   // of that line
    size_t depth, line_depth;
} Forth;

// Ends the line being written, if it has any words, and starts one for the source at `span`.
void forth_line(Forth *forth, Span span);
void forth_blank_line(Forth *forth);

// Adds words to the line, which wraps before them if it is full.
void forth_words(Forth *forth, const char *format, ...) PRINTF_LIKE(2, 3);

void forth_need(Forth *forth, Prelude part, Span span);

// The prelude, and then the lines.
Listing forth_finish(Forth *forth);

void forth_form(Forth *forth, const Node *node, Want want);
void forth_statement(Forth *forth, const Node *node, Want want); // on a line of its own

static inline bool forth_leaves_result(const Symbol *function)
{
    return lisp_function(function)->returns_value || lisp_function(function)->value_is_used;
}

// Whether `(setf (aref v index) value)` may not compute its value first, as the course does.
bool forth_index_must_come_first(const Node *setf);

void forth_warn_of_course_hazards(Compilation *compilation);
