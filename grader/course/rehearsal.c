// Prepares the tests, builds every candidate and judges every pair, each step on several threads.
#include "grader/course/rehearsal.h"

#include "base/file.h"
#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/run/threads.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_JOBS = 512
};

typedef struct Stage Stage;
typedef void StageStep(Arena *arena, const Stage *stage, size_t index);

struct Stage {
    Rehearsal *rehearsal;
    const CandidateVec *candidates;
    Built *builds;         // by candidate
    const char **problems; // by test

    StageStep *step;
    size_t count;
    atomic_size_t next_step, next_arena;
};

static int take_steps(void *context)
{
    Stage *stage = context;
    Arena *arena = stage->rehearsal->arenas.items[stage->next_arena++];
    for (size_t i; (i = stage->next_step++) < stage->count;) {
        stage->step(arena, stage, i);
    }
    return 0;
}

static void run_in_parallel(Stage *stage, StageStep *step, size_t count)
{
    stage->step = step;
    stage->count = count;
    stage->next_step = stage->next_arena = 0;
    Team team = {take_steps, stage, {0}};
    team_start(stage->rehearsal->arena, &team, stage->rehearsal->threads);
    team_join(&team);
}

static void prepare_one(Arena *arena, const Stage *stage, size_t index)
{
    Rehearsal *rehearsal = stage->rehearsal;
    stage->problems[index] =
        test_prepare(arena, &rehearsal->tools, rehearsal->assignment.tests.items[index],
                     &rehearsal->prepared[index]);
}

// Bubblewrap's launcher takes mounts; that of the modes without namespaces takes paths to allow.
static Sandbox with_reference(Arena *arena, const Sandbox *plain)
{
    static const char *const commands[] = {"c3p", "c3p-viz"};
    bool mounts = plain->mode == &bubblewrap_mode;
    const char *installed = installed_path(arena, "bin");
    const char *seen = mounts ? "/reference" : installed;
    Sandbox sandbox = *plain;
    sandbox.search_path = arena_printf(arena, "%s:%s", seen, plain->search_path);
    sandbox.launcher = (StringVec){0};
    for (size_t i = 0; i < plain->launcher.count; i++) {
        vec_push(arena, &sandbox.launcher, plain->launcher.items[i]);
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (mounts) {
            vec_push(arena, &sandbox.launcher, "--ro-bind");
            vec_push(arena, &sandbox.launcher, path_join(arena, installed, commands[i]));
        }
        vec_push(arena, &sandbox.launcher, path_join(arena, seen, commands[i]));
    }
    return sandbox;
}

static const char *prepare_tools(Rehearsal *rehearsal, const Arguments *arguments)
{
    Arena *arena = rehearsal->arena;
    Tools *tools = &rehearsal->tools;
    SandboxOptions options = {.mode = arguments->sandbox, .exposed = arguments->exposed};
    vec_push(arena, &options.secrets, rehearsal->assignment.folder);
    vec_push(arena, &options.secrets, rehearsal->assignment.secret_path);
    const char *problem = sandbox_prepare(arena, &options, &tools->sandbox);
    problem = problem ? problem : sandbox_try(arena, &tools->sandbox);
    problem = problem ? problem : tools_prepare(arena, tools, &rehearsal->assignment);
    if (!problem) {
        rehearsal->tools_with_reference = *tools;
        rehearsal->tools_with_reference.sandbox = with_reference(arena, &tools->sandbox);
    }
    return problem;
}

ExitCode rehearsal_begin(Rehearsal *rehearsal, const Arguments *arguments)
{
    Arena *arena = rehearsal->arena;
    int64_t jobs = (int64_t)processor_count();
    if (arguments->jobs && !text_to_integer(arguments->jobs, 1, MAX_JOBS, &jobs)) {
        return command_error(EXIT_USAGE, "-j takes a number from 1 to %d, not `%s`", MAX_JOBS,
                             arguments->jobs);
    }
    const char *problem = prepare_tools(rehearsal, arguments);
    if (problem) {
        return command_error(EXIT_USAGE, "%s", problem);
    }
    rehearsal->threads = rehearsal->tools.sandbox.mode->runs_one_box ? 1 : (size_t)jobs;
    for (size_t i = 0; i < rehearsal->threads; i++) {
        vec_push(arena, &rehearsal->arenas, arena_new());
    }
    size_t count = rehearsal->assignment.tests.count;
    rehearsal->prepared = NEW_ARRAY(arena, PreparedTest, count);
    Stage stage = {rehearsal, .problems = NEW_ARRAY(arena, const char *, count)};
    run_in_parallel(&stage, prepare_one, count);
    ExitCode status = EXIT_DONE;
    for (size_t i = 0; i < count; i++) {
        if (stage.problems[i]) {
            status = command_error(EXIT_BAD_INPUT, "%s: %s",
                                   rehearsal->assignment.tests.items[i]->path, stage.problems[i]);
        }
    }
    return status;
}

