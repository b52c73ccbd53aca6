/* Everything that is asked of libgit2. It fails on much that git can read, and its "not found" may
 * mean "not understood", so a false answer here only ever means "ask git". Each function accepts
 * a NULL handle, and may be called from several threads. */
#pragma once

#include "table.h"

typedef struct Libgit2 Libgit2;

/* `path` is the working tree's root or the git folder. NULL if it cannot be opened. */
Libgit2 *libgit2_open(const char *path);
void libgit2_free(Libgit2 *handle);

/* A linked worktree has a git folder of its own and shares the common one. */
bool libgit2_folders(const char **own, const char **common, Libgit2 *handle);
bool libgit2_resolve(const char **commit, Arena *arena, Libgit2 *handle, const char *revision);
bool libgit2_merge_base(const char **base, Arena *arena, Libgit2 *handle, const char *a,
                        const char *b);
/* The table borrows from the handle. */
bool libgit2_index(Table *out, Arena *arena, Libgit2 *handle, const char *index_file);
/* As in SnapshotKind. The id of `folder` is a tree's or a commit's. */
bool libgit2_find(Node *node, Arena *arena, Libgit2 *handle, const Node *folder);
bool libgit2_children(NodeList *out, Arena *arena, Libgit2 *handle, const Node *folder);
/* Of a blob larger than LIMIT_FILE_BYTES, gives only the size. */
bool libgit2_blob(Bytes *out, Arena *arena, Libgit2 *handle, const char *id);
bool libgit2_ignores(bool *ignored, Libgit2 *handle, const char *path);
