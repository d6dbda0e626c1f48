// Growable arrays in an arena. A zeroed vector is empty:
//
//     VEC(Node *) nodes = {0};
//     vec_push(arena, &nodes, node);
//     for (size_t i = 0; i < nodes.count; i++) { ... nodes.items[i] ... }
//
// Always grow one vector in the same arena. Growing may move `items`. The macros evaluate their
// vector argument more than once.
#pragma once

#include "base/arena.h"

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

typedef VEC(const char *) StringVec;
typedef VEC(uint32_t) IndexVec;

// The item is computed first, since computing it may itself push onto the same vector.
#define vec_push(arena, vec, ...)                                                                  \
    do {                                                                                           \
        __typeof__(*(vec)->items) pushed_item = __VA_ARGS__;                                       \
        if ((vec)->count == (vec)->capacity) {                                                     \
            (vec)->items = vec_grow(arena, (vec)->items, &(vec)->capacity, sizeof pushed_item);    \
        }                                                                                          \
        (vec)->items[(vec)->count++] = pushed_item;                                                \
    } while (0)

#define vec_pop(vec) ((vec)->items[--(vec)->count])
#define vec_last(vec) ((vec)->items[(vec)->count - 1])
#define vec_sort(vec, compare) sort_items((vec)->items, (vec)->count, sizeof *(vec)->items, compare)

void *vec_grow(Arena *arena, void *items, size_t *capacity, size_t item_size)
    __attribute__((returns_nonnull));

// qsort that accepts an empty array.
void sort_items(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

// Orders the items of a StringVec bytewise, whatever the locale.
int compare_strings(const void *left, const void *right);