static const Tools *tools_for(const Rehearsal *rehearsal, const Candidate *candidate)
{
    return candidate->sees_reference ? &rehearsal->tools_with_reference : &rehearsal->tools;
}

static void build_one(Arena *arena, const Stage *stage, size_t index)
{
    Candidate *candidate = stage->candidates->items[index];
    Assignment assignment = stage->rehearsal->assignment;
    assignment.build = candidate->is_idle ? NULL : assignment.build;
    candidate->build = submission_build(arena, tools_for(stage->rehearsal, candidate), &assignment,
                                        candidate->files, &stage->builds[index]);
}

// An idle program takes the place of the suite's whole command, so it suits any language.
static Outcome judge_idle(Arena *arena, const Tools *tools, const Built *built,
                          PreparedTest prepared, int status)
{
    Test test = *prepared.test;
    Suite suite = *test.suite;
    if (status != 0 && !suite.check->judges_the_command) {
        return outcome_new(arena, VERDICT_CRASH, "the command failed");
    }
    suite.command = arena_printf(arena, "exit %d", status);
    test.suite = &suite;
    prepared.test = &test;
    return judge_test(arena, tools, built, &prepared);
}

static void judge_one(Arena *arena, const Stage *stage, size_t index)
{
    const Rehearsal *rehearsal = stage->rehearsal;
    size_t position = index % rehearsal->assignment.tests.count;
    size_t who = index / rehearsal->assignment.tests.count;
    Candidate *candidate = stage->candidates->items[who];
    const Tools *tools = tools_for(rehearsal, candidate);
    const PreparedTest *test = &rehearsal->prepared[position];
    if (candidate->build.verdict != VERDICT_PASS) {
        candidate->outcomes[position] =
            outcome_new(arena, candidate->build.verdict, candidate->build.summary);
    } else if (candidate->is_idle) {
        candidate->outcomes[position] =
            judge_idle(arena, tools, &stage->builds[who], *test, candidate->idle_status);
    } else {
        candidate->outcomes[position] = judge_test(arena, tools, &stage->builds[who], test);
    }
}

ExitCode rehearsal_grade(Rehearsal *rehearsal, const CandidateVec *candidates)
{
    Arena *arena = rehearsal->arena;
    size_t count = rehearsal->assignment.tests.count;
    Stage stage = {rehearsal, candidates, .builds = NEW_ARRAY(arena, Built, candidates->count)};
    for (size_t i = 0; i < candidates->count; i++) {
        candidates->items[i]->outcomes = NEW_ARRAY(arena, Outcome, count);
    }
    run_in_parallel(&stage, build_one, candidates->count);
    run_in_parallel(&stage, judge_one, candidates->count * count);
    const Outcome *fault = NULL;
    for (size_t i = 0; i < candidates->count; i++) {
        Candidate *candidate = candidates->items[i];
        for (size_t j = 0; j < count; j++) {
            const Outcome *outcome = &candidate->outcomes[j];
            if (outcome->ran_out_of_wall_time) {
                judge_one(arena, &stage, i * count + j); // alone, in case the machine was busy
            }
            candidate->passed += outcome->verdict == VERDICT_PASS;
            candidate->score +=
                outcome->fraction * rehearsal->assignment.tests.items[j]->max_points;
            fault = !fault && outcome->verdict == VERDICT_GRADER_ERROR ? outcome : fault;
        }
        built_close(&stage.builds[i]);
    }
    return fault ? command_error(EXIT_GRADER_FAULT, "the grader itself failed: %s\n%s",
                                 fault->summary, fault->detail)
                 : EXIT_DONE;
}

void rehearsal_end(Rehearsal *rehearsal)
{
    while (rehearsal->arenas.count > 0) {
        arena_free(vec_pop(&rehearsal->arenas));
    }
}

void print_safe_text(const Buffer *text)
{
    fputs(text_sanitise(text->arena, text->data, text->length), stdout);
}
