/* The reader of large git indexes, and looking through what it gives. */
#include "repo/large_index.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    Bytes content = {arena_strndup(arena, (const char *)data, size), size};
    Table table;
    NodeList children = {0};
    if (large_index_parse(&table, arena, content))
        table_children(&children, arena, &table, "");
    for (size_t i = 0; i < children.count; i++)
        table_find(&children.items[i], arena, &table);
    arena_free(arena);
    return 0;
}
