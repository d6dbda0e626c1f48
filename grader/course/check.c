// `c3p-grade check`: a student's own run of the visible tests.
#include "base/file.h"
#include "base/text.h"
#include "grader/course/claims.h"
#include "grader/course/course.h"
#include "grader/course/students.h"
#include "grader/export/feedback_text.h"
#include "grader/intake/handin.h"
#include "grader/support/units.h"

enum {
    FAILURES_EXPLAINED = 3 // in each suite; a beginner fails nearly all
};

static const char *find_assignment_above(Arena *arena)
{
    for (const char *folder = path_resolve(arena, "."); folder;) {
        if (file_exists(path_join(arena, folder, "assignment.yaml"))) {
            return folder;
        }
        folder = text_equal(folder, "/") ? NULL : path_folder(arena, folder);
    }
    return NULL;
}

static ExitCode keep_visible_tests(Arena *arena, Assignment *assignment, const char *only)
{
    NearMiss search = {.word = only ? only : ""};
    size_t kept = 0;
    for (size_t i = 0; i < assignment->tests.count; i++) {
        Test *test = assignment->tests.items[i];
        if (!test->suite->is_hidden) {
            near_miss_offer(&search, test->name);
            assignment->tests.items[kept] = test;
            kept += !only || test_is_named(arena, test, only);
        }
    }
    assignment->tests.count = kept;
    if (kept > 0) {
        return EXIT_DONE;
    }
    if (!only) {
        return command_error(EXIT_USAGE, "`%s` has no visible tests", assignment->name);
    }
    return command_error(EXIT_USAGE, "`%s` has no visible test `%s`%s", assignment->name, only,
                         search.best ? arena_printf(arena, "; did you mean `%s`?", search.best)
                                     : "");
}

// Through the intake of a real run, so that what works here works there.
static ExitCode read_submission(Arena *arena, const Assignment *assignment,
                                const Arguments *arguments, FileVec *files)
{
    const char *path = arguments->operands.count > 1
                           ? arguments->operands.items[1]
                           : path_join(arena, assignment->folder, SUBMISSION_FOLDER);
    if (arguments->operands.count < 2 && !is_folder(path)) {
        return command_error(EXIT_USAGE,
                             "there is no folder %s; say where your work is: c3p-grade check "
                             "ASSIGNMENT FOLDER",
                             path);
    }
    Intake intake = {arena, assignment, arguments->database, .spool = -1};
    const char *problem = intake_add_submission(&intake, path);
    if (!problem) {
        Submission submission = intake_read(arena, &intake, intake.handins.items[0]);
        problem = submission.refusal;
        *files = submission.files;
    }
    print_warnings(&intake.warnings);
    intake_close(&intake);
    return problem ? command_error(EXIT_USAGE, "%s", problem) : EXIT_DONE;
}

static void write_part(Buffer *out, const char *title, const char *bytes, size_t size)
{
    if (size > 0) {
        buffer_printf(out, "\n%s:\n", title);
        write_indented(out, "    ", text_sanitise(out->arena, bytes, size));
    }
}

static void write_whole_test(Buffer *out, const PreparedTest *test, const Outcome *outcome)
{
    write_part(out, "Your program was given", test->given.data, test->given.size);
    write_part(out, "It wrote", outcome->output.data, outcome->output.length);
    write_part(out, "And on stderr", outcome->errors.data, outcome->errors.length);
    write_part(out, "The generated program printed", outcome->program_output.data,
               outcome->program_output.length);
}

static void write_results(Buffer *out, const Rehearsal *rehearsal, const Candidate *candidate,
                          bool in_full)
{
    const Suite *suite = NULL;
    size_t failures = 0;
    for (size_t i = 0; i < rehearsal->assignment.tests.count; i++) {
        const Test *test = rehearsal->assignment.tests.items[i];
        const Outcome *outcome = &candidate->outcomes[i];
        if (test->suite != suite) {
            suite = test->suite;
            failures = 0;
            buffer_printf(out, "\n%s\n", suite->name);
        }
        buffer_printf(out, "  %-13s %s%s%s\n", verdict_name(outcome->verdict), test->name,
                      *outcome->summary ? ": " : "", outcome->summary);
        if (outcome->verdict != VERDICT_PASS && failures++ < FAILURES_EXPLAINED) {
            write_indented(out, "                  ", outcome->detail);
        }
        if (in_full) {
            write_whole_test(out, &rehearsal->prepared[i], outcome);
        }
    }
}

static ExitCode print_results(const Rehearsal *rehearsal, const Candidate *candidate, bool in_full)
{
    Arena *arena = rehearsal->arena;
    const Assignment *assignment = &rehearsal->assignment;
    Buffer out = buffer_new(arena);
    write_indented(&out, "", candidate->build.detail);
    bool is_built = candidate->build.verdict == VERDICT_PASS;
    if (is_built) {
        write_results(&out, rehearsal, candidate, in_full);
    } else {
        buffer_printf(&out, "build-error: %s\n", candidate->build.summary);
        write_indented(&out, "    ", candidate->build.output.data);
    }
    double points = 0;
    for (size_t i = 0; i < assignment->tests.count; i++) {
        points += assignment->tests.items[i]->max_points;
    }
    buffer_printf(&out, "\n%s: %zu of %s passed, %s of %s points.\n", assignment->name,
                  candidate->passed, format_count(arena, assignment->tests.count, "visible test"),
                  format_points(arena, candidate->score), format_points(arena, points));
    if (is_built && !in_full && candidate->passed < assignment->tests.count) {
        buffer_puts(&out, "Add --test NAME to see one test in full.\n");
    }
    print_safe_text(&out);
    return EXIT_DONE;
}

ExitCode check_command(Arena *arena, const Arguments *arguments, Store *store)
{
    (void)store;
    const char *folder =
        arguments->operands.count ? arguments->operands.items[0] : find_assignment_above(arena);
    if (!folder) {
        return command_error(EXIT_USAGE, "there is no assignment.yaml here or above; go to the "
                                         "assignment's folder, or name it");
    }
    Rehearsal rehearsal = {.arena = arena};
    Assignment *assignment = &rehearsal.assignment;
    Candidate candidate = {0};
    CandidateVec candidates = {0};
    vec_push(arena, &candidates, &candidate);
    ExitCode status = assignment_load(arena, folder, assignment);
    status = status ? status : keep_visible_tests(arena, assignment, arguments->test);
    status = status ? status : read_submission(arena, assignment, arguments, &candidate.files);
    status = status ? status : rehearsal_begin(&rehearsal, arguments);
    status = status ? status : rehearsal_grade(&rehearsal, &candidates);
    status = status ? status : print_results(&rehearsal, &candidate, arguments->test != NULL);
    rehearsal_end(&rehearsal);
    return status;
}
