// `c3p-grade explain`: finds the assignment, the submission and the failed tests, and has each
// shrunk.
#include "grader/explain/explain.h"

#include "base/file.h"
#include "base/text.h"
#include "grader/command/command.h"
#include "grader/run/progress.h"
#include "grader/store/record.h"
#include "grader/support/units.h"

#include <stdio.h>

enum {
    DEFAULT_BUDGET_SECONDS = 60
};

typedef struct {
    const Arguments *arguments;
    const Gradebook *book;
    double budget;
    Assignment assignment;
    Tools tools;
} Explainer;

static ExitCode find_assignment(Arena *arena, Explainer *explainer)
{
    const Gradebook *book = explainer->book;
    const char *path = explainer->arguments->from;
    for (Query row = store_query(book->store, arena, "sources", "t", book->assignment);
         query_next(&row);) {
        const char *known = query_bytes(&row).data;
        path = path || !file_exists(known) ? path : known;
    }
    if (!path) {
        return command_error(EXIT_USAGE,
                             "`%s` is no longer where it was run; name its folder "
                             "with --from",
                             book->assignment);
    }
    ExitCode status = assignment_load(arena, path, &explainer->assignment);
    if (!status && !text_equal(explainer->assignment.name, book->assignment)) {
        return command_error(EXIT_USAGE, "%s is the assignment `%s`, not `%s`; see --from", path,
                             explainer->assignment.name, book->assignment);
    }
    return status;
}

static bool is_students_failure(const Result *result)
{
    return result->verdict != VERDICT_PASS && result->verdict != VERDICT_GRADER_ERROR &&
           result->verdict != VERDICT_BUILD_ERROR;
}

static ResultVec first_failures(Arena *arena, const ResultVec *results)
{
    ResultVec chosen = {0};
    for (size_t i = 0; i < results->count; i++) {
        const Result *result = &results->items[i];
        if (is_students_failure(result) &&
            !(chosen.count && text_equal(vec_last(&chosen).suite, result->suite))) {
            vec_push(arena, &chosen, *result);
        }
    }
    return chosen;
}

// Suites may share a test, so a name may stand for several. Reports why, if it gives none.
static ResultVec named_failures(Arena *arena, const char *student, const ResultVec *results,
                                const char *name)
{
    ResultVec chosen = {0};
    const Result *other = NULL;
    NearMiss search = {.word = name};
    for (size_t i = 0; i < results->count; i++) {
        const Result *result = &results->items[i];
        near_miss_offer(&search, result->test);
        if (!result_is_named(arena, result, name)) {
            continue;
        }
        other = result;
        if (is_students_failure(result)) {
            vec_push(arena, &chosen, *result);
        }
    }
    if (!other) {
        command_error(EXIT_USAGE, "%s has no result for a test `%s`%s", student, name,
                      search.best ? arena_printf(arena, "; did you mean `%s`?", search.best) : "");
    } else if (chosen.count == 0) {
        command_error(EXIT_USAGE, "there is nothing to shrink: %s's verdict on `%s` is `%s`",
                      student, name, verdict_name(other->verdict));
    }
    return chosen;
}

static const Test *find_test(const Assignment *assignment, const Result *result)
{
    for (size_t i = 0; i < assignment->tests.count; i++) {
        if (text_equal(assignment->tests.items[i]->key, result->test_key)) {
            return assignment->tests.items[i];
        }
    }
    return NULL;
}

static void print_explanation(Arena *arena, const char *title, const Result *result,
                              const Explanation *explanation, const Effort *effort, double seconds)
{
    Buffer out = buffer_new(arena);
    buffer_printf(&out, "%s: shrunk from %s to %zu, in %s and %.1f s.\n", title,
                  format_count(arena, explanation->original_lines, "line"),
                  count_lines(explanation->program), format_count(arena, effort->runs, "run"),
                  seconds);
    buffer_puts(&out,
                effort->is_finished ? "" : "The time ran out; a larger --budget may gain more.\n");
    buffer_puts(&out,
                result->is_hidden ? "The test is hidden, so only staff will see this.\n\n" : "\n");
    write_explanation(&out, explanation);
    printf("%s\n", text_sanitise(arena, out.data, out.length));
    fflush(stdout);
}

