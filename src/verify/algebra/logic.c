/* Making conditions and choices, each in its normal form. */
#include "term.h"

enum {
    /* Merging copies every part, which would make a long chain quadratic. */
    MOST_MERGED_PARTS = 64
};

Term *term_boolean(Store *store, bool truth)
{
    return truth ? store->yes : store->no;
}

Term *term_not(Store *store, Term *a)
{
    if (a == store->yes || a == store->no)
        return term_boolean(store, a == store->no);
    return a->kind == TERM_NOT ? term_part(a, 0) : store_intern_one(store, TERM_NOT, a);
}

static Term *term_or(Store *store, Term *a, Term *b)
{
    return term_not(store, term_and(store, term_not(store, a), term_not(store, b)));
}

static Interval passing(Relation relation, Num bound)
{
    return relation == RELATION_EQUAL ? interval_point(bound)
                                      : interval_below(bound, relation == RELATION_LESS);
}

Interval test_interval(const Term *test)
{
    return passing(test->relation, test->constant);
}

/* The sign of a product follows from those of its factors, and tests on them are often linear:
 * "fee > 0.1 * fee * hours" is about the signs of fee and of 10 - hours. */
static Term *product_sign_test(Store *store, Term *a, Term *b, Relation relation)
{
    Num zero = num_int(0);
    if (relation == RELATION_EQUAL)
        return term_or(store, term_test(store, a, relation, zero),
                       term_test(store, b, relation, zero));
    Term *if_positive = term_test(store, b, relation, zero);
    Term *if_negative = term_test(store, term_subtract(store, store->zero, b), relation, zero);
    Term *if_zero = term_boolean(store, relation == RELATION_AT_MOST);
    Term *otherwise =
        term_choice(store, term_test(store, a, RELATION_LESS, zero), if_negative, if_zero);
    return term_choice(store, term_test(store, a, RELATION_AT_MOST, zero), otherwise, if_positive);
}

static Term *axis_test(Store *store, Term *axis, Relation relation, Num bound)
{
    Term *rest, *factor = num_is_zero(bound) ? term_common_input(&rest, store, axis) : NULL;
    if (factor)
        return product_sign_test(store, factor, rest, relation);
    Interval passes = interval_snap(store->arena, passing(relation, bound), axis->step);
    if (interval_is_empty(passes))
        return store->no;
    if (axis->kind == TERM_FLOOR) { /* floor(x) <= 2 is x < 3 */
        passes.high = (End){num_add(store->arena, passes.high.at, num_int(1)), true, true};
        return term_within(store, term_part(axis, 0), passes);
    }
    if (relation == RELATION_LESS && !passes.high.open)
        relation = RELATION_AT_MOST;
    store_push(store, axis, num_int(0));
    return store_intern(store, TERM_TEST, relation, passes.high.at, store->stack.count - 1);
}

Term *term_test(Store *store, Term *number, Relation relation, Num bound)
{
    if (term_is_constant(number))
        return term_boolean(store, interval_contains(passing(relation, bound), number->constant));
    Scaled scaled = term_axis(store, number);
    bound = num_div(store->arena, num_sub(store->arena, bound, scaled.offset), scaled.weight);
    if (num_sign(scaled.weight) > 0 || relation == RELATION_EQUAL)
        return axis_test(store, scaled.axis, relation, bound);
    Relation opposite = relation == RELATION_LESS ? RELATION_AT_MOST : RELATION_LESS;
    return term_not(store, axis_test(store, scaled.axis, opposite, bound));
}

Term *term_within(Store *store, Term *number, Interval interval)
{
    if (interval_is_point(interval))
        return term_test(store, number, RELATION_EQUAL, interval.low.at);
    End low = interval.low, high = interval.high;
    Term *too_low = store->no, *low_enough = store->yes;
    if (low.finite)
        too_low = term_test(store, number, low.open ? RELATION_AT_MOST : RELATION_LESS, low.at);
    if (high.finite)
        low_enough =
            term_test(store, number, high.open ? RELATION_LESS : RELATION_AT_MOST, high.at);
    return term_and(store, term_not(store, too_low), low_enough);
}

