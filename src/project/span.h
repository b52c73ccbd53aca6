/* What is judged, and against what. */
#pragma once

#include "sirna/base/process.h"
#include "sirna/repo/git.h"

typedef struct {
    const char *tip;  /* The commit to judge, or NULL for the index. */
    StringList bases; /* Commits. A pair has changed if it differs from each of them. */
    const char *compared;
    const char *doubt; /* Why there is no base, so that every pair is checked; or NULL. */
} Span;

/* What finding a span needs at every step. */
typedef struct {
    Arena *arena;
    Repository *repository;
    Diag *diag;
} History;

int span_of_index(Span *out, const History *history);
/* `range` is "BASE" or "BASE...TIP". */
int span_of_range(Span *out, const History *history, const char *range);
int span_of_ci_run(Span *out, const History *history);

/* Starts a span at `revision`, with no base yet. */
int span_set_tip(Span *out, const History *history, const char *revision);
/* Sets the base to the merge base with `revision`, which messages call `label`, or else the doubt.
 */
int span_set_base(Span *span, const History *history, const char *revision, const char *label);

/* Hooks and CI services write a row of zeros for "no commit". */
bool is_null_commit(const char *revision);
