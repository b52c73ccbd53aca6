/* Measures how well a method tells inconsistent pairs (the positives) from consistent ones. */
#pragma once

#include "sirna/gate.h"

typedef struct {
    const Pair *pair;
    bool inconsistent;
} Label;
typedef LIST(Label) LabelList;

/* Rows of `pair,label`, with or without that header. */
int labels_parse(LabelList *out, Arena *arena, const Manifest *manifest, const char *path,
                 Bytes content, Diag *diag);

typedef struct Method Method;

int method_find(const Method **out, Arena *arena, const char *name, Diag *diag);
/* The settings that the method's formalizer must have. Fails if it needs a model and has none. */
int method_settings(FormalizeSettings *out, Arena *arena, const Method *method,
                    const FormalizeSettings *settings, Diag *diag);

typedef struct {
    const char *name;
    size_t count;
} FaultCount;

/* A pair that did not get its label. */
typedef struct {
    const char *pair, *outcome;
    const char *reason; /* For an error, otherwise NULL. */
} Miss;

typedef struct {
    const char *method;
    size_t true_positives, false_positives, true_negatives, false_negatives;
    size_t errors_on_positives, errors_on_negatives; /* Undecided counts as an error. */
    LIST(FaultCount) faults;
    LIST(Miss) misses;
    ModelUsage usage;
} Score;
typedef LIST(Score) ScoreList;

Score score_method(Arena *arena, const Method *method, Snapshot *snapshot, const LabelList *labels,
                   Formalizer *formalizer, const GateOptions *options);

/* Side by side. The text may hold users' control characters. */
const char *scores_text(Arena *arena, const ScoreList *scores);
const char *scores_json(Arena *arena, const ScoreList *scores);
