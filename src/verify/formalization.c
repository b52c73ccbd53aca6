/* Whether a formalization is fit to be compared with anything, and whether two are the same. */
#include "checks.h"

static Fault check_names(Prover *prover, const Side *doc)
{
    Arena *arena = prover->arena;
    const Setting *setting = prover->joint->setting;
    const Vocabulary *vocabulary = &setting->vocabulary;
    for (size_t i = 0; i < doc->outputs.count; i++)
        if (!doc->outputs.items[i])
            return fault_new(arena, FAULT_OUTPUT_MISSING, (Place){0},
                             "the formula does not define the output '%s'",
                             vocabulary->outputs.items[i].name);
    for (size_t i = 0; i < vocabulary->inputs.count; i++) {
        const char *name = vocabulary->inputs.items[i].name;
        const Binding *own = binding_find(doc->rule->program, name);
        bool is_given = setting->ties.items[i].mapping.expr || setting_reads(setting, name);
        if (own && own->expr && is_given && !variable_find_exactly(&vocabulary->outputs, own->name))
            return fault_new(
                arena, FAULT_UNKNOWN_INPUT, (Place){0},
                "the formula computes '%s', which is an input; declare it as one, or rename it",
                own->name);
    }
    if (doc->undeclared.count) {
        StringList names = variable_names(arena, &vocabulary->inputs);
        return fault_new(arena, FAULT_UNKNOWN_INPUT, (Place){0},
                         "the formula reads '%s' and never defines it; its inputs are: %s",
                         doc->undeclared.items[0],
                         names.count ? string_join(arena, &names, ", ") : "none");
    }
    return no_fault;
}

static Fault check_some_value(Prover *prover, const Side *doc)
{
    for (size_t i = 0; i < doc->outputs.count; i++) {
        Query query =
            query_with(prover, query_within_bounds(prover), doc->outputs.items[i], MUST_HAVE_VALUE);
        Point point;
        Outcome outcome = find_point(&point, prover, &query);
        if (outcome == OUTCOME_UNKNOWN)
            return fault_undecided(prover->arena, prover, "the formula ever gives a value");
        if (outcome == OUTCOME_NONE)
            return fault_new(prover->arena, FAULT_NO_VALUE, (Place){0},
                             "the formula gives '%s' no value at any input within the bounds",
                             doc->outputs.items[i]->name);
    }
    return no_fault;
}

/* A rule must hold wherever some output has a value, as do all the outputs that it speaks of. */
static Fault check_rule(Prover *prover, const Side *doc, Query given, size_t index)
{
    const Setting *setting = prover->joint->setting;
    const Binding *rule = prover->joint->rules.items[index];
    given = query_with(prover, given, rule, MUST_NOT_HOLD);
    for (size_t i = 0; i < doc->outputs.count; i++)
        if (expr_reads(setting->rules.items[index].expr, setting->vocabulary.outputs.items[i].name))
            given = query_with(prover, given, doc->outputs.items[i], MUST_HAVE_VALUE);
    for (size_t i = 0; i < doc->outputs.count; i++) {
        Query query = query_with(prover, given, doc->outputs.items[i], MUST_HAVE_VALUE);
        Point point;
        Outcome outcome = find_point(&point, prover, &query);
        if (outcome == OUTCOME_UNKNOWN)
            return fault_undecided(prover->arena, prover, "the formula implies the spec's rules");
        if (outcome == OUTCOME_FOUND)
            return fault_new(prover->arena, FAULT_RULE, rule->place,
                             "%s the formula breaks the spec's rule '%s'",
                             place_in_words(prover, point, SIDE_DOC), rule->name);
    }
    return no_fault;
}

static Fault check_all(Prover *prover, Side *doc)
{
    const Setting *setting = prover->joint->setting;
    Fault fault = check_names(prover, doc);
    if (fault.kind != FAULT_NONE)
        return fault;
    const char *relation_name = doc->rule->smtlib.relation;
    const Binding *relation = relation_name ? side_import(doc, relation_name) : NULL;
    joint_add_rules(prover->joint, doc);
    Diag diag;
    if (prover_ready(prover, &diag) < 0)
        return fault_new(prover->arena, FAULT_WRONG_TYPE, (Place){0}, "%s", diag.message);
    fault = check_relation(prover->arena, setting, doc->rule, SIDE_DOC, prover->effort);
    if (fault.kind == FAULT_NONE)
        fault = check_some_value(prover, doc);
    if (fault.kind == FAULT_NONE)
        fault = check_examples_on_doc(prover, doc);
    Query given = query_within_bounds(prover);
    if (relation)
        given = query_with(prover, given, relation, MUST_HOLD);
    for (size_t i = 0; i < setting->rules.count && fault.kind == FAULT_NONE; i++)
        fault = check_rule(prover, doc, given, i);
    return fault;
}

Fault verify_formalization(Arena *arena, const Setting *setting, const Rule *doc,
                           const Effort *effort)
{
    Prover prover;
    prover_begin(&prover, setting, effort);
    Side *side = joint_add_side(prover.joint, doc, SIDE_DOC);
    StringList free_intermediates = {0};
    for (size_t i = 0; i < side->free_intermediates.count; i++)
        LIST_PUSH(arena, &free_intermediates, side->free_intermediates.items[i]);
    Fault fault = check_all(&prover, side);
    fault.sentence = arena_strdup(arena, fault.sentence);
    fault.free_intermediates = free_intermediates;
    prover_end(&prover);
    return fault;
}

static Equivalence compare_outputs(Arena *arena, Prover *prover, const Side *first,
                                   const Side *second)
{
    Equivalence result = {.verdict = VERDICT_CONSISTENT};
    for (size_t i = 0; i < first->outputs.count; i++) {
        Query query = query_within_bounds(prover);
        query.sides[0] = first->outputs.items[i];
        query.sides[1] = second->outputs.items[i];
        Point point;
        Outcome outcome = find_point(&point, prover, &query);
        if (outcome == OUTCOME_UNKNOWN)
            result.verdict = VERDICT_UNDECIDED;
        if (outcome != OUTCOME_FOUND)
            continue;
        Evaluation evaluation = joint_evaluation(prover->arena, prover->joint, point);
        return (Equivalence){VERDICT_INCONSISTENT,
                             joint_describe_for_doc(arena, prover->joint, point),
                             prover->joint->setting->vocabulary.outputs.items[i].name,
                             value_copy(arena, evaluate(&evaluation, query.sides[0])),
                             value_copy(arena, evaluate(&evaluation, query.sides[1]))};
    }
    return result;
}

Equivalence verify_equivalent(Arena *arena, const Setting *setting, const Rule *first,
                              const Rule *second, const Effort *effort)
{
    Prover prover;
    prover_begin(&prover, setting, effort);
    const Side *one = joint_add_side(prover.joint, first, SIDE_DOC);
    const Side *other = joint_add_side(prover.joint, second, SIDE_DOC);
    Equivalence result = {.verdict = VERDICT_UNDECIDED};
    if (prover_ready(&prover, &(Diag){0}) == 0)
        result = compare_outputs(arena, &prover, one, other);
    prover_end(&prover);
    return result;
}
