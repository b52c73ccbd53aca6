/* Holds the manifest's examples against each side. */
#include "checks.h"

static size_t output_index(const Joint *joint, const char *name)
{
    const VariableList *outputs = &joint->setting->vocabulary.outputs;
    return (size_t)(variable_find_exactly(outputs, name) - outputs->items);
}

typedef struct {
    const Binding *binding;
    Value value;
} Given;
typedef LIST(Given) GivenList;

static GivenList given_inputs(Arena *arena, const Joint *joint, const Case *example)
{
    GivenList given = {0};
    for (size_t i = 0; i < example->code_inputs.count; i++) {
        const NamedValue *input = &example->code_inputs.items[i];
        LIST_PUSH(arena, &given, (Given){map_get(&joint->code_scope, input->name), input->value});
    }
    for (size_t i = 0; i < example->doc_inputs.count; i++) {
        const NamedValue *input = &example->doc_inputs.items[i];
        LIST_PUSH(arena, &given, (Given){joint_doc_input(joint, input->name), input->value});
    }
    return given;
}

typedef struct {
    const Side *doc;
    const char *missing;
} Watch;

static void watch_for_missing_input(void *context, const Binding *owner, const Expr *expr,
                                    Value value)
{
    Watch *watch = context;
    const Joint *joint = watch->doc->joint;
    if (expr->kind == EXPR_NAME && !value.type && joint->owners.items[owner->index] == watch->doc &&
        joint->owners.items[expr->binding] != watch->doc && !watch->missing)
        watch->missing = expr->name;
}

static Fault check_on_doc(Prover *prover, Arena *scratch, const Side *doc, const Case *example)
{
    Arena *arena = prover->arena;
    const Joint *joint = prover->joint;
    Evaluation evaluation = evaluation_new(scratch, &joint->program);
    Watch watch = {.doc = doc};
    evaluation.observe = watch_for_missing_input;
    evaluation.context = &watch;
    GivenList given = given_inputs(scratch, joint, example);
    for (size_t i = 0; i < given.count; i++) {
        if (given.items[i].binding->type != given.items[i].value.type)
            return fault_new(arena, FAULT_WRONG_TYPE, example->place,
                             "an example gives %s for an input that the formula uses as %s",
                             type_name(given.items[i].value.type),
                             type_name(given.items[i].binding->type));
        evaluation_set(&evaluation, given.items[i].binding, given.items[i].value);
    }
    for (size_t i = 0; i < example->outputs.count; i++) {
        const NamedValue *wanted = &example->outputs.items[i];
        Value value = evaluate(&evaluation, doc->outputs.items[output_index(joint, wanted->name)]);
        if (prover_spoiled(prover) || deadline_passed(prover->effort->deadline))
            return fault_undecided(arena, prover, "the formula meets an example");
        if (watch.missing)
            return fault_new(arena, FAULT_EXAMPLE, example->place,
                             "the formula needs '%s', which an example does not give",
                             watch.missing);
        if (values_differ(arena, value, wanted->value, joint->setting->pair->tolerance))
            return fault_new(arena, FAULT_EXAMPLE, example->place,
                             "at %s the formula gives %s for '%s', but the example says %s",
                             values_format(arena, &example->doc_inputs),
                             value_in_words(arena, value), wanted->name,
                             value_in_words(arena, wanted->value));
    }
    return no_fault;
}

Fault check_examples_on_doc(Prover *prover, const Side *doc)
{
    const Setting *setting = prover->joint->setting;
    Fault fault = no_fault;
    Arena *scratch = arena_new();
    for (size_t i = 0; i < setting->cases.count && fault.kind == FAULT_NONE; i++) {
        arena_clear(scratch);
        fault = check_on_doc(prover, scratch, doc, &setting->cases.items[i]);
    }
    arena_free(scratch);
    return fault;
}

/* An example as bindings: that each input is as given, and the values expected. */
typedef struct {
    BindingList matches, expected;
} Staged;

