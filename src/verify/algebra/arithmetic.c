/* Making numbers, each in its normal form. */
#include "term.h"

enum {
    /* Multiplying out can double a term at each step, so it stops at these sizes. */
    MOST_EXPANDED_PARTS = 256,
    MOST_FACTORS = 8,
};

Sum sum_begin(Store *store)
{
    return (Sum){store, store->stack.count, num_int(0)};
}

void sum_add(Sum *sum, Term *term, Num weight)
{
    Arena *arena = sum->store->arena;
    if (term->kind != TERM_SUM) {
        store_push(sum->store, term, weight);
        return;
    }
    sum->constant = num_add(arena, sum->constant, num_mul(arena, term->constant, weight));
    for (size_t i = 0; i < term->count; i++)
        store_push(sum->store, term_part(term, i), num_mul(arena, term->parts[i].weight, weight));
}

Term *sum_end(Sum *sum)
{
    Store *store = sum->store;
    store_sort(store, sum->base);
    Part *parts = store->stack.items;
    size_t kept = sum->base;
    for (size_t i = sum->base; i < store->stack.count;) {
        Part part = parts[i++];
        for (; i < store->stack.count && parts[i].term == part.term; i++)
            part.weight = num_add(store->arena, part.weight, parts[i].weight);
        if (!num_is_zero(part.weight))
            parts[kept++] = part;
    }
    store->stack.count = kept;
    if (kept == sum->base + 1 && num_is_zero(sum->constant) &&
        num_equal(parts[sum->base].weight, num_int(1)))
        return parts[--store->stack.count].term;
    return store_intern(store, TERM_SUM, 0, sum->constant, sum->base);
}

Term *term_constant(Store *store, Num value)
{
    return store_intern(store, TERM_SUM, 0, value, store->stack.count);
}

Term *term_affine(Store *store, Term *term, Num weight, Num offset)
{
    Sum sum = sum_begin(store);
    sum.constant = offset;
    sum_add(&sum, term, weight);
    return sum_end(&sum);
}

Term *term_subtract(Store *store, Term *a, Term *b)
{
    if (b == store->zero)
        return a;
    Sum sum = sum_begin(store);
    sum_add(&sum, a, num_int(1));
    sum_add(&sum, b, num_int(-1));
    return sum_end(&sum);
}

Scaled term_axis(Store *store, Term *term)
{
    if (term->kind != TERM_SUM)
        return (Scaled){term, num_int(1), num_int(0)};
    Num weight = term->parts[0].weight;
    if (term->count == 1)
        return (Scaled){term_part(term, 0), weight, term->constant};
    Sum axis = sum_begin(store);
    for (size_t i = 0; i < term->count; i++)
        sum_add(&axis, term_part(term, i), num_div(store->arena, term->parts[i].weight, weight));
    return (Scaled){sum_end(&axis), weight, term->constant};
}

static size_t factor_count(const Term *term)
{
    return term->kind == TERM_PRODUCT ? term->count : 1;
}

static bool inverts(const Term *a, const Term *b)
{
    return a->kind == TERM_RECIPROCAL && term_part(a, 0) == b;
}

/* x / x is 1 wherever BL gives it a value, and elsewhere its value does not matter. */
static void push_factor(Store *store, size_t base, Term *factor)
{
    Part *parts = store->stack.items;
    for (size_t i = base; i < store->stack.count; i++)
        if (inverts(parts[i].term, factor) || inverts(factor, parts[i].term)) {
            parts[i] = parts[--store->stack.count];
            return;
        }
    store_push(store, factor, num_int(0));
}

static Term *product_of(Store *store, Term *a, Term *b)
{
    size_t base = store->stack.count;
    bool flatten = factor_count(a) + factor_count(b) <= MOST_FACTORS;
    Term *sides[] = {a, b};
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
        bool opened = flatten && sides[side]->kind == TERM_PRODUCT;
        for (size_t i = 0; i < (opened ? sides[side]->count : 1); i++)
            push_factor(store, base, opened ? term_part(sides[side], i) : sides[side]);
    }
    if (store->stack.count == base)
        return term_constant(store, num_int(1));
    if (store->stack.count == base + 1)
        return store->stack.items[--store->stack.count].term;
    store_sort(store, base);
    return store_intern(store, TERM_PRODUCT, 0, num_int(0), base);
}

/* Any number seen as a sum, whose last summand is its constant and has no term. */
static size_t summand_count(const Term *term)
{
    return term->kind == TERM_SUM ? term->count + 1 : 1;
}

static Part summand(Term *term, size_t index)
{
    if (term->kind != TERM_SUM)
        return (Part){term, num_int(1)};
    return index < term->count ? term->parts[index] : (Part){NULL, term->constant};
}

Term *term_multiply(Store *store, Term *a, Term *b)
{
    if (term_is_constant(a))
        return term_affine(store, b, a->constant, num_int(0));
    if (term_is_constant(b))
        return term_affine(store, a, b->constant, num_int(0));
    if (summand_count(a) * summand_count(b) > MOST_EXPANDED_PARTS || inverts(a, b) || inverts(b, a))
        return product_of(store, a, b);
    Sum sum = sum_begin(store);
    for (size_t i = 0; i < summand_count(a); i++)
        for (size_t j = 0; j < summand_count(b); j++) {
            Part left = summand(a, i), right = summand(b, j);
            Num weight = num_mul(store->arena, left.weight, right.weight);
            if (left.term && right.term)
                sum_add(&sum, product_of(store, left.term, right.term), weight);
            else if (left.term || right.term)
                sum_add(&sum, left.term ? left.term : right.term, weight);
            else
                sum.constant = num_add(store->arena, sum.constant, weight);
        }
    return sum_end(&sum);
}

