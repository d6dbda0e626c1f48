// `c3p-grade run --slurm` and `c3p-grade merge`.
#include "grader/command/cluster.h"

#include "base/file.h"
#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/cluster/slurm.h"
#include "grader/support/units.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    STUDENTS_PER_TASK = 20,
    MAX_LOG_BYTES = 1 << 20,
};

ExitCode read_cluster_flags(Arena *arena, const Arguments *arguments, Shard *shard)
{
    int64_t tasks;
    if (arguments->shard && !read_shard(arena, arguments->shard, shard)) {
        return command_error(
            EXIT_USAGE,
            "--shard takes I/N, such as 3/10, with I from 1 to N and N at most %d; not `%s`",
            MAX_SHARDS, arguments->shard);
    }
    if (!arguments->slurm && (arguments->shards || arguments->sbatch_options.count > 0)) {
        return command_error(EXIT_USAGE, "--shards and --sbatch go with --slurm; to grade one part "
                                         "of a class, give --shard I/N");
    }
    if (arguments->shards && !text_to_integer(arguments->shards, 1, MAX_SHARDS, &tasks)) {
        return command_error(EXIT_USAGE, "--shards takes a number from 1 to %d, not `%s`",
                             MAX_SHARDS, arguments->shards);
    }
    const char *problem = submits_job(arguments) ? slurm_find_tools(arena) : NULL;
    return problem ? command_error(EXIT_USAGE, "%s", problem) : EXIT_DONE;
}

// An interrupted command leaves its job running, and its results waiting.
static const char *finish_earlier_job(const JobArray *job, Store *store)
{
    bool is_queued = false;
    const char *problem = is_folder(job->folder) ? job_array_is_queued(job, &is_queued) : NULL;
    if (!problem && is_queued) {
        printf("Waiting for an earlier job on this database; `scancel --name %s` ends it.\n",
               job->name);
        fflush(stdout);
        problem = job_array_wait(job);
    }
    return problem || job_array_collect(job, store) ? problem
                                                    : "an earlier job's shards are in the way";
}

static ExitCode report_tasks(const JobArray *job, int64_t tasks)
{
    Buffer failed = buffer_new(job->arena);
    int64_t first = 0;
    for (int64_t task = 1; task <= tasks; task++) {
        if (job_array_task_status(job, task) != EXIT_DONE) {
            buffer_printf(&failed, "%s%" PRId64, first ? ", " : "", task);
            first = first ? first : task;
        }
    }
    if (!first) {
        return EXIT_DONE;
    }
    const char *path = job_array_task_log(job, first);
    Buffer log = buffer_new(job->arena);
    const char *said =
        file_read(&log, path, MAX_LOG_BYTES) == 0
            ? arena_printf(job->arena, "%s begins:\n%s", path, excerpt(job->arena, &log))
            : arena_printf(job->arena,
                           "There is no %s, so that task never started, or its machine does not "
                           "share that folder.",
                           path);
    int status = job_array_task_status(job, first);
    return command_error(
        status == EXIT_BAD_INPUT || status == EXIT_USAGE ? (ExitCode)status : EXIT_GRADER_FAULT,
        "these tasks did not finish: %s. Run the same command again to grade what is left.\n%s",
        failed.data, said);
}

ExitCode grade_on_cluster(Arena *arena, const Arguments *arguments, Store *store,
                          const char *assignment, size_t student_count)
{
    JobArray job = job_array_of(arena, arguments->database);
    JobRequest request = {MIN((int64_t)(student_count - 1) / STUDENTS_PER_TASK + 1, MAX_SHARDS),
                          arguments->jobs, arguments->words, arguments->sbatch_options};
    if (arguments->shards) {
        text_to_integer(arguments->shards, 1, MAX_SHARDS, &request.tasks);
    }
    const char *id = NULL;
    const char *problem = finish_earlier_job(&job, store);
    problem = problem ? problem : job_array_submit(&job, store, &request, &id);
    if (problem) {
        return command_error(EXIT_USAGE, "%s", problem);
    }
    printf("Submitted job %s: %s for %s, with logs in %s.\nWaiting. If you interrupt this, the job "
           "goes on, and the same command collects it.\n\n",
           id, format_count(arena, (size_t)request.tasks, "task"),
           format_count(arena, student_count, "student"), job.folder);
    fflush(stdout);
    problem = job_array_wait(&job);
    if (problem) {
        return command_error(EXIT_GRADER_FAULT, "lost sight of job %s, since %s", id, problem);
    }
    job_array_collect(&job, store);
    GradebookVec books = gradebooks_load(store, arena, assignment);
    if (books.count > 0) {
        print_grades(arena, &books.items[0], NULL);
        printf("\nThe grades are in %s.\n", store->path);
        warn_of_doubtful_grades(&books.items[0]);
    }
    return store->error ? store->status : report_tasks(&job, request.tasks);
}

ExitCode merge_command(Arena *arena, const Arguments *arguments, Store *store)
{
    const StringVec *paths = &arguments->operands;
    for (size_t i = 0; i < paths->count; i++) {
        if (!file_exists(paths->items[i])) {
            return command_error(EXIT_USAGE, "there is no %s, so nothing was merged",
                                 paths->items[i]);
        }
    }
    store_open(store, arguments->database, true);
    for (size_t i = 0; i < paths->count && !store->error; i++) {
        MergeTotals added = {0};
        if (!is_same_file(paths->items[i], store->path) &&
            merge_database(store, paths->items[i], &added)) {
            printf("%s: added %s, %s and %s.\n", paths->items[i],
                   format_count(arena, (size_t)added.attempts, "attempt"),
                   format_count(arena, (size_t)added.gradings, "grading"),
                   format_count(arena, (size_t)added.decisions, "decision"));
        }
    }
    GradebookVec books = gradebooks_load(store, arena, NULL);
    for (size_t i = 0; i < books.count; i++) {
        printf("%s has %s in %s.\n", store->path,
               format_count(arena, books.items[i].grades.count, "student"),
               books.items[i].assignment);
        warn_of_doubtful_grades(&books.items[i]);
    }
    return store->status;
}
