// What the `riscv` check and its QEMU plugin, standalone/guard.c, agree on.
#pragma once

// The plugin stops a program with this status, and a line on stderr that starts with these words.
enum {
    STATUS_GUARDED = 72
};
#define GUARD_SAYS "while its instructions are counted, "
