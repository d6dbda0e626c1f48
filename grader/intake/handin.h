// Intake: from the paths on the command line to each student's files, in memory. Nothing that a
// student sent is ever extracted onto the host's file system.
#pragma once

#include "grader/assignment/assignment.h"
#include "grader/checks/verdict.h"

// A part of what one student handed in: on the host, or copied out of a bulk download.
typedef struct {
    const char *name;      // within the submission; "" for a folder that is the whole of it
    const char *host_path; // or NULL
    FileKind kind;
    int64_t offset, size; // in the intake's spool
    int64_t modified;
} Piece;

typedef struct {
    const char *name;                   // of the student, as the file or folder gives it
    const char *platform, *platform_id; // "moodle" or "canvas", or NULL
    const char *origin;                 // for messages
    bool is_marked_late;
    VEC(Piece) pieces;
    int64_t size;
    const char *refusal;
} Handin;

typedef struct {
    Arena *arena;
    const Assignment *assignment;
    const char *database; // not part of a submission, even if it lies in one
    VEC(Handin *) handins;
    StringVec warnings;
    Map by_key;
    int spool; // a temporary file, or -1
} Intake;

typedef struct {
    FileVec files;       // sorted by path
    const char *refusal; // why there are none, or NULL
    Verdict verdict;     // of a refusal: the student's fault, or the grader's
    int64_t modified;    // the time of the newest file
} Submission;

// These return NULL, or a message about a path that cannot be used at all.
const char *intake_add_submission(Intake *intake, const char *path);
const char *intake_add_class(Intake *intake, const char *path);
void intake_settle_names(Intake *intake); // once every path has been added
void intake_close(Intake *intake);

// What is wrong with one student's files never affects another's.
Submission intake_read(Arena *arena, const Intake *intake, const Handin *handin);

// The time of the last commit, if the handin is a git clone.
bool handin_commit_time(Arena *arena, const Handin *handin, int64_t *seconds);
