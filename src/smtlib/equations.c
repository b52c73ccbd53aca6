/* Finds the equations that could give each constant its value. Only a definition has to be right:
 * a wrong guess fails the assertions, and the verifier then sees a solution that was missed. */
#include "sirna/base/limits.h"
#include "solve.h"

enum {
    /* Equations with one unknown left are taken first, and each may leave another like that. */
    PATIENT_ROUNDS = 8,
};

/* An equality that holds where `guard` does, and is not yet any constant's. */
typedef struct {
    Equation equation; /* Its `value` is unset. */
    Term *left, *right;
    bool is_alternative; /* It stands under an `or`. */
    bool is_taken;
} Candidate;

typedef struct {
    Script *script;
    Terms *terms;
    bool inputs_known;
    LIST(Candidate) candidates;
    size_t assertion; /* The one being searched. */
    int depth;
} Search;

static bool has_equation(const Constant *constant)
{
    return constant->definition.value || constant->guesses.count > 0;
}

static bool is_open(const Search *search, const Term *term, bool is_alternative)
{
    const Constant *constant = term->constant;
    if (!constant || constant->is_input || constant->definition.value)
        return false;
    /* (or (= zone 1) (= zone 2)) more likely limits an input than defines it. */
    const ConstantList *all = &search->script->constants;
    return !is_alternative || search->inputs_known || constant->is_output ||
           constant == all->items[all->count - 1];
}

static void give(Search *search, Candidate *candidate, Constant *constant, Term *value, bool exact)
{
    Equation equation = candidate->equation;
    equation.value = value;
    candidate->is_taken = true;
    if (exact && equation.assertion) {
        constant->definition = equation;
        equation.assertion->is_definition = true;
    } else {
        LIST_PUSH(search->script->arena, &constant->guesses, equation);
    }
}

/* An equality, or a Bool constant that stands alone or negated. */
static bool as_candidate(Candidate *out, Search *search, Term *term)
{
    bool is_negated = term->kind == TERM_NOT;
    Term *bare = is_negated ? term->operands[0] : term;
    if (term->kind == TERM_EQUAL)
        *out = (Candidate){.left = term->operands[0], .right = term->operands[1]};
    else if (bare->constant)
        *out = (Candidate){.left = bare, .right = term_truth(search->terms, !is_negated)};
    else
        return false;
    uint64_t position = (uint64_t)(search->assertion + 1) << 32 | search->candidates.count;
    out->equation = (Equation){.line = term->line, .position = position};
    return true;
}

/* Takes `c = term` and `term = c`. With a constant on both sides, only if `may_choose`. */
static void take_plain(Search *search, Candidate *candidate, bool may_choose)
{
    Term *left = candidate->left, *right = candidate->right;
    bool left_open = is_open(search, left, candidate->is_alternative);
    bool right_open = is_open(search, right, candidate->is_alternative);
    if (candidate->is_taken || (!left_open && !right_open))
        return;
    if (left_open && right_open && !left->constant->body) {
        if (!may_choose || left == right)
            return;
        const Constant *first = left->constant, *second = right->constant;
        if (candidate->equation.assertion && has_equation(first) != has_equation(second))
            left_open = !has_equation(first);
        else
            left_open = first->is_output || !second->is_output;
    }
    give(search, candidate, (left_open ? left : right)->constant, left_open ? right : left, true);
}

static bool enter(Search *search)
{
    search->terms->exhausted |= ++search->depth > LIMIT_DEPTH / 2;
    return terms_spend(search->terms, 1);
}

static bool collect(Search *search, Term *term, Term *guard, bool is_alternative);

/* Whether collect would find anything in `term`. */
static bool has_candidates(Search *search, Term *term)
{
    return collect(search, term, NULL, true);
}

static void mark_tested(Term *term)
{
    if (term->is_tested)
        return;
    term->is_tested = true;
    for (size_t i = 0; i < term->count; i++)
        mark_tested(term->operands[i]);
}

/* `guard` and `more`; NULL stays NULL. */
static Term *narrow(Search *search, Term *guard, Term *more, bool negated)
{
    if (!guard)
        return NULL;
    mark_tested(more);
    return term_binary(search->terms, TERM_AND, guard,
                       negated ? term_unary(search->terms, TERM_NOT, more) : more);
}

