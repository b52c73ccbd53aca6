/* What the commands that work on a manifest's pairs, other than `check`, share. */
#pragma once

#include "cli.h"

typedef struct {
    const Call *call;
    Snapshot *snapshot;
    PairList pairs; /* Those named, or else all. */
    Session session;
} Workbench;

/* Opens the project and a session, runs `work`, and says what the models cost. */
Status workbench_run(const Call *call, Status (*work)(const Workbench *bench));
Batch workbench_batch(const Workbench *bench);

/* As the text report has it. Gives the status for its verdict. */
Status print_pair(Arena *arena, const PairResult *result);
void print_warnings(const char *pair, const StringList *warnings);
