#include "table.h"

#include <string.h>

#include "sirna/base/hash.h"

NodeKind node_kind_of_git_mode(unsigned mode)
{
    switch (mode & 0170000) {
    case 0040000:
        return NODE_FOLDER;
    case 0120000:
        return NODE_LINK;
    case 0160000:
        return NODE_SUBMODULE;
    default:
        return NODE_FILE;
    }
}

static int compare_rows(const void *a, const void *b)
{
    return strcmp(((const Row *)a)->path, ((const Row *)b)->path);
}

void table_sort(Table *table)
{
    list_sort(table->rows.items, table->rows.count, sizeof(Row), compare_rows);
}

static bool is_before(const void *row, const void *path)
{
    return strcmp(((const Row *)row)->path, path) < 0;
}

static size_t first_row_from(const Table *table, const char *path)
{
    return list_bisect(table->rows.items, table->rows.count, sizeof(Row), path, is_before);
}

static bool row_starts_with(const Table *table, size_t index, const char *prefix)
{
    return index < table->rows.count && string_starts_with(table->rows.items[index].path, prefix);
}

static Node node_of(Arena *arena, const Table *table, const Row *row)
{
    return (Node){
        .kind = node_kind_of_git_mode(row->mode),
        .path = row->path,
        .id = table->has_raw_ids ? hex_encode(arena, (Bytes){row->id, SHA1_BYTES}) : row->id,
    };
}

static const char *followed_by(Arena *arena, const char *path, char last)
{
    size_t length = strlen(path);
    char *longer = arena_strndup(arena, path, length + 1);
    longer[length] = last;
    return longer;
}

void table_find(Node *node, Arena *arena, const Table *table)
{
    size_t at = first_row_from(table, node->path);
    if (!row_starts_with(table, at, node->path))
        return;
    if (string_equal(table->rows.items[at].path, node->path)) {
        *node = node_of(arena, table, &table->rows.items[at]);
        return;
    }
    const char *prefix = followed_by(arena, node->path, '/');
    if (row_starts_with(table, at, prefix) ||
        row_starts_with(table, first_row_from(table, prefix), prefix))
        node->kind = NODE_FOLDER;
}

void table_children(NodeList *out, Arena *arena, const Table *table, const char *folder)
{
    const char *prefix = *folder ? followed_by(arena, folder, '/') : "";
    size_t at = first_row_from(table, prefix);
    while (row_starts_with(table, at, prefix)) {
        const Row *row = &table->rows.items[at];
        const char *slash = strchr(row->path + strlen(prefix), '/');
        if (!slash) {
            LIST_PUSH(arena, out, node_of(arena, table, row));
            at++;
            continue;
        }
        const char *path = arena_strndup(arena, row->path, (size_t)(slash - row->path));
        LIST_PUSH(arena, out, (Node){.kind = NODE_FOLDER, .path = path});
        at = first_row_from(table, followed_by(arena, path, '/' + 1)); /* Past all that it holds. */
    }
}
