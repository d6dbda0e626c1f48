// The `riscv` check: the student's assembly is assembled, linked with c3p's runtime and run under
// QEMU, all inside a box.
#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/checks/reference.h"

#include <stdlib.h>
#include <string.h>

enum {
    STATUS_BROKEN_CONVENTION = 71, // from the runtime's start-up code, which watches `main`
    QUOTED_LINE_BYTES = 120,
};

static const char source_name[] = "program.s";

static const char *find_tools(Arena *arena, Tools *tools)
{
    const char *problem = toolchain_find(arena, true, &tools->toolchain);
    tools->toolchain.library_folder = tools->sandbox.library_folder;
    return problem;
}

// The assembler gives the number of a line, and the student does not have the file.
static const char *with_first_bad_line(const Trial *trial, const char *messages)
{
    const char *place = strstr(messages, "\nprogram.s:");
    long number = place ? strtol(place + 1 + sizeof source_name, NULL, 10) : 0;
    const char *line = trial->product.data;
    for (long i = 1; line && i < number; i++) {
        line = strchr(line, '\n');
        line += line != NULL;
    }
    if (number < 1 || !line) {
        return messages;
    }
    return arena_printf(
        trial->arena, "%s\nline %ld is: %s", messages, number,
        text_sanitise(trial->arena, line, MIN(strcspn(line, "\r\n"), QUOTED_LINE_BYTES)));
}

static Execution run_tool(Trial *trial, const char *const *arguments)
{
    return box_run(&trial->box,
                   &(BoxCommand){.arguments = arguments, .limits = trial_tool_limits(trial)});
}

static bool tool_succeeded(Trial *trial, const Execution *tool, const char *who)
{
    Limits limits = trial_tool_limits(trial);
    if (tool->ending.kind != END_OUTPUT && trial_was_stopped(trial, tool, &limits, who)) {
        return false;
    }
    if (!execution_succeeded(tool)) {
        trial_fail(trial, VERDICT_BAD_OUTPUT,
                   with_first_bad_line(trial, excerpt(trial->arena, &tool->errors)),
                   "%s refused the generated code", who);
    }
    return execution_succeeded(tool);
}

static bool build_program(Trial *trial, const Toolchain *toolchain)
{
    Execution assembler =
        run_tool(trial, toolchain_assemble_command(toolchain, source_name, "program.o"));
    if (!tool_succeeded(trial, &assembler, "the assembler")) {
        return false;
    }
    Execution linker =
        run_tool(trial, toolchain_link_command(toolchain, LINK_BARE, "program.o", "program"));
    if (!execution_succeeded(&linker)) {
        linker = run_tool(
            trial, toolchain_link_command(toolchain, LINK_WITH_C_LIBRARY, "program.o", "program"));
    }
    return tool_succeeded(trial, &linker, "the linker");
}

static void judge(Trial *trial)
{
    Toolchain toolchain = trial->tools->toolchain;
    toolchain.arena = trial->arena;
    trial_box(trial, source_name);
    if (!build_program(trial, &toolchain)) {
        return;
    }
    Execution run =
        trial_run_program(trial, toolchain_run_command(&toolchain, "./program", NULL), NULL);
    const char *fault = strstr(run.errors.data, "calling convention: ");
    if (fault && run.ending.kind == END_EXITED && run.ending.status == STATUS_BROKEN_CONVENTION) {
        trial_fail(trial, VERDICT_WRONG, excerpt(trial->arena, &run.errors),
                   "the compiled program breaks the calling convention");
    } else {
        trial_judge_run(trial, &run, "the compiled program");
    }
}

const Check riscv_check = {.name = "riscv",
                           .output_name = "output.s",
                           .expect = expect_run,
                           .judge = judge,
                           .find_tools = find_tools,
                           .sample = ".globl main\nmain:\n    li a0, 0\n    ret\n"};
