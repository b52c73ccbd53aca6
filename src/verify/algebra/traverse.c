/* Rebuilding terms, and their values at a point. */
#include "term.h"

static Term *map_sum(Store *store, Term *term, Term *(*replace)(void *, Term *), void *context)
{
    Sum sum = sum_begin(store);
    sum.constant = term->constant;
    for (size_t i = 0; i < term->count; i++)
        sum_add(&sum, replace(context, term_part(term, i)), term->parts[i].weight);
    return sum_end(&sum);
}

static Term *map_all(Store *store, Term *term, Term *(*replace)(void *, Term *), void *context)
{
    size_t base = store->stack.count;
    Term *part = NULL;
    for (size_t i = 0; i < term->count && part != store->no; i++) {
        part = replace(context, term_part(term, i));
        store_push_conjuncts(store, part);
    }
    return term_all(store, base);
}

Term *term_map(Store *store, Term *term, Term *(*replace)(void *context, Term *part), void *context)
{
    if (!term->count)
        return term;
    if (term->kind == TERM_SUM)
        return map_sum(store, term, replace, context);
    if (term->kind == TERM_ALL)
        return map_all(store, term, replace, context);
    Term *first = replace(context, term_part(term, 0));
    if (term->count == 1 && first == term_part(term, 0))
        return term;
    switch (term->kind) {
    case TERM_RECIPROCAL:
        return term_reciprocal(store, first);
    case TERM_FLOOR:
        return term_floor(store, first);
    case TERM_TEST:
        return term_test(store, first, term->relation, term->constant);
    case TERM_NOT:
        return term_not(store, first);
    default:
        for (size_t i = 1; i < term->count; i++)
            first = term_multiply(store, first, replace(context, term_part(term, i)));
        return first;
    }
}

typedef struct {
    Store *store;
    Point point;
    uint32_t stamp;
} Visit;

static Num value_at(const Visit *visit, Term *term);

static Num combine(const Visit *visit, const Term *term)
{
    Arena *arena = visit->store->arena;
    Num result = term->kind == TERM_SUM ? term->constant : num_int(1);
    for (size_t i = 0; i < term->count; i++) {
        Num part = value_at(visit, term_part(term, i));
        result = term->kind == TERM_SUM
                     ? num_add(arena, result, num_mul(arena, part, term->parts[i].weight))
                     : num_mul(arena, result, part);
    }
    return result;
}

static Num compute(const Visit *visit, const Term *term)
{
    if (term->kind == TERM_INPUT)
        return visit->point[term->id];
    if (term->kind == TERM_TRUE || term->kind == TERM_FALSE)
        return num_int(term->kind == TERM_TRUE);
    if (term->kind == TERM_SUM || term->kind == TERM_PRODUCT || term->kind == TERM_ALL)
        return combine(visit, term);
    Num first = value_at(visit, term_part(term, 0));
    switch (term->kind) {
    case TERM_RECIPROCAL:
        return num_is_zero(first) ? first : num_div(visit->store->arena, num_int(1), first);
    case TERM_FLOOR:
        return num_floor(visit->store->arena, first);
    case TERM_CHOICE:
        return value_at(visit, term_part(term, num_is_zero(first) ? 2 : 1));
    case TERM_TEST:
        return num_int(interval_contains(test_interval(term), first));
    default:
        return num_int(num_is_zero(first));
    }
}

static Num value_at(const Visit *visit, Term *term)
{
    if (term->value_stamp != visit->stamp) {
        term->value = compute(visit, term);
        term->value_stamp = visit->stamp;
    }
    return term->value;
}

Num term_value(Store *store, Term *term, Point point)
{
    return value_at(&(Visit){store, point, ++store->stamp}, term);
}

bool term_holds(Store *store, Term *condition, Point point)
{
    return !num_is_zero(term_value(store, condition, point));
}

static Term *near(void *context, Term *term)
{
    const Visit *visit = context;
    if (!term->has_test)
        return term;
    if (term->visit_stamp != visit->stamp) {
        if (term->kind == TERM_CHOICE) {
            bool taken = !num_is_zero(value_at(visit, term_part(term, 0)));
            term->visit_result = near(context, term_part(term, taken ? 1 : 2));
        } else {
            term->visit_result = term_map(visit->store, term, near, context);
        }
        term->visit_stamp = visit->stamp;
    }
    return term->visit_result;
}

Term *term_near(Store *store, Term *term, Point point)
{
    return near(&(Visit){store, point, ++store->stamp}, term);
}
