// The `riscv` check: the student's assembly is assembled, linked with c3p's runtime and run under
// QEMU, all inside a box.
#include "base/text.h"
#include "grader/checks/counting.h"
#include "grader/checks/guard.h"
#include "grader/checks/reference.h"
#include "riscv/backend.h"

#include <inttypes.h>
#include <sodium.h>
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

// See standalone/guard.c. The program's memory starts somewhere in the lower half of the address
// space, which Linux leaves empty, and the program cannot map anything outside its own part.
static const char *const *guarded_command(Arena *arena, const Toolchain *toolchain)
{
    static const uint64_t room = 1ULL << 37; // the runtime has its areas above 64 GiB
    static const uint64_t lowest = 1ULL << 32;
    static const uint64_t alignment = 1 << 16;
    uint64_t half = (uintptr_t)__builtin_frame_address(0) / 2;
    uint64_t chance;
    randombytes_buf(&chance, sizeof chance);
    uint64_t base = (lowest + chance % (half - room - lowest)) / alignment * alignment;
    const char **counted = toolchain_run_command(toolchain, "./program", COUNT_FILE);
    const char *guards[] = {*counted++,
                            "-B",
                            arena_printf(arena, "%#" PRIx64, base),
                            "-R",
                            arena_printf(arena, "%#" PRIx64, room),
                            "-plugin",
                            toolchain_plugin_option(toolchain, "guard.so")};
    StringVec command = {0};
    for (size_t i = 0; i < COUNT_OF(guards); i++) {
        vec_push(arena, &command, guards[i]);
    }
    do {
        vec_push(arena, &command, *counted);
    } while (*counted++);
    return command.items;
}

static bool ended_saying(const Execution *run, int status, const char *words)
{
    return run->ending.kind == END_EXITED && run->ending.status == status &&
           strstr(run->errors.data, words);
}

static void judge(Trial *trial)
{
    Toolchain toolchain = trial->tools->toolchain;
    toolchain.arena = trial->arena;
    trial_box(trial, source_name);
    if (!build_program(trial, &toolchain)) {
        return;
    }
    bool counts = trial->suite->counts_instructions;
    Execution run = trial_run_program(trial,
                                      counts ? guarded_command(trial->arena, &toolchain)
                                             : toolchain_run_command(&toolchain, "./program", NULL),
                                      NULL);
    if (ended_saying(&run, STATUS_BROKEN_CONVENTION, "calling convention: ")) {
        trial_fail(trial, VERDICT_WRONG, excerpt(trial->arena, &run.errors),
                   "the compiled program breaks the calling convention");
    } else if (counts && ended_saying(&run, STATUS_GUARDED, GUARD_SAYS)) {
        trial_fail(trial, VERDICT_CRASH, excerpt(trial->arena, &run.errors),
                   "the compiled program did something that cannot be counted");
    } else {
        trial_judge_run(trial, &run, "the compiled program");
        trial_take_count(trial);
    }
}

static void write_assembly(Compilation *compilation, Buffer *out)
{
    Listing listing = {0};
    riscv_generate(compilation->module, compilation->options.level, &listing, NULL);
    listing_write(&listing, out);
}

const Check riscv_check = {.name = "riscv",
                           .output_name = "output.s",
                           .expect = expect_run,
                           .judge = judge,
                           .find_tools = find_tools,
                           .write_reference = write_assembly,
                           .sample = ".globl main\nmain:\n    li a0, 0\n    ret\n"};
