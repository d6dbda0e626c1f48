// The heap's layout, shared by the allocator (heap.c) and the collector (collector.c).
// The heap is an array of pages. A page holds cells of one size, or is part of one large object.
#pragma once

#include "runtime/platform.h"

enum {
    PAGE_BYTES = 32 * 1024,
    SMALLEST_CELL = 16,
    LARGEST_CELL = 16 * 1024,
};

typedef enum {
    PAGE_FREE,
    PAGE_SMALL,
    PAGE_LARGE,
    PAGE_LARGE_REST,
} PageUse;

typedef struct Page {
    uint8_t use, contents, size_class;
    bool is_dirty; // has been used, so is no longer all zeros
    uint32_t size; // PAGE_SMALL: of a cell. PAGE_LARGE: in pages. PAGE_LARGE_REST: pages from start
    uint32_t next_with_room;
    uint32_t marked_count;
    uint64_t marks[PAGE_BYTES / SMALLEST_CELL / 64]; // the cells that survived the last collection
} Page;

static inline bool is_marked(const Page *page, uint32_t cell)
{
    return page->marks[cell / 64] >> (cell % 64) & 1;
}

void rt_collect(RuntimeState *state, PackedSite site);

_Noreturn void rt_fail_memory(PackedSite site);
