/* A hash table from strings to pointers, in an arena. A zeroed map is empty. Keys are borrowed. */
#pragma once

#include "sirna/base/arena.h"

typedef struct {
    struct MapSlot *slots;
    size_t count, capacity;
} Map;

void *map_get(const Map *map, const char *key); /* NULL if absent. */
void *map_get_bytes(const Map *map, const char *key, size_t length);
void map_put(Arena *arena, Map *map, const char *key, const void *value);
