// The `stdout` check: the command's own output is compared with the expected text.
#include "grader/checks/check.h"
#include "grader/checks/reference.h"

static void judge(Trial *trial)
{
    trial->command.output = trial->product;
    trial_judge_run(trial, &trial->command, "the command");
}

const Check stdout_check = {.name = "stdout",
                            .output_name = "output.txt",
                            .expect = expect_run,
                            .judge = judge,
                            .judges_the_command = true,
                            .feeds_command_stdin = true};
