// Compares what the assignment asks for with what the database knows.
#include "grader/run/plan.h"

#include "grader/support/digest.h"

static bool is_known(const KnownOutcomes *known, const char *key)
{
    const StoredOutcome *outcome = map_get(&known->by_test_key, key);
    return outcome && outcome->is_reusable;
}

// So that, where boxes take turns, nothing that a hidden test leaves can reach a visible one.
static void put_hidden_last(Arena *arena, const Assignment *assignment, IndexVec *tests)
{
    IndexVec sorted = {0};
    for (int is_hidden = 0; is_hidden <= 1; is_hidden++) {
        for (size_t i = 0; i < tests->count; i++) {
            if (assignment->tests.items[tests->items[i]]->suite->is_hidden == is_hidden) {
                vec_push(arena, &sorted, tests->items[i]);
            }
        }
    }
    *tests = sorted;
}

static void plan_job(Arena *arena, Store *store, Plan *plan, Job *job, bool afresh)
{
    Arena *scratch = arena_new();
    KnownOutcomes known = load_outcomes(store, scratch, job->build_key);
    const StoredOutcome *build = map_get(&known.by_test_key, BUILD_STEP);
    bool build_is_known = !afresh && is_known(&known, BUILD_STEP);
    bool has_failed = build_is_known && build->verdict != VERDICT_PASS;
    Map planned = {0};
    for (uint32_t i = 0; !has_failed && i < plan->assignment->tests.count; i++) {
        const char *key = plan->assignment->tests.items[i]->key;
        if (!afresh && is_known(&known, key)) {
            plan->reused++;
        } else if (!map_get(&planned, key)) {
            map_put(scratch, &planned, key, key);
            vec_push(arena, &job->tests, i);
            plan->is_needed[i] = true;
        }
    }
    put_hidden_last(arena, plan->assignment, &job->tests);
    job->has_ever_built = known.has_ever_built;
    job->needs_build = !build_is_known || job->tests.count > 0;
    plan->step_count += job->needs_build + job->tests.count;
    arena_free(scratch);
}

Plan plan_make(Arena *arena, Store *store, const Assignment *assignment, const StudentVec *students,
               bool afresh)
{
    Plan plan = {assignment, .is_needed = NEW_ARRAY(arena, bool, assignment->tests.count),
                 .prepared = NEW_ARRAY(arena, PreparedTest, assignment->tests.count),
                 .arenas = NEW_ARRAY(arena, Arena *, assignment->tests.count)};
    Map by_key = {0};
    for (size_t i = 0; i < students->count; i++) {
        AttemptVec attempts =
            load_attempts(store, arena, assignment->name, students->items[i]->student);
        for (size_t j = 0; j < attempts.count; j++) {
            const Attempt *attempt = &attempts.items[j];
            // Files that could not be read, and have been read since, are nobody's attempt.
            if (attempt->refusal && attempt->refusal_verdict == VERDICT_GRADER_ERROR &&
                j + 1 < attempts.count) {
                continue;
            }
            const char *key = DIGEST_OF(arena, assignment->build_key, attempt->submission);
            Job *job = map_get(&by_key, key);
            if (!job) {
                job = NEW(arena, Job);
                *job = (Job){.build_key = key, .built = {.pack = -1}};
                map_put(arena, &by_key, key, job);
                vec_push(arena, &plan.jobs, job);
                plan_job(arena, store, &plan, job, afresh);
            }
            vec_push(arena, &job->attempts, *attempt);
        }
    }
    return plan;
}
