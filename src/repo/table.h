/* Every file of an index or a commit, in one sorted array. */
#pragma once

#include "snapshot.h"

typedef struct {
    const char *path;
    const char *id;
    unsigned mode;
    bool unmerged;
} Row;

typedef struct {
    LIST(Row) rows;     /* In the order of strcmp. */
    size_t raw_id_size; /* 0 where ids are in hex. */
} Table;

NodeKind node_kind_of_git_mode(unsigned mode);
void table_sort(Table *table);
/* As in SnapshotKind. */
void table_find(Node *node, Arena *arena, const Table *table);
void table_children(NodeList *out, Arena *arena, const Table *table, const char *folder);
