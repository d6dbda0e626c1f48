// A student's page of feedback.
#include "base/text.h"
#include "grader/report/pages.h"
#include "grader/support/units.h"

#include <string.h>

static const char *as_lines(Arena *arena, const char *text)
{
    Buffer lines = buffer_new(arena);
    while (*text) {
        size_t length = strcspn(text, "\n");
        const char *kind = text_starts_with(text, "- ")   ? "expected"
                           : text_starts_with(text, "+ ") ? "found"
                                                          : "";
        PART(&lines, "line", "kind", kind, "text", arena_strndup(arena, text, length));
        text += length + (text[length] == '\n');
    }
    Buffer block = buffer_new(arena);
    if (lines.length > 0) {
        PART(&block, "text", "lines", lines.data);
    }
    return block.data;
}

static void fold(Buffer *out, const char *title, const char *text)
{
    if (*text) {
        PART(out, "folded", "title", title, "text", text);
    }
}

static void write_failure(Buffer *out, Store *store, const Result *result)
{
    Arena *arena = out->arena;
    Outputs outputs = load_outputs(store, arena, result);
    Buffer detail = buffer_new(arena);
    buffer_puts(&detail, as_lines(arena, result->detail));
    fold(&detail, "What your command wrote", outputs.output);
    fold(&detail, "Its messages on stderr", outputs.errors);
    fold(&detail, "What the generated program printed", outputs.program_output);
    PART(out, "failed-test", "verdict", verdict_name(result->verdict), "test", result->test,
         "points", format_points(arena, result->points), "max",
         format_points(arena, result->max_points), "summary", result->summary, "detail",
         detail.data);
}

static void write_tests(Buffer *out, Store *store, const Result *results, size_t count)
{
    Buffer passed = buffer_new(out->arena);
    for (size_t i = 0; i < count; i++) {
        if (results[i].verdict == VERDICT_PASS) {
            buffer_printf(&passed, "%s%s", passed.length ? ", " : "", results[i].test);
        } else {
            write_failure(out, store, &results[i]);
        }
    }
    if (passed.length > 0) {
        PART(out, "passed-tests", "tests", passed.data);
    }
}

static void write_suite(Buffer *out, Store *store, const Feedback *feedback,
                        const SuiteResult *suite)
{
    Arena *arena = out->arena;
    Buffer tests = buffer_new(arena);
    if (suite->is_hidden) {
        PART(&tests, "remark", "text", "These tests are hidden.");
    } else if (feedback->build_verdict == VERDICT_PASS) {
        write_tests(&tests, store, &feedback->results.items[suite->first], suite->count);
    }
    PART(out, "suite", "suite", suite->name, "passed", arena_printf(arena, "%zu", suite->passed),
         "count", format_count(arena, suite->count, "test"), "points",
         format_points(arena, suite->points), "max", format_points(arena, suite->max_points),
         "tests", tests.data);
}

static const char *notices_for(Arena *arena, const Grade *grade, const Feedback *feedback)
{
    Buffer notices = buffer_new(arena);
    if (text_equal(grade->status, "missing")) {
        PART(&notices, "notice", "text", "Nothing was handed in.");
    } else if (text_equal(grade->status, "unfinished")) {
        PART(&notices, "notice", "text",
             "The grader has not finished your latest attempt. That is no fault of yours, and this "
             "score may change.");
    }
    const StringVec *groups[] = {&feedback->remarks, &feedback->notes};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        for (size_t j = 0; j < groups[i]->count; j++) {
            PART(&notices, "notice", "text", groups[i]->items[j]);
        }
    }
    return notices.data;
}

void write_student_page(Buffer *out, const Gradebook *book, const Grade *grade)
{
    Arena *arena = out->arena;
    Feedback feedback = feedback_load(arena, book, grade);
    Buffer build = buffer_new(arena);
    if (feedback.build_verdict == VERDICT_PASS) {
        fold(&build, "Build log", feedback.build_log);
    } else {
        PART(&build, "failed-build", "verdict", verdict_name(feedback.build_verdict), "summary",
             feedback.build_summary, "log", as_lines(arena, feedback.build_log));
    }
    Buffer suites = buffer_new(arena);
    for (size_t i = 0; i < feedback.suites.count; i++) {
        write_suite(&suites, book->store, &feedback, &feedback.suites.items[i]);
    }
    const char *name = grade->student->name ? grade->student->name : grade->student->student;
    Buffer body = buffer_new(arena);
    PART(&body, "student", "assignment", book->assignment, "student", name, "score",
         grade->has_score ? format_points(arena, grade->score) : "?", "max",
         format_points(arena, grade->max_score), "notices", notices_for(arena, grade, &feedback),
         "build", build.data, "suites", suites.data);
    html_page(out, arena_printf(arena, "%s: %s", book->assignment, name), &body);
}
