// What `explain` found: as a part of a student's page, and all together for staff.
#include "base/text.h"
#include "grader/report/pages.h"
#include "grader/support/units.h"

#include <string.h>

// The lines of `text`, with a mark on each that `other` does not have in the same place.
static const char *marked_lines(Arena *arena, const char *text, const char *other, const char *mark)
{
    Buffer lines = buffer_new(arena);
    while (*text) {
        size_t length = strcspn(text, "\n");
        size_t other_length = strcspn(other, "\n");
        bool is_same = *other && length == other_length && memcmp(text, other, length) == 0;
        PART(&lines, "line", "kind", is_same ? "" : mark, "text",
             arena_strndup(arena, text, length));
        text += length + (text[length] == '\n');
        other += other_length + (other[other_length] == '\n');
    }
    if (lines.length == 0) {
        PART(&lines, "line", "kind", "absent", "text", "(nothing)");
    }
    return lines.data;
}

void write_explanation_part(Buffer *out, const Explanation *explanation)
{
    Arena *arena = out->arena;
    const char *expected = explanation->expected;
    const char *actual = explanation->actual;
    Buffer more = buffer_new(arena);
    if (explanation_needs_detail(explanation)) {
        buffer_puts(&more, html_lines(arena, explanation->detail));
    }
    if (*expected || *actual) {
        PART(&more, "beside", "left_title", "Expected", "left",
             marked_lines(arena, expected, actual, "expected"), "right_title", "Actual", "right",
             marked_lines(arena, actual, expected, "found"));
    }
    html_fold(&more, "Its input", explanation->input);
    html_fold(&more, "What the command was fed", explanation->given);
    PART(out, "explanation", "lines",
         format_count(arena, count_lines(explanation->program), "line"), "original",
         whole(arena, explanation->original_lines), "program",
         marked_lines(arena, explanation->program, "", ""), "more", more.data);
}

size_t write_explanations_page(Buffer *out, const Gradebook *book)
{
    Buffer articles = buffer_new(out->arena);
    size_t count = 0;
    for (size_t i = 0; i < book->grades.count; i++) {
        const Grade *grade = &book->grades.items[i];
        Arena *scratch = arena_new();
        Feedback feedback = feedback_load(scratch, book, grade);
        for (size_t j = 0; j < feedback.results.count; j++) {
            const Result *result = &feedback.results.items[j];
            Explanation explanation;
            if (result->verdict == VERDICT_PASS ||
                !load_explanation(book->store, scratch, result->outcome, &explanation)) {
                continue;
            }
            Buffer part = buffer_new(scratch);
            write_explanation_part(&part, &explanation);
            PART(&articles, "explained-test", "verdict", verdict_name(result->verdict), "student",
                 grade->student->student, "suite", result->suite, "test", result->test, "hidden",
                 result->is_hidden ? " (hidden)" : "", "summary", explanation.summary,
                 "explanation", part.data);
            count++;
        }
        arena_free(scratch);
    }
    Buffer body = buffer_new(out->arena);
    PART(&body, "explanations", "assignment", book->assignment, "articles", articles.data);
    html_page(out, arena_printf(out->arena, "%s: shrunk failures", book->assignment), &body);
    return count;
}
