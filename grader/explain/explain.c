// Tells the shrinker which programs it wants: those that are valid, and on which the student's
// compiler fails in the same way. Each is judged just as a test is, in the sandbox.
#include "grader/explain/explain.h"

#include "base/decode.h"
#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/checks/difference.h"
#include "grader/explain/evidence.h"
#include "grader/explain/shrink.h"
#include "grader/run/progress.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Arena *arena;
    const Tools *tools;
    const Built *built;
    Suite suite;
    Test test; // with no written answers, since they are only the first program's
    Standing standing;
    const char *manner; // of the failure
    Explanation *best;
    Effort *effort;
} Search;

// The words of a complaint, without the numbers and quotations that change as a program shrinks.
static void put_gist(Buffer *out, const char *messages)
{
    const char *error = strcasestr(messages, "error");
    bool is_quoted = false;
    for (const char *at = error ? error : messages; *at && *at != '\n'; at++) {
        is_quoted ^= strchr("`'\"", *at) != NULL;
        if (!is_quoted && isalpha((unsigned char)*at)) {
            buffer_putc(out, *at);
        }
    }
}

// The kinds of the first token, node or symbol that differs, from checks/structure.c's report.
static void put_differing_kinds(Buffer *out, const char *report)
{
    static const char *const labels[] = {"\n- expected ", "\n+ found    "};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        const char *kind = strstr(report, labels[i]);
        kind = kind ? kind + strlen(labels[i]) : "";
        buffer_printf(out, "%.*s ", (int)strcspn(kind, " \n"), kind);
    }
}

// A summary names who failed and how, and nothing of the test.
static const char *manner_of(Arena *arena, const Check *check, const Outcome *outcome)
{
    Buffer manner = buffer_new(arena);
    const char *summary = outcome->summary;
    // A timeout's ends in the limit, which may have been tightened.
    size_t length =
        outcome->verdict == VERDICT_TIMEOUT ? strcspn(summary, "0123456789") : strlen(summary);
    buffer_printf(&manner, "%s: %.*s: ", verdict_name(outcome->verdict), (int)length, summary);
    if (outcome->verdict == VERDICT_CRASH || outcome->verdict == VERDICT_BAD_OUTPUT) {
        put_gist(&manner, outcome->detail);
    } else if (outcome->verdict == VERDICT_WRONG && check_compares_stages(check)) {
        put_differing_kinds(&manner, outcome->detail);
    }
    return manner.data;
}

// The test of an expression asks for its type, which is not what the reference would expect
// unasked.
static const char *prepare(Arena *arena, const Search *search, const Test *test,
                           const Standing *standing, PreparedTest *prepared)
{
    Test *answered = arena_copy(arena, test, sizeof *test);
    if (standing->type) {
        answered->output = (File){.data = standing->type, .size = strlen(standing->type)};
    }
    return test_prepare(arena, search->tools, answered, prepared);
}

static bool fails_alike(Search *search, const Test *test)
{
    Arena *scratch = arena_new();
    Standing standing = standing_of(scratch, test, &search->standing);
    PreparedTest prepared;
    bool is_alike = stands_as_well(&standing, &search->standing) &&
                    (search->suite.check != &reject_check ||
                     text_equal(standing.error_code, search->standing.error_code)) &&
                    !prepare(scratch, search, test, &standing, &prepared);
    if (is_alike) {
        Outcome outcome = judge_test(scratch, search->tools, search->built, &prepared);
        search->effort->runs++;
        is_alike = text_equal(manner_of(scratch, search->suite.check, &outcome), search->manner);
        if (is_alike) {
            *search->best = explanation_of(search->arena, &prepared, &standing, &outcome);
        }
    }
    arena_free(scratch);
    return is_alike;
}

static bool is_wanted(void *context, const char *text)
{
    Search *search = context;
    Test test = search->test;
    test.source.data = text;
    test.source.size = strlen(text);
    return fails_alike(search, &test);
}

// Keeps as short a start of the test's input as still shows the failure.
static void shrink_input(Search *search, double deadline)
{
    while (search->test.input.size > 0 && monotonic_seconds() < deadline) {
        Test test = search->test;
        const char *cut = memrchr(test.input.data, '\n', test.input.size / 2);
        test.input.size = cut ? (size_t)(cut + 1 - test.input.data) : 0;
        if (test.input.size == search->test.input.size || !fails_alike(search, &test)) {
            return;
        }
        search->test = test;
    }
}

