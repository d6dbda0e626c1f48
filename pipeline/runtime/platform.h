// What the runtime needs from the world around it. standalone/ provides it on RISC-V, and the
// interpreter on the host.
#pragma once

#include "runtime/runtime.h"

enum {
    STACK_BYTES = 256 << 20,
    SIZE_CLASSES = 36,
};

#define HEAP_BYTES ((size_t)2 << 30)

// Where small objects of one size and one kind of contents come from.
typedef struct {
    char *next, *end;   // a run of free, zeroed cells
    uint32_t page;      // 1 + the page being filled, or 0
    uint32_t cell;      // where to look in it for the next run
    uint32_t with_room; // 1 + the first of a list of other pages with free cells, or 0
} Bin;

// Everything that the runtime remembers. It starts zeroed.
typedef struct {
    Bin bins[2][SIZE_CLASSES]; // by Contents
    char *memory;
    struct Page *pages;
    size_t page_count;
    size_t search_from[2]; // for one free page, and for several
    size_t allocated, surviving;

    struct { // the last character found in a string that is not ASCII
        const String *string;
        int64_t index, offset;
    } cursor;
} RuntimeState;

RuntimeState *platform_state(void);

void platform_write(const char *bytes, size_t size);
int platform_read(bool consume); // a byte, or -1

_Noreturn void platform_fail(PackedSite site, const char *message);

// Address ranges that grow and never move.
typedef enum {
    AREA_HEAP,
    AREA_PAGE_TABLE,
    AREA_MARK_STACK,
    AREA_COUNT,
} Area;

// Makes the area's first `size` bytes usable, zeroed if new, and gives its start; or NULL.
void *platform_area(Area area, size_t size);

// Calls `visit` for each range of memory outside the heap where the program may hold a pointer.
void platform_visit_roots(void (*visit)(void *context, const void *start, const void *end),
                          void *context);

// The interpreter fails here if the program has no right to these bytes.
void platform_check_access(const void *address, int64_t size);

// Which of the calls at the top of an overflowed stack to name: the earliest line that takes a real
// part in the recursion. This does not depend on exactly where the stack ran out.
enum {
    OVERFLOW_SAMPLE = 60
};
PackedSite rt_blame_overflow(const PackedSite *sites, size_t count);
