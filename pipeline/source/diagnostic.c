// Collects diagnostics. render.c shows them.
#include "source/diagnostic.h"

#include "base/text.h"

#include <string.h>

// Messages quote the user's text, which may be of any length and hold anything.
static const char *format_message(Arena *arena, const char *format, va_list arguments)
{
    enum {
        LONGEST_MESSAGE = 600
    };
    const char *text = arena_vprintf(arena, format, arguments);
    return text_shorten(arena, text_sanitise(arena, text, strlen(text)), LONGEST_MESSAGE);
}

Diagnostic *report_nothing(Diagnostics *diagnostics)
{
    return NEW(diagnostics->arena, Diagnostic); // with no arena of its own, it keeps no additions
}

Diagnostic *report_with(Diagnostics *diagnostics, Severity severity, const char *code, Span span,
                        const char *format, va_list arguments)
{
    size_t *count =
        severity == SEVERITY_ERROR ? &diagnostics->error_count : &diagnostics->warning_count;
    Diagnostic *diagnostic = report_nothing(diagnostics);
    if (++*count <= MAX_DIAGNOSTICS) {
        *diagnostic = (Diagnostic){.arena = diagnostics->arena,
                                   .severity = severity,
                                   .code = code,
                                   .span = span,
                                   .message = format_message(diagnostics->arena, format, arguments),
                                   .sequence = diagnostics->list.count};
        vec_push(diagnostics->arena, &diagnostics->list, diagnostic);
    }
    return diagnostic;
}

Diagnostic *report_error(Diagnostics *diagnostics, const char *code, Span span, const char *format,
                         ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = report_with(diagnostics, SEVERITY_ERROR, code, span, format, arguments);
    va_end(arguments);
    return error;
}

Diagnostic *report_warning(Diagnostics *diagnostics, const char *code, Span span,
                           const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *warning = report_with(diagnostics, SEVERITY_WARNING, code, span, format, arguments);
    va_end(arguments);
    return warning;
}

void diagnostic_label(Diagnostic *diagnostic, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (diagnostic->arena) {
        diagnostic->label = format_message(diagnostic->arena, format, arguments);
    }
    va_end(arguments);
}

void diagnostic_help(Diagnostic *diagnostic, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (diagnostic->arena) {
        diagnostic->help = format_message(diagnostic->arena, format, arguments);
    }
    va_end(arguments);
}

void diagnostic_note(Diagnostic *diagnostic, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (diagnostic->arena) {
        vec_push(diagnostic->arena, &diagnostic->notes,
                 (Note){span, format_message(diagnostic->arena, format, arguments)});
    }
    va_end(arguments);
}

static int compare_places(const void *left, const void *right)
{
    const Diagnostic *first = *(Diagnostic *const *)left;
    const Diagnostic *second = *(Diagnostic *const *)right;
    if (first->span.start != second->span.start) {
        return first->span.start < second->span.start ? -1 : 1;
    }
    return first->sequence < second->sequence ? -1 : 1;
}

void diagnostics_sort(Diagnostics *diagnostics)
{
    vec_sort(&diagnostics->list, compare_places);
}
