// Reads the views of the database into a gradebook.
#include "grader/store/gradebook.h"

#include "base/text.h"
#include "grader/store/record.h"
#include "grader/support/units.h"

#include <math.h>
#include <string.h>

static void load_tests(Arena *arena, Gradebook *book)
{
    for (Query row = store_query(book->store, arena, "revision-tests", "t", book->revision);
         query_next(&row);) {
        Result test = {.suite = query_text(&row)};
        test.test = query_text(&row);
        test.is_hidden = query_integer(&row);
        test.max_points = query_real(&row);
        vec_push(arena, &book->tests, test);
    }
}

static void load_grades(Arena *arena, Gradebook *book)
{
    book->students = load_students(book->store, arena, book->assignment);
    Map by_name = {0};
    for (size_t i = 0; i < book->students.count; i++) {
        map_put(arena, &by_name, book->students.items[i]->student, book->students.items[i]);
    }
    for (Query row = store_query(book->store, arena, "grades", "t", book->assignment);
         query_next(&row);) {
        Grade grade = {.student = map_get(&by_name, query_text(&row))};
        grade.has_score = !query_is_null(&row);
        grade.score = query_real(&row);
        grade.max_score = query_real(&row);
        grade.status = query_text(&row);
        grade.test_points = query_real(&row);
        grade.late_penalty = query_real(&row);
        grade.adjustment = query_real(&row);
        grade.is_adjusted = query_integer(&row);
        grade.attempt = query_integer(&row);
        grade.attempts = query_integer(&row);
        grade.has_time = !query_is_null(&row);
        grade.submitted_at = query_integer(&row);
        grade.late_seconds = query_integer(&row);
        grade.grading = query_text(&row);
        grade.submission = query_text(&row);
        vec_push(arena, &book->grades, grade);
    }
}

// One transaction, so that a grader at work meanwhile cannot make the parts disagree. What they
// refer to never changes, and can be read later.
GradebookVec gradebooks_load(Store *store, Arena *arena, const char *assignment)
{
    GradebookVec books = {0};
    store_run(store, "begin-reading", "");
    for (Query row = store_query(store, arena, "assignments", ""); query_next(&row);) {
        Gradebook book = {.store = store, .assignment = query_text(&row)};
        book.revision = query_text(&row);
        book.max_score = query_real(&row);
        book.has_deadline = !query_is_null(&row);
        book.deadline = query_integer(&row);
        book.counts_best = query_integer(&row);
        if (!assignment || text_equal(assignment, book.assignment)) {
            load_tests(arena, &book);
            load_grades(arena, &book);
            vec_push(arena, &books, book);
        }
    }
    store_commit(store);
    return books;
}

const Grade *gradebook_grade_of(const Gradebook *book, const Student *student)
{
    for (size_t i = 0; i < book->grades.count; i++) {
        if (book->grades.items[i].student == student) {
            return &book->grades.items[i];
        }
    }
    return NULL;
}

bool result_is_named(Arena *arena, const Result *result, const char *name)
{
    return text_equal(name, result->test) ||
           text_equal(name, arena_printf(arena, "%s/%s", result->suite, result->test));
}

double suite_instructions(const SuiteResult *suite)
{
    return suite->counted == suite->count ? exp(suite->sum_of_logarithms / (double)suite->count)
                                          : 0;
}

bool grade_is_final(const Grade *grade)
{
    return grade->has_score && (grade->attempts > 0 || grade->is_adjusted);
}

static const char *query_shown(Query *row)
{
    Buffer bytes = query_bytes(row);
    size_t kept = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        bytes.data[kept] = bytes.data[i];
        kept += bytes.data[i] != '\r' || bytes.data[i + 1] != '\n';
    }
    return text_sanitise(row->arena, bytes.data, kept);
}

static void load_build(Arena *arena, Store *store, const Grade *grade, Feedback *feedback)
{
    for (Query row = store_query(store, arena, "build", "t", grade->grading); query_next(&row);) {
        feedback->build_verdict = verdict_named(query_text(&row));
        feedback->build_summary = query_text(&row);
        char *notes = query_bytes(&row).data;
        for (const char *line; (line = strsep(&notes, "\n")) && *line;) {
            vec_push(arena, &feedback->notes, line);
        }
        feedback->build_log = query_shown(&row);
    }
}

