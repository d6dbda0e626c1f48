// `c3p-grade run` and `c3p-grade regrade`.
#include "base/file.h"
#include "base/text.h"
#include "grader/command/cluster.h"
#include "grader/run/enrol.h"
#include "grader/run/progress.h"
#include "grader/run/scheduler.h"
#include "grader/run/threads.h"
#include "grader/support/units.h"

#include <stdio.h>
#include <sys/resource.h>

enum {
    MAX_JOBS = 512
};

typedef struct {
    Arena *arena;
    const Arguments *arguments;
    Store *store;
    double started;
    size_t threads;
    Shard shard;
    Assignment assignment;
    Tools tools;
    StudentVec students; // to grade
} Run;

static ExitCode begin(Run *run)
{
    const Arguments *arguments = run->arguments;
    int64_t jobs = (int64_t)processor_count();
    if (arguments->jobs && !text_to_integer(arguments->jobs, 1, MAX_JOBS, &jobs)) {
        return command_error(EXIT_USAGE, "-j takes a number from 1 to %d, not `%s`", MAX_JOBS,
                             arguments->jobs);
    }
    run->threads = (size_t)jobs;
    run->started = monotonic_seconds();
    struct rlimit files; // each worker holds several open
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    return assignment_load(run->arena, arguments->operands.items[0], &run->assignment);
}

// Boxes lift a soft limit, but cannot lift a hard one.
static void warn_of_address_limit(Arena *arena)
{
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_max != RLIM_INFINITY) {
        command_warning(
            "address space is limited to %s here (ulimit -H -v). Java and sanitisers may "
            "fail for that, and a `riscv` suite with `instructions` needs over 128 GiB",
            format_size(arena, (int64_t)space.rlim_max));
    }
}

ExitCode prepare_sandbox(Arena *arena, const Arguments *arguments, const Assignment *assignment,
                         Sandbox *sandbox)
{
    SandboxOptions options = {arguments->sandbox, arguments->exposed, {0}};
    vec_push(arena, &options.secrets, assignment->folder);
    vec_push(arena, &options.secrets, assignment->secret_path);
    const StringVec *submissions[] = {&arguments->classes, &arguments->operands};
    for (size_t i = 0; i < COUNT_OF(submissions); i++) {
        for (size_t j = 0; j < submissions[i]->count; j++) {
            vec_push(arena, &options.secrets, submissions[i]->items[j]);
        }
    }
    for (size_t i = 0; i < assignment->tests.count; i++) {
        vec_push(arena, &options.secrets, path_folder(arena, assignment->tests.items[i]->path));
    }
    // The folder too, for the journal that comes and goes beside the database.
    vec_push(arena, &options.secrets, path_folder(arena, arguments->database));
    vec_push(arena, &options.secrets, arguments->database);
    if (arguments->roster) {
        vec_push(arena, &options.secrets, arguments->roster);
    }
    warn_of_address_limit(arena);
    const char *problem = sandbox_prepare(arena, &options, sandbox);
    problem = problem ? problem : sandbox_try(arena, sandbox);
    return problem ? command_error(EXIT_USAGE, "%s", problem) : EXIT_DONE;
}

static void warn_of_unknown_times(const Gradebook *book)
{
    size_t untimed = 0;
    for (size_t i = 0; i < book->grades.count; i++) {
        const Grade *grade = &book->grades.items[i];
        untimed += grade->attempts > 0 && !grade->has_time && grade->late_seconds == 0;
    }
    if (book->has_deadline && untimed > 0) {
        command_warning(
            "no time is known for %s, so none of them counts as late; see --submitted and --roster",
            format_count(book->store->arena, untimed, "submission"));
    }
}

static ExitCode finish(const Run *run, const Plan *plan, const RunTotals *totals)
{
    Arena *arena = run->arena;
    GradebookVec books = gradebooks_load(run->store, arena, run->assignment.name);
    if (books.count == 0 || run->store->error) {
        return EXIT_GRADER_FAULT;
    }
    const Gradebook *book = &books.items[0];
    bool is_class = run->arguments->classes.count > 0 || run->arguments->roster;
    print_grades(arena, book, is_class ? NULL : &run->students);
    printf("\nRan %s and %s, and reused %s, in %.1f s.\nThe grades are in %s; `c3p-grade show "
           "STUDENT%s%s` has the details.\n",
           format_count(arena, totals->builds, "build"), format_count(arena, totals->tests, "test"),
           format_count(arena, plan->reused, "result"), monotonic_seconds() - run->started,
           run->store->path, text_equal(run->store->path, "grades.db") ? "" : " --db ",
           text_equal(run->store->path, "grades.db") ? "" : run->store->path);
    if (run->assignment.has_sample_secret) {
        command_warning("%s is a sample that anyone can read, so the generated tests are no secret",
                        run->assignment.secret_path);
    }
    warn_of_unknown_times(book);
    warn_of_doubtful_grades(book);
    if (totals->unfinished > 0) {
        return command_error(EXIT_GRADER_FAULT,
                             "the grader itself failed on %s, whose earlier grades still stand. "
                             "The first fault was:\n%s",
                             format_count(arena, totals->unfinished, "attempt"),
                             totals->first_fault ? totals->first_fault : "in another run");
    }
    return EXIT_DONE;
}

