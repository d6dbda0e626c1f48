#include "base/vec.h"

#include <stdlib.h>
#include <string.h>

void *vec_grow(Arena *arena, void *items, size_t *capacity, size_t item_size)
{
    size_t old_capacity = *capacity;
    *capacity = old_capacity ? old_capacity * 2 : item_size <= 4 ? 4 : 2;
    return arena_grow(arena, items, old_capacity * item_size, *capacity * item_size);
}

void sort_items(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    if (count > 1) {
        qsort(items, count, size, compare);
    }
}

int compare_strings(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}
