// Workers take a test of a submission that is built, or else build the next submission. So all of
// them stay busy even on one student, and only a few built trees exist at a time.
//
// They leave outcomes in a batch, which the main thread saves a few times a second. A student's
// grading is saved in the same transaction as their last outcome.
#include "grader/run/scheduler.h"

#include "grader/run/progress.h"
#include "grader/run/threads.h"

#include <stdlib.h>
#include <time.h>

static const long save_nanoseconds = 400000000;

typedef struct {
    const char *build_key, *test_key;
    Outcome outcome;
} Unsaved;

typedef struct {
    Arena *arena;
    VEC(Unsaved) outcomes;
    VEC(Job *) finished;
} Batch;

typedef struct {
    Arena *arena;
    Plan *plan;
    const Tools *tools;

    pthread_mutex_t store_lock;
    Store *store;

    pthread_rwlock_t machine; // shared by all steps, but held alone by a second try

    pthread_mutex_t lock; // of the rest
    pthread_cond_t has_work, is_done;
    size_t next_job, builds_under_way, jobs_left, skipped;
    VEC(Job *) built; // with tests yet to start; a queue
    size_t first_built;
    Batch batch;
    bool is_stopping;
    RunTotals totals;
} Scheduler;

// A build, if `test` is NULL.
typedef struct {
    Job *job;
    const PreparedTest *test;
} Task;

static bool take_task(Scheduler *scheduler, Task *task)
{
    const Plan *plan = scheduler->plan;
    while (!scheduler->is_stopping) {
        if (scheduler->first_built < scheduler->built.count) {
            Job *job = scheduler->built.items[scheduler->first_built];
            *task = (Task){job, &plan->prepared[job->tests.items[job->started++]]};
            scheduler->first_built += job->started == job->tests.count;
            return true;
        }
        while (scheduler->next_job < plan->jobs.count) {
            *task = (Task){plan->jobs.items[scheduler->next_job++], NULL};
            if (task->job->needs_build) {
                scheduler->builds_under_way++;
                return true;
            }
        }
        if (scheduler->builds_under_way == 0) {
            break;
        }
        pthread_cond_wait(&scheduler->has_work, &scheduler->lock);
    }
    return false;
}

static Outcome build(Arena *arena, Scheduler *scheduler, Job *job)
{
    const Attempt *attempt = &job->attempts.items[0];
    if (attempt->refusal) {
        const char *how = attempt->refusal_verdict == VERDICT_GRADER_ERROR ? "not read" : "refused";
        return outcome_new(arena, attempt->refusal_verdict,
                           arena_printf(arena, "the submission was %s: %s", how, attempt->refusal));
    }
    pthread_mutex_lock(&scheduler->store_lock);
    FileVec files = load_files_of(scheduler->store, arena, attempt->submission);
    const char *error = scheduler->store->error;
    pthread_mutex_unlock(&scheduler->store_lock);
    if (error) {
        return outcome_new(arena, VERDICT_GRADER_ERROR, error);
    }
    built_close(&job->built);
    Outcome outcome =
        submission_build(arena, scheduler->tools, scheduler->plan->assignment, files, &job->built);
    if (outcome.verdict == VERDICT_BUILD_ERROR && job->has_ever_built) {
        outcome.verdict = VERDICT_GRADER_ERROR;
        outcome.summary = arena_printf(
            arena, "these files built before, but now %s; has a tool changed?", outcome.summary);
    }
    return outcome;
}

static bool is_out_of_time(const Scheduler *scheduler)
{
    return scheduler->plan->deadline && monotonic_seconds() > scheduler->plan->deadline;
}

static Outcome out_of_time(Arena *arena, Task task)
{
    Outcome outcome = outcome_new(arena, task.test ? VERDICT_TIMEOUT : VERDICT_BUILD_ERROR,
                                  "the time for grading the whole submission ran out");
    outcome.depends_on_machine = true;
    return outcome;
}

static Outcome try_task(Arena *arena, Scheduler *scheduler, Task task, bool alone)
{
    if (is_out_of_time(scheduler)) {
        return out_of_time(arena, task);
    }
    (alone ? pthread_rwlock_wrlock : pthread_rwlock_rdlock)(&scheduler->machine);
    Outcome outcome = task.test ? judge_test(arena, scheduler->tools, &task.job->built, task.test)
                                : build(arena, scheduler, task.job);
    pthread_rwlock_unlock(&scheduler->machine);
    return outcome.verdict != VERDICT_PASS && is_out_of_time(scheduler) ? out_of_time(arena, task)
                                                                        : outcome;
}

static void finish_job(Scheduler *scheduler, Job *job)
{
    built_close(&job->built);
    vec_push(scheduler->batch.arena, &scheduler->batch.finished, job);
    if (--scheduler->jobs_left == 0) {
        pthread_cond_signal(&scheduler->is_done);
    }
}

