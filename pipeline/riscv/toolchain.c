#include "riscv/toolchain.h"

#include "base/file.h"
#include "base/process.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

const char *toolchain_find(Arena *arena, bool needs_emulator, Toolchain *toolchain)
{
    *toolchain = (Toolchain){arena, find_command(arena, "riscv64-linux-gnu-as"),
                             find_command(arena, "riscv64-linux-gnu-ld"),
                             find_command(arena, "qemu-riscv64"),
                             .library_folder = installed_path(arena, "lib/c3p")};
    if (toolchain->emulator) {
        const char *twin = arena_printf(arena, "%s-static", toolchain->emulator);
        toolchain->quick_emulator = file_exists(twin) ? twin : toolchain->emulator;
    }
    if (!toolchain->assembler || !toolchain->linker) {
        return missing_command_message(
            arena, toolchain->assembler ? "riscv64-linux-gnu-ld" : "riscv64-linux-gnu-as",
            "binutils-riscv64-linux-gnu");
    }
    if (needs_emulator && !toolchain->emulator) {
        return missing_command_message(arena, "qemu-riscv64", "qemu-user");
    }
    if (!file_exists(path_join(arena, toolchain->library_folder, "runtime-bare.a"))) {
        return arena_printf(arena,
                            "cannot find c3p's runtime in %s; the commands need the lib "
                            "folder that is built and installed beside their bin folder",
                            toolchain->library_folder);
    }
    return NULL;
}

#define COMMAND(toolchain, ...)                                                                    \
    arena_copy((toolchain)->arena, (const char *[]){__VA_ARGS__, NULL},                            \
               sizeof((const char *[]){__VA_ARGS__, NULL}))

const char **toolchain_assemble_command(const Toolchain *toolchain, const char *source,
                                        const char *object)
{
    return COMMAND(toolchain, toolchain->assembler, "-march=rv64gc", "-mabi=lp64d", "-o", object,
                   source);
}

// Code gets pages of its own. QEMU is slow to jump between pages, and slower still to write to one
// that holds code.
#define LAYOUT "-z", "separate-code", "-z", "noexecstack"

// `_start` is in an archive, so the linker takes ours only if the program has none. Unused
// sections are dropped, so the bare link fails only if the program really reaches the C library.
const char **toolchain_link_command(const Toolchain *toolchain, LinkMode mode, const char *object,
                                    const char *executable)
{
    Arena *arena = toolchain->arena;
    const char *folder = toolchain->library_folder;
    if (mode == LINK_BARE) {
        return COMMAND(toolchain, toolchain->linker, "-static", "--gc-sections", LAYOUT, "-o",
                       executable, object, path_join(arena, folder, "runtime-bare.a"));
    }
    // A package for a hosted grader brings the C library with it.
    bool is_carried = file_exists(installed_path(arena, "lib/c3p/libc.a"));
    const char *math = path_join(arena, is_carried ? folder : C_LIBRARY_FOLDER, "libm.a");
    const char *library = path_join(arena, is_carried ? folder : C_LIBRARY_FOLDER, "libc.a");
    const char *runtime = path_join(arena, folder, "runtime-hosted.a");
    // Relaxation would take most of the time, and gains the program's own code little.
    const char **command = COMMAND(toolchain, toolchain->linker, "-static", "--no-relax", LAYOUT,
                                   "-o", executable, object, runtime, "--start-group", math,
                                   library, path_join(arena, folder, "libgcc.a"), "--end-group");
    for (size_t i = 0; command[i] && !is_carried && !file_exists(library); i++) {
        command[i + 1] = command[i] == runtime ? NULL : command[i + 1];
    }
    return command;
}

// QEMU reads a comma as the end of an option, unless it is doubled.
static void put_option_value(Buffer *out, const char *value)
{
    for (; *value; value++) {
        buffer_repeat(out, *value, *value == ',' ? 2 : 1);
    }
}

const char *toolchain_plugin_option(const Toolchain *toolchain, const char *name)
{
    Buffer option = buffer_new(toolchain->arena);
    buffer_puts(&option, "file=");
    put_option_value(&option, path_join(toolchain->arena, toolchain->library_folder, name));
    return option.data;
}

const char **toolchain_run_command(const Toolchain *toolchain, const char *executable,
                                   const char *count_file)
{
    if (!count_file) {
        return COMMAND(toolchain, toolchain->quick_emulator, executable);
    }
    Buffer plugin = buffer_new(toolchain->arena);
    buffer_printf(&plugin, "%s,output=", toolchain_plugin_option(toolchain, "count.so"));
    put_option_value(&plugin, count_file);
    return COMMAND(toolchain, toolchain->emulator, "-plugin", plugin.data, executable);
}

bool toolchain_read_count(const char *text, uint64_t *count)
{
    char *end;
    *count = strtoull(text, &end, 10);
    return end > text && text_equal(end, "\n");
}

static bool run_tool(const char *const *command, Buffer *messages)
{
    ProcessEnd end = process_run(command, messages);
    if (end.start_error) {
        buffer_printf(messages, "cannot run %s: %s\n", command[0], strerror(end.start_error));
    }
    return process_succeeded(end);
}

bool toolchain_build(const Toolchain *toolchain, const char *source, const char *folder,
                     const char *executable, Buffer *messages)
{
    const char *object = path_join(toolchain->arena, folder, "program.o");
    if (!run_tool(toolchain_assemble_command(toolchain, source, object), messages)) {
        return false;
    }
    Buffer ignored = buffer_new(toolchain->arena);
    return run_tool(toolchain_link_command(toolchain, LINK_BARE, object, executable), &ignored) ||
           run_tool(toolchain_link_command(toolchain, LINK_WITH_C_LIBRARY, object, executable),
                    messages);
}
