/* The ranges on one input, put in order and checked against each other. */
#pragma once

#include "grammar.h"

typedef LIST(const Case *) CaseGroup;

/* The cases that share a key. */
typedef struct {
    const Key *key;
    CaseGroup cases;
    Range range; /* With its ends filled in. */
} Band;
typedef LIST(Band) BandList;

/* Orders them and fills in the ends that follow from their neighbours. */
bool bands_arrange(Reader *reader, BandList *bands);
bool bands_check_steps(Reader *reader, const BandList *bands);
/* Makes each band start where the last ended. */
bool bands_make_meet(Reader *reader, BandList *bands);
/* Whether `low` is `end` itself, or the next whole unit or cent after it. */
bool edge_continues(Reader *reader, const Edge *low, const Edge *end);
bool band_starts_at_zero(Reader *reader, const Band *band);

/* For bands of one case each: settles what each rate on the input applies to, by giving it an
 * `excess` or not, and whether the bands add up. */
bool rates_settle(Reader *reader, BandList *bands, bool *marginal);
