#include "interval.h"

Interval interval_point(Num at)
{
    return (Interval){{at, true, false}, {at, true, false}};
}

Interval interval_below(Num at, bool open)
{
    return (Interval){.high = {at, true, open}};
}

Interval interval_above(Num at, bool open)
{
    return (Interval){.low = {at, true, open}};
}

bool interval_is_empty(Interval a)
{
    if (!a.low.finite || !a.high.finite)
        return false;
    int order = num_compare(a.low.at, a.high.at);
    return order > 0 || (order == 0 && (a.low.open || a.high.open));
}

bool interval_is_point(Interval a)
{
    return a.low.finite && !a.low.open && end_equal(a.low, a.high);
}

bool end_equal(End a, End b)
{
    return a.finite == b.finite && (!a.finite || (a.open == b.open && num_equal(a.at, b.at)));
}

/* Positive if `a` admits less than `b`. `inward` is 1 for lower ends and -1 for upper ones. */
static int tightness(End a, End b, int inward)
{
    if (!a.finite || !b.finite)
        return a.finite - b.finite;
    int order = inward * num_compare(a.at, b.at);
    return order ? order : a.open - b.open;
}

int end_compare_low(End a, End b)
{
    return tightness(a, b, 1);
}

bool interval_within(Interval inner, Interval outer)
{
    return tightness(inner.low, outer.low, 1) >= 0 && tightness(inner.high, outer.high, -1) >= 0;
}

bool interval_contains(Interval a, Num value)
{
    return interval_within(interval_point(value), a);
}

Interval interval_intersect(Interval a, Interval b)
{
    return (Interval){tightness(a.low, b.low, 1) > 0 ? a.low : b.low,
                      tightness(a.high, b.high, -1) > 0 ? a.high : b.high};
}

Interval interval_hull(Interval a, Interval b)
{
    return (Interval){tightness(a.low, b.low, 1) < 0 ? a.low : b.low,
                      tightness(a.high, b.high, -1) < 0 ? a.high : b.high};
}

static End add_ends(Arena *arena, End a, End b)
{
    if (!a.finite || !b.finite)
        return (End){0};
    return (End){num_add(arena, a.at, b.at), true, a.open || b.open};
}

Interval interval_add(Arena *arena, Interval a, Interval b)
{
    return (Interval){add_ends(arena, a.low, b.low), add_ends(arena, a.high, b.high)};
}

Interval interval_scale(Arena *arena, Interval a, Num factor)
{
    if (num_is_zero(factor))
        return interval_point(factor);
    a.low.at = num_mul(arena, a.low.at, factor);
    a.high.at = num_mul(arena, a.high.at, factor);
    return num_sign(factor) > 0 ? a : (Interval){a.high, a.low};
}

/* 1 if nothing in it is negative, -1 if nothing is positive, otherwise 0. */
static int side_of_zero(Interval a)
{
    return a.low.finite && num_sign(a.low.at) >= 0     ? 1
           : a.high.finite && num_sign(a.high.at) <= 0 ? -1
                                                       : 0;
}

Interval interval_multiply(Arena *arena, Interval a, Interval b)
{
    int first = side_of_zero(a), second = side_of_zero(b);
    if (!first || !second)
        return (Interval){0};
    a = interval_scale(arena, a, num_int(first));
    b = interval_scale(arena, b, num_int(second));
    Interval product = interval_above(num_mul(arena, a.low.at, b.low.at), false);
    product.low.open = num_is_zero(product.low.at) && !interval_contains(a, num_int(0)) &&
                       !interval_contains(b, num_int(0));
    if (a.high.finite && b.high.finite)
        product.high = (End){num_mul(arena, a.high.at, b.high.at), true, false};
    return interval_scale(arena, product, num_int(first == second ? 1 : -1));
}

Interval interval_floor(Arena *arena, Interval a)
{
    a.low = (End){num_floor(arena, a.low.at), a.low.finite, false};
    return interval_snap(arena, a, num_int(1));
}

static End snap_upper(Arena *arena, End end, Num step)
{
    if (!end.finite)
        return end;
    Num multiple = num_mul(arena, num_floor(arena, num_div(arena, end.at, step)), step);
    if (end.open && num_equal(multiple, end.at))
        multiple = num_sub(arena, multiple, step);
    return (End){multiple, true, false};
}

static End mirrored(Arena *arena, End end)
{
    end.at = num_neg(arena, end.at);
    return end;
}

Interval interval_snap(Arena *arena, Interval a, Num step)
{
    if (num_is_zero(step))
        return a;
    return (Interval){mirrored(arena, snap_upper(arena, mirrored(arena, a.low), step)),
                      snap_upper(arena, a.high, step)};
}
