// The allocator. Small objects are rounded up to a size class and taken from runs of unmarked
// cells, so there are no free lists inside the heap for a stray store to damage.
#include "runtime/heap.h"

#include <string.h>

enum {
    LEAST_BETWEEN_COLLECTIONS = 8 << 20
};

void rt_fail_memory(PackedSite site)
{
    rt_fail(site, "out of memory: strings, arrays and other objects may take 2 GiB at most", NULL);
}

// Sizes go up in steps of 16 to 128, and then in four steps to each doubling.
static unsigned size_class_of(uint32_t size)
{
    unsigned shift = 4;
    while ((size - 1) >> shift >= 8) {
        shift++;
    }
    return (shift - 4) * 4 + ((size - 1) >> shift);
}

static uint32_t cell_size_of(unsigned size_class)
{
    return size_class < 8 ? (size_class + 1) * 16 : (size_class % 4 + 5) << (size_class / 4 + 3);
}

// Next fit, growing the heap if no run of free pages is long enough. False if it cannot grow.
static bool find_pages(RuntimeState *state, size_t count, size_t *first)
{
    size_t *from = &state->search_from[count > 1];
    size_t run = 0;
    while (run < count && *from < state->page_count) {
        run = state->pages[(*from)++].use == PAGE_FREE ? run + 1 : 0;
    }
    *first = *from - run;
    size_t end = *first + count;
    if (end > state->page_count) {
        char *memory =
            end * PAGE_BYTES <= HEAP_BYTES ? platform_area(AREA_HEAP, end * PAGE_BYTES) : NULL;
        Page *pages = memory ? platform_area(AREA_PAGE_TABLE, end * sizeof(Page)) : NULL;
        if (!pages) {
            return false;
        }
        state->memory = memory;
        state->pages = pages;
        state->page_count = end;
    }
    *from = end;
    return true;
}

// Waiting until as much has been allocated as survived last time keeps collection's share of the
// time constant, and the heap within about twice what is live.
static void collect_if_due(RuntimeState *state, size_t wanted, PackedSite site)
{
    if (state->allocated + wanted > LEAST_BETWEEN_COLLECTIONS + state->surviving) {
        rt_collect(state, site);
    }
}

static size_t take_pages(RuntimeState *state, size_t count, PackedSite site)
{
    size_t first;
    if (!find_pages(state, count, &first)) {
        rt_collect(state, site);
        if (!find_pages(state, count, &first)) {
            rt_fail_memory(site);
        }
    }
    return first;
}

static void *allocate_large(RuntimeState *state, size_t size, Contents contents, PackedSite site)
{
    size_t count = (size + PAGE_BYTES - 1) / PAGE_BYTES;
    collect_if_due(state, size, site);
    size_t first = take_pages(state, count, site);
    for (size_t i = 0; i < count; i++) {
        Page *page = &state->pages[first + i];
        if (page->is_dirty) {
            memset(state->memory + (first + i) * PAGE_BYTES, 0, PAGE_BYTES);
        }
        page->use = i == 0 ? PAGE_LARGE : PAGE_LARGE_REST;
        page->size = (uint32_t)(i == 0 ? count : i);
        page->contents = contents;
        page->is_dirty = true;
    }
    state->allocated += count * PAGE_BYTES;
    return state->memory + first * PAGE_BYTES;
}

// Makes the next run of unmarked cells in the bin's page its current run, if there is one.
static bool find_run(RuntimeState *state, Bin *bin)
{
    Page *page = &state->pages[bin->page - 1];
    uint32_t cells = PAGE_BYTES / page->size;
    uint32_t first = bin->cell;
    while (first < cells && is_marked(page, first)) {
        first++;
    }
    bin->cell = page->marked_count == 0 ? cells : first;
    while (bin->cell < cells && !is_marked(page, bin->cell)) {
        bin->cell++;
    }
    size_t size = (size_t)(bin->cell - first) * page->size;
    bin->next = state->memory + (size_t)(bin->page - 1) * PAGE_BYTES + (size_t)first * page->size;
    bin->end = bin->next + size;
    if (page->is_dirty) {
        memset(bin->next, 0, size);
    }
    page->is_dirty = true;
    state->allocated += size;
    return size > 0;
}

static void refill(RuntimeState *state, unsigned size_class, Contents contents, PackedSite site)
{
    Bin *bin = &state->bins[contents][size_class];
    collect_if_due(state, 0, site);
    while (!bin->page || !find_run(state, bin)) {
        if (bin->with_room) {
            bin->page = bin->with_room;
            bin->with_room = state->pages[bin->page - 1].next_with_room;
        } else {
            bin->page = (uint32_t)take_pages(state, 1, site) + 1;
            Page *page = &state->pages[bin->page - 1];
            page->use = PAGE_SMALL;
            page->size = cell_size_of(size_class);
            page->size_class = (uint8_t)size_class;
            page->contents = contents;
        }
        bin->cell = 0;
    }
}

void *rt_allocate(int64_t size, Contents contents, PackedSite site)
{
    RuntimeState *state = platform_state();
    if ((uint64_t)size > LARGEST_CELL) {
        if ((uint64_t)size > HEAP_BYTES) {
            rt_fail_memory(site);
        }
        return allocate_large(state, (size_t)size, contents, site);
    }
    unsigned size_class = size_class_of(size > 0 ? (uint32_t)size : 1);
    Bin *bin = &state->bins[contents][size_class];
    if (bin->next == bin->end) {
        refill(state, size_class, contents, site);
    }
    void *cell = bin->next;
    bin->next += cell_size_of(size_class);
    return cell;
}
