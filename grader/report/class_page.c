// The instructor's page: a histogram of scores, the tests that most fail, the whole grid, and the
// sections that other files write.
#include "base/text.h"
#include "grader/report/pages.h"
#include "grader/support/units.h"

enum {
    BINS = 10,
    TALLEST_BAR = 180, // pixels
    HARDEST_SHOWN = 8,
};

// How the students whose work was built fared on one test.
typedef struct {
    const Result *test;
    size_t verdicts[VERDICT_COUNT];
    size_t ran, failed;
} Tally;

typedef struct {
    Arena *arena;
    const Gradebook *book;
    Tally *tallies; // one for each of the book's tests
    bool verdict_is_used[VERDICT_COUNT];
    VEC(double) scores;
} ClassPage;

const char *student_link(Arena *arena, const Report *report, const Grade *grade)
{
    Buffer link = buffer_new(arena);
    PART(&link, "student-link", "page", report->pages.items[grade - report->book->grades.items],
         "student", grade->student->student);
    return link.data;
}

static const char *test_key(Arena *arena, const Result *result)
{
    return arena_printf(arena, "%s\n%s", result->suite, result->test);
}

// By name, since a student may have been graded when the assignment had other tests.
static const char *cells_of(ClassPage *page, Arena *arena, const Grade *grade)
{
    Feedback feedback = feedback_load(arena, page->book, grade);
    Map by_name = {0};
    for (size_t i = 0; i < feedback.results.count; i++) {
        map_put(arena, &by_name, test_key(arena, &feedback.results.items[i]),
                &feedback.results.items[i]);
    }
    Buffer cells = buffer_new(arena);
    for (size_t i = 0; i < page->book->tests.count; i++) {
        Tally *tally = &page->tallies[i];
        const Result *result = map_get(&by_name, test_key(arena, tally->test));
        if (!result) {
            PART(&cells, "empty-cell", NULL);
            continue;
        }
        Verdict verdict = result->verdict;
        PART(&cells, "cell", "verdict", verdict_name(verdict), "test", result->test, "summary",
             *result->summary ? result->summary : "pass", "symbol", verdict_symbol(verdict));
        page->verdict_is_used[verdict] = true;
        if (verdict != VERDICT_BUILD_ERROR && verdict != VERDICT_GRADER_ERROR) {
            tally->verdicts[verdict]++;
            tally->ran++;
            tally->failed += verdict != VERDICT_PASS;
        }
    }
    return cells.data;
}

static const char *grid_rows(ClassPage *page, const StringVec *pages)
{
    Buffer rows = buffer_new(page->arena);
    for (size_t i = 0; i < page->book->grades.count; i++) {
        const Grade *grade = &page->book->grades.items[i];
        Arena *scratch = arena_new();
        const char *tag = !text_equal(grade->status, "graded") ? grade->status
                          : grade->is_adjusted                 ? "adjusted"
                          : grade->late_seconds > 0            ? "late"
                                                               : "";
        PART(&rows, "row", "page", pages->items[i], "student", grade->student->student, "tag", tag,
             "score", grade->has_score ? format_points(scratch, grade->score) : "?", "cells",
             cells_of(page, scratch, grade));
        arena_free(scratch);
        if (grade_is_final(grade)) {
            vec_push(page->arena, &page->scores, grade->score);
        }
    }
    return rows.data;
}

static void grid_headings(const ResultVec *tests, Buffer *suites, Buffer *names)
{
    for (size_t i = 0, first = 0; i < tests->count; i++) {
        const Result *test = &tests->items[i];
        PART(names, "test-heading", "test", test->test);
        if (i + 1 == tests->count || !text_equal(test->suite, test[1].suite)) {
            PART(suites, "suite-heading", "suite", test->suite, "count",
                 whole(suites->arena, i + 1 - first), "hidden", test->is_hidden ? " (hidden)" : "");
            first = i + 1;
        }
    }
}

static const char *legend(const ClassPage *page)
{
    Buffer keys = buffer_new(page->arena);
    for (Verdict verdict = VERDICT_PASS; verdict < VERDICT_COUNT; verdict++) {
        if (page->verdict_is_used[verdict]) {
            PART(&keys, "key", "verdict", verdict_name(verdict), "symbol", verdict_symbol(verdict));
        }
    }
    return keys.data;
}

static const char *histogram(const ClassPage *page)
{
    size_t counts[BINS] = {0};
    size_t tallest = 1;
    for (size_t i = 0; i < page->scores.count; i++) {
        double fraction =
            page->book->max_score > 0 ? page->scores.items[i] / page->book->max_score : 0;
        size_t bin = (size_t)MIN(fraction * BINS + 1e-9, BINS - 1);
        counts[bin]++;
        tallest = MAX(tallest, counts[bin]);
    }
    Buffer bars = buffer_new(page->arena);
    for (size_t i = 0; i < BINS; i++) {
        size_t low = i * 100 / BINS;
        PART(&bars, "bar", "count", counts[i] ? whole(page->arena, counts[i]) : "", "height",
             whole(page->arena, (counts[i] * TALLEST_BAR + tallest - 1) / tallest), "range",
             arena_printf(page->arena, "%zu–%zu", low, i + 1 == BINS ? 100 : low + 100 / BINS - 1));
    }
    return bars.data;
}

