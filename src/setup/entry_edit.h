/* Where in a manifest's text a change goes. */
#pragma once

#include "sirna/setup.h"

/* The text with `changes` made to the pair that is item `entry` of `pairs`. */
int entry_apply(const char **text, Arena *arena, const char *path, size_t entry,
                const ChangeList *changes, Diag *diag);
/* The text with a new entry, right after the placeholder entry that made `pair`, which replaces
 * that pair and says the same. */
int entry_single_out(const char **text, Arena *arena, const char *path, const Pair *pair,
                     Diag *diag);