static void finish_task(Scheduler *scheduler, Task task, const Outcome *outcome)
{
    Job *job = task.job;
    Batch *batch = &scheduler->batch;
    vec_push(batch->arena, &batch->outcomes,
             (Unsaved){job->build_key, task.test ? task.test->test->key : BUILD_STEP,
                       outcome_for_keeping(batch->arena, outcome, !task.test)});
    if (outcome->verdict == VERDICT_GRADER_ERROR && !scheduler->totals.first_fault) {
        scheduler->totals.first_fault =
            arena_printf(scheduler->arena, "%s, %s: %s", job->attempts.items[0].student,
                         task.test ? task.test->test->name : "build", outcome->summary);
    }
    if (task.test) {
        scheduler->totals.tests++;
        if (++job->finished == job->tests.count) {
            finish_job(scheduler, job);
        }
        return;
    }
    scheduler->totals.builds++;
    scheduler->builds_under_way--;
    if (outcome->verdict == VERDICT_PASS && job->tests.count > 0) {
        vec_push(scheduler->arena, &scheduler->built, job);
    } else {
        scheduler->skipped += job->tests.count;
        finish_job(scheduler, job);
    }
    pthread_cond_broadcast(&scheduler->has_work);
}

static int work(void *context)
{
    Scheduler *scheduler = context;
    pthread_mutex_lock(&scheduler->lock);
    for (Task task; take_task(scheduler, &task);) {
        pthread_mutex_unlock(&scheduler->lock);
        Arena *arena = arena_new();
        Outcome outcome = try_task(arena, scheduler, task, false);
        if (outcome.ran_out_of_wall_time) {
            outcome = try_task(arena, scheduler, task, true);
        }
        pthread_mutex_lock(&scheduler->lock);
        finish_task(scheduler, task, &outcome);
        arena_free(arena);
    }
    pthread_mutex_unlock(&scheduler->lock);
    return 0;
}

// Gives the number of attempts whose grading is not complete.
static size_t save(Store *store, const Assignment *assignment, const Batch *batch)
{
    size_t unfinished = 0;
    store_begin(store);
    for (size_t i = 0; i < batch->outcomes.count; i++) {
        const Unsaved *unsaved = &batch->outcomes.items[i];
        record_outcome(store, unsaved->build_key, unsaved->test_key, &unsaved->outcome);
    }
    for (size_t i = 0; i < batch->finished.count; i++) {
        const Job *job = batch->finished.items[i];
        Arena *scratch = arena_new();
        KnownOutcomes known = load_outcomes(store, scratch, job->build_key);
        for (size_t j = 0; j < job->attempts.count; j++) {
            unfinished += !record_grading(store, assignment, &job->attempts.items[j], &known);
        }
        arena_free(scratch);
    }
    store_commit(store);
    return unfinished;
}

// Called with the lock held, which it lets go of meanwhile.
static void save_batch(Scheduler *scheduler)
{
    Batch batch = scheduler->batch;
    if (batch.outcomes.count + batch.finished.count == 0) {
        return;
    }
    scheduler->batch = (Batch){.arena = arena_new()};
    pthread_mutex_unlock(&scheduler->lock);
    // Slurm ends a task by signalling each of its processes, and a student's may come first. That
    // looks like a crash, so give the signal time to reach us before believing one.
    if (getenv("SLURM_JOB_ID")) {
        nanosleep(&(struct timespec){0, save_nanoseconds}, NULL);
    }
    pthread_mutex_lock(&scheduler->store_lock);
    size_t unfinished = save(scheduler->store, scheduler->plan->assignment, &batch);
    bool has_failed = scheduler->store->error != NULL;
    pthread_mutex_unlock(&scheduler->store_lock);
    arena_free(batch.arena);
    pthread_mutex_lock(&scheduler->lock);
    scheduler->totals.unfinished += unfinished;
    scheduler->is_stopping = has_failed;
    pthread_cond_broadcast(&scheduler->has_work);
}

static void wait_a_while(Scheduler *scheduler)
{
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += save_nanoseconds;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_cond_clockwait(&scheduler->is_done, &scheduler->lock, CLOCK_MONOTONIC, &until);
}

RunTotals plan_run(Arena *arena, Plan *plan, Store *store, const Tools *tools, size_t threads)
{
    Tools timed_tools = *tools;
    timed_tools.sandbox.deadline = plan->deadline;
    threads = tools->sandbox.mode->runs_one_box ? 1 : threads;
    Scheduler scheduler = {.arena = arena_new(),
                           .plan = plan,
                           .tools = &timed_tools,
                           .store_lock = PTHREAD_MUTEX_INITIALIZER,
                           .store = store,
                           .machine = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP,
                           .lock = PTHREAD_MUTEX_INITIALIZER,
                           .has_work = PTHREAD_COND_INITIALIZER,
                           .is_done = PTHREAD_COND_INITIALIZER,
                           .jobs_left = plan->jobs.count,
                           .batch = {.arena = arena_new()}};
    for (size_t i = 0; i < plan->jobs.count; i++) {
        if (!plan->jobs.items[i]->needs_build) {
            finish_job(&scheduler, plan->jobs.items[i]);
        }
    }
    Progress progress = progress_start(plan->step_count);
    Team team = {work, &scheduler, {0}};
    team_start(arena, &team, MIN(threads, plan->step_count));
    pthread_mutex_lock(&scheduler.lock);
    while (scheduler.jobs_left > 0 && !scheduler.is_stopping) {
        progress_show(&progress, scheduler.totals.builds + scheduler.totals.tests,
                      scheduler.skipped);
        wait_a_while(&scheduler);
        save_batch(&scheduler);
    }
    save_batch(&scheduler);
    pthread_mutex_unlock(&scheduler.lock);
    team_join(&team);
    progress_finish(&progress);
    RunTotals totals = scheduler.totals;
    totals.first_fault = totals.first_fault ? arena_strdup(arena, totals.first_fault) : NULL;
    arena_free(scheduler.batch.arena);
    arena_free(scheduler.arena);
    return totals;
}
