// The `script` check: the instructor's own program judges the student's output. It reads what a
// student wrote, and may run it, so it has a box too. A judge that fails never passes anyone.
#include "base/file.h"
#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/checks/reference.h"
#include "grader/support/units.h"

#include <string.h>

enum {
    JUDGE_SAYS_WRONG = 1,
    MAX_SCORE_BYTES = 256,
};

static const char *expect(Arena *arena, const Tools *tools, PreparedTest *prepared)
{
    return strstr(prepared->test->suite->judge, "{expected}") ? expect_run(arena, tools, prepared)
                                                              : NULL;
}

static const char *prepare_box(Trial *trial)
{
    const PreparedTest *prepared = trial->prepared;
    const File *input = &prepared->test->input;
    Box *box = trial_box(trial, "../output");
    box_put(box, "work", trial->suite->judge_files.items, trial->suite->judge_files.count);
    const File files[] = {
        prepared->given,
        {"expected", FILE_PLAIN, prepared->expected.data, prepared->expected.size},
        {"stdin", FILE_PLAIN, input->data, input->size}};
    box_put(box, "test", files, COUNT_OF(files));
    const char *given = path_join(trial->arena, "test", prepared->given.path);
    return fill_placeholders(
        trial->arena, trial->suite->judge,
        (const char *[]){"{input}", box_path(box, given), "{output}", box_path(box, "output"),
                         "{expected}", box_path(box, "test/expected"), "{stdin}",
                         box_path(box, "test/stdin"), "{score}", box_path(box, "score"), NULL});
}

static void award_part(Trial *trial, const char *feedback)
{
    Buffer text = buffer_new(trial->arena);
    if (box_fetch(&trial->box, "score", MAX_SCORE_BYTES, &text) == FETCH_MISSING) {
        return;
    }
    double fraction = 0;
    if (!read_number(text_trim(trial->arena, text.data, text.length), &fraction) || fraction < 0 ||
        fraction > 1) {
        trial_fail(trial, VERDICT_GRADER_ERROR, excerpt(trial->arena, &text),
                   "the judge's score is not a number from 0 to 1");
    } else if (fraction < 1) {
        trial_fail(trial, VERDICT_WRONG, feedback, "the judge gave %.0f%% of the points",
                   fraction * 100);
        trial->outcome.fraction = fraction;
    }
}

static void judge(Trial *trial)
{
    Limits limits = trial_tool_limits(trial);
    const char *script = prepare_box(trial);
    Execution run = box_run_shell(&trial->box, script,
                                  (BoxCommand){.input = trial->product.data,
                                               .input_size = trial->product.length,
                                               .limits = limits});
    const char *feedback = excerpt(trial->arena, &run.output);
    const char *errors = excerpt(trial->arena, &run.errors);
    // An uncaught exception ends with status 1 too.
    bool has_crashed = find_crash_sign(&run.errors, trial->product.data, trial->product.length);
    if (trial_was_stopped(trial, &run, &limits, "the judge")) {
        trial->outcome.verdict = VERDICT_GRADER_ERROR;
    } else if (run.ending.status == JUDGE_SAYS_WRONG && !has_crashed) {
        trial_fail(trial, VERDICT_WRONG, *feedback ? feedback : errors,
                   "the judge did not accept the output");
    } else if (run.ending.status != 0) {
        trial_fail(trial, VERDICT_GRADER_ERROR, errors, "the judge failed with exit status %d",
                   run.ending.status);
    } else {
        trial_pass(trial);
        award_part(trial, feedback);
    }
}

const Check script_check = {.name = "script",
                            .output_name = "output",
                            .expect = expect,
                            .judge = judge,
                            .feeds_command_stdin = true};