static bool has_factor(const Term *term, const Term *factor)
{
    for (size_t i = 0; term->kind == TERM_PRODUCT && i < term->count; i++)
        if (term_part(term, i) == factor)
            return true;
    return term == factor;
}

static Term *without_factor(Store *store, Term *term, const Term *factor)
{
    Term *rest = term_constant(store, num_int(1));
    bool dropped = false;
    for (size_t i = 0; term->kind == TERM_PRODUCT && i < term->count; i++)
        if (term_part(term, i) == factor && !dropped)
            dropped = true;
        else
            rest = term_multiply(store, rest, term_part(term, i));
    return rest;
}

Term *term_common_input(Term **rest, Store *store, Term *axis)
{
    if (!axis->is_nonlinear || axis->has_test)
        return NULL;
    size_t count = axis->kind == TERM_SUM ? axis->count : 1;
    Term *first = axis->kind == TERM_SUM ? term_part(axis, 0) : axis;
    for (size_t i = 0; i < factor_count(first); i++) {
        Term *input = first->kind == TERM_PRODUCT ? term_part(first, i) : first;
        size_t sharing = 0;
        while (sharing < count && has_factor(summand(axis, sharing).term, input))
            sharing++;
        if (input->kind != TERM_INPUT || sharing < count)
            continue;
        Sum sum = sum_begin(store);
        for (size_t j = 0; j < count; j++)
            sum_add(&sum, without_factor(store, summand(axis, j).term, input),
                    summand(axis, j).weight);
        *rest = sum_end(&sum);
        return input;
    }
    return NULL;
}

Term *term_reciprocal(Store *store, Term *a)
{
    if (a == store->zero)
        return a;
    Num scale = a->kind == TERM_SUM ? summand(a, 0).weight : num_int(1);
    Num inverse = num_div(store->arena, num_int(1), scale);
    if (term_is_constant(a))
        return term_constant(store, inverse);
    Term *unit = term_affine(store, a, inverse, num_int(0));
    return term_affine(store, store_intern_one(store, TERM_RECIPROCAL, unit), inverse, num_int(0));
}

static bool is_whole(Arena *arena, Part part)
{
    return !num_is_zero(part.term->step) &&
           num_is_whole(num_mul(arena, part.weight, part.term->step));
}

/* floor(fraction + offset), with the offset's whole part taken out. */
static Term *floor_with_offset(Store *store, Term *fraction, Num offset)
{
    /* floor(floor(x) / 60) is floor(x / 60). */
    Part only = summand(fraction, 0);
    if (fraction->count == 1 && only.term->kind == TERM_FLOOR &&
        num_equal(num_numerator(store->arena, only.weight), num_int(1)))
        return term_floor(store, term_affine(store, term_part(only.term, 0), only.weight, offset));
    Num whole = num_floor(store->arena, offset);
    Term *inside = term_affine(store, fraction, num_int(1), num_sub(store->arena, offset, whole));
    return term_affine(store, store_intern_one(store, TERM_FLOOR, inside), num_int(1), whole);
}

static Term *floor_of_fraction(Store *store, Term *fraction, Num offset)
{
    Arena *arena = store->arena;
    if (fraction == store->zero)
        return term_constant(store, num_floor(arena, offset));
    if (num_is_zero(fraction->step))
        return floor_with_offset(store, fraction, offset);
    /* On a grid, rounding up is rounding down after adding all but one step of the way to the next
     * whole number. So ceil(n / 500) and floor((n + 499) / 500) become one term. */
    Num grid = num_gcd(arena, fraction->step, num_int(1));
    offset = num_mul(arena, num_floor(arena, num_div(arena, offset, grid)), grid);
    if (num_sign(summand(fraction, 0).weight) > 0)
        return floor_with_offset(store, fraction, offset);
    Term *mirrored = floor_with_offset(store, term_subtract(store, store->zero, fraction),
                                       num_sub(arena, num_sub(arena, num_int(1), grid), offset));
    return term_subtract(store, store->zero, mirrored);
}

Term *term_floor(Store *store, Term *a)
{
    Num offset = a->kind == TERM_SUM ? a->constant : num_int(0);
    Sum loose = sum_begin(store);
    for (size_t i = 0; i < summand_count(a); i++) {
        Part part = summand(a, i);
        if (part.term && !is_whole(store->arena, part))
            sum_add(&loose, part.term, part.weight);
    }
    Term *fraction = sum_end(&loose);

    Sum sum = sum_begin(store);
    sum.constant = num_neg(store->arena, offset);
    sum_add(&sum, a, num_int(1));
    sum_add(&sum, fraction, num_int(-1));
    sum_add(&sum, floor_of_fraction(store, fraction, offset), num_int(1));
    return sum_end(&sum);
}
