/* A manifest with the files it speaks of, and the pairs in it that are to be checked. */
#pragma once

#include "sirna/manifest.h"
#include "sirna/repo/git.h"
#include "sirna/result.h"

typedef struct {
    Repository *repository; /* NULL for the working tree. */
    Snapshot *snapshot;
    const Manifest *manifest;
    PairList pairs;       /* In manifest order. */
    const char *compared; /* "the index with HEAD (1a2b3c4d)", or NULL. */
    StringList notes;
    LooseningList loosenings;
} Project;

/* `manifest_path` is as the user typed it, or NULL to search from the current folder upwards. */

/* Finds the manifest on disk without reading it: the absolute root, and the path from there. */
int project_locate(const char **root, const char **path, Arena *arena, const char *manifest_path,
                   Diag *diag);
/* Every pair, from the working tree. Loads no git library. */
int project_open(Project *out, Arena *arena, const char *manifest_path, Diag *diag);
/* The pairs that the commit being made changes, from the index. Where the pre-commit framework
 * calls with no commit being made, whatever it asks about: a range of commits, or all files. */
int project_open_staged(Project *out, Arena *arena, const char *manifest_path, Diag *diag);
/* The pairs changed since the merge base with `revision`, from HEAD. "BASE...TIP" reads another
 * commit than HEAD, and "auto" asks the CI service. */
int project_open_since(Project *out, Arena *arena, const char *manifest_path, const char *revision,
                       Diag *diag);
void project_close(Project *project); /* Accepts a zeroed one. */
