// What nearly every file needs: the basic C types, the exit codes and a few small macros.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define C3P_VERSION "1.0.0"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_at, arguments_at)                                                       \
    __attribute__((format(printf, format_at, arguments_at)))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

// The exit status of all three commands.
typedef enum {
    EXIT_DONE = 0,
    EXIT_BAD_INPUT = 1,
    EXIT_USAGE = 2, // also a missing file or tool
    EXIT_GRADER_FAULT = 3,
    EXIT_RUNTIME_ERROR = 70,
} ExitCode;

// Reports a fault in c3p itself and aborts. Bad input never comes here: it gets a diagnostic.
_Noreturn void internal_error(const char *format, ...) PRINTF_LIKE(1, 2);
