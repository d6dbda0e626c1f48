// What the checks share: verdicts for limits and crashes, a box for the product, and its run.
#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/checks/difference.h"
#include "grader/support/units.h"

#include <signal.h>
#include <string.h>

enum {
    EXCERPT_BYTES = 2000,
    EXCERPT_LINES = 15,
    SHELL_SIGNAL_BASE = 128,
};

Outcome outcome_new(Arena *arena, Verdict verdict, const char *summary)
{
    return (Outcome){.verdict = verdict,
                     .fraction = verdict == VERDICT_PASS,
                     .summary = summary,
                     .detail = "",
                     .output = buffer_new(arena),
                     .errors = buffer_new(arena),
                     .program_output = buffer_new(arena)};
}

void trial_pass(Trial *trial)
{
    trial->outcome.verdict = VERDICT_PASS;
    trial->outcome.fraction = 1;
    trial->outcome.summary = trial->outcome.detail = "";
}

void trial_fail(Trial *trial, Verdict verdict, const char *detail, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    trial->outcome.summary = arena_vprintf(trial->arena, format, arguments);
    va_end(arguments);
    trial->outcome.verdict = verdict;
    trial->outcome.fraction = 0;
    trial->outcome.detail = detail;
}

Outcome trial_finish(Trial *trial)
{
    box_close(&trial->box);
    if (trial->box.failure) {
        trial_fail(trial, VERDICT_GRADER_ERROR, "", "%s", trial->box.failure);
    }
    return trial->outcome;
}

Outcome judge_product(Arena *arena, const Tools *tools, const Suite *suite,
                      const PreparedTest *prepared, Buffer product)
{
    Trial trial = {.arena = arena,
                   .tools = tools,
                   .suite = suite,
                   .prepared = prepared,
                   .product = product,
                   .outcome = outcome_new(arena, VERDICT_GRADER_ERROR, "")};
    trial.box = box_open(arena, &tools->sandbox, trial_room(&trial));
    suite->check->judge(&trial);
    return trial_finish(&trial);
}

Limits trial_tool_limits(const Trial *trial)
{
    const Limits *own = &trial->suite->limits;
    return (Limits){.cpu = MAX(own->cpu, 10),
                    .wall = MAX(own->wall, 30),
                    .memory = MAX(own->memory, 1 << 30),
                    .output = MAX(own->output, 1 << 20),
                    .disk = MAX(own->disk, 64 << 20),
                    .processes = MAX(own->processes, 64)};
}

// The product, then the files of up to three commands.
int64_t trial_room(const Trial *trial)
{
    return trial->suite->limits.output + 3 * trial_tool_limits(trial).disk;
}

Box *trial_box(Trial *trial, const char *name)
{
    if (!box_empty(&trial->box)) {
        box_close(&trial->box);
        trial->box = box_open(trial->arena, &trial->tools->sandbox, trial_room(trial));
    }
    box_put(&trial->box, "work",
            &(File){name, FILE_PLAIN, trial->product.data, trial->product.length}, 1);
    return &trial->box;
}

const char *excerpt(Arena *arena, const Buffer *messages)
{
    size_t length = 0;
    for (size_t lines = 0;
         length < MIN(messages->length, EXCERPT_BYTES) && lines < EXCERPT_LINES;) {
        lines += messages->data[length++] == '\n';
    }
    // An escaped byte takes four characters.
    const char *text =
        text_shorten(arena, text_sanitise(arena, messages->data, length), EXCERPT_BYTES);
    return arena_printf(arena, "%s%s", text_trim(arena, text, strlen(text)),
                        length < messages->length ? "\n..." : "");
}

