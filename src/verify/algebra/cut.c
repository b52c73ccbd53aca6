/* Chooses where to split a cell. Cutting at the median halves the tests left on each side, so n
 * thresholds cost n log n in all. */
#include "cell.h"

typedef struct {
    Store *store;
    Cell cell;
    bool inputs_only;
    uint32_t stamp;
    Term *axis;
    Interval range;
} Hunt;

/* A threshold is kept on the store's stack: its weight is the place, and its term is `yes` if the
 * place itself belongs to the lower half. */
static void offer(Hunt *hunt, Num at, bool open)
{
    Interval lower = interval_snap(hunt->store->arena, interval_below(at, open), hunt->axis->step);
    if (!interval_within(hunt->range, lower) &&
        !interval_is_empty(interval_intersect(hunt->range, lower)))
        store_push(hunt->store, term_boolean(hunt->store, !lower.high.open), lower.high.at);
}

static void offer_test(Hunt *hunt, const Term *test)
{
    if (test->relation != RELATION_AT_MOST)
        offer(hunt, test->constant, true);
    if (test->relation != RELATION_LESS)
        offer(hunt, test->constant, false);
}

/* A region must be expressible in BL, where x / 0 has no value. So before an axis that divides,
 * the cell is cut where the divisor is 0. */
static Term *unsettled_divisor(const Hunt *hunt, Term *term, uint32_t stamp)
{
    if (!term->has_reciprocal || term->value_stamp == stamp)
        return NULL;
    term->value_stamp = stamp;
    for (size_t i = 0; i < term->count; i++) {
        Term *found = unsettled_divisor(hunt, term_part(term, i), stamp);
        if (found)
            return found;
    }
    if (term->kind != TERM_RECIPROCAL)
        return NULL;
    Interval range = term_range(hunt->store, term_part(term, 0), hunt->cell);
    return interval_contains(range, num_int(0)) && !interval_is_point(range) ? term_part(term, 0)
                                                                             : NULL;
}

static void choose_axis(Hunt *hunt, Term *axis)
{
    hunt->axis = axis;
    hunt->range = term_range(hunt->store, axis, hunt->cell);
}

static void start_on(Hunt *hunt, Term *axis)
{
    size_t before = hunt->store->stack.count;
    Term *divisor = unsettled_divisor(hunt, axis, ++hunt->store->stamp);
    if (divisor) {
        Arena *arena = hunt->store->arena;
        Scaled scaled = term_axis(hunt->store, divisor);
        Num root = num_neg(arena, num_div(arena, scaled.offset, scaled.weight));
        choose_axis(hunt, scaled.axis);
        offer(hunt, root, true);
        offer(hunt, root, false);
    }
    if (hunt->store->stack.count == before)
        choose_axis(hunt, axis);
}

static void gather(Hunt *hunt, Term *term)
{
    if (!term->has_test || term->visit_stamp == hunt->stamp ||
        (hunt->axis && !(term->tested & hunt->axis->inputs)))
        return;
    term->visit_stamp = hunt->stamp;
    if (term->kind != TERM_TEST || term_part(term, 0)->has_test) {
        for (size_t i = 0; i < term->count; i++)
            gather(hunt, term_part(term, i));
        return;
    }
    Term *axis = term_part(term, 0);
    if (!hunt->axis && (!hunt->inputs_only || axis->kind == TERM_INPUT))
        start_on(hunt, axis);
    if (axis == hunt->axis)
        offer_test(hunt, term);
}

static int compare_thresholds(const void *a, const void *b)
{
    const Part *first = a, *second = b;
    int order = num_compare(first->weight, second->weight);
    return order ? order : (first->term->kind == TERM_TRUE) - (second->term->kind == TERM_TRUE);
}

Cut cell_cut(Store *store, Cell cell, Term *const *terms, size_t count, bool inputs_only)
{
    Hunt hunt = {store, cell, inputs_only, .stamp = ++store->stamp};
    size_t base = store->stack.count;
    for (size_t i = 0; i < count; i++)
        gather(&hunt, terms[i]);
    size_t found = store->stack.count - base;
    store->stack.count = base;
    if (!found)
        return (Cut){hunt.axis, {cell}, 1};

    list_sort(store->stack.items + base, found, sizeof(Part), compare_thresholds);
    Part median = store->stack.items[base + found / 2];
    bool lower_has_it = median.term == store->yes;
    Cut cut = {.axis = hunt.axis, .count = 2};
    cut.halves[0] = cell_with(store, cell, hunt.axis, interval_below(median.weight, !lower_has_it));
    cut.halves[1] = cell_with(store, cell, hunt.axis, interval_above(median.weight, lower_has_it));
    return cut;
}

typedef struct {
    Store *store;
    Cell cell;
    uint32_t stamp;
    Num most;
    Term *test; /* That the rounding is in the lower half of its values. */
} RoundingHunt;

static void find_rounding(RoundingHunt *hunt, Term *term)
{
    if (!term->has_floor || term->visit_stamp == hunt->stamp || hunt->test)
        return;
    term->visit_stamp = hunt->stamp;
    for (size_t i = 0; i < term->count; i++)
        find_rounding(hunt, term_part(term, i));
    Store *store = hunt->store;
    if (hunt->test || term->kind != TERM_FLOOR ||
        term_axis(store, term_part(term, 0)).axis->kind != TERM_INPUT)
        return;
    Interval range = term_range(store, term, hunt->cell);
    Num spread = num_sub(store->arena, range.high.at, range.low.at);
    if (range.low.finite && range.high.finite && num_sign(spread) > 0 &&
        num_compare(spread, hunt->most) < 0)
        hunt->test = term_test(
            store, term, RELATION_AT_MOST,
            num_add(store->arena, range.low.at, num_div(store->arena, spread, num_int(2))));
}

Cut cell_cut_rounding(Store *store, Cell cell, Term *term, int64_t most)
{
    RoundingHunt hunt = {store, cell, ++store->stamp, num_int(most), NULL};
    find_rounding(&hunt, term);
    Cut cut = hunt.test ? cell_cut(store, cell, &hunt.test, 1, true) : (Cut){0};
    return cut.count == 2 ? cut : (Cut){0};
}
