// Records students and their attempts, one transaction each.
#include "grader/run/enrol.h"

#include "base/text.h"
#include "grader/intake/root.h"
#include "grader/intake/roster.h"
#include "grader/support/digest.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    NAMES_IN_A_WARNING = 10
};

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

static void warn_of_several_projects(Arena *arena, Intake *intake, const Handin *handin,
                                     const FileVec *files)
{
    const char *choice = describe_choice_of_root(arena, files, &intake->assignment->landmarks);
    if (choice) {
        vec_push(intake->arena, &intake->warnings,
                 arena_printf(intake->arena, "%s: %s%s", handin->origin, choice,
                              intake->handins.count == 1
                                  ? ". If it is a whole class, give it to --class"
                                  : ""));
    }
}

static void record_handin(Store *store, Intake *intake, const EnrolOptions *options,
                          const Student *student, const Handin *handin)
{
    Arena *arena = arena_new();
    const char *assignment = intake->assignment->name;
    Submission submission = intake_read(arena, intake, handin);
    warn_of_several_projects(arena, intake, handin, &submission.files);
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
        const char *earlier_name = class_earlier_name(class, handin);
        Student *student = class_claim(arena, class, handin);
        if (earlier_name) {
            vec_push(arena, &intake->warnings,
                     arena_printf(
                         arena, "%s is graded as %s, who handed in as `%s` with the same id, %s",
                         handin->origin, student->student, earlier_name, handin->platform_id));
        }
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

static void warn_of_students(Intake *intake, const StudentVec *students, const char *what)
{
    Buffer text = buffer_new(intake->arena);
    for (size_t i = 0; i < MIN(students->count, NAMES_IN_A_WARNING); i++) {
        buffer_printf(&text, "%s%s", i == 0 ? what : ", ", students->items[i]->student);
    }
    if (students->count > NAMES_IN_A_WARNING) {
        buffer_printf(&text, " and %zu more", students->count - NAMES_IN_A_WARNING);
    }
    if (students->count > 0) {
        vec_push(intake->arena, &intake->warnings, text.data);
    }
}

// Work that was withdrawn, renamed or left out of a download would otherwise pass unnoticed.
static void warn_of_absent_work(Store *store, Intake *intake, const StudentVec *class)
{
    StudentVec gone = {0};
    StudentVec expected = {0};
    for (size_t i = 0; i < class->count; i++) {
        Student *student = class->items[i];
        if (student->claimed_by) {
            continue;
        }
        if (load_attempts(store, intake->arena, intake->assignment->name, student->student).count >
            0) {
            vec_push(intake->arena, &gone, student);
        } else if (student->has_submission_time) {
            vec_push(intake->arena, &expected, student);
        }
    }
    warn_of_students(intake, &gone,
                     "not among these submissions, so their earlier work still counts: ");
    warn_of_students(intake, &expected,
                     "the roster says that they handed in, but no files of theirs are here: ");
}

const char *enrol(Store *store, Intake *intake, const EnrolOptions *options, StudentVec *students)
{
    const char *assignment = intake->assignment->name;
    intake_settle_names(intake);
    StudentVec class = load_students(store, intake->arena, assignment);
    const Policy *policy = &intake->assignment->policy;
    const char *problem =
        options->roster ? roster_merge(intake->arena, options->roster, policy->has_deadline, &class)
                        : NULL;
    StudentVec claimants = {0};
    problem = problem ? problem : claim_all(intake, options->roster, &class, &claimants);
    if (problem) {
        return problem;
    }
    if (options->is_whole_class) {
        warn_of_absent_work(store, intake, &class);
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
