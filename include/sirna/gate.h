/* The whole path for a pair: read its files, formalize the document, compare. */
#pragma once

#include "sirna/formalize.h"

typedef struct {
    size_t jobs;        /* 0: one per processor. */
    int64_t timeout_ms; /* Per pair; 0 for the default. */
    bool solver_only;
    bool with_sources; /* Keep the files, the reading and plots in each result. */
    /* If set, is called after each pair, by one thread at a time. */
    void (*progress)(void *context, size_t done, size_t total);
    void *context;
} GateOptions;

Effort gate_effort(const GateOptions *options); /* Starts the clock. */

/* With no snapshot, the pair's paths are read from disk as they stand. */
int gate_load(Subject *out, Arena *arena, Snapshot *snapshot, const Pair *pair, Diag *diag);
/* Starts `result`, loads the pair and checks its bounds. False, with the cause in `result`, if
 * that fails. */
bool gate_begin(Subject *out, PairResult *result, Arena *arena, Snapshot *snapshot,
                const Pair *pair, const Effort *effort);

/* Pairs to work on, and what to do it with. */
typedef struct {
    Snapshot *snapshot;
    PairList pairs;
    Formalizer *formalizer;
    const GateOptions *options;
    void *context; /* For a PairWork that needs more. */
} Batch;

/* Runs on any thread. What it allocates in `scratch` lasts only until its result is copied. */
typedef PairResult PairWork(const Batch *batch, Arena *scratch, size_t index);
/* Does `work` for each pair, several at a time, and reports progress. Adds the results in order,
 * whatever the number of jobs. */
void gate_each(Results *results, Arena *arena, const Batch *batch, PairWork *work);

/* Never fails: whatever goes wrong is that pair's verdict. */
PairResult gate_check_pair(Arena *arena, Snapshot *snapshot, const Pair *pair,
                           Formalizer *formalizer, const GateOptions *options);
/* gate_check_pair, through gate_each. */
void gate_check(Results *results, Arena *arena, const Batch *batch);
