/* Finds every cell in which two sides differ. The input space is cut at the rules' thresholds until
 * each side is one formula. Where that would explode, or with --solver-only, Z3 finds one
 * difference at a time and the cell around each is ruled out of the next question. */
#include "prover.h"

enum {
    MOST_SOLVER_PIECES = 200,
    MOST_AGREEING = 4096,
};

/* The first three are what cells are cut on. */
enum {
    FIRST_DEFINED,
    SECOND_DEFINED,
    GAP,
    CARVED, /* Clauses that regions respect, such as suppressions. */
    BOUNDS, /* Clauses that regions are understood to lie within. */
    GOAL_TERMS,
};

typedef struct {
    Term *terms[GOAL_TERMS];
} Goal;

typedef struct {
    Prover *prover;
    Store *store;
    Num tolerance;
    size_t most;
    Budget budget;
    Point guide; /* If set, only the cell around this point is explored. */
    Differences *found;
    LIST(Piece) postponed; /* Cells that Z3 did not settle in a hurry. */
} Search;

static void explore(Search *search, Cell cell, Goal goal, uint64_t changed);

static bool is_over(const Search *search)
{
    return search->budget.spent || search->found->pieces.count >= search->most;
}

static void explore_halves(Search *search, Cut cut, const Goal *goal)
{
    for (size_t i = 0; i < cut.count; i++) {
        Cell half = cut.halves[i];
        if (!search->guide || interval_contains(cell_limit(half, cut.axis),
                                                term_value(search->store, cut.axis, search->guide)))
            explore(search, half, *goal, cut.axis->inputs);
    }
}

static void note_agreement(Search *search, Cell cell)
{
    if (search->found->agreeing.count < MOST_AGREEING)
        LIST_PUSH(search->store->arena, &search->found->agreeing, cell);
}

static Interval tolerated(const Search *search)
{
    return interval_hull(interval_point(num_neg(search->store->arena, search->tolerance)),
                         interval_point(search->tolerance));
}

static Term *gap_too_large(const Search *search, Cell cell, Term *gap)
{
    Store *store = search->store;
    Interval range = term_tight_range(store, gap, cell), fine = tolerated(search);
    if (interval_within(range, fine))
        return store->no;
    if (interval_is_empty(interval_intersect(range, fine)))
        return store->yes;
    return term_restrict(store, term_not(store, term_within(store, gap, fine)), cell);
}

static Outcome witness(Search *search, Piece piece, bool hurry)
{
    piece.point = search->guide;
    Outcome outcome = search->guide
                          ? OUTCOME_FOUND
                          : locate(&piece.point, search->prover, piece.cell, piece.differs, hurry);
    if (outcome == OUTCOME_FOUND)
        LIST_PUSH(search->store->arena, &search->found->pieces, piece);
    return outcome;
}

static bool is_linear(const Term *term)
{
    return !term->has_floor && !term->is_nonlinear;
}

/* Each side is now one formula, or has no value. */
static void settle(Search *search, Cell cell, const Goal *goal)
{
    Store *store = search->store;
    Term *const *terms = goal->terms;
    Piece piece = {cell, .gap = terms[GAP]};
    piece.kind = terms[FIRST_DEFINED] == store->no    ? FINDING_UNDOCUMENTED
                 : terms[SECOND_DEFINED] == store->no ? FINDING_UNIMPLEMENTED
                                                      : FINDING_MISMATCH;
    Term *differs =
        piece.kind == FINDING_MISMATCH ? gap_too_large(search, cell, piece.gap) : store->yes;
    if (differs == store->no) {
        note_agreement(search, cell);
        return;
    }
    /* The two agree only on the lines and planes where they cross, not worth cutting out. */
    bool only_cross = num_is_zero(search->tolerance) && !piece.gap->has_floor && is_linear(differs);
    Cut cut = {0};
    if (!only_cross && is_linear(differs))
        cut = cell_cut(store, cell, &differs, 1, false);
    if (cut.count < 2)
        cut = cell_cut(store, cell, &terms[CARVED], 1, true);
    if (cut.axis) {
        explore_halves(search, cut, goal);
        return;
    }
    piece.exact = differs == store->yes || only_cross;
    piece.differs = term_and(store, term_and(store, terms[BOUNDS], terms[CARVED]), differs);
    if (witness(search, piece, true) == OUTCOME_UNKNOWN)
        LIST_PUSH(store->arena, &search->postponed, piece);
}

static void explore(Search *search, Cell cell, Goal goal, uint64_t changed)
{
    Store *store = search->store;
    Term **terms = goal.terms;
    if (cell.empty || is_over(search) || !budget_take(&search->budget, search->prover))
        return;
    terms_restrict(store, terms, GOAL_TERMS, cell, changed);
    if (terms[BOUNDS] == store->no || terms[CARVED] == store->no)
        return;
    bool one_is_silent = terms[FIRST_DEFINED] == store->no || terms[SECOND_DEFINED] == store->no;
    terms[GAP] = one_is_silent
                     ? store->zero
                     : fold_independent(search->prover, &search->budget, cell, terms[GAP]);
    if (terms[FIRST_DEFINED] == terms[SECOND_DEFINED] && terms[GAP] == store->zero) {
        note_agreement(search, cell);
        return;
    }
    Cut cut = cell_cut(store, cell, terms, GAP + 1, false);
    if (cut.axis)
        explore_halves(search, cut, &goal);
    else
        settle(search, cell, &goal);
}

