/* The passage between Num and GMP, for the two files that implement Num. */
#pragma once

#include <gmp.h>

#include "sirna/base/num.h"

/* A read-only GMP view of a Num. It needs no release and must not be moved. */
typedef struct {
    mpq_t value;
    mp_limb_t limbs[2];
} NumView;

mpq_srcptr num_view(NumView *view, Num a);

static inline bool num_is_small(Num a)
{
    return a.denominator_less_one >= 0;
}
