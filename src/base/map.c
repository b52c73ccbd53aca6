#include "sirna/base/map.h"

#include <stdint.h>
#include <string.h>

typedef struct MapSlot {
    const char *key;
    void *value;
    uint32_t hash, length;
} MapSlot;

static uint32_t hash_key(const char *key, size_t length)
{
    uint64_t hash = 0xcbf29ce484222325u; /* FNV-1a */
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)key[i]) * 0x100000001b3u;
    return (uint32_t)(hash ^ (hash >> 32));
}

static MapSlot *find_slot(const Map *map, const char *key, size_t length, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        MapSlot *slot = &map->slots[i & (map->capacity - 1)];
        if (!slot->key ||
            (slot->hash == hash && slot->length == length && !memcmp(slot->key, key, length)))
            return slot;
    }
}

void *map_get_bytes(const Map *map, const char *key, size_t length)
{
    return map->count ? find_slot(map, key, length, hash_key(key, length))->value : NULL;
}

void *map_get(const Map *map, const char *key)
{
    return map_get_bytes(map, key, strlen(key));
}

static void grow(Arena *arena, Map *map)
{
    Map old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : 16;
    map->slots = ARENA_ARRAY(arena, MapSlot, map->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        const MapSlot *slot = &old.slots[i];
        if (slot->key)
            *find_slot(map, slot->key, slot->length, slot->hash) = *slot;
    }
}

void map_put(Arena *arena, Map *map, const char *key, const void *value)
{
    if (2 * map->count >= map->capacity)
        grow(arena, map);
    size_t length = strlen(key);
    uint32_t hash = hash_key(key, length);
    MapSlot *slot = find_slot(map, key, length, hash);
    map->count += !slot->key;
    *slot = (MapSlot){key, (void *)value, hash, (uint32_t)length};
}