/* Returns whether every cell was settled. */
static bool split_fully(Search *search, Cell start, const Goal *goal)
{
    explore(search, start, *goal, UINT64_MAX);
    bool settled = true;
    for (size_t i = 0; i < search->postponed.count && !is_over(search); i++)
        settled &= witness(search, search->postponed.items[i], false) != OUTCOME_UNKNOWN;
    return settled && !is_over(search);
}

static Goal make_goal(Prover *prover, const Query *query)
{
    Store *store = &prover->store;
    Lowered first = lower_binding(prover, query->sides[0]),
            second = lower_binding(prover, query->sides[1]);
    Term *gap = term_subtract(store, lower_to_number(store, second.value),
                              lower_to_number(store, first.value));
    Goal goal = {{first.defined, second.defined, gap}};
    goal.terms[BOUNDS] = query_part(prover, query, true);
    goal.terms[CARVED] = query_part(prover, query, false);
    return goal;
}

static Term *goal_condition(const Search *search, const Goal *goal)
{
    Store *store = search->store;
    Term *const *terms = goal->terms;
    Term *apart = term_not(store, term_within(store, terms[GAP], tolerated(search)));
    Term *differs = term_choice(store, terms[FIRST_DEFINED],
                                term_choice(store, terms[SECOND_DEFINED], apart, store->yes),
                                terms[SECOND_DEFINED]);
    return term_and(store, term_and(store, terms[BOUNDS], terms[CARVED]), differs);
}

/* For when there is no time or room left to find the cell around a point. */
static void add_lone_point(Search *search, const Query *query, Point point)
{
    Store *store = search->store;
    Evaluation evaluation = joint_evaluation(store->arena, search->prover->joint, point);
    Piece piece = {search->found->base, point, .gap = store->zero, .differs = store->yes,
                   .exact = true};
    piece.kind = !evaluate(&evaluation, query->sides[0]).type   ? FINDING_UNDOCUMENTED
                 : !evaluate(&evaluation, query->sides[1]).type ? FINDING_UNIMPLEMENTED
                                                                : FINDING_MISMATCH;
    for (size_t i = 0; i < store->inputs.count; i++)
        piece.cell = cell_with(store, piece.cell, store->inputs.items[i], interval_point(point[i]));
    LIST_PUSH(store->arena, &search->found->pieces, piece);
}

/* Returns whether Z3 showed that nothing is left. */
static bool ask_in_turn(Search *search, Script *script, const Query *query, Cell start,
                        const Goal *goal)
{
    Store *store = search->store;
    Differences *found = search->found;
    while (found->pieces.count < search->most && found->pieces.count < MOST_SOLVER_PIECES) {
        /* Once the verdict is clear, a hard question is not worth the wait. */
        bool hurry = found->pieces.count && (script->has_floor || script->is_nonlinear);
        Outcome outcome = script_solve(&search->guide, script, hurry);
        if (outcome != OUTCOME_FOUND || !confirm_point(&search->guide, search->prover, query))
            return outcome == OUTCOME_NONE;
        size_t index = found->pieces.count;
        search->budget = (Budget){0};
        explore(search, start, *goal, UINT64_MAX);
        if (found->pieces.count == index) {
            add_lone_point(search, query, search->guide);
            return false;
        }
        script_assert(script,
                      term_not(store, cell_condition(store, found->pieces.items[index].cell)));
    }
    return false;
}

static bool solve_whole(Search *search, const Query *query, Cell start, const Goal *goal)
{
    Script script;
    script_begin(&script, search->prover);
    if (search->prover->effort->solver_only)
        script_assert_query(&script, query);
    else
        script_assert(&script, goal_condition(search, goal));
    bool complete = ask_in_turn(search, &script, query, start, goal);
    script_end(&script);
    return complete;
}

Differences find_differences(Prover *prover, const Query *query, size_t most)
{
    Store *store = &prover->store;
    /* A short search never reads the clock, and there is one per suppression and example. */
    if (deadline_passed(prover->effort->deadline))
        return (Differences){0};
    Goal goal = make_goal(prover, query);
    Differences found = {.base = cell_narrow(store, prover->types, goal.terms[BOUNDS])};
    Cell start = cell_narrow(store, found.base, goal.terms[CARVED]);
    Search search = {prover, store,
                     query->sides[0]->type == TYPE_NUMBER ? query->tolerance : num_int(0), most,
                     .found = &found};
    if (!prover->effort->solver_only)
        found.complete = split_fully(&search, start, &goal);
    if (prover->effort->solver_only || (search.budget.spent && !found.pieces.count))
        found.complete = solve_whole(&search, query, start, &goal);
    if (prover_spoiled(prover))
        return (Differences){0};
    return found;
}

static Outcome find_allowed_point(Point *out, Prover *prover, const Query *query)
{
    Outcome outcome = locate(out, prover, prover->types, query_allowed(prover, query), false);
    if (outcome != OUTCOME_NONE || !prover->effort->solver_only)
        return outcome;
    Script script;
    script_begin(&script, prover);
    script_assert_query(&script, query);
    outcome = script_solve(out, &script, false);
    script_end(&script);
    return outcome;
}

static Outcome find_differing_point(Point *out, Prover *prover, const Query *query)
{
    Differences found = find_differences(prover, query, 1);
    if (!found.pieces.count)
        return found.complete ? OUTCOME_NONE : OUTCOME_UNKNOWN;
    *out = found.pieces.items[0].point;
    return OUTCOME_FOUND;
}

Outcome find_point(Point *out, Prover *prover, const Query *query)
{
    Outcome outcome =
        (query->sides[0] ? find_differing_point : find_allowed_point)(out, prover, query);
    if (outcome == OUTCOME_FOUND && !confirm_point(out, prover, query))
        return OUTCOME_UNKNOWN;
    return outcome;
}
