/* The parts of the HTML report. Each appends markup to `out` and works in `arena`. */
#pragma once

#include "formats.h"

/* html_message.c */
void html_message(Text *out, Arena *arena, const Message *message);

/* html_sources.c: the document beside the code, with the lines that the findings blame marked. */
void html_sources(Text *out, Arena *arena, const PairResult *pair);

/* html_plot.c: nothing if the finding has no plot. */
void html_plot(Text *out, Arena *arena, const Finding *finding);

/* html_scale.c: maps exact numbers to pixels. */
typedef struct {
    bool any;
    Num low, high;
} Extent;

typedef struct {
    Num low, high, step; /* `step` is round, and its multiples are the ticks. */
    int from, to;        /* The pixels of `low` and `high`. */
} Scale;

void extent_include(Extent *extent, Num number);
/* False for an empty extent, and for numbers too large, too long or too close to label. */
bool scale_fit(Scale *out, Arena *arena, Extent extent, int ticks, int from, int to);
void scale_widen_to_ticks(Scale *scale, Arena *arena);
int scale_pixel(const Scale *scale, Arena *arena, Num number);
const char *scale_label(Arena *arena, Num tick); /* "57,375.5" */
