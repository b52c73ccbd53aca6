/* What the two ways of running `sirna configure` share. */
#pragma once

#include "cli.h"
#include "sirna/setup.h"

/* The manifest as it is now, and the means to check its pairs. */
typedef struct {
    Arena *arena;
    ManifestDraft draft;
    Session session;
} Workbench;

/* Close it even if this fails. */
int workbench_open(Workbench *out, const Call *call, Diag *diag);
void workbench_close(Workbench *bench);
int workbench_save(Workbench *bench, Diag *diag);
void print_pair(Arena *arena, const PairResult *result);

/* configure_dialogue.c */
Status converse(const Call *call, const char *pair_name);
