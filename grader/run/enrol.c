// Records students and their attempts, one transaction each.
#include "grader/run/enrol.h"

#include "base/text.h"
#include "grader/intake/roster.h"
#include "grader/support/digest.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

bool read_shard(Arena *arena, const char *text, Shard *shard)
{
    const char *slash = strchr(text, '/');
    return slash && text_to_integer(slash + 1, 1, MAX_SHARDS, &shard->count) &&
           text_to_integer(arena_strndup(arena, text, (size_t)(slash - text)), 1, shard->count,
                           &shard->index);
}

// By a hash, so that a student stays in one shard as others hand in, and on any machine.
static bool is_in_shard(Arena *arena, Shard shard, const char *name)
{
    const char *digits = arena_strndup(arena, DIGEST_OF(arena, name), 7);
    return shard.count == 0 || strtol(digits, NULL, 16) % shard.count + 1 == shard.index;
}

static void record_submission_time(Store *store, Arena *arena, const EnrolOptions *options,
                                   const Student *student, const Handin *handin,
                                   const Attempt *attempt, int64_t modified)
{
    int64_t committed;
    if (student->has_submission_time) {
        record_time(store, attempt, "roster", student->submitted_at, false);
    } else if (options->clock == CLOCK_GIVEN) {
        record_time(store, attempt, "given", options->given_time, false);
    } else if (options->clock == CLOCK_NOW) {
        record_time(store, attempt, "now", time(NULL), true);
    } else if (options->clock == CLOCK_FILES && modified > 0) {
        record_time(store, attempt, "files", modified, true);
    } else if (options->clock == CLOCK_COMMIT && handin_commit_time(arena, handin, &committed)) {
        record_time(store, attempt, "git", committed, true);
    }
    if (handin->is_marked_late) {
        record_time(store, attempt, "marked-late", 0, true);
    }
}

static void record_handin(Store *store, const Intake *intake, const EnrolOptions *options,
                          const Student *student, const Handin *handin)
{
    Arena *arena = arena_new();
    const char *assignment = intake->assignment->name;
    Submission submission = intake_read(arena, intake, handin);
    store_begin(store);
    record_student(store, assignment, student);
    Attempt attempt =
        record_attempt(store, arena, assignment, student->student, handin->origin, &submission);
    record_submission_time(store, arena, options, student, handin, &attempt, submission.modified);
    store_commit(store);
    arena_free(arena);
}

static const char *claim_all(Intake *intake, bool has_roster, StudentVec *class,
                             StudentVec *students)
{
    Arena *arena = intake->arena;
    for (size_t i = 0; i < intake->handins.count; i++) {
        const Handin *handin = intake->handins.items[i];
        size_t known = class->count;
        Student *student = class_claim(arena, class, handin);
        if (student->claimed_by) {
            return arena_printf(arena,
                                "%s and %s are both %s's; remove one, or grade them in two runs "
                                "to count them as two attempts",
                                student->claimed_by, handin->origin, student->student);
        }
        if (has_roster && class->count > known) {
            vec_push(arena, &intake->warnings,
                     arena_printf(arena,
                                  "%s matches no one person on the roster, and is graded as %s",
                                  handin->origin, student->student));
        }
        student->claimed_by = handin->origin;
        vec_push(arena, students, student);
    }
    return NULL;
}

const char *enrol(Store *store, Intake *intake, const EnrolOptions *options, StudentVec *students)
{
    const char *assignment = intake->assignment->name;
    StudentVec class = load_students(store, intake->arena, assignment);
    const char *problem =
        options->roster ? roster_merge(intake->arena, options->roster, &class) : NULL;
    StudentVec claimants = {0};
    problem = problem ? problem : claim_all(intake, options->roster, &class, &claimants);
    if (problem) {
        return problem;
    }
    // The handin's name decides, since the student's depends on what each database remembers.
    for (size_t i = 0; i < claimants.count && !store->error; i++) {
        const Handin *handin = intake->handins.items[i];
        if (is_in_shard(intake->arena, options->shard, handin->name)) {
            record_handin(store, intake, options, claimants.items[i], handin);
            vec_push(intake->arena, students, claimants.items[i]);
        }
    }
    // Last, so that an interrupted run shows nobody as missing who did hand in.
    store_begin(store);
    for (size_t i = 0; i < class.count; i++) {
        const Student *student = class.items[i];
        if (!student->claimed_by && is_in_shard(intake->arena, options->shard, student->student)) {
            record_student(store, assignment, student);
        }
    }
    store_commit(store);
    return NULL;
}
