// A student's page of feedback.
#include "base/text.h"
#include "grader/report/pages.h"
#include "grader/support/units.h"

static void write_failure(Buffer *out, Store *store, const Result *result)
{
    Arena *arena = out->arena;
    Outputs outputs = load_outputs(store, arena, result);
    Buffer detail = buffer_new(arena);
    buffer_puts(&detail, html_lines(arena, result->detail));
    Explanation explanation;
    if (load_explanation(store, arena, result->outcome, &explanation)) {
        write_explanation_part(&detail, &explanation);
    }
    html_fold(&detail, "What your command wrote", outputs.output);
    html_fold(&detail, "Its messages on stderr", outputs.errors);
    html_fold(&detail, "What the generated program printed", outputs.program_output);
    PART(out, "failed-test", "verdict", verdict_name(result->verdict), "test", result->test,
         "points", format_points(arena, result->points), "max",
         format_points(arena, result->max_points), "summary", result->summary, "detail",
         detail.data);
}

static void write_tests(Buffer *out, Store *store, const Result *results, size_t count)
{
    Buffer passed = buffer_new(out->arena);
    for (size_t i = 0; i < count; i++) {
        if (results[i].is_counted) {
            PART(out, "counted-test", "test", results[i].test, "summary", results[i].summary,
                 "points", format_points(out->arena, results[i].points), "max",
                 format_points(out->arena, results[i].max_points));
        } else if (results[i].verdict == VERDICT_PASS) {
            buffer_printf(&passed, "%s%s", passed.length ? ", " : "", results[i].test);
        } else {
            write_failure(out, store, &results[i]);
        }
    }
    if (passed.length > 0) {
        PART(out, "passed-tests", "tests", passed.data);
    }
}

static void write_place(Buffer *out, const Report *report, const Grade *grade, const char *suite)
{
    Arena *arena = out->arena;
    for (size_t i = 0; i < report->leaderboards.count; i++) {
        const Leaderboard *board = &report->leaderboards.items[i];
        for (size_t j = 0; text_equal(board->suite, suite) && j < board->places.count; j++) {
            const Place *place = &board->places.items[j];
            if (place->grade == grade) {
                PART(out, "own-place", "rank", whole(arena, place->rank), "count",
                     whole(arena, board->places.count), "instructions",
                     format_grouped(arena, place->instructions));
            }
        }
    }
}

static void write_suite(Buffer *out, const Report *report, const Grade *grade,
                        const Feedback *feedback, const SuiteResult *suite)
{
    Arena *arena = out->arena;
    Buffer tests = buffer_new(arena);
    write_place(&tests, report, grade, suite->name);
    if (suite->is_hidden) {
        PART(&tests, "remark", "text", "These tests are hidden.");
    } else if (feedback->build_verdict == VERDICT_PASS) {
        write_tests(&tests, report->book->store, &feedback->results.items[suite->first],
                    suite->count);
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

void write_student_page(Buffer *out, const Report *report, const Grade *grade)
{
    const Gradebook *book = report->book;
    Arena *arena = out->arena;
    Feedback feedback = feedback_load(arena, book, grade);
    Buffer build = buffer_new(arena);
    if (feedback.build_verdict == VERDICT_PASS) {
        html_fold(&build, "Build log", feedback.build_log);
    } else {
        PART(&build, "failed-build", "verdict", verdict_name(feedback.build_verdict), "summary",
             feedback.build_summary, "log", html_lines(arena, feedback.build_log));
    }
    Buffer suites = buffer_new(arena);
    for (size_t i = 0; i < feedback.suites.count; i++) {
        write_suite(&suites, report, grade, &feedback, &feedback.suites.items[i]);
    }
    const char *name = grade->student->name ? grade->student->name : grade->student->student;
    Buffer body = buffer_new(arena);
    PART(&body, "student", "assignment", book->assignment, "student", name, "score",
         grade->has_score ? format_points(arena, grade->score) : "?", "max",
         format_points(arena, grade->max_score), "notices", notices_for(arena, grade, &feedback),
         "build", build.data, "suites", suites.data);
    html_page(out, arena_printf(arena, "%s: %s", book->assignment, name), &body);
}
