/* All reading goes through a snapshot: the working tree, the index or a commit. Paths are
 * normalized and relative to the root, which is the repository's, or outside one the manifest's
 * folder. Every function may be called from several threads. */
#pragma once

#include "sirna/base/diag.h"
#include "sirna/base/text.h"

typedef struct Snapshot Snapshot;

/* The nearest folder at or above the absolute `folder` that holds a .git, or NULL. */
const char *repo_find_root(Arena *arena, const char *folder);
/* Where the file `typed`, relative to the current folder, lies: an absolute path whose folders hold
 * no link. Neither the file nor its folders need exist. */
int repo_absolute_path(const char **out, Arena *arena, const char *typed, Diag *diag);
/* The absolute `path` relative to `root`, or NULL if it lies outside. */
const char *repo_relative_path(const char *root, const char *path);

/* The files on disk below `root`. Needs no git. */
int snapshot_open_folder(Snapshot **out, const char *root, Diag *diag);
void snapshot_free(Snapshot *snapshot);              /* Accepts NULL. */
const char *snapshot_root(const Snapshot *snapshot); /* Absolute. */

/* Refuses whatever leads outside the root or into .git, by symbolic link too. */
int snapshot_read(Bytes *out, Arena *arena, Snapshot *snapshot, const char *path, Diag *diag);
/* snapshot_read, then decode_text. */
int snapshot_read_text(const char **out, Arena *arena, Snapshot *snapshot, const char *path,
                       Diag *diag);
/* False only if there is certainly nothing by that name, so that a read can say what is wrong. */
bool snapshot_has(Snapshot *snapshot, const char *path);
/* Every file below `folder` ("" for all), sorted. A missing folder has none. Links to folders are
 * followed, but not from within one another. */
int snapshot_list(StringList *out, Arena *arena, Snapshot *snapshot, const char *folder,
                  Diag *diag);
/* The same, for files at most `names->count` names below `folder`, through any link. Where an item
 * is not NULL, only that name is followed on its level, which spares a large repository's listing.
 * Adds to `*effort` the bytes that the walk took, which its time goes with. */
int snapshot_list_named(StringList *out, Arena *arena, Snapshot *snapshot, const char *folder,
                        const StringList *names, size_t *effort, Diag *diag);
/* Fails if the file must not be sent to a model, because git ignores it or what it links to. */
int snapshot_check_shareable(Snapshot *snapshot, const char *path, Diag *diag);
/* Writes to the working tree, atomically and under the same confinement as reading. */
int snapshot_write(Snapshot *snapshot, const char *path, Bytes content, Diag *diag);
