/* Every file of an index or a commit, in one sorted array. */
#pragma once

#include "snapshot.h"

enum {
    SHA1_BYTES = 20 /* Repositories with any other hash are left to git. */
};

typedef struct {
    const char *path;
    const char *id;
    unsigned mode;
    bool unmerged;
} Row;

typedef struct {
    LIST(Row) rows;   /* In the order of strcmp. */
    bool has_raw_ids; /* Of SHA1_BYTES each, rather than hex. */
} Table;

NodeKind node_kind_of_git_mode(unsigned mode);
void table_sort(Table *table);
/* As in SnapshotKind. */
void table_find(Node *node, Arena *arena, const Table *table);
void table_children(NodeList *out, Arena *arena, const Table *table, const char *folder);
