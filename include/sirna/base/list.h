/* Growing arrays in an arena. A zeroed list is empty; a push may move the items. */
#pragma once

#include <stdbool.h>

#include "sirna/base/arena.h"

#define LIST(Type)                                                    \
    struct {                                                          \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type */ \
        size_t count, capacity;                                       \
    }

/* The value is evaluated after the list has grown, and must not itself push to that list. */
#define LIST_PUSH(arena, list, ...)                                                           \
    do {                                                                                      \
        if ((list)->count >= (list)->capacity)                                                \
            (list)->items = list_grow(arena, (list)->items, (list)->count, &(list)->capacity, \
                                      sizeof *(list)->items);                                 \
        (list)->items[(list)->count] = (__VA_ARGS__);                                         \
        (list)->count++;                                                                      \
    } while (0)

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef LIST(const char *) StringList;

__attribute__((returns_nonnull)) void *list_grow(Arena *arena, const void *items, size_t count,
                                                 size_t *capacity, size_t item_size);
/* qsort that accepts an empty list. */
void list_sort(void *items, size_t count, size_t item_size,
               int (*compare)(const void *, const void *));
/* In sorted items, the index of the first that is not below `key`; `count` if all are. */
size_t list_bisect(const void *items, size_t count, size_t item_size, const void *key,
                   bool (*is_below)(const void *item, const void *key));
