// Errors and warnings about a user's file: collected as values, and rendered at the end.
//
//     sum.c3p:3:17: error: there is no variable named `cuont` [undeclared-name]
//         3 |     call showln cuont
//           |                 ^^^^^ the label
//           = help: did you mean `count`?
//     sum.c3p:2:5: note: `count` is declared here
//         ...
#pragma once

#include "base/buffer.h"
#include "source/source.h"

// Errors past this many are counted but not kept, and so are warnings.
enum {
    MAX_DIAGNOSTICS = 100
};

typedef enum {
    SEVERITY_ERROR,
    SEVERITY_WARNING,
} Severity;

typedef struct {
    Span span; // may be no place
    const char *message;
} Note;

typedef struct {
    Arena *arena;
    Severity severity;
    const char *code; // stable, in lower case with hyphens; scripts may rely on it
    Span span;
    const char *message;
    const char *label; // beside the underline, or NULL
    const char *help;  // what to do about it, or NULL
    VEC(Note) notes;
    size_t sequence;
} Diagnostic;

typedef struct {
    Arena *arena;
    const Sources *sources;
    VEC(Diagnostic *) list;
    size_t error_count, warning_count;
} Diagnostics;

// These never return NULL, so a label, help or notes can always be added.
Diagnostic *report_error(Diagnostics *diagnostics, const char *code, Span span, const char *format,
                         ...) PRINTF_LIKE(4, 5);
Diagnostic *report_warning(Diagnostics *diagnostics, const char *code, Span span,
                           const char *format, ...) PRINTF_LIKE(4, 5);
Diagnostic *report_with(Diagnostics *diagnostics, Severity severity, const char *code, Span span,
                        const char *format, va_list arguments) PRINTF_LIKE(5, 0);

// A diagnostic that is never shown, for a mistake that has been reported already.
Diagnostic *report_nothing(Diagnostics *diagnostics);

void diagnostic_label(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2, 3);
void diagnostic_help(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2, 3);
void diagnostic_note(Diagnostic *diagnostic, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

// Whether more errors would go unseen. Skip costly work then, such as looking for near misses.
static inline bool diagnostics_are_full(const Diagnostics *diagnostics)
{
    return diagnostics->error_count >= MAX_DIAGNOSTICS;
}

// Puts `list` in source order.
void diagnostics_sort(Diagnostics *diagnostics);

// Both sort first.
void diagnostics_render(Diagnostics *diagnostics, Buffer *out, bool colour);
void diagnostics_print(Diagnostics *diagnostics); // to stderr
