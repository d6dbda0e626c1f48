// A growable string in an arena. It may hold any bytes, and `data` is always NUL-terminated.
// Appending may move `data`.
#pragma once

#include "base/arena.h"

typedef struct {
    Arena *arena;
    char *data;
    size_t length, capacity;
} Buffer;

Buffer buffer_new(Arena *arena);

void buffer_append(Buffer *buffer, const void *bytes, size_t length);
void buffer_puts(Buffer *buffer, const char *text);
void buffer_putc(Buffer *buffer, char byte);
void buffer_repeat(Buffer *buffer, char byte, size_t count);
void buffer_put_integer(Buffer *buffer, int64_t value);
void buffer_put_utf8(Buffer *buffer, uint32_t code_point);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void buffer_truncate(Buffer *buffer, size_t length);
