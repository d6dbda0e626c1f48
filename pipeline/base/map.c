// Open addressing with linear probing, at most half full.
#include "base/map.h"

#include <string.h>

typedef struct MapEntry {
    const void *key; // NULL in an unused entry
    const void *value;
    uint32_t length, hash;
} MapEntry;

// FNV-1a, with the high bits folded down because tables index by the low ones.
uint64_t hash_bytes(const void *bytes, size_t length)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3U;
    }
    return hash ^ (hash >> 32);
}

static MapEntry *find_entry(const Map *map, const void *key, size_t length, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        MapEntry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->key || (entry->hash == hash && entry->length == length &&
                            memcmp(entry->key, key, length) == 0)) {
            return entry;
        }
    }
}

static void grow(Arena *arena, Map *map)
{
    Map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : 8;
    map->entries = NEW_ARRAY(arena, MapEntry, map->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        const MapEntry *entry = &old.entries[i];
        if (entry->key) {
            *find_entry(map, entry->key, entry->length, entry->hash) = *entry;
        }
    }
}

void *map_get_bytes(const Map *map, const void *key, size_t length)
{
    if (map->count == 0) {
        return NULL;
    }
    return (void *)find_entry(map, key, length, (uint32_t)hash_bytes(key, length))->value;
}

void map_put_bytes(Arena *arena, Map *map, const void *key, size_t length, const void *value)
{
    if (map->count * 2 >= map->capacity) {
        grow(arena, map);
    }
    uint32_t hash = (uint32_t)hash_bytes(key, length);
    MapEntry *entry = find_entry(map, key, length, hash);
    if (!entry->key) {
        *entry = (MapEntry){arena_copy(arena, key, length), NULL, (uint32_t)length, hash};
        map->count++;
    }
    entry->value = value;
}

void *map_get(const Map *map, const char *key)
{
    return map_get_bytes(map, key, strlen(key));
}

void map_put(Arena *arena, Map *map, const char *key, const void *value)
{
    map_put_bytes(arena, map, key, strlen(key), value);
}
