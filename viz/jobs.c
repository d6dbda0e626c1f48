// Worker N takes jobs N, N + workers, ... and appends each result to a file in memory. When a
// worker dies, its first job without a result is the one to blame, and a new worker carries on from
// there.
#include "viz/jobs.h"

#include "base/file.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    MOST_WORKERS = 8,
    USUAL_CPU_MILLISECONDS = 8000,
    WALL_SECONDS = 120, // for a job that is stuck without using the processor
};

typedef struct {
    size_t next; // job
    Effort effort;
    pid_t process;
    int results;
} Worker;

static _Noreturn void work(Jobs jobs, Worker worker, size_t stride)
{
    unsigned limit = jobs.cpu_milliseconds ? jobs.cpu_milliseconds : USUAL_CPU_MILLISECONDS;
    const struct itimerval deadline = {.it_value = {limit / 1000, limit % 1000 * 1000}};
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGPROF, SIG_DFL);
    signal(SIGALRM, SIG_DFL);
    // Cairo dates each PDF. The date is blanked later, but its length depends on the time zone.
    setenv("TZ", "UTC0", true);
    tzset();
    for (; worker.next < jobs.count; worker.next += stride, worker.effort = EFFORT_FULL) {
        setitimer(ITIMER_PROF, &deadline, NULL);
        alarm(WALL_SECONDS);
        Arena *arena = arena_new();
        Buffer out = buffer_new(arena);
        jobs.job(jobs.context, worker.next, worker.effort, &out);
        if (descriptor_write(worker.results, &out.length, sizeof out.length) != 0 ||
            descriptor_write(worker.results, out.data, out.length) != 0) {
            break;
        }
        arena_free(arena);
    }
    _exit(0);
}

static void start(Jobs jobs, Worker *worker, size_t stride)
{
    worker->results = memfd_create("c3p-viz", MFD_CLOEXEC);
    worker->process = worker->results < 0 ? -1 : fork();
    if (worker->process == 0) {
        work(jobs, *worker, stride);
    }
}

static bool read_result(Arena *arena, int descriptor, Buffer *result)
{
    size_t length;
    if (read(descriptor, &length, sizeof length) != sizeof length) {
        return false;
    }
    char *data = arena_alloc(arena, length + 1);
    if (read(descriptor, data, length) != (ssize_t)length) {
        return false;
    }
    *result = (Buffer){arena, data, length, length + 1};
    return true;
}

static void collect(Arena *arena, Worker *worker, size_t stride, Buffer *results, size_t count)
{
    if (worker->process > 0) {
        TEMP_FAILURE_RETRY(waitpid(worker->process, NULL, 0));
    }
    if (worker->results >= 0) {
        lseek(worker->results, 0, SEEK_SET);
        while (worker->next < count &&
               read_result(arena, worker->results, &results[worker->next])) {
            worker->next += stride;
            worker->effort = EFFORT_FULL;
        }
        close(worker->results);
    }
    if (worker->next < count && ++worker->effort == EFFORT_COUNT) {
        worker->next += stride;
        worker->effort = EFFORT_FULL;
    }
}

Buffer *jobs_run(Arena *arena, Jobs jobs)
{
    cpu_set_t usable;
    size_t stride =
        sched_getaffinity(0, sizeof usable, &usable) == 0 ? (size_t)CPU_COUNT(&usable) : 1;
    stride = MIN(MIN(stride, MOST_WORKERS), jobs.count);
    Buffer *results = NEW_ARRAY(arena, Buffer, jobs.count);
    Worker workers[MOST_WORKERS];
    fflush(NULL);
    for (size_t i = 0; i < stride; i++) {
        workers[i] = (Worker){.next = i};
        start(jobs, &workers[i], stride);
    }
    for (bool is_busy = true; is_busy;) {
        is_busy = false;
        for (Worker *worker = workers; worker < workers + stride; worker++) {
            if (worker->next < jobs.count) {
                collect(arena, worker, stride, results, jobs.count);
            }
            if (worker->next < jobs.count) {
                start(jobs, worker, stride);
                is_busy = true;
            }
        }
    }
    return results;
}
