// The `lisp` and `forth` checks: the student's translation runs under clisp or gforth, in a box.
#include "base/file.h"
#include "base/process.h"
#include "grader/checks/check.h"
#include "grader/checks/difference.h"
#include "grader/checks/reference.h"

static const char *const clisp[] = {"clisp", "-q", "-norc", "-E", "UTF-8", "program.lisp", NULL};
static const char *const gforth[] = {"gforth", "program.fs", "-e", "bye", NULL};

static const char *find(Arena *arena, const char *name)
{
    return find_command(arena, name) ? NULL : missing_command_message(arena, name, name);
}

static const char *find_clisp(Arena *arena, Tools *tools)
{
    (void)tools;
    return find(arena, clisp[0]);
}

static const char *find_gforth(Arena *arena, Tools *tools)
{
    (void)tools;
    return find(arena, gforth[0]);
}

// A test written in Lisp means what clisp makes of it.
static const char *expect_from_clisp(Arena *arena, const Tools *tools, PreparedTest *prepared)
{
    const Test *test = prepared->test;
    const char *missing = find(arena, clisp[0]);
    if (missing) {
        return missing;
    }
    Box box = box_open(arena, &tools->sandbox, test->suite->limits.disk);
    box_put(&box, "work", &(File){"program.lisp", FILE_PLAIN, test->source.data, test->source.size},
            1);
    Execution run = box_run(
        &box, &(BoxCommand){clisp, NULL, test->input.data, test->input.size, test->suite->limits});
    box_close(&box);
    prepared->expected = (File){.data = run.output.data, .size = run.output.length};
    if (box.failure || execution_succeeded(&run)) {
        return box.failure;
    }
    return arena_printf(arena, "the test fails under clisp\n%s", excerpt(arena, &run.errors));
}

static const char *expect(Arena *arena, const Tools *tools, PreparedTest *prepared)
{
    const Test *test = prepared->test;
    const Language *language = test->suite->options.language;
    language = language ? language : language_of_path(test->path);
    return !test->output.data && language == language_named("lisp")
               ? expect_from_clisp(arena, tools, prepared)
               : expect_run_and_prints(arena, prepared);
}

// Neither host passes on what `main` returns, so only success and failure are told apart.
static void judge_translation(Trial *trial, const char *const *host, const char *file,
                              const char *who)
{
    trial_box(trial, file);
    Execution run = trial_run_program(trial, host, NULL);
    if (trial_was_stopped(trial, &run, &trial->suite->limits, who)) {
        return;
    }
    const PreparedTest *prepared = trial->prepared;
    Bytes expected = {prepared->expected.data, prepared->expected.size};
    Bytes actual = {run.output.data, run.output.length};
    const char *difference = trial->suite->comparison == COMPARE_EXACT
                                 ? text_difference(trial->arena, expected, actual, COMPARE_EXACT)
                                 : printed_difference(trial->arena, expected, &prepared->print_ends,
                                                      actual, host == gforth);
    int status = run.ending.status;
    bool should_fail = prepared->status == EXIT_RUNTIME_ERROR;
    if (status != 0 && status != prepared->status && !should_fail) {
        trial_fail(trial, VERDICT_CRASH, excerpt(trial->arena, &run.errors),
                   "%s failed under %s, with exit status %d", who, host[0], status);
    } else if (difference) {
        trial_fail(trial, VERDICT_WRONG, difference, "%s printed the wrong output", who);
    } else if (status == 0 && should_fail) {
        trial_fail(trial, VERDICT_WRONG, "", "%s should have ended in a run-time error", who);
    } else {
        trial_pass(trial);
    }
}

static void judge_lisp(Trial *trial)
{
    judge_translation(trial, clisp, "program.lisp", "the Lisp program");
}

static void judge_forth(Trial *trial)
{
    judge_translation(trial, gforth, "program.fs", "the Forth program");
}

const Check lisp_program_check = {.name = "lisp",
                                  .output_name = "output.lisp",
                                  .expect = expect,
                                  .judge = judge_lisp,
                                  .find_tools = find_clisp,
                                  .sample = "(defun main () 0)\n(main)\n"};

const Check forth_program_check = {.name = "forth",
                                   .output_name = "output.fs",
                                   .expect = expect,
                                   .judge = judge_forth,
                                   .find_tools = find_gforth,
                                   .sample = ": main ;\nmain\n"};
