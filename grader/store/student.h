// A member of the class. Any text but `student` may be NULL.
#pragma once

#include "base/vec.h"

typedef struct {
    const char *student; // their name throughout the database, which never changes
    const char *identifier, *name, *email, *login; // from a roster
    const char *platform, *platform_id;            // "moodle" or "canvas", and their number there
    const char *alias;                             // the name on their last submission

    // For one run only.
    bool has_submission_time; // in the roster
    int64_t submitted_at;
    const char *claimed_by; // the origin of their submission
} Student;

typedef VEC(Student *) StudentVec;