static ExitCode grade(Run *run, bool afresh)
{
    Plan plan = plan_make(run->arena, run->store, &run->assignment, &run->students, afresh);
    plan.deadline = run->arguments->deadline;
    const char *problem =
        plan.step_count ? tools_prepare(run->arena, &run->tools, &run->assignment) : NULL;
    if (problem) {
        return command_error(EXIT_USAGE, "%s", problem);
    }
    ExitCode status = EXIT_BAD_INPUT;
    if (plan_prepare_tests(&plan, &run->tools, run->threads)) {
        store_begin(run->store);
        record_assignment(run->store, &run->assignment);
        RunTotals totals = {0};
        if (store_commit(run->store)) {
            totals = plan_run(run->arena, &plan, run->store, &run->tools, run->threads);
        }
        status = finish(run, &plan, &totals);
    }
    plan_release(&plan);
    return status;
}

static bool read_clock(const char *text, EnrolOptions *options)
{
    static const char *const names[] = {[CLOCK_COMMIT] = "git",
                                        [CLOCK_NONE] = "unknown",
                                        [CLOCK_FILES] = "files",
                                        [CLOCK_NOW] = "now"};
    options->clock = CLOCK_COMMIT;
    while (text && options->clock < CLOCK_GIVEN && !text_equal(text, names[options->clock])) {
        options->clock++;
    }
    return options->clock != CLOCK_GIVEN || read_moment(text, &options->given_time);
}

static ExitCode take_in(Run *run, Intake *intake)
{
    const Arguments *arguments = run->arguments;
    EnrolOptions options = {.roster = arguments->roster,
                            .shard = run->shard,
                            .is_whole_class = arguments->classes.count > 0};
    if (!read_clock(arguments->submitted, &options)) {
        return command_error(EXIT_USAGE,
                             "--submitted takes git, files, now, unknown, or a time such as '%s'",
                             MOMENT_EXAMPLE);
    }
    const char *problem = NULL;
    for (size_t i = 1; !problem && i < arguments->operands.count; i++) {
        problem = intake_add_submission(intake, arguments->operands.items[i]);
    }
    for (size_t i = 0; !problem && i < arguments->classes.count; i++) {
        problem = intake_add_class(intake, arguments->classes.items[i]);
    }
    if (!problem && store_open(run->store, arguments->database, true)) {
        problem = enrol(run->store, intake, &options, &run->students);
    }
    print_warnings(&intake->warnings);
    return problem ? command_error(EXIT_USAGE, "%s", problem) : run->store->status;
}

ExitCode run_command(Arena *arena, const Arguments *arguments, Store *store)
{
    if (arguments->operands.count < 2 && arguments->classes.count == 0) {
        return command_error(EXIT_USAGE,
                             "name the submissions to grade, or their folder with --class");
    }
    Run run = {.arena = arena, .arguments = arguments, .store = store};
    Intake intake = {arena, &run.assignment, arguments->database, .spool = -1};
    ExitCode status = read_cluster_flags(arena, arguments, &run.shard);
    status = status ? status : begin(&run);
    status = status || submits_job(arguments)
                 ? status
                 : prepare_sandbox(arena, arguments, &run.assignment, &run.tools.sandbox);
    status = status ? status : take_in(&run, &intake);
    intake_close(&intake);
    if (!status && submits_job(arguments)) {
        return grade_on_cluster(arena, arguments, store, run.assignment.name, run.students.count);
    }
    return status ? status : grade(&run, arguments->afresh);
}

static ExitCode choose_students(Run *run)
{
    Arguments arguments = *run->arguments;
    arguments.assignment = run->assignment.name;
    GradebookVec books = open_gradebooks(run->arena, &arguments, run->store);
    if (books.count == 0) {
        return EXIT_USAGE;
    }
    const Gradebook *book = &books.items[0];
    for (size_t i = 1; i < arguments.operands.count; i++) {
        const Grade *grade = find_grade(book, arguments.operands.items[i]);
        if (!grade) {
            return EXIT_USAGE;
        }
        vec_push(run->arena, &run->students, (Student *)grade->student);
    }
    run->students = run->students.count ? run->students : book->students;
    return EXIT_DONE;
}

ExitCode regrade_command(Arena *arena, const Arguments *arguments, Store *store)
{
    Run run = {.arena = arena, .arguments = arguments, .store = store};
    ExitCode status = begin(&run);
    status =
        status ? status : prepare_sandbox(arena, arguments, &run.assignment, &run.tools.sandbox);
    status = status ? status : choose_students(&run);
    return status ? status : grade(&run, arguments->afresh);
}
