// Small requests are cut from shared chunks. A large one gets a chunk to itself, so that a
// growing vector can be moved with realloc and leaves no old copies behind.
#include "base/arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)0)
#endif

// Under AddressSanitizer a poisoned gap follows each piece, so that overruns are still caught.
#ifdef __SANITIZE_ADDRESS__
#define GAP 16
#else
#define GAP 0
#endif

enum {
    ALIGNMENT = 8,
    FIRST_CHUNK = 2 * 1024,
    LARGEST_CHUNK = 256 * 1024,
    HUGE_PAGE = 2 * 1024 * 1024,
    LARGE = 8 * 1024,
};

typedef struct Chunk {
    struct Chunk *previous, *next;
} Chunk;

struct Arena {
    Chunk chunks; // the head of a circular list
    char *free;
    size_t room, chunk_size, total;
};

static void *require_memory(void *memory)
{
    if (!memory) {
        internal_error("out of memory");
    }
    return memory;
}

static void *link_chunk(Arena *arena, Chunk *chunk)
{
    chunk->previous = &arena->chunks;
    chunk->next = arena->chunks.next;
    chunk->next->previous = chunk;
    arena->chunks.next = chunk;
    return chunk + 1;
}

Arena *arena_new(void)
{
    Arena *arena = require_memory(calloc(1, sizeof *arena));
    arena->chunks.previous = arena->chunks.next = &arena->chunks;
    return arena;
}

void arena_free(Arena *arena)
{
    if (!arena) {
        return;
    }
    for (Chunk *chunk = arena->chunks.next, *next; chunk != &arena->chunks; chunk = next) {
        next = chunk->next;
        free(chunk);
    }
    free(arena);
}

// Chunks start small, because most arenas are short-lived and all of a chunk must be zeroed. An
// arena that has grown large asks for huge pages, which spare a long program most of its page
// faults.
static void add_chunk(Arena *arena, size_t least)
{
    Chunk *chunk;
    if (arena->total < HUGE_PAGE) {
        arena->chunk_size = MIN(MAX(2 * arena->chunk_size, FIRST_CHUNK), LARGEST_CHUNK);
        arena->room = MAX(arena->chunk_size, least);
        chunk = require_memory(calloc(1, sizeof(Chunk) + arena->room));
    } else {
        arena->room = HUGE_PAGE - sizeof(Chunk);
        chunk = require_memory(aligned_alloc(HUGE_PAGE, HUGE_PAGE));
        madvise(chunk, HUGE_PAGE, MADV_HUGEPAGE);
        memset(chunk, 0, HUGE_PAGE);
    }
    arena->total += arena->room;
    arena->free = link_chunk(arena, chunk);
    ASAN_POISON_MEMORY_REGION(arena->free, arena->room);
}

void *arena_alloc(Arena *arena, size_t size)
{
    if (size >= LARGE) {
        return link_chunk(arena, require_memory(calloc(1, sizeof(Chunk) + size)));
    }
    size_t taken = (MAX(size, 1) + GAP + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (taken > arena->room) {
        add_chunk(arena, taken);
    }
    void *memory = arena->free;
    arena->free += taken;
    arena->room -= taken;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memory;
}

void *arena_grow(Arena *arena, void *memory, size_t old_size, size_t new_size)
{
    if (old_size >= LARGE) {
        Chunk *chunk = (Chunk *)memory - 1;
        chunk->previous->next = chunk->next;
        chunk->next->previous = chunk->previous;
        return link_chunk(arena, require_memory(realloc(chunk, sizeof(Chunk) + new_size)));
    }
    void *grown = arena_alloc(arena, new_size);
    if (old_size > 0) {
        memcpy(grown, memory, old_size);
    }
    return grown;
}

void *arena_copy(Arena *arena, const void *memory, size_t size)
{
    void *copy = arena_alloc(arena, size);
    if (size > 0) {
        memcpy(copy, memory, size);
    }
    return copy;
}

char *arena_strdup(Arena *arena, const char *text)
{
    return arena_strndup(arena, text, strlen(text));
}

char *arena_strndup(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_alloc(arena, length + 1);
    if (length > 0) {
        memcpy(copy, text, length);
    }
    return copy;
}

char *arena_vprintf(Arena *arena, const char *format, va_list arguments)
{
    char small[256];
    va_list again;
    va_copy(again, arguments);
    int printed = vsnprintf(small, sizeof small, format, arguments);
    size_t length = printed > 0 ? (size_t)printed : 0;
    char *text = arena_alloc(arena, length + 1);
    if (length < sizeof small) {
        memcpy(text, small, length);
    } else {
        vsnprintf(text, length + 1, format, again);
    }
    va_end(again);
    return text;
}

char *arena_printf(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}
