#include "cell.h"

#include <string.h>

static bool is_on_older_axis(const void *limit, const void *axis)
{
    return ((const Limit *)limit)->axis->id < ((const Term *)axis)->id;
}

static size_t position(Cell cell, const Term *axis)
{
    return list_bisect(cell.limits, cell.count, sizeof(Limit), axis, is_on_older_axis);
}

Interval cell_limit(Cell cell, const Term *axis)
{
    size_t at = position(cell, axis);
    return at < cell.count && cell.limits[at].axis == axis ? cell.limits[at].interval
                                                           : (Interval){0};
}

bool cell_is_box(Cell cell)
{
    return !cell.count || cell.limits[cell.count - 1].axis->kind == TERM_INPUT;
}

Cell cell_box(Cell cell)
{
    while (!cell_is_box(cell))
        cell.count--;
    return cell;
}

Cell cell_beyond_box(Cell cell)
{
    size_t skipped = cell_box(cell).count;
    return (Cell){skipped ? cell.limits + skipped : cell.limits, cell.count - skipped, cell.empty};
}

static bool is_plainly_empty(Store *store, Cell cell, const Term *changed)
{
    for (size_t i = cell.count; i-- && cell.limits[i].axis->kind != TERM_INPUT;) {
        Term *axis = cell.limits[i].axis;
        if (axis->inputs & changed->inputs && interval_is_empty(term_range(store, axis, cell)))
            return true;
    }
    return false;
}

Cell cell_with(Store *store, Cell cell, Term *axis, Interval interval)
{
    Interval before = cell_limit(cell, axis);
    if (cell.empty || interval_within(before, interval))
        return cell;
    interval = interval_snap(store->arena, interval_intersect(before, interval), axis->step);
    size_t at = position(cell, axis);
    size_t after = at + (at < cell.count && cell.limits[at].axis == axis);
    Cell narrower = {.count = at + 1 + cell.count - after};
    Limit *limits = ARENA_ARRAY(store->arena, Limit, narrower.count);
    if (cell.count) {
        memcpy(limits, cell.limits, at * sizeof *limits);
        memcpy(limits + at + 1, cell.limits + after, (cell.count - after) * sizeof *limits);
    }
    limits[at] = (Limit){axis, interval};
    narrower.limits = limits;
    narrower.empty = interval_is_empty(interval) || is_plainly_empty(store, narrower, axis);
    return narrower;
}

static Cell narrow(Store *store, Cell cell, Term *condition, uint32_t stamp)
{
    if (condition->visit_stamp == stamp)
        return cell;
    condition->visit_stamp = stamp;
    for (size_t i = 0; condition->kind == TERM_ALL && i < condition->count; i++)
        cell = narrow(store, cell, term_part(condition, i), stamp);

    bool negated = condition->kind == TERM_NOT;
    const Term *test = negated ? term_part(condition, 0) : condition;
    if (test->kind != TERM_TEST || term_part(test, 0)->has_test ||
        (negated && test->relation == RELATION_EQUAL))
        return cell;
    return cell_with(store, cell, term_part(test, 0),
                     negated ? interval_above(test->constant, test->relation == RELATION_AT_MOST)
                             : test_interval(test));
}

Cell cell_narrow(Store *store, Cell cell, Term *condition)
{
    cell.empty |= condition == store->no;
    return narrow(store, cell, condition, ++store->stamp);
}

Term *cell_condition(Store *store, Cell cell)
{
    Term *inside = term_boolean(store, !cell.empty);
    for (size_t i = 0; i < cell.count; i++)
        inside = term_and(store, inside,
                          term_within(store, cell.limits[i].axis, cell.limits[i].interval));
    return inside;
}

Term *axis_solve(Num *out, Store *store, Term *axis, Num at, Point point)
{
    if (axis->is_nonlinear || axis->has_floor)
        return NULL;
    Part first = axis->kind == TERM_SUM ? axis->parts[0] : (Part){axis, num_int(1)};
    Num missing = num_sub(store->arena, at, term_value(store, axis, point));
    *out =
        num_add(store->arena, point[first.term->id], num_div(store->arena, missing, first.weight));
    return first.term;
}
