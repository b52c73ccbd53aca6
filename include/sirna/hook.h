/* Puts the scripts of hooks/ where git runs them, and takes them away again. */
#pragma once

#include "sirna/base/diag.h"
#include "sirna/base/text.h"

typedef struct {
    const char *manifest_path; /* As the user typed it, or NULL to search. */
    const char *check_options; /* Words for `sirna check`, with spaces between. */
    bool pre_push;
} HookOptions;

/* Each adds a sentence to `done` for every step taken, also when a later one fails. */

/* Gates commits and merges. A hook that is already there keeps running. Installing again replaces
 * the options for the same manifest, and adds any other manifest. */
int hook_install(StringList *done, Arena *arena, const HookOptions *options, Diag *diag);
/* Puts back the hooks that were there before. */
int hook_uninstall(StringList *done, Arena *arena, Diag *diag);