/* Adds the operands of an `and` or `or` that suggest no equation to the guard of the others. */
static Term *narrow_by_tests(Search *search, Term *guard, const Term *junction)
{
    TermList tests = {0};
    for (size_t i = 0; guard && i < junction->count; i++)
        if (!has_candidates(search, junction->operands[i]))
            LIST_PUSH(search->script->arena, &tests, junction->operands[i]);
    if (tests.count == 0)
        return guard;
    return narrow(search, guard, term_make(search->terms, junction->kind, tests.items, tests.count),
                  junction->kind == TERM_OR);
}

static bool collect_junction(Search *search, Term *term, Term *guard, bool is_alternative)
{
    is_alternative |= term->kind == TERM_OR;
    if (is_alternative)
        guard = narrow_by_tests(search, guard, term);
    bool found = false;
    for (size_t i = 0; i < term->count && (guard || !found); i++)
        found |= collect(search, term->operands[i], guard, is_alternative);
    return found;
}

static bool is_linear(const Term *term)
{
    return term->kind == TERM_ADD || term->kind == TERM_SUBTRACT || term->kind == TERM_NEGATE ||
           term->kind == TERM_MULTIPLY || term->kind == TERM_DIVIDE;
}

/* The operands through which an equation can be turned round: all but a divisor. */
static size_t linear_operands(const Term *term)
{
    return !is_linear(term) ? 0 : term->kind == TERM_DIVIDE ? 1 : term->count;
}

/* The constants that an equation could be turned round for. */
typedef struct {
    Constant *best;
    size_t without_equation;
    bool spares_tested; /* What the guards test is probably an input. */
} Unknowns;

/* One with no equation yet comes first, then an output, then the one declared last. */
static bool is_needier(const Unknowns *unknowns, const Constant *a, const Constant *b)
{
    if (unknowns->spares_tested && a->term->is_tested != b->term->is_tested)
        return b->term->is_tested;
    if (has_equation(a) != has_equation(b))
        return has_equation(b);
    return a->is_output != b->is_output ? a->is_output : a->term->id > b->term->id;
}

static void find_unknowns(Search *search, Unknowns *unknowns, Term *term, bool is_alternative)
{
    if (enter(search) && is_open(search, term, is_alternative)) {
        unknowns->without_equation += !has_equation(term->constant);
        if (!unknowns->best || is_needier(unknowns, term->constant, unknowns->best))
            unknowns->best = term->constant;
    }
    for (size_t i = 0; i < linear_operands(term) && !search->terms->exhausted; i++)
        find_unknowns(search, unknowns, term->operands[i], is_alternative);
    search->depth--;
}

static Unknowns unknowns_of(Search *search, const Candidate *candidate)
{
    Unknowns unknowns = {.spares_tested = !search->inputs_known && !candidate->equation.assertion};
    find_unknowns(search, &unknowns, candidate->left, candidate->is_alternative);
    find_unknowns(search, &unknowns, candidate->right, candidate->is_alternative);
    return unknowns;
}

static bool collect_candidate(Search *search, Term *term, Term *guard, bool is_alternative)
{
    Candidate candidate;
    if (!as_candidate(&candidate, search, term))
        return false;
    candidate.equation.guard = guard;
    candidate.is_alternative = is_alternative;
    if (!unknowns_of(search, &candidate).best)
        return false;
    if (guard && terms_spend(search->terms, 10))
        LIST_PUSH(search->script->arena, &search->candidates, candidate);
    return true;
}

static bool collect_within(Search *search, Term *term, Term *guard, bool is_alternative)
{
    if (term->constant && term->constant->body)
        return collect(search, term->constant->body, guard, is_alternative);
    if (term->kind == TERM_AND || term->kind == TERM_OR)
        return collect_junction(search, term, guard, is_alternative);
    if (term->kind != TERM_IMPLIES && term->kind != TERM_ITE)
        return collect_candidate(search, term, guard, is_alternative);
    bool found = false;
    for (size_t i = 1; i < term->count; i++)
        found |= collect(search, term->operands[i],
                         narrow(search, guard, term->operands[0], i == 2), is_alternative);
    return found;
}

/* Collects the equalities that `term` could make true. With no guard, it only says if any exist. */
static bool collect(Search *search, Term *term, Term *guard, bool is_alternative)
{
    bool found = enter(search) && collect_within(search, term, guard, is_alternative);
    search->depth--;
    return found;
}

