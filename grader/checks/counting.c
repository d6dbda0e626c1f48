#include "grader/checks/counting.h"

#include "grader/checks/reference.h"
#include "grader/support/units.h"

#include <math.h>

enum {
    MAX_COUNT_BYTES = 64,
    REFERENCE_PATIENCE = 10, // unoptimised code may take this many time limits
};

static const char *count_reference(Arena *arena, const Tools *tools, const PreparedTest *prepared,
                                   int level, double *count)
{
    Arena *scratch = arena_new();
    Suite suite = *prepared->test->suite;
    suite.limits.cpu *= REFERENCE_PATIENCE;
    suite.limits.wall *= REFERENCE_PATIENCE;
    Buffer product = buffer_new(scratch);
    const char *problem = reference_product(prepared, level, &product);
    if (!problem) {
        suite.limits.output = MAX(suite.limits.output, (int64_t)product.length);
        Outcome outcome = judge_product(scratch, tools, &suite, prepared, product);
        *count = (double)outcome.instructions;
        if (outcome.verdict != VERDICT_PASS) {
            problem = arena_printf(scratch, "%s\n%s", outcome.summary, outcome.detail);
        }
    }
    problem = problem ? arena_printf(arena, "cannot count the reference's instructions at -O%d: %s",
                                     level, problem)
                      : NULL;
    arena_free(scratch);
    return problem;
}

const char *counting_prepare(Arena *arena, const Tools *tools, PreparedTest *prepared)
{
    const Scale *scale = &prepared->test->scale;
    double zero = 1;
    double full = 1;
    const char *problem = NULL;
    if (scale->zero.level != NO_LEVEL) {
        problem = count_reference(arena, tools, prepared, scale->zero.level, &zero);
    }
    if (scale->full.level == scale->zero.level) {
        full = zero;
    } else if (!problem && scale->full.level != NO_LEVEL) {
        problem = count_reference(arena, tools, prepared, scale->full.level, &full);
    }
    prepared->zero_count = round(zero * scale->zero.factor);
    prepared->full_count = round(full * scale->full.factor);
    return problem;
}

void trial_take_count(Trial *trial)
{
    if (!trial->suite->counts_instructions || trial->outcome.verdict != VERDICT_PASS) {
        return;
    }
    Buffer text = buffer_new(trial->arena);
    trial->outcome.is_counted =
        box_fetch(&trial->box, "work/" COUNT_FILE, MAX_COUNT_BYTES, &text) == FETCHED &&
        toolchain_read_count(text.data, &trial->outcome.instructions);
    if (!trial->outcome.is_counted) {
        trial_fail(trial, VERDICT_GRADER_ERROR, "", "the run left no count of its instructions");
    }
}

double scale_fraction(const Scale *scale, double zero, double full, double count)
{
    if (count <= full || count >= zero) {
        return count <= full ? 1 : scale->correct;
    }
    double progress = scale->is_logarithmic ? log(zero / count) / log(zero / MAX(full, 1))
                                            : (zero - count) / (zero - full);
    return scale->correct + (1 - scale->correct) * progress;
}

void counting_award(Arena *arena, const PreparedTest *prepared, Outcome *outcome)
{
    const Scale *scale = &prepared->test->scale;
    double zero = MAX(prepared->zero_count, prepared->full_count + 1);
    outcome->fraction =
        scale_fraction(scale, zero, prepared->full_count, (double)outcome->instructions);
    outcome->summary = arena_printf(
        arena, "instructions run: %s; full points at %s, %s at %s",
        format_grouped(arena, (double)outcome->instructions),
        format_grouped(arena, prepared->full_count),
        scale->correct > 0 ? arena_printf(arena, "%s%%", format_points(arena, 100 * scale->correct))
                           : "none",
        format_grouped(arena, zero));
}
