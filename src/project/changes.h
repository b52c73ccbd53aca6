/* How a project differs from an earlier state of it. */
#pragma once

#include "sirna/formalize.h"
#include "sirna/project.h"
#include "span.h"

typedef struct {
    Snapshot *snapshot;
    const Manifest *manifest;
} Version;

/* changes.c: narrows the project's pairs to those that changed, and adds notes and loosenings. */
void project_keep_changed(Project *project, Arena *arena, const Span *span);

/* loosening.c: each adds what makes the gate check less than it did. */
void loosenings_of_settings(LooseningList *out, Arena *arena, const Version *was,
                            const Version *now);
void loosenings_of_pair(LooseningList *out, Arena *arena, const Version *was, const Pair *old,
                        const Version *now, const Pair *pair);
void loosening_of_removal(LooseningList *out, Arena *arena, const Version *now, const Pair *old);

/* locate.c: the repository in which to look for the manifest, and the manifest in one of its
 * snapshots, which messages call `where`. */
int locate_repository(Repository **out, Arena *arena, const char *manifest_path, Diag *diag);
int locate_in_snapshot(const char **path, Arena *arena, Snapshot *snapshot, const char *where,
                       const char *manifest_path, Diag *diag);
