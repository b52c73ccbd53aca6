/* What is judged, and against what. */
#pragma once

#include "sirna/repo/git.h"

typedef struct {
    const char *tip;  /* The commit to judge, or NULL for the index. */
    StringList bases; /* Commits. A pair has changed if it differs from each of them. */
    const char *compared;
    const char *doubt; /* Why there is no base, so that every pair is checked; or NULL. */
} Scope;

/* What finding a scope needs at every step. */
typedef struct {
    Arena *arena;
    Repository *repository;
    Diag *diag;
} History;

int scope_of_index(Scope *out, const History *history);
/* `range` is "BASE" or "BASE...TIP". */
int scope_of_range(Scope *out, const History *history, const char *range);
int scope_of_ci_run(Scope *out, const History *history);

/* Starts a scope at `revision`, with no base yet. */
int scope_set_tip(Scope *out, const History *history, const char *revision);
/* Sets the base to the merge base with `revision`, which messages call `label`, or else the doubt.
 */
int scope_set_base(Scope *scope, const History *history, const char *revision, const char *label);

/* NULL if the variable is unset or empty. */
const char *environment_value(const char *name);
/* Hooks and CI services write a row of zeros for "no commit". */
bool is_null_commit(const char *revision);
