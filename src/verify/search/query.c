/* What a query asks, as terms and by the evaluator. */
#include "prover.h"

Query query_within_bounds(Prover *prover)
{
    Query query = {0};
    for (size_t i = 0; i < prover->joint->bounds.count; i++)
        LIST_PUSH(prover->arena, &query.clauses,
                  (Clause){prover->joint->bounds.items[i], MUST_NOT_FAIL});
    return query;
}

Query query_with(Prover *prover, Query query, const Binding *binding, Demand demand)
{
    query.clauses.capacity = 0; /* So that the push copies. */
    LIST_PUSH(prover->arena, &query.clauses, (Clause){binding, demand});
    return query;
}

Query query_less_suppressed(Prover *prover, Query query, size_t output)
{
    query.clauses.capacity = 0; /* So that the first push copies. */
    for (size_t i = 0; i < prover->joint->waivers.count; i++) {
        const JointWaiver *waiver = &prover->joint->waivers.items[i];
        if (output == SIZE_MAX || waiver_covers(waiver->waiver, output))
            LIST_PUSH(prover->arena, &query.clauses, (Clause){waiver->when, MUST_NOT_HOLD});
    }
    return query;
}

Query query_unsuppressed(Prover *prover, size_t output)
{
    return query_less_suppressed(prover, query_within_bounds(prover), output);
}

Term *clause_term(Prover *prover, Clause clause)
{
    Store *store = &prover->store;
    Lowered lowered = lower_binding(prover, clause.binding);
    if (clause.demand == MUST_HAVE_VALUE)
        return lowered.defined;
    bool about_holding = clause.demand == MUST_HOLD || clause.demand == MUST_NOT_HOLD;
    Term *happens = term_and(store, lowered.defined,
                             about_holding ? lowered.value : term_not(store, lowered.value));
    return clause.demand == MUST_HOLD || clause.demand == MUST_FAIL ? happens
                                                                    : term_not(store, happens);
}

Term *query_part(Prover *prover, const Query *query, bool bounds)
{
    Store *store = &prover->store;
    size_t base = store->stack.count;
    for (size_t i = 0; i < query->clauses.count; i++)
        if ((query->clauses.items[i].demand == MUST_NOT_FAIL) == bounds)
            store_push_conjuncts(store, clause_term(prover, query->clauses.items[i]));
    return term_all(store, base);
}

Term *query_allowed(Prover *prover, const Query *query)
{
    Term *bounds = query_part(prover, query, true);
    return term_and(&prover->store, bounds, query_part(prover, query, false));
}

static bool meets(Value value, Demand demand)
{
    switch (demand) {
    case MUST_NOT_FAIL:
        return !value.type || value.truth;
    case MUST_NOT_HOLD:
        return !value.type || !value.truth;
    case MUST_HOLD:
        return value.type && value.truth;
    case MUST_FAIL:
        return value.type && !value.truth;
    default:
        return value.type != TYPE_NONE;
    }
}

bool query_admits(const Query *query, Evaluation *evaluation)
{
    for (size_t i = 0; i < query->clauses.count; i++)
        if (!meets(evaluate(evaluation, query->clauses.items[i].binding),
                   query->clauses.items[i].demand))
            return false;
    return true;
}

bool values_differ(Arena *arena, Value a, Value b, Num tolerance)
{
    if (a.type != TYPE_NUMBER || b.type != TYPE_NUMBER)
        return !value_equal(a, b);
    return num_compare(num_abs(arena, num_sub(arena, a.number, b.number)), tolerance) > 0;
}

static bool query_holds_at(Prover *prover, const Query *query, Point point)
{
    Arena *scratch = arena_new();
    Evaluation evaluation = joint_evaluation(scratch, prover->joint, point);
    bool holds = query_admits(query, &evaluation) &&
                 (!query->sides[0] ||
                  values_differ(scratch, evaluate(&evaluation, query->sides[0]),
                                evaluate(&evaluation, query->sides[1]), query->tolerance));
    arena_free(scratch);
    return holds;
}

/* 0 and 1 are the only numbers that stay small when squared again and again. */
static Point tamed(Prover *prover, Point point, int64_t value)
{
    Num *tame = arena_copy(prover->arena, point, prover->store.inputs.count * sizeof *point);
    for (size_t i = 0; i < prover->store.inputs.count; i++)
        if (prover->joint->inputs.items[i].binding->type == TYPE_NUMBER)
            tame[i] = interval_snap(prover->arena, interval_below(num_int(value), false),
                                    prover->store.inputs.items[i]->step)
                          .high.at;
    return tame;
}

bool confirm_point(Point *point, Prover *prover, const Query *query)
{
    if (prover_spoiled(prover))
        return false;
    bool holds = query_holds_at(prover, query, *point);
    if (!num_take_overflow()) {
        if (!holds)
            prover->trouble = "running the rules did not bear out the input that was found, which "
                              "may stand for an irrational number";
        return holds;
    }
    for (int64_t value = 1; value >= 0; value--) {
        *point = tamed(prover, *point, value);
        holds = query_holds_at(prover, query, *point);
        if (!num_take_overflow() && holds)
            return true;
    }
    prover->overflowed = true;
    prover_spoiled(prover); /* For its `trouble`. */
    return false;
}