void store_push_conjuncts(Store *store, Term *condition)
{
    if (condition->kind != TERM_ALL || condition->count >= MOST_MERGED_PARTS) {
        store_push(store, condition, num_int(0));
        return;
    }
    for (size_t i = 0; i < condition->count; i++)
        store_push(store, term_part(condition, i), num_int(0));
}

static bool negates(const Term *a, const Term *b)
{
    return a->kind == TERM_NOT && term_part(a, 0) == b;
}

Term *term_all(Store *store, size_t base)
{
    store_sort(store, base);
    Part *parts = store->stack.items;
    size_t kept = base;
    bool fails = false;
    for (size_t i = base; i < store->stack.count; i++) {
        fails |= parts[i].term == store->no;
        if (parts[i].term != store->yes && (kept == base || parts[i].term != parts[kept - 1].term))
            parts[kept++] = parts[i];
    }
    if (fails || kept <= base + 1) {
        store->stack.count = base;
        return fails ? store->no : kept == base ? store->yes : parts[base].term;
    }
    store->stack.count = kept;
    return store_intern(store, TERM_ALL, 0, num_int(0), base);
}

Term *term_and(Store *store, Term *a, Term *b)
{
    if (a == store->yes || b == store->yes)
        return a == store->yes ? b : a;
    if (negates(a, b) || negates(b, a))
        return store->no;
    size_t base = store->stack.count;
    store_push_conjuncts(store, a);
    store_push_conjuncts(store, b);
    return term_all(store, base);
}

static Term *plain_choice(Store *store, Term *condition, Term *yes, Term *no)
{
    size_t base = store->stack.count;
    store_push(store, condition, num_int(0));
    store_push(store, yes, num_int(0));
    store_push(store, no, num_int(0));
    return store_intern(store, TERM_CHOICE, 0, num_int(0), base);
}

static bool has_summand(const Term *term, Part part)
{
    if (term->kind != TERM_SUM)
        return term == part.term && num_equal(part.weight, num_int(1));
    for (size_t i = 0; i < term->count; i++)
        if (term_part(term, i) == part.term)
            return num_equal(term->parts[i].weight, part.weight);
    return false;
}

/* The summands with choices in them that both branches have. */
static Term *shared_choices(Store *store, const Term *yes, const Term *no)
{
    const Term *sum = yes->kind == TERM_SUM ? yes : no, *other = sum == yes ? no : yes;
    if (sum->kind != TERM_SUM || !yes->has_test || !no->has_test ||
        sum->count + other->count > 2 * MOST_MERGED_PARTS)
        return store->zero;
    Sum shared = sum_begin(store);
    for (size_t i = 0; i < sum->count; i++)
        if (term_part(sum, i)->has_test && has_summand(other, sum->parts[i]))
            sum_add(&shared, term_part(sum, i), sum->parts[i].weight);
    return sum_end(&shared);
}

Term *term_choice(Store *store, Term *condition, Term *yes, Term *no)
{
    if (condition == store->yes || condition == store->no || yes == no)
        return condition == store->no ? no : yes;
    if (condition->kind == TERM_NOT)
        return term_choice(store, term_part(condition, 0), no, yes);
    if (yes->is_condition && !yes->has_test && !no->has_test)
        return yes == store->yes ? condition : term_not(store, condition);

    /* A running total, "if c then total + 3 else total", becomes a sum of independent choices. */
    Term *shared = shared_choices(store, yes, no);
    if (shared == store->zero)
        return plain_choice(store, condition, yes, no);
    yes = term_subtract(store, yes, shared);
    no = term_subtract(store, no, shared);
    Sum sum = sum_begin(store);
    sum_add(&sum, shared, num_int(1));
    sum_add(&sum, plain_choice(store, condition, yes, no), num_int(1));
    return sum_end(&sum);
}