static void add_result(Arena *arena, Feedback *feedback, const Result *result)
{
    if (!feedback->suites.count || !text_equal(vec_last(&feedback->suites).name, result->suite)) {
        vec_push(arena, &feedback->suites,
                 (SuiteResult){result->suite, result->is_hidden, .first = feedback->results.count});
    }
    SuiteResult *suite = &vec_last(&feedback->suites);
    suite->count++;
    suite->passed += result->verdict == VERDICT_PASS;
    suite->counted += result->is_counted;
    suite->sum_of_logarithms += log((double)MAX(result->instructions, 1));
    suite->points += result->points;
    suite->max_points += result->max_points;
    vec_push(arena, &feedback->results, *result);
}

static void load_results(Arena *arena, const Gradebook *book, const Grade *grade,
                         Feedback *feedback)
{
    for (Query row =
             store_query(book->store, arena, "results", "tt", grade->grading, book->revision);
         query_next(&row);) {
        Result result = {.suite = query_text(&row)};
        result.test = query_shown(&row);
        result.is_hidden = query_integer(&row);
        result.verdict = verdict_named(query_text(&row));
        result.points = query_real(&row);
        result.max_points = query_real(&row);
        result.summary = query_text(&row);
        result.detail = query_text(&row);
        result.cpu = query_real(&row);
        result.outcome = query_text(&row);
        result.is_counted = !query_is_null(&row);
        result.instructions = query_integer(&row);
        result.test_key = query_text(&row);
        add_result(arena, feedback, &result);
    }
}

static const char *describe_span(Arena *arena, int64_t seconds)
{
    size_t minutes = (size_t)(seconds + 59) / 60;
    size_t hours = minutes / 60;
    Buffer text = buffer_new(arena);
    const struct {
        size_t count;
        const char *noun;
    } parts[] = {{hours / 24, "day"}, {hours % 24, "hour"}, {minutes % 60, "minute"}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].count > 0) {
            buffer_printf(&text, "%s%s", text.length ? " " : "",
                          format_count(arena, parts[i].count, parts[i].noun));
        }
    }
    return text.length ? text.data : "no time";
}

const char *describe_decision(Arena *arena, const char *kind, double value)
{
    if (text_equal(kind, "add")) {
        return arena_printf(arena, "Adjusted by %s%s", value < 0 ? "" : "+",
                            format_points(arena, value));
    }
    if (text_equal(kind, "set")) {
        return arena_printf(arena, "Score set to %s", format_points(arena, value));
    }
    return text_equal(kind, "extend-by") ? arena_printf(arena, "Deadline extended by %s",
                                                        describe_span(arena, (int64_t)value))
                                         : arena_printf(arena, "Deadline extended to %s",
                                                        format_moment(arena, (int64_t)value));
}

static void load_remarks(Arena *arena, const Gradebook *book, const Grade *grade,
                         StringVec *remarks)
{
    if (grade->attempts > 1) {
        vec_push(arena, remarks,
                 arena_printf(arena, "Attempt %d of %d counts (the %s).", (int)grade->attempt,
                              (int)grade->attempts, book->counts_best ? "best" : "last"));
    }
    if (grade->late_seconds > 0) {
        const char *amount = grade->has_time ? describe_span(arena, grade->late_seconds) : "Marked";
        vec_push(arena, remarks,
                 arena_printf(arena, "%s late: %s%% off the %s points that the tests gave.", amount,
                              format_points(arena, 100 * grade->late_penalty),
                              format_points(arena, grade->test_points)));
    }
    for (Query row = store_query(book->store, arena, "decisions", "tt", book->assignment,
                                 grade->student->student);
         query_next(&row);) {
        const char *kind = query_text(&row);
        const char *decision = describe_decision(arena, kind, query_real(&row));
        const char *reason = query_shown(&row);
        // Why someone was given more time is often private, so that stays in the database.
        vec_push(arena, remarks,
                 text_starts_with(kind, "extend")
                     ? arena_printf(arena, "%s.", decision)
                     : arena_printf(arena, "%s: %s", decision, reason));
    }
}

Feedback feedback_load(Arena *arena, const Gradebook *book, const Grade *grade)
{
    Feedback feedback = {.build_summary = "", .build_log = ""};
    load_build(arena, book->store, grade, &feedback);
    load_results(arena, book, grade, &feedback);
    load_remarks(arena, book, grade, &feedback.remarks);
    return feedback;
}

Outputs load_outputs(Store *store, Arena *arena, const Result *result)
{
    Outputs outputs = {"", "", ""};
    for (Query row = store_query(store, arena, "outputs", "t", result->outcome);
         query_next(&row);) {
        outputs.output = query_shown(&row);
        outputs.errors = query_shown(&row);
        outputs.program_output = query_shown(&row);
    }
    return outputs;
}
