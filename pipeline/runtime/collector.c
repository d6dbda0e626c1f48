// A conservative mark-and-sweep collector. It knows no types: any word that points into an object
// keeps it alive. So compiled code needs no maps of its pointers, and objects cannot be moved.
#include "runtime/heap.h"

#include <string.h>

typedef struct {
    const uintptr_t *start, *end;
} Range;

typedef struct {
    RuntimeState *state;
    PackedSite site;
    Range *waiting; // marked objects that have not been scanned yet
    size_t count, capacity;
    size_t root_bytes;
} Marker;

static void scan_later(Marker *marker, const char *object, size_t size)
{
    if (marker->count == marker->capacity) {
        marker->capacity = marker->capacity * 2 + 4096;
        marker->waiting = platform_area(AREA_MARK_STACK, marker->capacity * sizeof(Range));
        if (!marker->waiting) {
            rt_fail_memory(marker->site);
        }
    }
    marker->waiting[marker->count++] =
        (Range){(const uintptr_t *)object, (const uintptr_t *)(object + size)};
}

static void mark(Marker *marker, size_t offset)
{
    const RuntimeState *state = marker->state;
    Page *page = &state->pages[offset / PAGE_BYTES];
    page -= page->use == PAGE_LARGE_REST ? page->size : 0;
    if (page->use == PAGE_FREE) {
        return;
    }
    bool is_large = page->use == PAGE_LARGE;
    size_t size = is_large ? (size_t)page->size * PAGE_BYTES : page->size;
    uint32_t cell = is_large ? 0 : (uint32_t)(offset % PAGE_BYTES) / page->size;
    if (is_marked(page, cell) || (!is_large && (cell + 1) * size > PAGE_BYTES)) {
        return;
    }
    page->marks[cell / 64] |= (uint64_t)1 << (cell % 64);
    page->marked_count++;
    if (page->contents == HOLDS_POINTERS) {
        scan_later(marker, state->memory + (size_t)(page - state->pages) * PAGE_BYTES + cell * size,
                   size);
    }
}

// Reads whole stacks, with the gaps that AddressSanitizer puts between variables.
__attribute__((no_sanitize_address, noinline)) static void scan(Marker *marker, Range range)
{
    uintptr_t heap = (uintptr_t)marker->state->memory;
    size_t heap_size = marker->state->page_count * PAGE_BYTES;
    for (const uintptr_t *word = range.start; word < range.end; word++) {
        if (*word - heap < heap_size) {
            mark(marker, *word - heap);
        }
    }
}

static void scan_roots(void *context, const void *start, const void *end)
{
    Marker *marker = context;
    const char *first = (const char *)start + (-(uintptr_t)start & 7);
    const char *last = (const char *)end - ((uintptr_t)end & 7);
    marker->root_bytes += (size_t)((const char *)end - (const char *)start);
    scan(marker, (Range){(const uintptr_t *)first, (const uintptr_t *)last});
    while (marker->count > 0) {
        scan(marker, marker->waiting[--marker->count]);
    }
}

// Frees the pages with nothing marked, and lists the others that have room. Their free cells are
// found later, as the allocator needs them.
static void sweep(RuntimeState *state)
{
    for (size_t index = state->page_count; index-- > 0;) {
        Page *page = &state->pages[index];
        if (page->use == PAGE_LARGE && page->marked_count == 0) {
            for (size_t i = 0; i < page->size; i++) {
                page[i].use = PAGE_FREE;
            }
        } else if (page->use == PAGE_LARGE) {
            state->surviving += (size_t)page->size * PAGE_BYTES;
        } else if (page->use == PAGE_SMALL && page->marked_count == 0) {
            page->use = PAGE_FREE;
        } else if (page->use == PAGE_SMALL) {
            state->surviving += (size_t)page->marked_count * page->size;
            Bin *bin = &state->bins[page->contents][page->size_class];
            if (page->marked_count < PAGE_BYTES / page->size) {
                page->next_with_room = bin->with_room;
                bin->with_room = (uint32_t)index + 1;
            }
        }
    }
}

__attribute__((noinline)) void rt_collect(RuntimeState *state, PackedSite site)
{
    __builtin_unwind_init(); // puts every saved register on the stack, where it will be scanned
    memset(state->bins, 0, sizeof state->bins);
    state->cursor.string = NULL;
    state->search_from[0] = state->search_from[1] = 0;
    for (size_t index = 0; index < state->page_count; index++) {
        Page *page = &state->pages[index];
        if (page->marked_count > 0) {
            memset(page->marks, 0, sizeof page->marks);
            page->marked_count = 0;
        }
    }
    Marker marker = {.state = state, .site = site};
    platform_visit_roots(scan_roots, &marker);
    state->allocated = 0;
    state->surviving = marker.root_bytes; // large roots also make a collection slow
    sweep(state);
}
