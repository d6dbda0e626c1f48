// A check judges what the student's command made of a test. To add one, define a Check and list it
// in checks.c.
#pragma once

#include "grader/checks/judge.h"

enum {
    MAX_CLEAN_STATUS = 125, // the shell keeps the higher ones for crashes and missing commands
    STATUS_NOT_FOUND = 127,
};

// One test being judged.
typedef struct {
    Arena *arena;
    const Tools *tools;
    const Suite *suite;
    const PreparedTest *prepared;
    Execution command; // the student's
    Buffer product;    // its output file, or its stdout
    Box box;           // where the command ran
    Outcome outcome;   // a grader error, until the check says otherwise
} Trial;

struct Check {
    const char *name;
    const char *output_name; // of the file that {output} stands for

    // Sets `expected` and `status`. Returns NULL, or why the test cannot be used.
    const char *(*expect)(Arena *arena, const Tools *tools, PreparedTest *prepared);

    // Sets the trial's outcome. Runs only if the command succeeded, unless it `judges_the_command`.
    void (*judge)(Trial *trial);
    bool judges_the_command;

    // The rest is optional.

    bool feeds_command_stdin; // no program is run afterwards, so NAME.in goes to the command

    int64_t runner_memory; // added to the limit for what runs the product, since that is our cost

    // Returns NULL, or a message that names a missing tool.
    const char *(*find_tools)(Arena *arena, Tools *tools);

    // For a check that can count instructions: writes the reference's product, once optimised.
    void (*write_reference)(Compilation *compilation, Buffer *out);

    // A product that must pass where no output is expected: it proves that the tools work.
    const char *sample;
};

extern const Check stdout_check, reject_check, tokens_check, tree_check, symbols_check, ir_check,
    riscv_check, lisp_program_check, forth_program_check, script_check;

// Ends in NULL.
extern const Check *const checks[];

// stages.c. The first is true of `tokens`, `tree` and `symbols`, whose stage the second gives.
bool check_compares_stages(const Check *check);
DumpStage stage_of_suite(const Suite *suite);

static inline bool check_runs_programs(const Check *check)
{
    return check != &reject_check && !check_compares_stages(check);
}

// trial.c: what the checks share.

// Has the suite's check judge a product that no student's command made.
Outcome judge_product(Arena *arena, const Tools *tools, const Suite *suite,
                      const PreparedTest *prepared, Buffer product);

// What the trial's box must be opened with, at least.
int64_t trial_room(const Trial *trial);

// Closes the box. If the sandbox failed at any point, that is the outcome.
Outcome trial_finish(Trial *trial);

void trial_pass(Trial *trial);
void trial_fail(Trial *trial, Verdict verdict, const char *detail, const char *format, ...)
    PRINTF_LIKE(4, 5);

// Empties the box, so that it holds the product as work/NAME and nothing else of the student's.
Box *trial_box(Trial *trial, const char *name);

// For the tools that read a product: never tighter than they need for a sane one.
Limits trial_tool_limits(const Trial *trial);

// If a limit or a signal ended `execution`, fails the trial and returns true. `who` starts the
// summary: "the compiled program".
bool trial_was_stopped(Trial *trial, const Execution *execution, const Limits *limits,
                       const char *who);

// Runs the student's product in the trial's box, on the test's input, and keeps what it printed.
Execution trial_run_program(Trial *trial, const char *const *arguments, const char *helper);

// Judges a run by its exit status and its output.
void trial_judge_run(Trial *trial, const Execution *run, const char *who);

// The start of a tool's messages, safe to show.
const char *excerpt(Arena *arena, const Buffer *messages);

// "was stopped by SIGSEGV (Segmentation fault)", or the limit that was passed. NULL after an exit.
const char *describe_stop(Arena *arena, Ending ending, const Limits *limits, Verdict *verdict);

// Replaces each {NAME}. `pairs` holds names and values in turn, and ends in NULL.
const char *fill_placeholders(Arena *arena, const char *command, const char *const *pairs);

// crash_signs.c: what kind of crash `messages` tell of, such as "an uncaught exception", or NULL.
// Words that the program's input holds do not count, since it may only be quoting them.
const char *find_crash_sign(const Buffer *messages, const char *input, size_t input_size);