static Staged stage(Joint *joint, const Side *code, const Case *example)
{
    Staged staged = {0};
    GivenList given = given_inputs(joint->arena, joint, example);
    for (size_t i = 0; i < given.count; i++) {
        const Binding *value = joint_add_value(joint, given.items[i].value, example->place);
        LIST_PUSH(joint->arena, &staged.matches,
                  joint_add_equality(joint, given.items[i].binding, value));
    }
    for (size_t i = 0; i < example->outputs.count; i++) {
        const NamedValue *wanted = &example->outputs.items[i];
        LIST_PUSH(joint->arena, &staged.expected,
                  joint_add_value(joint, wanted->value, example->place));
        joint_add_equality(joint, code->outputs.items[output_index(joint, wanted->name)],
                           staged.expected.items[i]); /* For their types. */
    }
    return staged;
}

static Query matching(Prover *prover, const Staged *staged)
{
    Query query = {0};
    for (size_t i = 0; i < staged->matches.count; i++)
        LIST_PUSH(prover->arena, &query.clauses, (Clause){staged->matches.items[i], MUST_HOLD});
    return query;
}

static bool can_hold(Prover *prover, const Query *query)
{
    Point point;
    return find_point(&point, prover, query) == OUTCOME_FOUND;
}

/* An example may lie outside the bounds. Those that it can meet still limit the inputs that it
 * leaves open. */
static Query inputs_like(Prover *prover, const Staged *staged)
{
    const BindingList *bounds = &prover->joint->bounds;
    Query query = matching(prover, staged);
    for (size_t i = 0; i < bounds->count; i++)
        LIST_PUSH(prover->arena, &query.clauses, (Clause){bounds->items[i], MUST_NOT_FAIL});
    if (can_hold(prover, &query))
        return query;
    query.clauses.count -= bounds->count;
    for (size_t i = 0; i < bounds->count && !deadline_passed(prover->effort->deadline); i++) {
        LIST_PUSH(prover->arena, &query.clauses, (Clause){bounds->items[i], MUST_NOT_FAIL});
        query.clauses.count -= !can_hold(prover, &query);
    }
    return query;
}

static Fault check_on_code(Arena *arena, Prover *prover, const Side *code, const Case *example,
                           const Staged *staged)
{
    Query given = matching(prover, staged);
    Point point;
    if (find_point(&point, prover, &given) == OUTCOME_NONE)
        return fault_new(arena, FAULT_EXAMPLE, example->place,
                         "the types and mappings allow no input of the code with %s",
                         values_format(prover->arena, &example->doc_inputs));
    Query similar = inputs_like(prover, staged);
    for (size_t i = 0; i < example->outputs.count; i++) {
        size_t output = output_index(prover->joint, example->outputs.items[i].name);
        Query query = query_less_suppressed(prover, similar, output);
        query.sides[0] = staged->expected.items[i];
        query.sides[1] = code->outputs.items[output];
        query.tolerance = prover->joint->setting->pair->tolerance;
        Outcome outcome = find_point(&point, prover, &query);
        if (outcome == OUTCOME_UNKNOWN)
            return fault_undecided(arena, prover, "the code meets an example");
        if (outcome == OUTCOME_NONE)
            continue;
        Evaluation evaluation = joint_evaluation(prover->arena, prover->joint, point);
        return fault_new(arena, FAULT_EXAMPLE, example->place,
                         "%s the code gives %s for '%s', but the example says %s",
                         place_in_words(prover, point, SIDE_CODE),
                         value_in_words(prover->arena, evaluate(&evaluation, query.sides[1])),
                         query.sides[1]->name,
                         value_in_words(prover->arena, example->outputs.items[i].value));
    }
    return no_fault;
}

Fault check_examples_on_code(Arena *arena, const Setting *setting, const Effort *effort)
{
    if (!setting->cases.count)
        return no_fault;
    Prover prover;
    prover_begin(&prover, setting, effort);
    const Side *code = joint_add_side(prover.joint, setting->code, SIDE_CODE);
    joint_add_waivers(prover.joint, code);
    Staged *staged = ARENA_ARRAY(prover.arena, Staged, setting->cases.count);
    for (size_t i = 0; i < setting->cases.count; i++)
        staged[i] = stage(prover.joint, code, &setting->cases.items[i]);
    Diag diag;
    Fault fault = no_fault;
    if (prover_ready(&prover, &diag) < 0)
        fault =
            fault_new(arena, FAULT_WRONG_TYPE, setting->cases.items[0].place, "%s", diag.message);
    for (size_t i = 0; i < setting->cases.count && fault.kind == FAULT_NONE; i++)
        fault = check_on_code(arena, &prover, code, &setting->cases.items[i], &staged[i]);
    prover_end(&prover);
    return fault;
}
