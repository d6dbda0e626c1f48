// UTF-8, one character at a time. Needs no C library, so the runtime of compiled programs shares
// it.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    UTF8_MAX_BYTES = 4,
    REPLACEMENT_CHARACTER = 0xFFFD,
};

static inline bool utf8_is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static inline bool is_code_point(int64_t value)
{
    return value >= 0 && value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
}

// Reads the character at `text`, of which `length` > 0 bytes exist. Returns its size in bytes,
// or 0 if the bytes are not valid UTF-8.
static inline size_t utf8_decode(const char *text, size_t length, uint32_t *code_point)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)text[0];
    *code_point = lead;
    if (lead < 0x80) {
        return 1;
    }
    size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead >= 0xF8 || size > length) {
        return 0;
    }
    uint32_t value = lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if (!utf8_is_continuation(text[i])) {
            return 0;
        }
        value = value << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    *code_point = value;
    return value >= smallest[size] && is_code_point(value) ? size : 0;
}

// Returns the number of bytes written. What is no code point becomes the replacement character.
static inline size_t utf8_encode(uint32_t code_point, char bytes[UTF8_MAX_BYTES])
{
    if (code_point < 0x80) {
        bytes[0] = (char)code_point;
        return 1;
    }
    uint32_t rest = is_code_point(code_point) ? code_point : REPLACEMENT_CHARACTER;
    size_t size = rest < 0x800 ? 2 : rest < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (rest & 0x3F));
        rest >>= 6;
    }
    bytes[0] = (char)((0xF00U >> size) | rest);
    return size;
}

// The number of characters in valid UTF-8.
static inline size_t utf8_length(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        count += !utf8_is_continuation(text[i]);
    }
    return count;
}
