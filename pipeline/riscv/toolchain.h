// The tools after the compiler: GNU as and ld, the runtime to link with, and QEMU.
// Commands are NULL-terminated argument lists, so that the grader can run them in its sandbox.
#pragma once

#include "base/buffer.h"

// Debian's libc6-dev-riscv64-cross, for what the runtime's own selection of it lacks.
#define C_LIBRARY_FOLDER "/usr/riscv64-linux-gnu/lib"

typedef struct {
    Arena *arena;
    const char *assembler, *linker, *emulator; // full paths
    const char *quick_emulator; // its static twin if there is one: quicker, but loads no plugin
    const char *library_folder; // c3p's own: the runtime and the QEMU plugin, and no commands
} Toolchain;

// Returns NULL, or a message that names what is missing and its Debian package.
const char *toolchain_find(Arena *arena, bool needs_emulator, Toolchain *toolchain);

const char **toolchain_assemble_command(const Toolchain *toolchain, const char *source,
                                        const char *object);

// There are two ways to link. The first is quick and leaves out the C library; if it fails, the
// second has it, and the second's messages are the ones to show. Both take a program that defines
// `main` or one that defines `_start`.
typedef enum {
    LINK_BARE,
    LINK_WITH_C_LIBRARY,
} LinkMode;

const char **toolchain_link_command(const Toolchain *toolchain, LinkMode mode, const char *object,
                                    const char *executable);

// With a `count_file`, QEMU leaves the number of instructions run there: see toolchain_read_count.
const char **toolchain_run_command(const Toolchain *toolchain, const char *executable,
                                   const char *count_file);

// What follows QEMU's `-plugin` to load one from the library folder.
const char *toolchain_plugin_option(const Toolchain *toolchain, const char *name);

// Parses the contents of a count file. False if the plugin did not run to the end.
bool toolchain_read_count(const char *text, uint64_t *count);

// Assembles and links, with `folder` for the object file. False on failure, with the tools' own
// words in `messages`.
bool toolchain_build(const Toolchain *toolchain, const char *source, const char *folder,
                     const char *executable, Buffer *messages);
