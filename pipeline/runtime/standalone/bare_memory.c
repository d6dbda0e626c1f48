// The five C library functions that a C compiler takes for granted, for programs linked without
// it. They are weak, so that handed-in assembly may bring its own.
#include <stddef.h>
#include <stdint.h>

typedef uint64_t __attribute__((may_alias)) Word;

enum {
    STRIDE = 8 * sizeof(Word)
};

#define REPLACEABLE __attribute__((weak))

REPLACEABLE void *memset(void *to, int byte, size_t size);
REPLACEABLE void *memcpy(void *to, const void *from, size_t size);
REPLACEABLE void *memmove(void *to, const void *from, size_t size);
REPLACEABLE int memcmp(const void *left, const void *right, size_t size);
REPLACEABLE size_t strlen(const char *text);

void *memset(void *to, int byte, size_t size)
{
    char *at = to;
    char *end = at + size;
    while (at < end && (uintptr_t)at % sizeof(Word) != 0) {
        *at++ = (char)byte;
    }
    Word word = (uint8_t)byte * 0x0101010101010101U;
    for (char *stop = at + (end - at) / STRIDE * STRIDE; at != stop; at += STRIDE) {
#pragma GCC unroll 8
        for (size_t i = 0; i < STRIDE / sizeof(Word); i++) {
            ((Word *)at)[i] = word;
        }
    }
    for (; end - at >= (ptrdiff_t)sizeof(Word); at += sizeof(Word)) {
        *(Word *)at = word;
    }
    while (at < end) {
        *at++ = (char)byte;
    }
    return to;
}

// Copies upwards, which memmove relies on. Linux on RISC-V allows words at any address.
static void *copy_upwards(void *to, const void *from, size_t size)
{
    char *at = to;
    char *end = at + size;
    const char *source = from;
    for (char *stop = at + size / STRIDE * STRIDE; at != stop; at += STRIDE, source += STRIDE) {
#pragma GCC unroll 8
        for (size_t i = 0; i < STRIDE / sizeof(Word); i++) {
            ((Word *)at)[i] = ((const Word *)source)[i];
        }
    }
    for (; end - at >= (ptrdiff_t)sizeof(Word); at += sizeof(Word), source += sizeof(Word)) {
        *(Word *)at = *(const Word *)source;
    }
    while (at < end) {
        *at++ = *source++;
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t size)
{
    return copy_upwards(to, from, size);
}

void *memmove(void *to, const void *from, size_t size)
{
    if ((uintptr_t)to - (uintptr_t)from >= size) {
        return copy_upwards(to, from, size);
    }
    while (size-- > 0) {
        ((char *)to)[size] = ((const char *)from)[size];
    }
    return to;
}

int memcmp(const void *left, const void *right, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        int difference = ((const unsigned char *)left)[i] - ((const unsigned char *)right)[i];
        if (difference != 0) {
            return difference;
        }
    }
    return 0;
}

size_t strlen(const char *text)
{
    size_t length = 0;
    while (text[length]) {
        length++;
    }
    return length;
}
