/* Sets of numbers between two ends. A zeroed interval holds every number. */
#pragma once

#include "sirna/base/num.h"

typedef struct {
    Num at;
    bool finite, open;
} End;

typedef struct {
    End low, high;
} Interval;

Interval interval_point(Num at);
Interval interval_below(Num at, bool open);
Interval interval_above(Num at, bool open);

bool interval_is_empty(Interval a);
bool interval_is_point(Interval a);
bool interval_contains(Interval a, Num value);
bool interval_within(Interval inner, Interval outer);
bool end_equal(End a, End b);
/* Orders lower ends by how much they admit, the most first. */
int end_compare_low(End a, End b);

Interval interval_intersect(Interval a, Interval b);
Interval interval_hull(Interval a, Interval b);
Interval interval_add(Arena *arena, Interval a, Interval b);
Interval interval_scale(Arena *arena, Interval a, Num factor);
/* Holds every product, and perhaps more. */
Interval interval_multiply(Arena *arena, Interval a, Interval b);
Interval interval_floor(Arena *arena, Interval a);
/* The closed interval from its first multiple of `step` to its last. A step of 0 changes nothing.
 */
Interval interval_snap(Arena *arena, Interval a, Num step);
