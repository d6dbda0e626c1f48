// Input and output through the C library, so that they interleave with the program's own printf
// and scanf. The C library's start-up code comes here in place of `main`: see mk/runtime.mk.
#include "runtime/standalone/target.h"

#include <stdio.h>
#include <stdlib.h>

int hosted_main(int argc, char **argv);

int hosted_main(int argc, char **argv)
{
    int status = rt_run_program(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        rt_fail(0, "cannot write the output; is the disk full?", NULL);
    }
    return status;
}

void rt_flush(void)
{
    fflush(stdout);
}

void platform_write(const char *bytes, size_t size)
{
    enum {
        SHORT = 24
    };
    if (size > SHORT) {
        fwrite_unlocked(bytes, 1, size, stdout);
        return;
    }
    for (size_t i = 0; i < size; i++) {
        putc_unlocked(bytes[i], stdout);
    }
}

int platform_read(bool consume)
{
    fflush_unlocked(stdout); // the prompt
    int byte = getc_unlocked(stdin);
    return consume ? byte : ungetc(byte, stdin);
}

void rt_exit(int status)
{
    exit(status);
}
