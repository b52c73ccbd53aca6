/* Points on either side of a region's borders, which show what changes there. */
#include "explain.h"

enum {
    MOST_AXES = 64,
    HAIR_DECIMALS = 12,
};

static Point moved(Store *store, Point from, Term *axis, Num to)
{
    Num *point = arena_copy(store->arena, from, store->inputs.count * sizeof *from), value;
    const Term *input = axis_solve(&value, store, axis, to, from);
    if (!input)
        return NULL;
    point[input->id] = value;
    return point;
}

static void add_border(BorderList *borders, const Dispute *dispute, Point from, Term *axis, End end,
                       int outward)
{
    Store *store = &dispute->prover->store;
    Arena *arena = store->arena;
    Num hair = num_is_zero(axis->step) ? num_power_of_ten(arena, -HAIR_DECIMALS) : axis->step;
    hair = num_mul(arena, hair, num_int(outward));
    Num inside = end.open ? num_sub(arena, end.at, hair) : end.at,
        outside = num_add(arena, inside, hair);
    if (!end.finite || !interval_contains(bounds_on(dispute, axis), outside))
        return;
    Border border = {moved(store, from, axis, inside), moved(store, from, axis, outside)};
    if (border.inside)
        LIST_PUSH(arena, borders, border);
}

BorderList region_borders(const Dispute *dispute, const Region *region, Point from)
{
    BorderList borders = {0};
    for (size_t i = 0; i < region->extents.count && i < MOST_AXES; i++) {
        Limit limit = region->extents.items[i].limit;
        add_border(&borders, dispute, from, limit.axis, limit.interval.low, -1);
        add_border(&borders, dispute, from, limit.axis, limit.interval.high, 1);
    }
    return borders;
}
