/* A cell is a set of points, given as an interval on each of some axes. An axis is usually an
 * input, but may be any number without choices, such as a + b. A cell with such an axis may be
 * empty without it showing. Cells never change once made. */
#pragma once

#include "term.h"

typedef struct {
    Term *axis;
    Interval interval;
} Limit;

typedef struct {
    const Limit *limits; /* By the id of their axis, so inputs come first. */
    size_t count;
    bool empty;
} Cell;

/* cell.c */
Interval cell_limit(Cell cell, const Term *axis); /* As stated, not as implied. */
Cell cell_with(Store *store, Cell cell, Term *axis, Interval interval);
/* Narrows the cell by those tests that the condition requires outright. */
Cell cell_narrow(Store *store, Cell cell, Term *condition);
bool cell_is_box(Cell cell);
Cell cell_box(Cell cell);        /* Its limits on inputs. */
Cell cell_beyond_box(Cell cell); /* Its other limits. */
Term *cell_condition(Store *store, Cell cell);
/* Moves one input of `point` so that a linear axis takes the value `at`. Returns that input, or
 * NULL if the axis is not linear. */
Term *axis_solve(Num *out, Store *store, Term *axis, Num at, Point point);

/* range.c. Each holds every value that the term takes in the cell, and perhaps more. */
Interval term_range(Store *store, Term *term, Cell cell);
Interval term_range_by_parts(Store *store, Term *term, Cell cell); /* Ignores its own limit. */
/* Slower, and sees that x - floor(x) stays below 1. */
Interval term_tight_range(Store *store, Term *term, Cell cell);

/* restrict.c */
/* Replaces each term by a simpler one that is equal to it within the cell. Parts that read none of
 * the `changed` inputs (a mask) are left alone. */
void terms_restrict(Store *store, Term **terms, size_t count, Cell cell, uint64_t changed);
Term *term_restrict(Store *store, Term *term, Cell cell);

/* period.c. A part of a box in which the condition holds somewhere if it does anywhere. */
Cell cell_one_period(Store *store, Cell cell, Term *condition);

/* cut.c */
typedef struct {
    Term *axis; /* NULL if the terms hold no test to cut at. */
    Cell halves[2];
    size_t count; /* 1 if the cell already settles the tests on that axis. */
} Cut;

/* Cuts the cell on the axis of the outermost test in the terms, at the median threshold. */
Cut cell_cut(Store *store, Cell cell, Term *const *terms, size_t count, bool inputs_only);
/* Cuts on an input, halfway through the values of a rounding that reads only that input and takes
 * at most `most` values. */
Cut cell_cut_rounding(Store *store, Cell cell, Term *term, int64_t most);
