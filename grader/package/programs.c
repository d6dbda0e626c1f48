// Puts this machine's c3p-grade and tools into a package, with all that they load.
#include "base/embed.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/package/payload.h"
#include "grader/sandbox/protocol.h"
#include "grader/support/script.h"

#include <string.h>
#include <sys/utsname.h>

EMBED_FILE(grade_script, "grader/package/scripts/grade.sh");
EMBED_FILE(launch_script, "grader/package/scripts/launch.sh");

// The C library loads these on demand: file names in UTF-8, and the encodings that students use.
static const char locale_file[] = "C.utf8/LC_CTYPE";
static const char *const converter_files[] = {
    "gconv-modules", "gconv-modules.d/gconv-modules-extra.conf",
    "UTF-16.so",     "UTF-32.so",
    "UNICODE.so",    "CP1252.so",
    "IBM437.so"};

bool assignment_uses_check(const Assignment *assignment, const char *name)
{
    for (size_t i = 0; i < assignment->suites.count; i++) {
        if (text_equal(assignment->suites.items[i]->check->name, name)) {
            return true;
        }
    }
    return false;
}

static void add_if_present(Bundle *bundle, const char *name, const char *folder)
{
    const char *path = path_join(bundle->arena, folder, name);
    if (file_exists(path)) {
        bundle_add_copy(bundle, path_join(bundle->arena, "tools/lib", name), path);
    }
}

// A line of ldd is "NAME => PATH (ADDRESS)" for a library, and "PATH (ADDRESS)" for the loader.
static void add_library(Bundle *bundle, char *line)
{
    Arena *arena = bundle->arena;
    char *path = strchr(line, '/');
    char *address = strrchr(line, '(');
    if (!path || !address || address < path) {
        return;
    }
    address[-1] = '\0';
    const char *name = path_name(path);
    if (!strstr(line, " => ")) {
        bundle_add_copy(bundle, "tools/lib/ld.so", path);
        bundle_add_copy(bundle, "bin/ld.so", path);
        return;
    }
    bundle_add_copy(bundle, path_join(arena, "tools/lib", name), path);
    for (size_t i = 0; text_starts_with(name, "libc.so") && i < COUNT_OF(converter_files); i++) {
        add_if_present(bundle, converter_files[i],
                       path_join(arena, path_folder(arena, path), "gconv"));
    }
}

static void add_program(Bundle *bundle, const char *name, const char *path)
{
    Buffer listing = buffer_new(bundle->arena);
    if (!process_succeeded(process_run((const char *[]){"ldd", path, NULL}, &listing)) ||
        strstr(listing.data, "not found")) {
        bundle->problem = bundle->problem ? bundle->problem
                                          : arena_printf(bundle->arena,
                                                         "ldd cannot list the libraries of %s:\n%s",
                                                         path, listing.data);
    }
    bundle_add_copy(bundle, name, path);
    for (char *line; (line = strsep(&listing.data, "\n"));) {
        add_library(bundle, line);
    }
}

static void add_tool(Bundle *bundle, const char *path)
{
    add_program(bundle, path_join(bundle->arena, "tools/libexec", path_name(path)), path);
    bundle_add_script(bundle, path_join(bundle->arena, "tools/bin", path_name(path)),
                      launch_script);
}

// A platform's own assembler and linker may be too old for our runtime, and a different QEMU could
// give different grades.
static void add_riscv_tools(Bundle *bundle)
{
    Arena *arena = bundle->arena;
    Toolchain toolchain;
    const char *problem = toolchain_find(arena, true, &toolchain);
    if (!problem && !file_exists(C_LIBRARY_FOLDER "/libc.a")) {
        problem =
            missing_command_message(arena, C_LIBRARY_FOLDER "/libc.a", "libc6-dev-riscv64-cross");
    }
    if (problem) {
        bundle->problem = bundle->problem ? bundle->problem : problem;
        return;
    }
    add_tool(bundle, toolchain.assembler);
    add_tool(bundle, toolchain.linker);
    add_tool(bundle, toolchain.emulator);
    bundle_add_copy(bundle, "lib/c3p/libc.a", C_LIBRARY_FOLDER "/libc.a");
    bundle_add_copy(bundle, "lib/c3p/libm.a", C_LIBRARY_FOLDER "/libm.a");
    StringVec names = {0};
    folder_list(arena, toolchain.library_folder, &names);
    for (size_t i = 0; i < names.count; i++) {
        const char *path = path_join(arena, toolchain.library_folder, names.items[i]);
        if (!is_folder(path)) {
            bundle_add_copy(bundle, path_join(arena, "lib/c3p", names.items[i]), path);
        }
    }
}

// A box gets a helper as an open file, and starts it through the launcher of that file.
static void add_helpers(Bundle *bundle)
{
    Arena *arena = bundle->arena;
    bundle_add_folder(bundle, "lib/c3p/grader", MODE_PRIVATE);
    bundle_add_copy(bundle, "lib/c3p/grader/warden", helper_path(arena, "warden"));
    StringVec names = {0};
    folder_list(arena, helper_path(arena, "."), &names);
    for (size_t i = 0; i < names.count; i++) {
        if (!text_equal(names.items[i], "warden")) {
            add_program(bundle, path_join(arena, "lib/c3p/grader", names.items[i]),
                        helper_path(arena, names.items[i]));
        }
    }
    bundle_add_script(bundle, "tools/bin/c3p-helper", launch_script);
    bundle_add_link(bundle, "tools/libexec/c3p-helper",
                    arena_printf(arena, "/proc/self/fd/%d", LAUNCHED_PROGRAM));
}

void payload_add_programs(Bundle *bundle, const Assignment *assignment)
{
    Arena *arena = bundle->arena;
    struct utsname system;
    uname(&system);
    bundle_add_script(bundle, "grade.sh",
                      script_with_settings(
                          arena, grade_script,
                          arena_printf(arena, "machine=%s\n", shell_quote(arena, system.machine))));
    bundle_add_folder(bundle, "bin", MODE_PRIVATE);
    add_program(bundle, "bin/c3p-grade", path_resolve(arena, "/proc/self/exe"));
    add_if_present(bundle, locale_file, "/usr/lib/locale");
    add_helpers(bundle);
    const char *bubblewrap = find_command(arena, "bwrap");
    if (bubblewrap) {
        add_tool(bundle, bubblewrap);
    }
    if (assignment_uses_check(assignment, "riscv")) {
        add_riscv_tools(bundle);
    }
}
