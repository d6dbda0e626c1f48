// Arenas: memory that is handed out piece by piece and given back all at once.
// Whatever a function makes from an `Arena *` lives until that arena is freed.
// An arena belongs to one thread. Allocation never returns NULL.
#pragma once

#include "base/common.h"

#include <stdarg.h>

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);

// Zeroed memory, aligned for any integer, double or pointer.
void *arena_alloc(Arena *arena, size_t size) __attribute__((returns_nonnull, malloc));
#define NEW(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (size_t)(count)))

// Like realloc: `memory` is NULL or came from this arena with exactly `old_size`, and must not be
// used afterwards. The added part is not zeroed.
void *arena_grow(Arena *arena, void *memory, size_t old_size, size_t new_size)
    __attribute__((returns_nonnull));

void *arena_copy(Arena *arena, const void *memory, size_t size) __attribute__((returns_nonnull));
char *arena_strdup(Arena *arena, const char *text) __attribute__((returns_nonnull));
// Copies exactly `length` bytes and adds a NUL.
char *arena_strndup(Arena *arena, const char *text, size_t length) __attribute__((returns_nonnull));
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
