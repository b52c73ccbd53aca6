/* Interval arithmetic over terms. */
#include "cell.h"

enum {
    /* Shared parts are visited again each time, so the walk gives up after this many. */
    FUEL = 4000,
    MOST_RELAXED_FLOORS = 32,
};

typedef struct {
    Store *store;
    Cell cell;
    int fuel;
} Estimate;

static Interval range(Estimate *estimate, Term *term);

static Interval range_of_reciprocal(Interval divisor)
{
    Interval positive = interval_above(num_int(0), true),
             negative = interval_below(num_int(0), true);
    return interval_within(divisor, positive)   ? positive
           : interval_within(divisor, negative) ? negative
                                                : (Interval){0};
}

static Interval by_parts(Estimate *estimate, Term *term)
{
    Arena *arena = estimate->store->arena;
    Interval result = interval_point(term->kind == TERM_SUM ? term->constant : num_int(1));
    switch (term->kind) {
    case TERM_SUM:
        for (size_t i = 0; i < term->count; i++) {
            Interval part = range(estimate, term_part(term, i));
            result =
                interval_add(arena, result, interval_scale(arena, part, term->parts[i].weight));
        }
        return result;
    case TERM_PRODUCT:
        for (size_t i = 0; i < term->count; i++)
            result = interval_multiply(arena, result, range(estimate, term_part(term, i)));
        return result;
    case TERM_RECIPROCAL:
        return range_of_reciprocal(range(estimate, term_part(term, 0)));
    case TERM_FLOOR:
        return interval_floor(arena, range(estimate, term_part(term, 0)));
    default:
        return (Interval){0};
    }
}

static Interval stated(const Estimate *estimate, Term *term)
{
    if (term->kind != TERM_SUM)
        return cell_limit(estimate->cell, term);
    if (term->count < 2 || cell_is_box(estimate->cell))
        return (Interval){0};
    Arena *arena = estimate->store->arena;
    Scaled scaled = term_axis(estimate->store, term);
    return interval_add(
        arena, interval_scale(arena, cell_limit(estimate->cell, scaled.axis), scaled.weight),
        interval_point(scaled.offset));
}

static Interval range(Estimate *estimate, Term *term)
{
    if (term->kind == TERM_INPUT)
        return cell_limit(estimate->cell, term);
    if (term->has_test || --estimate->fuel < 0)
        return (Interval){0};
    Interval both = interval_intersect(stated(estimate, term), by_parts(estimate, term));
    return interval_snap(estimate->store->arena, both, term->step);
}

Interval term_range(Store *store, Term *term, Cell cell)
{
    return range(&(Estimate){store, cell, FUEL}, term);
}

Interval term_range_by_parts(Store *store, Term *term, Cell cell)
{
    return by_parts(&(Estimate){store, cell, FUEL}, term);
}

static const Part *newest_floor(const Term *sum)
{
    for (size_t i = sum->count; sum->kind == TERM_SUM && i--;)
        if (term_part(sum, i)->kind == TERM_FLOOR)
            return &sum->parts[i];
    return NULL;
}

Interval term_tight_range(Store *store, Term *term, Cell cell)
{
    Arena *arena = store->arena;
    Interval result = term_range(store, term, cell), slack = interval_point(num_int(0));
    Term *relaxed = term;
    const Part *floor;
    /* floor(x) is x plus something in (-1, 0]. Outer roundings are newer, and go first. */
    for (int i = 0; i < MOST_RELAXED_FLOORS && (floor = newest_floor(relaxed)); i++) {
        Term *dropped = term_subtract(store, floor->term, term_part(floor->term, 0));
        Interval lost = {{num_int(-1), true, true}, {num_int(0), true, false}};
        lost = interval_snap(arena, lost, dropped->step);
        slack = interval_add(arena, slack, interval_scale(arena, lost, floor->weight));
        relaxed =
            term_subtract(store, relaxed, term_affine(store, dropped, floor->weight, num_int(0)));
        result = interval_intersect(result,
                                    interval_add(arena, term_range(store, relaxed, cell), slack));
    }
    return interval_snap(arena, result, term->step);
}
