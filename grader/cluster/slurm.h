// A Slurm job array that grades a class. Its folder lies beside the database, and holds the task's
// script, a copy of the database to start from, and each task's own database, log and exit status.
// Functions that return a text give NULL, or what went wrong.
#pragma once

#include "base/vec.h"
#include "grader/cluster/merge.h"

typedef struct {
    Arena *arena;
    const char *folder;
    const char *name; // in Slurm's queue; the same for every job on one database
} JobArray;

typedef struct {
    int64_t tasks;
    const char *processors; // for each task, or NULL
    StringVec command;      // the grader's arguments, to which each task adds its shard's
    StringVec sbatch_options;
} JobRequest;

const char *slurm_find_tools(Arena *arena);

JobArray job_array_of(Arena *arena, const char *database);

// Tasks start from a copy of `store`, so they know its history and reuse its results.
const char *job_array_submit(const JobArray *job, Store *store, const JobRequest *request,
                             const char **id);

const char *job_array_is_queued(const JobArray *job, bool *is_queued); // or running
const char *job_array_wait(const JobArray *job);

// Merges what the tasks left, finished or not, and then deletes their databases. Only for a job
// that has left the queue, since no two machines may have one database open.
bool job_array_collect(const JobArray *job, Store *store);

int job_array_task_status(const JobArray *job, int64_t task); // or -1, if it never ended
const char *job_array_task_log(const JobArray *job, int64_t task);
