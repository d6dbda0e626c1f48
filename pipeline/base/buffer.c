#include "base/buffer.h"

#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

Buffer buffer_new(Arena *arena)
{
    enum {
        FIRST_CAPACITY = 32
    };
    return (Buffer){arena, arena_alloc(arena, FIRST_CAPACITY), 0, FIRST_CAPACITY};
}

// Lengthens the buffer and returns where the new bytes go.
static char *extend(Buffer *buffer, size_t count)
{
    size_t needed = buffer->length + count + 1;
    if (needed > buffer->capacity) {
        size_t capacity = MAX(needed, buffer->capacity * 2);
        buffer->data = arena_grow(buffer->arena, buffer->data, buffer->capacity, capacity);
        buffer->capacity = capacity;
    }
    char *place = buffer->data + buffer->length;
    buffer_truncate(buffer, buffer->length + count);
    return place;
}

void buffer_truncate(Buffer *buffer, size_t length)
{
    buffer->length = length;
    buffer->data[length] = '\0';
}

void buffer_append(Buffer *buffer, const void *bytes, size_t length)
{
    if (length > 0) {
        memcpy(extend(buffer, length), bytes, length);
    }
}

void buffer_puts(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_putc(Buffer *buffer, char byte)
{
    *extend(buffer, 1) = byte;
}

void buffer_repeat(Buffer *buffer, char byte, size_t count)
{
    memset(extend(buffer, count), byte, count);
}

void buffer_put_integer(Buffer *buffer, int64_t value)
{
    char digits[20];
    size_t start = sizeof digits;
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do {
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0) {
        digits[--start] = '-';
    }
    buffer_append(buffer, digits + start, sizeof digits - start);
}

void buffer_put_utf8(Buffer *buffer, uint32_t code_point)
{
    char bytes[UTF8_MAX_BYTES];
    buffer_append(buffer, bytes, utf8_encode(code_point, bytes));
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
{
    char small[256];
    va_list again;
    va_copy(again, arguments);
    int printed = vsnprintf(small, sizeof small, format, arguments);
    size_t length = printed > 0 ? (size_t)printed : 0;
    if (length < sizeof small) {
        buffer_append(buffer, small, length);
    } else {
        vsnprintf(extend(buffer, length), length + 1, format, again);
    }
    va_end(again);
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}
