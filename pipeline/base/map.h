// A hash map from strings, or any bytes, to pointers. A zeroed Map is empty. Keys are copied into
// the arena; always give one map the same arena. There is no iteration, so no output can depend on
// hash order: keep a vector beside the map where order matters.
#pragma once

#include "base/arena.h"

typedef struct {
    struct MapEntry *entries;
    size_t count, capacity;
} Map;

// These give NULL for a key that is absent.
void *map_get(const Map *map, const char *key);
void *map_get_bytes(const Map *map, const void *key, size_t length);

// These replace an earlier value. Storing NULL removes the key.
void map_put(Arena *arena, Map *map, const char *key, const void *value);
void map_put_bytes(Arena *arena, Map *map, const void *key, size_t length, const void *value);

uint64_t hash_bytes(const void *bytes, size_t length);