static int compare_tallies(const void *left, const void *right)
{
    const Tally *first = left;
    const Tally *second = right;
    if (first->failed != second->failed) {
        return first->failed > second->failed ? -1 : 1;
    }
    return (first->test > second->test) - (first->test < second->test);
}

// Sorts the tallies.
static const char *hardest_tests(const ClassPage *page)
{
    Arena *arena = page->arena;
    size_t count = page->book->tests.count;
    sort_items(page->tallies, count, sizeof(Tally), compare_tallies);
    Buffer rows = buffer_new(arena);
    for (size_t i = 0; i < MIN(count, HARDEST_SHOWN) && page->tallies[i].failed > 0; i++) {
        const Tally *tally = &page->tallies[i];
        Verdict usual = VERDICT_WRONG;
        for (Verdict verdict = VERDICT_WRONG; verdict < VERDICT_COUNT; verdict++) {
            usual = tally->verdicts[verdict] > tally->verdicts[usual] ? verdict : usual;
        }
        PART(&rows, "hard-test", "suite", tally->test->suite, "test", tally->test->test, "verdict",
             verdict_name(usual), "failed", whole(arena, tally->failed), "ran",
             whole(arena, tally->ran), "percent", whole(arena, 100 * tally->failed / tally->ran));
    }
    Buffer table = buffer_new(arena);
    PART(&table, rows.length ? "hardest" : "remark", "rows", rows.data, "text",
         "No test that ran has failed.");
    return table.data;
}

static const char *notices(const ClassPage *page)
{
    static const struct {
        const char *status, *heading;
    } groups[] = {{"unfinished", "Grading is unfinished, so run it again, for: "},
                  {"outdated", "Graded on an earlier version of the assignment: "},
                  {"missing", "Nothing was handed in by: "}};
    Buffer all = buffer_new(page->arena);
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        Buffer text = buffer_new(page->arena);
        for (size_t j = 0; j < page->book->grades.count; j++) {
            const Grade *grade = &page->book->grades.items[j];
            if (text_equal(grade->status, groups[i].status)) {
                buffer_printf(&text, "%s%s", text.length ? ", " : groups[i].heading,
                              grade->student->student);
            }
        }
        if (text.length > 0) {
            PART(&all, "notice", "text", text.data);
        }
    }
    return all.data;
}

static const char *explanations_link(Arena *arena, const Report *report)
{
    Buffer link = buffer_new(arena);
    if (report->explanations > 0) {
        PART(&link, "explanations-link", "count",
             format_count(arena, report->explanations, "failure"));
    }
    return link.data;
}

static int compare_scores(const void *left, const void *right)
{
    double first = *(const double *)left;
    double second = *(const double *)right;
    return (first > second) - (first < second);
}

void write_class_page(Buffer *out, const Report *report)
{
    const Gradebook *book = report->book;
    Arena *arena = out->arena;
    ClassPage page = {arena, book, .tallies = NEW_ARRAY(arena, Tally, book->tests.count)};
    for (size_t i = 0; i < book->tests.count; i++) {
        page.tallies[i].test = &book->tests.items[i];
    }
    const char *rows = grid_rows(&page, &report->pages);
    Buffer suites = buffer_new(arena);
    Buffer tests = buffer_new(arena);
    grid_headings(&book->tests, &suites, &tests);

    vec_sort(&page.scores, compare_scores);
    const double *scores = page.scores.items;
    size_t count = page.scores.count;
    double total = 0;
    size_t full = 0;
    for (size_t i = 0; i < count; i++) {
        total += scores[i];
        full += scores[i] >= book->max_score - 1e-6;
    }
    size_t handed_in = 0;
    for (size_t i = 0; i < book->grades.count; i++) {
        handed_in += book->grades.items[i].attempts > 0;
    }
    Buffer body = buffer_new(arena);
    PART(&body, "class", "assignment", book->assignment, "handed_in", whole(arena, handed_in),
         "students", whole(arena, book->grades.count), "max", format_points(arena, book->max_score),
         "mean", count ? format_points(arena, total / (double)count) : "–", "median",
         count ? format_points(arena, (scores[count / 2] + scores[(count - 1) / 2]) / 2) : "–",
         "full", whole(arena, full), "notices", notices(&page), "bars", histogram(&page), "hardest",
         hardest_tests(&page), "legend", legend(&page), "suites", suites.data, "tests", tests.data,
         "rows", rows, "groups", groups_section(arena, report), "explanations",
         explanations_link(arena, report), "leaderboards", leaderboards_section(arena, report),
         "pairs", pairs_section(arena, report));
    html_page(out, arena_printf(arena, "%s: class report", book->assignment), &body);
}
