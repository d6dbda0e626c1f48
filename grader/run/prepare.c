// Prepares a plan's tests on several threads, since the reference may take long over some.
#include "grader/run/scheduler.h"
#include "grader/run/threads.h"

#include <stdatomic.h>
#include <stdio.h>

typedef struct {
    Plan *plan;
    const Tools *tools;
    const char **problems; // by position
    atomic_size_t next;
} Preparation;

static int prepare_some(void *context)
{
    Preparation *preparation = context;
    Plan *plan = preparation->plan;
    for (size_t i; (i = preparation->next++) < plan->assignment->tests.count;) {
        if (plan->is_needed[i]) {
            plan->arenas[i] = arena_new();
            preparation->problems[i] =
                test_prepare(plan->arenas[i], preparation->tools, plan->assignment->tests.items[i],
                             &plan->prepared[i]);
        }
    }
    return 0;
}

bool plan_prepare_tests(Plan *plan, const Tools *tools, size_t threads)
{
    Arena *arena = arena_new();
    size_t count = plan->assignment->tests.count;
    Preparation preparation = {plan, tools, NEW_ARRAY(arena, const char *, count), 0};
    Team team = {prepare_some, &preparation, {0}};
    team_start(arena, &team, MIN(threads, count));
    team_join(&team);
    bool all_usable = true;
    Map told = {0}; // suites may share a test
    for (size_t i = 0; i < count; i++) {
        if (!preparation.problems[i]) {
            continue;
        }
        const char *message =
            arena_printf(arena, "%s: error: %s\n", plan->assignment->tests.items[i]->path,
                         preparation.problems[i]);
        if (!map_get(&told, message)) {
            map_put(arena, &told, message, message);
            fputs(message, stderr);
        }
        all_usable = false;
    }
    arena_free(arena);
    return all_usable;
}

void plan_release(Plan *plan)
{
    for (size_t i = 0; i < plan->assignment->tests.count; i++) {
        if (plan->arenas[i]) {
            arena_free(plan->arenas[i]);
        }
    }
}
