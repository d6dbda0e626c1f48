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

typedef struct {
    const char *roster; // a path, or NULL
    SubmissionClock clock;
    int64_t given_time;
} EnrolOptions;

// Sets `students` to those who handed something in, and adds to the intake's warnings.
// Returns NULL, or what is wrong with the roster or the names; then nothing has been recorded.
const char *enrol(Store *store, Intake *intake, const EnrolOptions *options, StudentVec *students);
