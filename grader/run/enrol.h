// Takes a run's submissions into the database: whose each is, its files, and when it came.
#pragma once

#include "grader/store/record.h"

// Where the time of a submission comes from, when the roster gives none.
typedef enum {
    CLOCK_COMMIT, // the last commit of a git clone; other submissions have no time
    CLOCK_NONE,
    CLOCK_FILES,
    CLOCK_NOW,
    CLOCK_GIVEN,
} SubmissionClock;

// Part `index` of `count`, from 1. A count of 0 is the whole class.
typedef struct {
    int64_t index, count;
} Shard;

enum {
    MAX_SHARDS = 1000 // Slurm's usual limit on a job array
};

bool read_shard(Arena *arena, const char *text, Shard *shard); // "3/10"

typedef struct {
    const char *roster; // a path, or NULL
    SubmissionClock clock;
    int64_t given_time;
    Shard shard;
    bool is_whole_class;
} EnrolOptions;

// Sets `students` to those of the shard who handed something in, and adds to the intake's warnings.
// Returns NULL, or what is wrong with the roster or the names; then nothing has been recorded.
const char *enrol(Store *store, Intake *intake, const EnrolOptions *options, StudentVec *students);
