#include "base/common.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void internal_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("c3p: internal error (a fault in c3p, not in your input): ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    abort();
}
