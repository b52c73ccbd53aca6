/* The figures that stand in a document, with what is known of each. */
#pragma once

#include "units.h"

/* One way to read a passage. There may be several: "1,250" is not the same in every locale. */
typedef struct {
    Num value;
    int64_t parts;        /* 100 for a percentage, 10000 for basis points, otherwise 0. */
    UnitSet units;        /* Those that stand beside it. */
    bool derived;         /* A total or a factor, from which no further step is taken. */
    size_t first, length; /* Its tokens. */
} Figure;

typedef struct {
    Tokens tokens;
    LIST(Figure) list; /* In order of value. */
    ConversionList conversions;
    /* From a head such as "Rate (%)" or "in thousands", for figures that do not say. */
    bool bare_percentages;
    LIST(int64_t) scales;
} Figures;

Figures figures_find(Arena *arena, const Document *document, const Vocabulary *vocabulary);
