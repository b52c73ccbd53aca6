/* Splitting on n independent surcharges makes 2^n cells. So summands are grouped by the inputs that
 * their tests read, and a group that comes to one formula whatever its tests say is settled alone.
 */
#include "prover.h"

enum {
    MOST_GROUPS = 64 /* One per bit of a mask. */
};

typedef struct {
    Prover *prover;
    Budget *budget;
    Term *formula; /* That of the first cell. */
} Trial;

static bool is_one_formula(Trial *trial, Cell cell, Term *term)
{
    Store *store = &trial->prover->store;
    Cut cut = cell_cut(store, cell, &term, 1, false);
    if (!cut.axis) {
        trial->formula = trial->formula ? trial->formula : term;
        /* A quotient's value where it divides by zero may change as it is simplified, so it cannot
         * stand for a cell in which the rule guards against that. */
        return term == trial->formula || (!trial->formula->has_reciprocal &&
                                          term == term_restrict(store, trial->formula, cell));
    }
    for (size_t i = 0; i < cut.count; i++) {
        Term *simpler = term;
        if (cut.halves[i].empty)
            continue;
        terms_restrict(store, &simpler, 1, cut.halves[i], cut.axis->inputs);
        if (!budget_take(trial->budget, trial->prover) ||
            !is_one_formula(trial, cut.halves[i], simpler))
            return false;
    }
    return true;
}

static size_t find_groups(uint64_t groups[MOST_GROUPS], const Term *sum)
{
    size_t count = 0;
    for (size_t i = 0; i < sum->count; i++) {
        uint64_t joined = term_part(sum, i)->tested;
        size_t kept = 0;
        for (size_t j = 0; j < count; j++)
            if (groups[j] & joined)
                joined |= groups[j];
            else
                groups[kept++] = groups[j];
        count = kept;
        if (joined)
            groups[count++] = joined;
    }
    return count;
}

static Term *summands_testing(Store *store, const Term *sum, uint64_t inputs)
{
    Sum group = sum_begin(store);
    for (size_t i = 0; i < sum->count; i++)
        if (term_part(sum, i)->tested & inputs)
            sum_add(&group, term_part(sum, i), sum->parts[i].weight);
    return sum_end(&group);
}

Term *fold_independent(Prover *prover, Budget *budget, Cell cell, Term *sum)
{
    Store *store = &prover->store;
    uint64_t groups[MOST_GROUPS];
    size_t count = sum->kind == TERM_SUM ? find_groups(groups, sum) : 0;
    if (count < 2)
        return sum;
    Sum folded = sum_begin(store);
    sum_add(&folded, sum, num_int(1));
    for (size_t i = 0; i < count; i++) {
        Term *group = summands_testing(store, sum, groups[i]);
        Trial trial = {prover, budget, NULL};
        group->varies = group->varies || !is_one_formula(&trial, cell, group) || !trial.formula;
        if (group->varies)
            continue;
        sum_add(&folded, group, num_int(-1));
        sum_add(&folded, trial.formula, num_int(1));
    }
    return sum_end(&folded);
}
