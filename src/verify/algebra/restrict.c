/* Simplifies terms by what a cell says about their tests. */
#include "cell.h"

typedef struct {
    Store *store;
    Cell cell;
    uint64_t changed;
    uint32_t stamp;
} Restriction;

/* Decides the tests that a condition is made of, without looking inside their axes. */
static Term *decide(void *context, Term *condition)
{
    const Restriction *restriction = context;
    Store *store = restriction->store;
    if (condition->kind == TERM_CHOICE)
        return term_choice(store, decide(context, term_part(condition, 0)),
                           decide(context, term_part(condition, 1)),
                           decide(context, term_part(condition, 2)));
    if (condition->kind != TERM_TEST)
        return term_map(store, condition, decide, context);
    Interval range = term_range(store, term_part(condition, 0), restriction->cell);
    Interval passing = test_interval(condition);
    if (interval_within(range, passing))
        return store->yes;
    return interval_is_empty(interval_intersect(range, passing)) ? store->no : condition;
}

/* An input or a rounding that takes one value is that value. */
static Term *pin_down(const Restriction *restriction, Term *number)
{
    Interval range = term_range(restriction->store, number, restriction->cell);
    return interval_is_point(range) ? term_constant(restriction->store, range.low.at) : number;
}

static Term *restrict_term(void *context, Term *term);

static Term *restrict_choice(Restriction *restriction, Term *choice)
{
    Store *store = restriction->store;
    Term *condition = restrict_term(restriction, term_part(choice, 0));
    if (condition == store->yes || condition == store->no)
        return restrict_term(restriction, term_part(choice, condition == store->yes ? 1 : 2));
    Term *yes = restrict_term(restriction, term_part(choice, 1));
    Term *no = restrict_term(restriction, term_part(choice, 2));
    if (condition == term_part(choice, 0) && yes == term_part(choice, 1) &&
        no == term_part(choice, 2))
        return choice;
    return term_choice(store, condition, yes, no);
}

static Term *restrict_test(Restriction *restriction, Term *test)
{
    /* First as it stands, since the cell's limits are on axes as they stood when it was cut. */
    Term *decided = decide(restriction, test);
    if (decided != test)
        return decided;
    Term *simpler = term_map(restriction->store, test, restrict_term, restriction);
    return simpler == test ? test : decide(restriction, simpler);
}

static Term *simplify(Restriction *restriction, Term *term)
{
    if (term->kind == TERM_CHOICE)
        return restrict_choice(restriction, term);
    if (term->kind == TERM_TEST)
        return restrict_test(restriction, term);
    if (term->kind == TERM_RECIPROCAL &&
        pin_down(restriction, term_part(term, 0)) == restriction->store->zero)
        return restriction->store->zero;
    Term *simpler = term_map(restriction->store, term, restrict_term, restriction);
    return term->kind == TERM_INPUT || term->kind == TERM_FLOOR ? pin_down(restriction, simpler)
                                                                : simpler;
}

static Term *restrict_term(void *context, Term *term)
{
    Restriction *restriction = context;
    if (!(term->inputs & restriction->changed))
        return term;
    if (term->visit_stamp != restriction->stamp) {
        term->visit_result = simplify(restriction, term);
        term->visit_stamp = restriction->stamp;
    }
    return term->visit_result;
}

void terms_restrict(Store *store, Term **terms, size_t count, Cell cell, uint64_t changed)
{
    Restriction restriction = {store, cell, changed, ++store->stamp};
    for (size_t i = 0; i < count; i++)
        terms[i] = restrict_term(&restriction, terms[i]);
}

Term *term_restrict(Store *store, Term *term, Cell cell)
{
    terms_restrict(store, &term, 1, cell, UINT64_MAX);
    return term;
}
