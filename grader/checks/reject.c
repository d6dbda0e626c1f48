// The `reject` check: the command must refuse an invalid program, cleanly. A crash never passes.
#include "grader/checks/check.h"

static const char *expect(Arena *arena, const Tools *tools, PreparedTest *prepared)
{
    (void)arena;
    (void)tools;
    const Test *test = prepared->test;
    int status = test->status != STATUS_UNSET ? test->status : test->suite->status;
    prepared->status = status != STATUS_UNSET ? status : EXIT_BAD_INPUT;
    return prepared->status == 0 ? "a refusal cannot have the exit status 0" : NULL;
}

static void judge(Trial *trial)
{
    int status = trial->command.ending.status;
    int wanted = trial->prepared->status;
    const char *messages = excerpt(trial->arena, &trial->command.errors);
    const File *given = &trial->prepared->given;
    const char *crash = find_crash_sign(&trial->command.errors, given->data, given->size);
    crash = crash ? crash : find_crash_sign(&trial->command.output, given->data, given->size);
    if (crash) {
        trial_fail(trial, VERDICT_CRASH, messages, "the command ended in %s, not a clean refusal",
                   crash);
    } else if (status == 0) {
        trial_fail(trial, VERDICT_WRONG, messages, "the command accepted an invalid program");
    } else if (status == wanted || (wanted == STATUS_ANY && status <= MAX_CLEAN_STATUS)) {
        trial_pass(trial);
    } else {
        trial_fail(trial, status > MAX_CLEAN_STATUS ? VERDICT_CRASH : VERDICT_WRONG, messages,
                   "the command ended with exit status %d; a refusal has status %d", status,
                   wanted == STATUS_ANY ? EXIT_BAD_INPUT : wanted);
    }
}

const Check reject_check = {.name = "reject",
                            .output_name = "output",
                            .expect = expect,
                            .judge = judge,
                            .judges_the_command = true};