static ExitCode explain_result(const Explainer *explainer, const char *student, const Built *built,
                               const Result *result)
{
    Arena *arena = arena_new();
    Store *store = explainer->book->store;
    const char *title = arena_printf(arena, "%s, %s/%s", student, result->suite, result->test);
    const Test *test = find_test(&explainer->assignment, result);
    double started = monotonic_seconds();
    Explanation explanation;
    Effort effort;
    const char *problem =
        test ? explain_failure(arena, &explainer->tools, built, test, result->verdict,
                               started + explainer->budget, &explanation, &effort)
             : "the test has changed since; run `c3p-grade regrade` first";
    if (problem) {
        command_error(EXIT_BAD_INPUT, "cannot shrink %s: %s", title, problem);
    } else {
        print_explanation(arena, title, result, &explanation, &effort,
                          monotonic_seconds() - started);
        store_begin(store);
        record_explanation(store, result->outcome, &explanation);
        store_commit(store);
    }
    arena_free(arena);
    return problem ? EXIT_BAD_INPUT : EXIT_DONE;
}

static ExitCode explain_results(Arena *arena, const Explainer *explainer, const Grade *grade,
                                const ResultVec *results)
{
    const char *student = grade->student->student;
    Store *store = explainer->book->store;
    Built built = {.pack = -1};
    Outcome build = submission_build(arena, &explainer->tools, &explainer->assignment,
                                     load_files_of(store, arena, grade->submission), &built);
    ExitCode status = EXIT_DONE;
    if (build.verdict != VERDICT_PASS) {
        status = command_error(EXIT_GRADER_FAULT, "%s's files built before, but now: %s", student,
                               build.summary);
    }
    for (size_t i = 0; build.verdict == VERDICT_PASS && i < results->count && !store->error; i++) {
        ExitCode next = explain_result(explainer, student, &built, &results->items[i]);
        status = MAX(status, next);
    }
    built_close(&built);
    return status;
}

// So that an interrupted --all goes on where it stopped.
static void drop_explained(Arena *arena, Store *store, ResultVec *results)
{
    size_t kept = 0;
    for (size_t i = 0; i < results->count; i++) {
        results->items[kept] = results->items[i];
        kept += !load_explanation(store, arena, results->items[i].outcome, &(Explanation){0});
    }
    results->count = kept;
}

static ExitCode explain_student(const Explainer *explainer, const Grade *grade)
{
    Arena *arena = arena_new();
    const Arguments *arguments = explainer->arguments;
    const char *student = grade->student->student;
    const char *name = arguments->operands.count > 1 ? arguments->operands.items[1] : NULL;
    Feedback feedback = feedback_load(arena, explainer->book, grade);
    ResultVec results = name ? named_failures(arena, student, &feedback.results, name)
                             : first_failures(arena, &feedback.results);
    if (arguments->all) {
        drop_explained(arena, explainer->book->store, &results);
    } else if (!name && results.count == 0) {
        command_error(EXIT_USAGE, "there is nothing to shrink: no test that ran has failed for %s",
                      student);
    }
    ExitCode status = results.count    ? explain_results(arena, explainer, grade, &results)
                      : arguments->all ? EXIT_DONE
                                       : EXIT_USAGE;
    arena_free(arena);
    return status;
}

static ExitCode prepare(Arena *arena, Explainer *explainer)
{
    ExitCode status = find_assignment(arena, explainer);
    status = status ? status
                    : prepare_sandbox(arena, explainer->arguments, &explainer->assignment,
                                      &explainer->tools.sandbox);
    const char *problem =
        status ? NULL : tools_prepare(arena, &explainer->tools, &explainer->assignment);
    return problem ? command_error(EXIT_USAGE, "%s", problem) : status;
}

ExitCode explain_command(Arena *arena, const Arguments *arguments, Store *store)
{
    Explainer explainer = {arguments, .budget = DEFAULT_BUDGET_SECONDS};
    if (arguments->all == (arguments->operands.count > 0)) {
        return command_error(EXIT_USAGE, "`explain` needs a student, or else --all");
    }
    if (arguments->budget && !read_duration(arguments->budget, &explainer.budget)) {
        return command_error(EXIT_USAGE, "--budget takes a time such as 30s or 5m, not `%s`",
                             arguments->budget);
    }
    GradebookVec books = open_gradebooks(arena, arguments, store);
    const Gradebook *book = explainer.book = only_gradebook(&books);
    const Grade *only =
        book && !arguments->all ? find_grade(book, arguments->operands.items[0]) : NULL;
    if (!book || (!only && !arguments->all)) {
        return EXIT_USAGE;
    }
    ExitCode status = prepare(arena, &explainer);
    if (status || only) {
        return status ? status : explain_student(&explainer, only);
    }
    for (size_t i = 0; i < book->grades.count && !store->error; i++) {
        ExitCode next = explain_student(&explainer, &book->grades.items[i]);
        status = MAX(status, next);
    }
    return status;
}
