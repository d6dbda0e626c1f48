// The table of checks, and the trial of this machine's tools that comes before any grading.
#include "base/file.h"
#include "base/text.h"
#include "grader/checks/check.h"

#include <string.h>

const Check *const checks[] = {
    &stdout_check,        &reject_check, &tokens_check, &tree_check,
    &symbols_check,       &ir_check,     &riscv_check,  &lisp_program_check,
    &forth_program_check, &script_check, NULL,
};

static const Limits probe_limits = {20, 60, 1 << 30, 1 << 20, 64 << 20, 64};

static const char *try_sample(Arena *arena, const Tools *tools, const Suite *model)
{
    const Check *check = model->check;
    Suite suite = {.check = check,
                   .counts_instructions = model->counts_instructions,
                   .limits = probe_limits,
                   .status = STATUS_UNSET};
    Test test = {.suite = &suite};
    PreparedTest prepared = {.test = &test, .expected = {.data = ""}};
    Buffer product = buffer_new(arena);
    buffer_puts(&product, check->sample);
    Outcome outcome = judge_product(arena, tools, &suite, &prepared, product);
    return outcome.verdict == VERDICT_PASS
               ? NULL
               : arena_printf(arena, "the `%s` check fails a right answer on this machine: %s\n%s",
                              check->name, outcome.summary, outcome.detail);
}

// Only a plain first word can be looked up: `./compiler` does not exist until it has been built.
static const char *find_first_word(Arena *arena, const Tools *tools, const char *command)
{
    size_t length = command ? strcspn(command, " \t\n") : 0;
    const char *word = arena_strndup(arena, command ? command : "", length);
    if (!length || strpbrk(word, "/=$({;&|<>'\"`#\\*?!")) {
        return NULL;
    }
    Box box = box_open(arena, &tools->sandbox, probe_limits.disk);
    Execution search = box_run_shell(&box, arena_printf(arena, "command -v %s", word),
                                     (BoxCommand){.limits = probe_limits});
    box_close(&box);
    if (box.failure || execution_succeeded(&search)) {
        return box.failure;
    }
    return arena_printf(arena,
                        "the assignment runs `%s`, which the sandbox does not have.\n"
                        "Install its package, or pass --expose FOLDER if it is in FOLDER/bin. "
                        "For a program that the students build, write `./%s`.",
                        word, word);
}

const char *tools_prepare(Arena *arena, Tools *tools, const Assignment *assignment)
{
    const char *problem = find_first_word(arena, tools, assignment->build);
    Map tried = {0};
    for (size_t i = 0; !problem && i < assignment->suites.count; i++) {
        const Suite *suite = assignment->suites.items[i];
        const Check *check = suite->check;
        const char *kind = arena_printf(arena, "%s %d", check->name, suite->counts_instructions);
        if (!map_get(&tried, kind)) {
            map_put(arena, &tried, kind, check);
            problem = check->find_tools ? check->find_tools(arena, tools) : NULL;
            problem = problem || !check->sample ? problem : try_sample(arena, tools, suite);
        }
        problem = problem ? problem : find_first_word(arena, tools, suite->command);
        problem = problem ? problem : find_first_word(arena, tools, suite->judge);
    }
    return problem;
}
