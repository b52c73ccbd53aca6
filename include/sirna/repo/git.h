/* A git repository, read with libgit2, or by asking git wherever libgit2 cannot. Commits are named
 * by their full ids in hex. Nothing here writes to the repository. */
#pragma once

#include "sirna/repo.h"

typedef struct Repository Repository;

/* Opens the repository that the absolute `folder` is in, heeding git's variables as a hook must. */
int repository_open(Repository **out, const char *folder, Diag *diag);
void repository_free(Repository *repository); /* Accepts NULL. Free its snapshots first. */
const char *repository_root(const Repository *repository);
bool repository_is_shallow(const Repository *repository);

/* Gives NULL if `revision` names no commit that is present. */
int repository_resolve(const char **out, Arena *arena, Repository *repository, const char *revision,
                       Diag *diag);
/* Gives NULL if there is none, or if a shallow clone may hide a nearer one. */
int repository_merge_base(const char **out, Arena *arena, Repository *repository, const char *a,
                          const char *b, Diag *diag);
/* The parents that the commit being made will have: none for the first, several for a merge. */
int repository_next_parents(StringList *out, Arena *arena, Repository *repository, Diag *diag);
/* The absolute folder in which git looks for hooks. */
int repository_hooks_folder(const char **out, Arena *arena, Repository *repository, Diag *diag);
const char *commit_abbreviation(Arena *arena, const char *commit);

/* What the commit being made will hold. Refuses an index with unresolved conflicts. */
int snapshot_open_index(Snapshot **out, Repository *repository, Diag *diag);
Snapshot *snapshot_open_commit(Repository *repository, const char *commit);
/* Whether reading `path` from the one snapshot would give what reading `other_path` from the other
 * does, told without reading either. False in doubt. Not for the files on disk. */
bool snapshot_same_content(Arena *scratch, Snapshot *snapshot, const char *path, Snapshot *other,
                           const char *other_path);
/* The submodules that listings have so far passed over, whose files they could not include. */
StringList snapshot_unlisted_submodules(const Snapshot *snapshot);
