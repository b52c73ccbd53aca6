/* Finds a point that meets a condition: by splitting at thresholds, then by trying sample points,
 * and only then by asking Z3. */
#include "prover.h"

enum {
    /* Past this many, one question about the whole is the better bet. */
    MOST_QUESTIONS = 32,
    LINEAR_SAMPLES = 16,
    MOST_ROUNDING_VALUES = 20000,
};

typedef struct {
    Prover *prover;
    Budget budget;
    size_t questions;
    bool hurry, enumerating;
    Num *sample;
    Point found;
} Hunt;

static bool try_samples(Hunt *hunt, Cell cell, Term *condition, unsigned count)
{
    for (unsigned attempt = 0; attempt < count; attempt++)
        if (sample_cell(hunt->sample, hunt->prover, cell, attempt) &&
            term_holds(&hunt->prover->store, condition, hunt->sample)) {
            hunt->found = hunt->sample;
            return true;
        }
    return false;
}

static Outcome ask_solver(Hunt *hunt, Cell cell, Term *condition)
{
    Prover *prover = hunt->prover;
    Store *store = &prover->store;
    condition = term_and(store, cell_condition(store, cell), condition);
    Script script;
    script_begin(&script, prover);
    script_assert(&script, condition);
    Outcome outcome = script_solve(&hunt->found, &script, hunt->hurry);
    script_end(&script);
    if (outcome != OUTCOME_FOUND || term_holds(store, condition, hunt->found))
        return outcome;
    prover->trouble = "the solver found only an input that no decimal or fraction can express";
    return OUTCOME_UNKNOWN;
}

static Outcome search(Hunt *hunt, Cell cell, Term *condition, uint64_t changed);

static Outcome search_halves(Hunt *hunt, Cut cut, Term *condition)
{
    Interval lower = cell_limit(cut.halves[0], cut.axis);
    bool upper_first =
        cut.count == 2 && num_sign(lower.high.at) <= 0; /* Prefers positive points. */
    Outcome outcome = OUTCOME_NONE;
    for (size_t i = 0; i < cut.count && outcome != OUTCOME_FOUND; i++) {
        Outcome half =
            search(hunt, cut.halves[upper_first ? 1 - i : i], condition, cut.axis->inputs);
        outcome = half == OUTCOME_NONE ? outcome : half;
    }
    return outcome;
}

/* Roundings of a single input can be gone through value by value. */
static Outcome search_roundings(Hunt *hunt, Cut cut, Term *condition)
{
    bool outer = hunt->enumerating;
    hunt->enumerating = true;
    Outcome outcome = search_halves(hunt, cut, condition);
    hunt->enumerating = outer;
    return outcome;
}

static bool reads_one_input(const Term *term)
{
    return !(term->inputs & (term->inputs - 1));
}

static Outcome search_leaf(Hunt *hunt, Cell cell, Term *condition)
{
    Store *store = &hunt->prover->store;
    bool intricate = condition->has_floor || condition->is_nonlinear || !cell_is_box(cell);
    if (!(hunt->enumerating && condition->has_floor) &&
        try_samples(hunt, cell, condition, intricate ? ALL_SAMPLES : LINEAR_SAMPLES))
        return OUTCOME_FOUND;
    /* The limits on sums go back into the condition, to be simplified with it. */
    Cell box = cell_box(cell);
    condition = term_and(store, condition, cell_condition(store, cell_beyond_box(cell)));
    if (condition->has_floor && !hunt->enumerating)
        box = cell_one_period(store, box, condition);
    Cut cut = reads_one_input(condition)
                  ? cell_cut_rounding(store, box, condition, MOST_ROUNDING_VALUES)
                  : (Cut){0};
    if (cut.axis)
        return search_roundings(hunt, cut, condition);
    hunt->budget.spent |= ++hunt->questions > MOST_QUESTIONS;
    return hunt->budget.spent ? OUTCOME_UNKNOWN : ask_solver(hunt, box, condition);
}

static Outcome search(Hunt *hunt, Cell cell, Term *condition, uint64_t changed)
{
    Store *store = &hunt->prover->store;
    if (!cell.empty)
        terms_restrict(store, &condition, 1, cell, changed);
    if (cell.empty || condition == store->no)
        return OUTCOME_NONE;
    if (!budget_take(&hunt->budget, hunt->prover))
        return OUTCOME_UNKNOWN;
    Cell narrower = hunt->enumerating ? cell : cell_narrow(store, cell, condition);
    if (narrower.limits != cell.limits)
        return search(hunt, narrower, condition, UINT64_MAX);
    Cut cut = cell_cut(store, cell, &condition, 1, true);
    return cut.axis ? search_halves(hunt, cut, condition) : search_leaf(hunt, cell, condition);
}

Outcome locate(Point *out, Prover *prover, Cell cell, Term *condition, bool hurry)
{
    Hunt hunt = {prover, .hurry = hurry,
                 .sample = ARENA_ARRAY(prover->arena, Num, prover->store.inputs.count)};
    Cell narrower = cell_narrow(&prover->store, cell, condition);
    Outcome outcome = narrower.empty ? OUTCOME_NONE
                      : try_samples(&hunt, narrower, condition, 1)
                          ? OUTCOME_FOUND
                          : search(&hunt, narrower, condition, UINT64_MAX);
    if (outcome == OUTCOME_UNKNOWN && hunt.budget.spent)
        outcome = ask_solver(&hunt, cell, condition);
    *out = hunt.found;
    return prover_spoiled(prover) ? OUTCOME_UNKNOWN : outcome;
}
