/* SMT-LIB assertions were turned into a function by a guess. This proves the guess: wherever the
 * assertions hold of any values at all, each output has a value and it is the one guessed. */
#include "checks.h"

typedef struct {
    Arena *arena;
    Prover prover;
    SideKind kind;
    const Binding *relation;
} Inspection;

static Value value_at(Prover *prover, const Binding *binding, Point point)
{
    Evaluation evaluation = joint_evaluation(prover->arena, prover->joint, point);
    return evaluate(&evaluation, binding);
}

/* Another value that the assertions allow for the rival, with the real inputs as at `point`. */
static Value second_solution(Inspection *inspection, const Binding *rival, Point point)
{
    Prover *prover = &inspection->prover;
    Store *store = &prover->store;
    Cell cell = prover->types;
    Term *wanted = clause_term(prover, (Clause){inspection->relation, MUST_HOLD});
    for (size_t i = 0; i < prover->joint->inputs.count; i++) {
        const JointInput *input = &prover->joint->inputs.items[i];
        Term *stays = term_test(store, store->inputs.items[i], RELATION_EQUAL, point[i]);
        if (input->binding == rival)
            wanted = term_and(store, wanted, term_not(store, stays));
        else if (!input->hidden)
            cell = cell_narrow(store, cell, stays);
    }
    Point other;
    return locate(&other, prover, cell, wanted, true) == OUTCOME_FOUND
               ? value_at(prover, rival, other)
               : (Value){0};
}

static Fault check_output(Inspection *inspection, const Binding *guess, const Binding *rival)
{
    Prover *prover = &inspection->prover;
    Query query = query_with(prover, query_within_bounds(prover), inspection->relation, MUST_HOLD);
    query.sides[0] = guess;
    query.sides[1] = rival;
    Point point;
    Outcome outcome = find_point(&point, prover, &query);
    if (outcome == OUTCOME_NONE)
        return no_fault;
    if (outcome == OUTCOME_UNKNOWN)
        return fault_undecided(inspection->arena, prover,
                               "the formula gives one value for each input");
    Value first = value_at(prover, rival, point), second = value_at(prover, guess, point);
    if (!second.type)
        second = second_solution(inspection, rival, point);
    const char *where = place_in_words(prover, point, inspection->kind);
    if (second.type)
        return fault_new(inspection->arena, FAULT_SEVERAL_VALUES, (Place){0},
                         "%s the formula allows '%s' to be both %s and %s", where, guess->name,
                         value_format(prover->arena, first), value_format(prover->arena, second));
    return fault_new(inspection->arena, FAULT_UNDECIDED, (Place){0},
                     "%s the formula makes '%s' %s, but not by an equation that can be solved for "
                     "it; write it as (= %s ...)",
                     where, guess->name, value_format(prover->arena, first), guess->name);
}

static Fault inspect(Inspection *inspection, const Rule *rule)
{
    Prover *prover = &inspection->prover;
    Side *side = joint_add_side(prover->joint, rule, inspection->kind);
    inspection->relation = side_import(side, rule->smtlib.relation);
    BindingList guesses = {0}, rivals = {0};
    for (size_t i = 0; i < side->outputs.count; i++) {
        const char *name = side->outputs.items[i]->name, *rival = rule_rival(rule, name);
        if (!rival)
            return fault_new(inspection->arena, FAULT_OUTPUT_MISSING, (Place){0},
                             "no equation in the formula defines '%s'", name);
        LIST_PUSH(prover->arena, &guesses, side_import(side, name));
        LIST_PUSH(prover->arena, &rivals, side_import(side, rival));
        joint_add_equality(prover->joint, guesses.items[i], rivals.items[i]); /* For their types. */
    }
    Diag diag;
    if (prover_ready(prover, &diag) < 0)
        return fault_new(inspection->arena, FAULT_WRONG_TYPE, (Place){0}, "%s", diag.message);
    Fault fault = no_fault;
    for (size_t i = 0; i < guesses.count && fault.kind == FAULT_NONE; i++)
        fault = check_output(inspection, guesses.items[i], rivals.items[i]);
    return fault;
}

Fault check_relation(Arena *arena, const Setting *setting, const Rule *rule, SideKind kind,
                     const Effort *effort)
{
    if (!rule->smtlib.relation)
        return no_fault;
    Inspection inspection = {.arena = arena, .kind = kind};
    prover_begin(&inspection.prover, setting, effort);
    Fault fault = inspect(&inspection, rule);
    prover_end(&inspection.prover);
    return fault;
}
