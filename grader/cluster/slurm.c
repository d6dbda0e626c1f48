// Drives Slurm through its commands `sbatch` and `squeue`.
#include "grader/cluster/slurm.h"

#include "base/embed.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "grader/support/digest.h"
#include "grader/support/script.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

EMBED_FILE(task_script, "grader/cluster/task.sh");

enum {
    LONGEST_PAUSE_SECONDS = 20,
    FAILURES_TO_GIVE_UP = 10, // in a row, since a busy controller misses a question now and then
};

const char *slurm_find_tools(Arena *arena)
{
    const char *missing = !find_command(arena, "sbatch")   ? "sbatch"
                          : !find_command(arena, "squeue") ? "squeue"
                                                           : NULL;
    return missing ? missing_command_message(arena, missing, "slurm-client") : NULL;
}

JobArray job_array_of(Arena *arena, const char *database)
{
    const char *resolved = path_resolve(arena, database);
    const char *folder = arena_printf(arena, "%s.shards", resolved ? resolved : database);
    return (JobArray){arena, folder,
                      arena_printf(arena, "c3p-grade-%.8s", DIGEST_OF(arena, folder))};
}

static const char *file_of_task(const JobArray *job, int64_t task, const char *extension)
{
    return arena_printf(job->arena, "%s/shard-%" PRId64 ".%s", job->folder, task, extension);
}

const char *job_array_task_log(const JobArray *job, int64_t task)
{
    return file_of_task(job, task, "log");
}

int job_array_task_status(const JobArray *job, int64_t task)
{
    Buffer text = buffer_new(job->arena);
    int64_t status;
    return file_read(&text, file_of_task(job, task, "status"), 16) == 0 &&
                   text_to_integer(text_trim(job->arena, text.data, text.length), 0, 255, &status)
               ? (int)status
               : -1;
}

// The last of a repeated flag wins, so the task's own go last, but before any `--`.
static const char *write_task_script(const JobArray *job, const JobRequest *request)
{
    Arena *arena = job->arena;
    Buffer settings = buffer_new(arena);
    buffer_printf(&settings, "start=%s\nfolder=%s\ncount=%" PRId64 "\ngrade() { %s",
                  shell_quote(arena, path_resolve(arena, ".")), shell_quote(arena, job->folder),
                  request->tasks, shell_quote(arena, path_resolve(arena, "/proc/self/exe")));
    const char *own_flags = " \"$@\"";
    for (size_t i = 0; i < request->command.count; i++) {
        if (text_equal(request->command.items[i], "--")) {
            buffer_puts(&settings, own_flags);
            own_flags = "";
        }
        buffer_printf(&settings, " %s", shell_quote(arena, request->command.items[i]));
    }
    buffer_printf(&settings, "%s; }\n", own_flags);
    return script_with_settings(arena, task_script, settings.data);
}

// Slurm's commands print their warnings among their answers, which are job ids, one to a line.
static const char *ask_for_job_id(Arena *arena, const char *const *command, const char **id)
{
    Buffer said = buffer_new(arena);
    if (!process_succeeded(process_run(command, &said))) {
        return arena_printf(arena, "%s failed:\n%s", command[0],
                            text_trim(arena, said.data, said.length));
    }
    *id = NULL;
    for (const char *line; !*id && (line = strsep(&said.data, "\n"));) {
        *id = isdigit((unsigned char)*line) ? arena_strndup(arena, line, strspn(line, "0123456789"))
                                            : NULL;
    }
    return NULL;
}

const char *job_array_submit(const JobArray *job, Store *store, const JobRequest *request,
                             const char **id)
{
    Arena *arena = job->arena;
    const char *script = path_join(arena, job->folder, "task.sh");
    const char *text = write_task_script(job, request);
    int error = mkdir(job->folder, 0700) == 0 || errno == EEXIST ? 0 : errno;
    error = error ? error : file_write_executable(script, text, strlen(text));
    if (error) {
        return arena_printf(arena, "cannot write %s: %s", script, strerror(error));
    }
    for (int64_t task = 1; task <= request->tasks; task++) {
        unlink(file_of_task(job, task, "status"));
        unlink(job_array_task_log(job, task));
    }
    if (!copy_database(store, path_join(arena, job->folder, "start.sqlite"))) {
        return "the job was not submitted";
    }
    StringVec command = {0};
    vec_push(arena, &command, "sbatch");
    if (request->processors) {
        vec_push(arena, &command, arena_printf(arena, "--cpus-per-task=%s", request->processors));
    }
    for (size_t i = 0; i < request->sbatch_options.count; i++) {
        vec_push(arena, &command, request->sbatch_options.items[i]);
    }
    const char *own[] = {"--parsable",
                         arena_printf(arena, "--array=1-%" PRId64, request->tasks),
                         arena_printf(arena, "--job-name=%s", job->name),
                         arena_printf(arena, "--chdir=%s", job->folder),
                         "--output=shard-%a.log",
                         "--open-mode=append",
                         script,
                         NULL};
    for (size_t i = 0; i < COUNT_OF(own); i++) {
        vec_push(arena, &command, own[i]);
    }
    const char *problem = ask_for_job_id(arena, command.items, id);
    return problem || *id ? problem : "sbatch submitted no job";
}

const char *job_array_is_queued(const JobArray *job, bool *is_queued)
{
    const char *command[] = {"squeue", "--noheader", "--all", "--format=%F",
                             "--name", job->name,    NULL};
    const char *id = NULL;
    const char *problem = ask_for_job_id(job->arena, command, &id);
    *is_queued = problem || id;
    return problem;
}

// The pause grows with the wait, which keeps a short job prompt and a long one light on Slurm.
const char *job_array_wait(const JobArray *job)
{
    bool is_queued = true;
    for (unsigned round = 0, failures = 0; is_queued; round++) {
        sleep(MIN(1 + round / 8, LONGEST_PAUSE_SECONDS));
        const char *problem = job_array_is_queued(job, &is_queued);
        failures = problem ? failures + 1 : 0;
        if (failures == FAILURES_TO_GIVE_UP) {
            return problem;
        }
    }
    return NULL;
}

bool job_array_collect(const JobArray *job, Store *store)
{
    StringVec names = {0};
    folder_list(job->arena, job->folder, &names);
    MergeTotals added = {0};
    for (size_t i = 0; i < names.count; i++) {
        const char *path = path_join(job->arena, job->folder, names.items[i]);
        if (text_starts_with(names.items[i], "shard-") && text_ends_with(path, ".db") &&
            merge_database(store, path, &added)) {
            unlink(path);
        }
    }
    unlink(path_join(job->arena, job->folder, "start.sqlite"));
    return !store->error;
}
