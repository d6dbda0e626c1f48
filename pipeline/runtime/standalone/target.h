// The runtime's platform on RISC-V Linux. It comes in two forms: bare.c makes its own system calls,
// and hosted.c goes through the C library. platform.c and start.c serve both.
#pragma once

#include "runtime/platform.h"

enum {
    STATUS_RUNTIME_ERROR = 70,
    STATUS_CALLING_CONVENTION = 71,
};

// Linux's numbers on RISC-V.
enum {
    SYSTEM_IOCTL = 29,
    SYSTEM_READ = 63,
    SYSTEM_WRITE = 64,
    SYSTEM_EXIT_GROUP = 94,
    SYSTEM_SIGALTSTACK = 132,
    SYSTEM_SIGACTION = 134,
    SYSTEM_MMAP = 222,
};

// Fixed places, 4 GiB apart with nothing between, so each can grow and an overrun always faults.
#define AREA_ADDRESS(area) ((long)(16 + (area)) << 32)
#define STACK_ADDRESS AREA_ADDRESS(AREA_COUNT + 1)

// In enter.S.
long rt_system_call(long a, long b, long c, long d, long e, long f, long unused, long number);
#define SYSTEM_CALL(number, a, b, c, d)                                                            \
    rt_system_call((long)(a), (long)(b), (long)(c), (long)(d), -1, 0, 0, number)

// Calls `main` on another stack, with the registers that it must preserve set from `registers`.
// Leaves in `registers` what they held afterwards. The order is that of preserved_names in start.c.
enum {
    PRESERVED_REGISTERS = 27
};
int rt_call_main(long argc, char **argv, uint64_t registers[PRESERVED_REGISTERS]);

// Prepares the stack, runs `main`, and returns the exit status.
int rt_run_program(long argc, char **argv);

void *rt_map(long address, size_t size); // or NULL
void rt_write_error(const char *text);
void rt_flush(void);
_Noreturn void rt_exit(int status);

// Where the stack in use ends; NULL if the program has its own `_start`.
extern const char *rt_stack_end;