// The reference must answer for every shrunk program, so it must agree with the written answers.
static bool agrees_with_reference(const Search *search, const Test *test, const PreparedTest *own)
{
    Arena *arena = search->arena;
    if (search->suite.check == &reject_check) {
        return search->standing.errors > 0;
    }
    PreparedTest written;
    Test answered = search->test;
    answered.output = test->output;
    answered.status = test->status;
    if (test_prepare(arena, search->tools, &answered, &written) || written.status != own->status) {
        return false;
    }
    if (!test->output.data || !written.expected.data) {
        return true;
    }
    if (check_compares_stages(search->suite.check)) {
        Buffer dump = buffer_new(arena);
        buffer_append(&dump, written.expected.data, written.expected.size);
        return judge_product(arena, search->tools, &search->suite, own, dump).verdict ==
               VERDICT_PASS;
    }
    return !text_difference(arena, (Bytes){own->expected.data, own->expected.size},
                            (Bytes){written.expected.data, written.expected.size},
                            search->suite.comparison);
}

static const char *begin(Search *search, const Test *test, Verdict verdict)
{
    Arena *arena = search->arena;
    Text text = text_decode(arena, test->source.data, test->source.size);
    search->standing = standing_of(arena, &search->test, NULL);
    const char *type = search->standing.type;
    if (type && test->output.data && !text_starts_with(test->output.data, type)) {
        search->suite.options.course_style ^= true; // the other way to write a type
        search->standing = standing_of(arena, &search->test, NULL);
    }
    if (!search->standing.language || text.status != TEXT_OK) {
        return "it is not in a language that c3p reads";
    }
    PreparedTest prepared;
    if (prepare(arena, search, &search->test, &search->standing, &prepared) ||
        !agrees_with_reference(search, test, &prepared)) {
        return "its answer is not the reference's, so nothing can answer for a smaller program";
    }
    Outcome outcome = judge_test(arena, search->tools, search->built, &prepared);
    search->effort->runs++;
    if (outcome.verdict != verdict) {
        return arena_printf(arena, "its verdict was `%s`, but is now `%s`%s%s",
                            verdict_name(verdict), verdict_name(outcome.verdict),
                            *outcome.summary ? ": " : "", outcome.summary);
    }
    search->manner = manner_of(arena, search->suite.check, &outcome);
    *search->best = explanation_of(search->arena, &prepared, &search->standing, &outcome);
    search->test.source = (File){test->source.path, FILE_PLAIN, text.data, text.length};
    return NULL;
}

static void shrink_program(Search *search, double deadline)
{
    ShrinkTask task = {search->suite.options, search->test.path, deadline, is_wanted,
                       .context = search};
    task.options.language = search->standing.language;
    task.is_expression = search->standing.is_expression;
    search->test.source.data = shrink(search->arena, &task, search->test.source.data);
    search->test.source.size = strlen(search->test.source.data);
}

// Each program that keeps a timeout costs the whole limit, so this searches under a tight one. What
// it finds is kept only if it also fails under the real limit, as an endless loop does.
static void shrink_impatiently(Search *search, double deadline)
{
    Explanation ignored;
    Search hasty = *search;
    hasty.best = &ignored;
    hasty.test.suite = &hasty.suite;
    hasty.suite.limits.cpu = MIN(hasty.suite.limits.cpu, MAX(hasty.suite.limits.cpu / 10, 0.2));
    hasty.suite.limits.wall = MIN(hasty.suite.limits.wall, MAX(hasty.suite.limits.wall / 10, 0.3));
    shrink_program(&hasty, deadline);
    if (!text_equal(hasty.test.source.data, search->test.source.data) &&
        is_wanted(search, hasty.test.source.data)) {
        search->test.source = hasty.test.source;
    }
}

const char *explain_failure(Arena *arena, const Tools *tools, const Built *built, const Test *test,
                            Verdict verdict, double deadline, Explanation *explanation,
                            Effort *effort)
{
    *effort = (Effort){0};
    Search search = {arena,           tools, built, *test->suite, *test, .best = explanation,
                     .effort = effort};
    search.test.suite = &search.suite;
    search.test.output = (File){0};
    search.test.status = search.suite.check == &reject_check ? test->status : STATUS_UNSET;
    // Any count will do, and asking the reference for its own would cost two more runs each time.
    search.test.scale = (Scale){.zero = {1, NO_LEVEL}, .full = {1, NO_LEVEL}};
    const char *problem = begin(&search, test, verdict);
    if (problem) {
        return problem;
    }
    size_t original_lines = count_lines(search.test.source.data);
    if (verdict == VERDICT_TIMEOUT) {
        shrink_impatiently(&search, deadline);
    }
    shrink_program(&search, deadline);
    shrink_input(&search, deadline);
    explanation->original_lines = original_lines;
    effort->is_finished = monotonic_seconds() < deadline;
    return NULL;
}
