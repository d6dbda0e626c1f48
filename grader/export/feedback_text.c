// Feedback as plain text, for the terminal and for platforms that show text.
#include "grader/export/feedback_text.h"

#include "grader/support/units.h"

#include <string.h>

void write_indented(Buffer *out, const char *indent, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");
        buffer_printf(out, "%s%.*s\n", indent, (int)length, text);
        text += length + (text[length] == '\n');
    }
}

const char *describe_result(Arena *arena, const Result *result)
{
    return arena_printf(arena, "%s%s%s", result->summary, *result->detail ? "\n" : "",
                        result->detail);
}

void write_preface(Buffer *out, const Feedback *feedback)
{
    for (size_t i = 0; i < feedback->remarks.count; i++) {
        write_indented(out, "", feedback->remarks.items[i]);
    }
    for (size_t i = 0; i < feedback->notes.count; i++) {
        write_indented(out, "", feedback->notes.items[i]);
    }
    if (feedback->build_verdict != VERDICT_PASS) {
        buffer_printf(out, "%s: %s\n", verdict_name(feedback->build_verdict),
                      feedback->build_summary);
        write_indented(out, "    ", feedback->build_log);
    }
}

void write_feedback(Buffer *out, const Feedback *feedback, Audience audience)
{
    Arena *arena = out->arena;
    write_preface(out, feedback);
    for (size_t i = 0; i < feedback->suites.count; i++) {
        const SuiteResult *suite = &feedback->suites.items[i];
        buffer_printf(out, "\n%s%s: %zu of %s passed, %s of %s points\n", suite->name,
                      suite->is_hidden ? " (hidden)" : "", suite->passed,
                      format_count(arena, suite->count, "test"),
                      format_points(arena, suite->points), format_points(arena, suite->max_points));
        bool is_listed = feedback->build_verdict == VERDICT_PASS &&
                         (!suite->is_hidden || audience == FOR_INSTRUCTOR);
        for (size_t j = 0; is_listed && j < suite->count; j++) {
            const Result *result = &feedback->results.items[suite->first + j];
            buffer_printf(out, "  %-13s %s%s%s\n", verdict_name(result->verdict), result->test,
                          *result->summary ? ": " : "", result->summary);
            write_indented(out, "                  ", result->detail);
        }
    }
}
