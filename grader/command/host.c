// `c3p-grade host`: what a package runs on a platform's machine. It grades one submission in the
// strongest sandbox that works there, within a time budget, and writes the platform's format.
#include "base/text.h"
#include "grader/command/command.h"
#include "grader/export/feedback_text.h"
#include "grader/package/platforms.h"
#include "grader/run/progress.h"
#include "grader/store/record.h"
#include "grader/support/capture.h"
#include "grader/support/units.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const char *submitted; // or NULL
    bool has_due_date;
    int64_t due_date;
} Metadata;

static const char *read_metadata(Arena *arena, const char *path, Metadata *metadata)
{
    json_error_t error;
    json_t *root = json_load_file(path, JSON_ALLOW_NUL, &error);
    if (!root) {
        return arena_printf(arena, "cannot read %s: %s", path, error.text);
    }
    const char *created = json_string_value(json_object_get(root, "created_at"));
    const char *due =
        json_string_value(json_object_get(json_object_get(root, "assignment"), "due_date"));
    int64_t moment;
    bool is_sound =
        created && read_moment(created, &moment) && (!due || read_moment(due, &metadata->due_date));
    metadata->submitted = is_sound ? arena_strdup(arena, created) : NULL;
    metadata->has_due_date = due != NULL;
    json_decref(root);
    return is_sound ? NULL
                    : arena_printf(arena, "`created_at` or `due_date` in %s is not a time", path);
}

// The date that the platform shows the student is the one that holds. A deadline of 23:59 includes
// that minute, so dates within a minute are the same.
static void follow_due_date(Arena *arena, Store *store, int64_t due_date)
{
    GradebookVec books = gradebooks_load(store, arena, NULL);
    for (size_t i = 0; i < books.count; i++) {
        const Gradebook *book = &books.items[i];
        if (book->has_deadline && llabs(due_date - book->deadline) >= 60) {
            store_begin(store);
            record_decision(store, book->assignment, book->students.items[0]->student,
                            "extend-until", (double)due_date, "The platform's due date",
                            "platform");
            store_commit(store);
        }
    }
}

static ExitCode grade_submission(Arena *arena, const Arguments *arguments, Store *store,
                                 double deadline)
{
    Metadata metadata = {0};
    const char *problem =
        arguments->metadata ? read_metadata(arena, arguments->metadata, &metadata) : NULL;
    if (problem) {
        return command_error(EXIT_USAGE, "%s", problem);
    }
    Arguments run = *arguments;
    run.operands = (StringVec){arguments->operands.items + 1, 2, 2};
    run.submitted = metadata.submitted ? metadata.submitted : "unknown";
    run.deadline = deadline;
    // A container sees all of its host's processors, and has the use and the memory of few.
    run.jobs = run.jobs ? run.jobs : "1";
    Buffer reasons = buffer_new(arena);
    run.sandbox =
        sandbox_strongest_mode(arena, &(SandboxOptions){.exposed = run.exposed}, &reasons);
    if (!run.sandbox) {
        return command_error(EXIT_USAGE, "no sandbox works on this machine:%s", reasons.data);
    }
    printf("Sandbox: %s\n", run.sandbox);
    ExitCode status = run_command(arena, &run, store);
    if (!status && metadata.has_due_date) {
        follow_due_date(arena, store, metadata.due_date);
    }
    return status ? status : store->status;
}

// The log may quote a hidden test or the student's output, unless grading never began.
static void explain_failure(Arena *arena, const Platform *platform, ExitCode status,
                            const char *log)
{
    Buffer text = buffer_new(arena);
    buffer_puts(&text,
                "The grader failed, so this submission has no grade. Please tell your teacher.\n");
    if (platform->shows_students_the_log) {
        buffer_puts(&text,
                    status == EXIT_USAGE
                        ? log
                        : "`c3p-grade run` on the teacher's own machine will show the cause.\n");
    }
    Buffer lines = buffer_new(arena);
    write_indented(&lines, text_equal(platform->name, "vpl") ? "Comment :=>>" : "", text.data);
    fputs(lines.data, stdout);
}

ExitCode host_command(Arena *arena, const Arguments *arguments, Store *store)
{
    double started = monotonic_seconds();
    const char *problem = NULL;
    const Platform *platform = platform_named(arena, arguments->operands.items[0], &problem);
    if (!platform || arguments->operands.count != 3) {
        return command_error(EXIT_USAGE, "%s",
                             platform ? "`host` needs a platform, an assignment and a submission"
                                      : problem);
    }
    double budget = platform->default_budget;
    if (arguments->budget && !read_duration(arguments->budget, &budget)) {
        return command_error(EXIT_USAGE, "--budget takes a time, such as 9m");
    }
    Capture capture = capture_start();
    ExitCode status = grade_submission(arena, arguments, store, started + budget);
    const char *log = capture_finish(arena, capture);
    if (!platform->shows_students_the_log) {
        fputs(log, stderr);
    }
    if (status) {
        explain_failure(arena, platform, status, log);
        return status;
    }
    store_close(store);
    Arguments export = {
        .database = arguments->database, .format = platform->name, .output = arguments->output};
    return export_command(arena, &export, store);
}
