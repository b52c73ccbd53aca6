#include "sirna/base/list.h"

#include <stdlib.h>
#include <string.h>

void *list_grow(Arena *arena, const void *items, size_t count, size_t *capacity, size_t item_size)
{
    *capacity = count < 2 ? 4 : 2 * count;
    void *grown = arena_reserve(arena, *capacity * item_size);
    if (count)
        memcpy(grown, items, count * item_size);
    return grown;
}

void list_sort(void *items, size_t count, size_t item_size,
               int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, item_size, compare);
}

size_t list_bisect(const void *items, size_t count, size_t item_size, const void *key,
                   bool (*is_below)(const void *item, const void *key))
{
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (is_below((const char *)items + middle * item_size, key))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
