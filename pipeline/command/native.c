#include "command/native.h"

#include "base/file.h"
#include "base/flags.h"
#include "base/process.h"
#include "base/text.h"
#include "riscv/toolchain.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

static int keep_executable(Arena *arena, const char *built, const char *path)
{
    Buffer bytes = buffer_new(arena);
    int error = file_read(&bytes, built, SIZE_MAX - 1);
    error = error ? error : file_write_executable(path, bytes.data, bytes.length);
    return error ? usage_error("c3p", "cannot write %s: %s", path, strerror(error)) : EXIT_DONE;
}

static int print_count(Arena *arena, const char *count_file, int status)
{
    Buffer text = buffer_new(arena);
    uint64_t count;
    if (file_read(&text, count_file, 1 << 16) != 0 || !toolchain_read_count(text.data, &count)) {
        return usage_error("c3p",
                           "cannot count instructions: this qemu-riscv64 did not load the "
                           "plugin; the one in Debian's qemu-user does, a static one cannot");
    }
    fprintf(stderr, "instructions: %llu\n", (unsigned long long)count);
    return status;
}

static int run_executable(const Toolchain *toolchain, const char *executable,
                          const char *count_file)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); // QEMU would leave one in the user's folder
    ProcessEnd end = process_run(toolchain_run_command(toolchain, executable, count_file), NULL);
    if (end.start_error) {
        return usage_error("c3p", "cannot run %s: %s", toolchain->emulator,
                           strerror(end.start_error));
    }
    if (end.signal == SIGINT || end.signal == SIGPIPE) {
        return 128 + end.signal;
    }
    if (end.signal) {
        fprintf(stderr, "c3p: runtime error: the program was stopped by a signal: %s\n",
                strsignal(end.signal));
        return EXIT_RUNTIME_ERROR;
    }
    return count_file ? print_count(toolchain->arena, count_file, end.exit_code) : end.exit_code;
}

static int work_in(const char *folder, const Toolchain *toolchain, const NativeJob *job)
{
    Arena *arena = toolchain->arena;
    const char *source = path_join(arena, folder, "program.s");
    const char *executable = path_join(arena, folder, "program");
    Buffer text = buffer_new(arena);
    if (job->users_path) { // a line marker, so that the assembler's messages name the user's file
        buffer_puts(&text, "# 1 ");
        text_quote(&text, job->users_path, strlen(job->users_path));
        buffer_putc(&text, '\n');
    }
    buffer_append(&text, job->assembly->data, job->assembly->length);
    buffer_putc(&text, '\n');
    int error = file_write(source, text.data, text.length);
    if (error) {
        return usage_error("c3p", "cannot write %s: %s", source, strerror(error));
    }
    Buffer messages = buffer_new(arena);
    bool built = toolchain_build(toolchain, source, folder, executable, &messages);
    fputs(text_sanitise(arena, messages.data, messages.length), stderr);
    if (!built) {
        return job->users_path ? EXIT_BAD_INPUT
                               : usage_error("c3p", "the assembler or the linker failed");
    }
    if (job->run) {
        return run_executable(toolchain, executable,
                              job->count ? path_join(arena, folder, "count") : NULL);
    }
    return job->executable ? keep_executable(arena, executable, job->executable) : EXIT_DONE;
}

int native_do(Arena *arena, const NativeJob *job)
{
    Toolchain toolchain;
    const char *missing = toolchain_find(arena, job->run, &toolchain);
    if (missing) {
        return usage_error("c3p", "%s", missing);
    }
    const char *folder = folder_create_temporary(arena, "c3p");
    if (!folder) {
        return usage_error("c3p",
                           "cannot make a temporary folder: %s; set TMPDIR to a place that "
                           "can be written",
                           strerror(errno));
    }
    int status = work_in(folder, &toolchain, job);
    folder_remove(folder);
    return status;
}