const char *describe_stop(Arena *arena, Ending ending, const Limits *limits, Verdict *verdict)
{
    static const Verdict verdicts[] = {
        [END_SIGNALLED] = VERDICT_CRASH,     [END_CPU] = VERDICT_TIMEOUT,
        [END_WALL] = VERDICT_TIMEOUT,        [END_MEMORY] = VERDICT_MEMORY,
        [END_OUTPUT] = VERDICT_OUTPUT_LIMIT, [END_DISK] = VERDICT_OUTPUT_LIMIT,
        [END_PROCESSES] = VERDICT_CRASH,
    };
    *verdict = verdicts[ending.kind];
    switch (ending.kind) {
    case END_EXITED:
        return NULL;
    case END_SIGNALLED:
        return sigabbrev_np(ending.status)
                   ? arena_printf(arena, "was stopped by SIG%s (%s)", sigabbrev_np(ending.status),
                                  sigdescr_np(ending.status))
                   : arena_printf(arena, "was stopped by signal %d", ending.status);
    case END_CPU:
        return arena_printf(arena, "used more than %g s of processor time", limits->cpu);
    case END_WALL:
        return arena_printf(arena, "had not finished after %g s by the clock", limits->wall);
    case END_MEMORY:
        return arena_printf(arena, "used more than %s of memory",
                            format_size(arena, limits->memory));
    case END_OUTPUT:
        return arena_printf(arena, "wrote more than %s of output",
                            format_size(arena, limits->output));
    case END_DISK:
        return arena_printf(arena, "wrote more than %s of files", format_size(arena, limits->disk));
    case END_PROCESSES:
        return arena_printf(arena, "started more than %d processes and threads",
                            (int)limits->processes);
    }
    return NULL;
}

bool trial_was_stopped(Trial *trial, const Execution *execution, const Limits *limits,
                       const char *who)
{
    Ending ending = execution->ending;
    if (execution == &trial->command && ending.kind == END_EXITED &&
        ending.status > SHELL_SIGNAL_BASE && ending.status <= SHELL_SIGNAL_BASE + SIGSYS) {
        ending.status -= SHELL_SIGNAL_BASE; // how the shell reports a signal
        ending.kind = ending.status == SIGXFSZ ? END_DISK : END_SIGNALLED;
    }
    Verdict verdict;
    const char *reason = describe_stop(trial->arena, ending, limits, &verdict);
    if (reason) {
        trial_fail(trial, verdict, excerpt(trial->arena, &execution->errors), "%s %s", who, reason);
        trial->outcome.ran_out_of_wall_time = ending.kind == END_WALL;
    }
    return reason != NULL;
}

Execution trial_run_program(Trial *trial, const char *const *arguments, const char *helper)
{
    const File *input = &trial->prepared->test->input;
    Limits limits = trial->suite->limits;
    limits.memory += trial->suite->check->runner_memory;
    Execution run =
        box_run(&trial->box, &(BoxCommand){arguments, helper, input->data, input->size, limits});
    trial->outcome.program_output = run.output;
    return run;
}

void trial_judge_run(Trial *trial, const Execution *run, const char *who)
{
    if (trial_was_stopped(trial, run, &trial->suite->limits, who)) {
        return;
    }
    const File *expected = &trial->prepared->expected;
    const char *difference =
        text_difference(trial->arena, (Bytes){expected->data, expected->size},
                        (Bytes){run->output.data, run->output.length}, trial->suite->comparison);
    const char *errors = excerpt(trial->arena, &run->errors);
    int status = run->ending.status;
    int wanted = trial->prepared->status;
    bool failed = status == EXIT_RUNTIME_ERROR ||
                  (run == &trial->command && status && (difference || status > MAX_CLEAN_STATUS));
    if (status != wanted && failed && (wanted != STATUS_ANY || run != &trial->command)) {
        trial_fail(trial, VERDICT_CRASH, *errors || !difference ? errors : difference,
                   "%s failed with exit status %d", who, status);
    } else if (difference) {
        trial_fail(trial, VERDICT_WRONG, difference, "%s printed the wrong output", who);
    } else if (status != wanted && wanted != STATUS_ANY) {
        trial_fail(trial, VERDICT_WRONG, errors,
                   "%s printed the right output, but ended with exit status %d instead of %d%s",
                   who, status, wanted, wanted == EXIT_RUNTIME_ERROR ? ", a run-time error" : "");
    } else {
        trial_pass(trial);
    }
}

const char *fill_placeholders(Arena *arena, const char *command, const char *const *pairs)
{
    Buffer filled = buffer_new(arena);
    while (*command) {
        const char *const *pair = pairs;
        while (*pair && !text_starts_with(command, *pair)) {
            pair += 2;
        }
        if (!*pair) {
            buffer_putc(&filled, *command++);
            continue;
        }
        command += strlen(pair[0]);
        for (const char *at = pair[1]; *at; at++) {
            buffer_printf(&filled, strchr(" \t\"'`$&;|<>()*?[]#~\\", *at) ? "\\%c" : "%c", *at);
        }
    }
    return filled.data;
}
