// Jobs that crash or never end must cost only themselves.
#include "tests/support/unit.h"
#include "viz/jobs.h"

#include <signal.h>

enum {
    CRASHES_ONCE = 2,
    SPINS_TWICE = 3,
    ALWAYS_CRASHES = 6,
    JOB_COUNT = 20,
};

static void unreliable_job(const void *context, size_t index, Effort effort, Buffer *out)
{
    if ((index == CRASHES_ONCE && effort == EFFORT_FULL) || index == ALWAYS_CRASHES) {
        raise(SIGKILL);
    }
    for (volatile bool spins = index == SPINS_TWICE && effort != EFFORT_NOTHING; spins;) {
    }
    buffer_printf(out, "%s %zu at %d", (const char *)context, index, effort);
}

TEST(a_failed_job_is_retried_with_less_effort_and_the_rest_go_on)
{
    const Buffer *results = jobs_run(test_arena, (Jobs){unreliable_job, "job", JOB_COUNT, 100});
    ck_assert_ptr_null(results[ALWAYS_CRASHES].data);
    for (size_t i = 0; i < JOB_COUNT; i++) {
        Effort effort = i == CRASHES_ONCE  ? EFFORT_QUICK
                        : i == SPINS_TWICE ? EFFORT_NOTHING
                                           : EFFORT_FULL;
        if (i != ALWAYS_CRASHES) {
            ck_assert_str_eq(results[i].data, arena_printf(test_arena, "job %zu at %d", i, effort));
        }
    }
}
