/* Runs both sides of a pair at chosen inputs: for plots, and for test vectors. */
#pragma once

#include "sirna/verify.h"

/* Fills in `finding->plot`, or leaves it empty where no numeric input bears on the finding or the
 * time runs out. */
void probe_plot(Finding *finding, Arena *arena, const Setting *setting, const Rule *doc,
                const Effort *effort);

/* A test case, in the document's names. */
typedef struct {
    NamedValueList inputs, outputs;
} Vector;

typedef struct {
    LIST(Vector) vectors;  /* In order of their inputs; each has the same names. */
    const char *shortfall; /* Why some or all of the rule is not covered, or NULL. */
} TestVectors;

/* Inputs on and beside each threshold of the document and inside each band, within the bounds and
 * outside the suppressions, with what the document gives there. */
int probe_vectors(TestVectors *out, Arena *arena, const Setting *setting, const Rule *doc,
                  const Effort *effort, Diag *diag);