/* The operands from `term` down to `constant`, innermost first. */
typedef LIST(size_t) Route;

static bool find_route(Search *search, Route *route, const Term *term, const Constant *constant)
{
    for (size_t i = 0; i < linear_operands(term) && terms_spend(search->terms, 1); i++)
        if (find_route(search, route, term->operands[i], constant)) {
            LIST_PUSH(search->script->arena, route, i);
            return true;
        }
    return term->constant == constant;
}

/* What operand `index` of `term` must be for `term` to equal `value`. */
static Term *invert(Terms *terms, const Term *term, size_t index, Term *value, bool *exact)
{
    if (term->kind == TERM_NEGATE)
        return term_unary(terms, TERM_NEGATE, value);
    if (term->kind == TERM_DIVIDE) /* By a literal: any other division stands under an `ite`. */
        return term_binary(terms, TERM_MULTIPLY, value, term->operands[1]);
    TermList others = {0};
    for (size_t i = 0; i < term->count; i++)
        if (i != index)
            LIST_PUSH(terms->arena, &others, term->operands[i]);
    TermKind kind = term->kind == TERM_SUBTRACT && index == 0 ? TERM_ADD : term->kind;
    Term *rest =
        others.count == 1 ? others.items[0] : term_make(terms, kind, others.items, others.count);
    if (term->kind == TERM_MULTIPLY) {
        *exact &= term_is_nonzero_literal(rest);
        return term_divide(terms, value, rest);
    }
    if (term->kind == TERM_ADD)
        return term_binary(terms, TERM_SUBTRACT, value, rest);
    return term_binary(terms, index == 0 ? TERM_ADD : TERM_SUBTRACT, rest, value);
}

/* Turns an equation round for one of its constants. If that constant occurs again, the result
 * depends on itself and is dropped later. */
static void take_by_isolating(Search *search, Candidate *candidate, bool is_patient)
{
    if (candidate->is_taken)
        return;
    Unknowns unknowns = unknowns_of(search, candidate);
    if (!unknowns.best || (is_patient && unknowns.without_equation > 1))
        return;
    Route route = {0};
    bool on_left = find_route(search, &route, candidate->left, unknowns.best), exact = true;
    if (!on_left && !find_route(search, &route, candidate->right, unknowns.best))
        return;
    const Term *side = on_left ? candidate->left : candidate->right;
    Term *value = on_left ? candidate->right : candidate->left;
    search->terms->line = candidate->equation.line;
    while (route.count > 0) {
        size_t index = route.items[--route.count];
        value = invert(search->terms, side, index, value, &exact);
        side = side->operands[index];
    }
    give(search, candidate, unknowns.best, value, exact);
}

static void collect_assertions(Search *search)
{
    Script *script = search->script;
    Term *everywhere = term_truth(search->terms, true);
    for (search->assertion = 0; search->assertion < script->assertions.count; search->assertion++) {
        Assertion *assertion = script->assertions.items[search->assertion];
        Candidate candidate;
        if (!as_candidate(&candidate, search, assertion->term))
            continue;
        candidate.equation.guard = everywhere;
        candidate.equation.assertion = assertion;
        take_plain(search, &candidate, false);
        if (!candidate.is_taken)
            LIST_PUSH(script->arena, &search->candidates, candidate);
    }
    for (search->assertion = 0; search->assertion < script->assertions.count; search->assertion++) {
        Term *term = script->assertions.items[search->assertion]->term;
        if (term->kind == TERM_IMPLIES || term->kind == TERM_ITE || term->kind == TERM_OR)
            collect(search, term, everywhere, false);
    }
}

void find_equations(Script *script, bool inputs_known)
{
    Search search = {.script = script, .terms = &script->terms, .inputs_known = inputs_known};
    script->terms.line = 0;
    collect_assertions(&search);
    for (int may_choose = 0; may_choose <= 1; may_choose++)
        for (size_t i = 0; i < search.candidates.count; i++)
            take_plain(&search, &search.candidates.items[i], may_choose);
    for (int round = 0; round <= PATIENT_ROUNDS; round++)
        for (size_t i = 0; i < search.candidates.count; i++)
            take_by_isolating(&search, &search.candidates.items[i], round < PATIENT_ROUNDS);
}
