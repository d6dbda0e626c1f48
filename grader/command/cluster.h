// The part of `c3p-grade run` that hands the grading to Slurm.
#pragma once

#include "grader/command/command.h"
#include "grader/run/enrol.h"

// Checks --shard, --slurm and the flags that go with it, and reports what is wrong.
ExitCode read_cluster_flags(Arena *arena, const Arguments *arguments, Shard *shard);

// A task is given the very command that submitted it, and --shard.
static inline bool submits_job(const Arguments *arguments)
{
    return arguments->slurm && !arguments->shard;
}

// For students who are enrolled already. Waits for the job, merges its shards and prints the
// grades.
ExitCode grade_on_cluster(Arena *arena, const Arguments *arguments, Store *store,
                          const char *assignment, size_t student_count);
