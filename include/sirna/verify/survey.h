/* Looks at a pair point by point, for plots and test vectors. A point gives a value to every code
 * input and every free document input, as a finding's `inputs` do. */
#pragma once

#include "sirna/verify.h"

typedef struct Survey Survey;

/* `doc` has passed verify_formalization. NULL, with the cause in `diag`, if it and a suppression
 * take an input for different types. All that a survey returns lives until it is freed. */
Survey *survey_new(const Setting *setting, const Rule *doc, const Effort *effort, Diag *diag);
void survey_free(Survey *survey);
/* Why its answers so far may be partial or wrong (time ran out, a number grew too large), or NULL.
 */
const char *survey_trouble(Survey *survey);

/* What a number input is a multiple of: 1 for an integer, 0 if it can be anything. */
Num survey_step(const Survey *survey, const char *input);

typedef struct {
    bool checked; /* Within the bounds and under no suppression. */
    NamedValueList doc_inputs;
    NamedValueList doc_outputs, code_outputs; /* In step with each other. */
} Observation;

/* The result lives in `arena`. */
Observation survey_observe(Survey *survey, Arena *arena, const NamedValueList *point);

/* Where a condition flips as one number input moves and the others stay put. */
typedef struct {
    const char *input;
    Num at;
} Edge;
typedef LIST(Edge) EdgeList;

/* Every edge of either side, the bounds and the suppressions along `input`, ascending. Roundings
 * and conditions that are not linear have none. */
EdgeList survey_edges(Survey *survey, const NamedValueList *point, const char *input);

/* A stretch of checked inputs on which each of the document's outputs is one formula, or has no
 * value. */
typedef struct {
    NamedValueList point, second_point; /* Plain and checked; the same if there is only one. */
    EdgeList edges;                     /* Its borders as seen from `point`, bounds included. */
} Band;
typedef LIST(Band) BandList;

/* At most `most`; `*complete` tells whether those are all. */
BandList survey_bands(Survey *survey, size_t most, bool *complete);
