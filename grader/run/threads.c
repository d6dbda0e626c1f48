// Teams of threads.
#include "grader/run/threads.h"

#include "base/process.h"

#include <sched.h>

static void *start_member(void *argument)
{
    const Team *team = argument;
    call_with_large_stack(team->work, team->context);
    return NULL;
}

void team_start(Arena *arena, Team *team, size_t count)
{
    for (pthread_t thread;
         team->threads.count < count && pthread_create(&thread, NULL, start_member, team) == 0;) {
        vec_push(arena, &team->threads, thread);
    }
    if (count > 0 && team->threads.count == 0) {
        start_member(team);
    }
}

void team_join(Team *team)
{
    for (size_t i = 0; i < team->threads.count; i++) {
        pthread_join(team->threads.items[i], NULL);
    }
}

size_t processor_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}
