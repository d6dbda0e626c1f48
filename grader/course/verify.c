// `c3p-grade verify`: tests the tests, by grading compilers whose worth is known.
#include "base/text.h"
#include "base/utf8.h"
#include "grader/course/claims.h"
#include "grader/course/course.h"
#include "grader/export/feedback_text.h"
#include "grader/support/units.h"

#include <string.h>

enum {
    TESTS_SHOWN = 5
};

static const double rounding = 1e-9;

typedef struct {
    Arena *arena;
    const Assignment *assignment;
    double next_to_nothing; // in points
    Buffer reasons;         // for the claims that fail
} Review;

static bool loses_marks_on(const Claim *claim, size_t position)
{
    return claim->candidate.outcomes[position].fraction <
           claim->sound->outcomes[position].fraction - rounding;
}

// Whether a test counts against the claim.
static bool is_evidence(const Claim *claim, size_t position)
{
    const Outcome *outcome = &claim->candidate.outcomes[position];
    switch (claim->kind) {
    case CLAIM_FULL_MARKS:
        return outcome->fraction < 1 - rounding;
    case CLAIM_NEXT_TO_NOTHING:
        return outcome->fraction > 0;
    default:
        return outcome->verdict != VERDICT_PASS;
    }
}

static size_t count_tests(const Review *review, const Claim *claim,
                          bool (*is_counted)(const Claim *, size_t))
{
    size_t count = 0;
    for (size_t i = 0; i < review->assignment->tests.count; i++) {
        count += is_counted(claim, i);
    }
    return count;
}

static void list_evidence(Review *review, const Claim *claim)
{
    size_t count = 0;
    for (size_t i = 0; i < review->assignment->tests.count; i++) {
        const Test *test = review->assignment->tests.items[i];
        const Outcome *outcome = &claim->candidate.outcomes[i];
        if (is_evidence(claim, i) && count++ < TESTS_SHOWN) {
            buffer_printf(&review->reasons, "  %-13s %s/%s%s%s\n", verdict_name(outcome->verdict),
                          test->suite->name, test->name, *outcome->summary ? ": " : "",
                          outcome->summary);
            write_indented(&review->reasons, "                  ", outcome->detail);
        }
    }
    if (count > TESTS_SHOWN) {
        buffer_printf(&review->reasons, "  and %zu more\n", count - TESTS_SHOWN);
    }
}

static const char *why_fault_is_unproven(const Review *review, const Claim *claim)
{
    if (count_tests(review, claim, loses_marks_on) == 0 ||
        claim->candidate.score >= claim->sound->score - rounding) {
        return "loses no marks. Add a test that shows this fault.";
    }
    for (size_t i = 0; i < review->assignment->tests.count; i++) {
        if (review->assignment->tests.items[i] == claim->caught_by && !loses_marks_on(claim, i)) {
            return arena_printf(review->arena, "loses marks, but not on `%s`.",
                                claim->caught_by->name);
        }
    }
    return NULL;
}

// Adds to the reasons if it does not.
static bool claim_holds(Review *review, const Claim *claim)
{
    const Candidate *candidate = &claim->candidate;
    if (candidate->build.verdict != VERDICT_PASS) {
        buffer_printf(&review->reasons, "\n%s: %s\n", claim->name, candidate->build.summary);
        write_indented(&review->reasons, "    ", candidate->build.output.data);
        return false;
    }
    bool is_next_to_nothing = candidate->score <= review->next_to_nothing + rounding;
    const char *reason = NULL;
    bool has_evidence = true;
    if (claim->kind == CLAIM_NEXT_TO_NOTHING) {
        reason = is_next_to_nothing ? NULL : "earns too much, on these tests:";
    } else if (claim->kind != CLAIM_LOSES_MARKS) {
        reason = count_tests(review, claim, is_evidence) ? "falls short on these tests:" : NULL;
    } else if (is_next_to_nothing) {
        reason = "loses nearly everything, so the tests cannot tell one fault from no work:";
    } else {
        reason = why_fault_is_unproven(review, claim);
        has_evidence = false;
    }
    if (reason) {
        buffer_printf(&review->reasons, "\n%s %s\n", claim->name, reason);
    }
    if (reason && has_evidence) {
        list_evidence(review, claim);
    }
    return !reason;
}

static const char *describe_claim(const Review *review, const Claim *claim)
{
    switch (claim->kind) {
    case CLAIM_FULL_MARKS:
        return "earns every point";
    case CLAIM_PASSES_ALL:
        return "passes every test";
    case CLAIM_NEXT_TO_NOTHING:
        return arena_printf(review->arena, "earns at most %s",
                            format_points(review->arena, review->next_to_nothing));
    default:
        return claim->caught_by
                   ? arena_printf(review->arena, "loses marks on %s", claim->caught_by->name)
                   : "loses marks";
    }
}

static int name_width(const char *name)
{
    return (int)utf8_length(name, strlen(name));
}

static ExitCode print_table(Arena *arena, const Assignment *assignment, const Claims *claims)
{
    Review review = {arena, assignment, claims->next_to_nothing * assignment->max_score,
                     buffer_new(arena)};
    int width = 0;
    for (size_t i = 0; i < claims->list.count; i++) {
        width = MAX(width, name_width(claims->list.items[i]->name));
    }
    Buffer out = buffer_new(arena);
    buffer_printf(&out, "%s: %s, %s points\n\n        %-*s   score  passed  claim\n",
                  assignment->name, format_count(arena, assignment->tests.count, "test"),
                  format_points(arena, assignment->max_score), width, "compiler");
    size_t failures = 0;
    for (size_t i = 0; i < claims->list.count; i++) {
        const Claim *claim = claims->list.items[i];
        bool holds = claim_holds(&review, claim);
        failures += !holds;
        buffer_printf(&out, "%-6s  %s%*s  %6s  %6zu  %s\n", holds ? "ok" : "FAILED", claim->name,
                      width - name_width(claim->name), "",
                      format_points(arena, claim->candidate.score), claim->candidate.passed,
                      describe_claim(&review, claim));
    }
    buffer_printf(&out, "%s\n%zu of %zu claims hold.\n", review.reasons.data,
                  claims->list.count - failures, claims->list.count);
    print_safe_text(&out);
    return failures ? EXIT_BAD_INPUT : EXIT_DONE;
}

ExitCode verify_command(Arena *arena, const Arguments *arguments, Store *store)
{
    (void)store;
    Rehearsal rehearsal = {.arena = arena};
    Claims claims = {0};
    ExitCode status = assignment_load(arena, arguments->operands.items[0], &rehearsal.assignment);
    status = status ? status : claims_load(arena, &rehearsal.assignment, &claims);
    CandidateVec candidates = {0};
    for (size_t i = 0; i < claims.list.count; i++) {
        vec_push(arena, &candidates, &claims.list.items[i]->candidate);
    }
    status = status ? status : rehearsal_begin(&rehearsal, arguments);
    status = status ? status : rehearsal_grade(&rehearsal, &candidates);
    status = status ? status : print_table(arena, &rehearsal.assignment, &claims);
    rehearsal_end(&rehearsal);
    return status;
}
