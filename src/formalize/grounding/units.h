/* Units that documents name, and the factors between them. */
#pragma once

#include "tokens.h"

typedef uint64_t UnitSet; /* One bit for each unit. A word may name several: "pound". */

typedef struct {
    UnitSet from; /* One unit. */
    Num factor;
} Conversion;
typedef LIST(Conversion) ConversionList;

/* A single letter, such as "g", names a unit only `beside_figure`. */
UnitSet units_named(const Token *token, bool beside_figure);
/* From each of `sources` to each of `targets` that measures the same thing. */
ConversionList conversions_between(Arena *arena, UnitSet sources, UnitSet targets);
