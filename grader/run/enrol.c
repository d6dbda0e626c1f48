// Records students and their attempts, one transaction each.
#include "grader/run/enrol.h"

#include "grader/intake/roster.h"

#include <time.h>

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
    problem = problem ? problem : claim_all(intake, options->roster, &class, students);
    if (problem) {
        return problem;
    }
    for (size_t i = 0; i < students->count && !store->error; i++) {
        record_handin(store, intake, options, students->items[i], intake->handins.items[i]);
    }
    // Last, so that an interrupted run shows nobody as missing who did hand in.
    store_begin(store);
    for (size_t i = 0; i < class.count; i++) {
        record_student(store, assignment, class.items[i]);
    }
    store_commit(store);
    return NULL;
}
