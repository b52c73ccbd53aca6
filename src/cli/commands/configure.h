/* What the two ways of running `sirna configure` share. */
#pragma once

#include "../workbench.h"
#include "sirna/setup.h"

/* draft_save, with Ctrl-C held off so that it leaves no temporary file. */
int save_uninterrupted(ManifestDraft *draft, Arena *arena, Diag *diag);

/* configure_dialogue.c */
Status converse(const Workbench *bench, const Pair *pair);
