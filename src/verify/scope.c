/* Questions about the bounds and mappings alone. */
#include "checks.h"

int setting_check_bounds(const Setting *setting, const Effort *effort, Diag *diag)
{
    if (!setting->bounds.count)
        return 0;
    Prover prover;
    prover_begin(&prover, setting, effort);
    int status = prover_ready(&prover, diag);
    Query query = query_within_bounds(&prover);
    Point point;
    if (status == 0 && find_point(&point, &prover, &query) == OUTCOME_NONE) {
        diag_set(diag, setting->bounds.items[0].source.place,
                 "no input meets all of the bounds, so there is nothing to compare");
        status = diag_hint(diag, "look for two bounds that exclude each other, or a bound that the "
                                 "input's type rules out");
    }
    prover_end(&prover);
    return status;
}

/* What a code input's type rules out, as a bound; NULL if nothing. */
static const char *type_as_bound(Arena *arena, const Variable *input)
{
    StringList tests = {0};
    for (size_t i = 0; i < input->values.count; i++)
        LIST_PUSH(arena, &tests,
                  arena_printf(arena, "%s == \"%s\"", input->name, input->values.items[i]));
    if (tests.count)
        return string_join(arena, &tests, " or ");
    Num step = variable_step(arena, input);
    if (num_is_zero(step))
        return NULL;
    const char *steps = num_equal(step, num_int(1)) ? input->name
                                                    : arena_printf(arena, "%s / (%s)", input->name,
                                                                   num_format(arena, step));
    return arena_printf(arena, "%s == floor(%s)", steps, steps);
}

static bool shadows_another_input(const Setting *setting, const char *code_input)
{
    const VariableList *inputs = &setting->vocabulary.inputs;
    const Variable *namesake = variable_find_exactly(inputs, code_input);
    const Expr *mapping =
        namesake ? setting->ties.items[namesake - inputs->items].mapping.expr : NULL;
    return namesake &&
           !(mapping && mapping->kind == EXPR_NAME && string_equal(mapping->name, code_input));
}

/* A bound that always holds. It records that the name meant the code's input, not the document's.
 */
static const char *shadow_mark(Arena *arena, const char *name)
{
    return arena_printf(arena, "%s == %s", name, name);
}

static bool was_shadowed(Arena *arena, const Scope *scope, const char *name)
{
    const char *mark = shadow_mark(arena, name);
    for (size_t i = 0; i < scope->bounds.count; i++)
        if (string_equal(scope->bounds.items[i].text, mark))
            return true;
    return false;
}

Scope setting_scope(Arena *arena, const Setting *setting)
{
    Scope scope = {0};
    for (size_t i = 0; i < setting->ties.count; i++)
        if (setting->ties.items[i].mapping.expr)
            LIST_PUSH(arena, &scope.mappings,
                      (Entry){setting->vocabulary.inputs.items[i].name,
                              setting->ties.items[i].mapping.source, false});
    for (size_t i = 0; i < setting->bounds.count; i++)
        LIST_PUSH(arena, &scope.bounds, setting->bounds.items[i].source);
    for (size_t i = 0; i < setting->code_inputs.count; i++) {
        const Variable *input = &setting->code_inputs.items[i];
        const char *bound = type_as_bound(arena, input);
        if (!setting_reads(setting, input->name))
            continue;
        if (bound)
            LIST_PUSH(arena, &scope.bounds, (Snippet){.text = bound});
        if (shadows_another_input(setting, input->name))
            LIST_PUSH(arena, &scope.bounds, (Snippet){.text = shadow_mark(arena, input->name)});
    }
    return scope;
}

typedef struct {
    Joint *joint;
    Map names;           /* What the old scope's names stand for now. */
    LIST(Query) escapes; /* Each way in which an input could lie outside the old scope. */
} Restatement;

/* For each input admitted now, the old scope needs some code inputs that gave the same document
 * inputs. A code input that was tied one to one must have been that document input, whatever it is
 * called today; any other is taken to be as it is now. */
static void choose_old_inputs(Restatement *restatement, const Scope *scope)
{
    Joint *joint = restatement->joint;
    const Setting *setting = joint->setting;
    for (size_t i = 0; i < setting->vocabulary.inputs.count; i++)
        map_put(joint->arena, &restatement->names, setting->vocabulary.inputs.items[i].name,
                joint->doc_inputs[i]);
    for (size_t i = 0; i < setting->code_inputs.count; i++) {
        const char *name = setting->code_inputs.items[i].name;
        if (!map_get(&restatement->names, name) || was_shadowed(joint->arena, scope, name))
            map_put(joint->arena, &restatement->names, name, map_get(&joint->code_scope, name));
    }
    for (size_t i = 0; i < scope->mappings.count; i++) {
        const Entry *mapping = &scope->mappings.items[i];
        const char *text = string_trim(joint->arena, mapping->value.text);
        const Binding *input = joint_doc_input(joint, mapping->name);
        if (input && bl_is_name(text))
            map_put(joint->arena, &restatement->names, text, input);
    }
}

static const Binding *restate(Restatement *restatement, Snippet source, Type type)
{
    Phrase *phrase = ARENA_NEW(restatement->joint->arena, Phrase);
    if (phrase_parse(phrase, restatement->joint->arena, source, &(Diag){0}) < 0)
        return NULL;
    return joint_add_phrase(restatement->joint, phrase, &restatement->names, type);
}

static bool list_escapes(Restatement *restatement, const Scope *scope)
{
    Joint *joint = restatement->joint;
    for (size_t i = 0; i < scope->mappings.count; i++) {
        const Binding *now = joint_doc_input(joint, scope->mappings.items[i].name);
        if (!now) /* No formula reads it any more. */
            continue;
        const Binding *before = restate(restatement, scope->mappings.items[i].value, TYPE_NONE);
        if (!before)
            return false;
        joint_add_equality(joint, now, before); /* For their types. */
        LIST_PUSH(joint->arena, &restatement->escapes, (Query){.sides = {now, before}});
    }
    for (size_t i = 0; i < scope->bounds.count; i++) {
        const Binding *bound = restate(restatement, scope->bounds.items[i], TYPE_CONDITION);
        if (!bound)
            return false;
        Query fails = {0};
        LIST_PUSH(joint->arena, &fails.clauses, (Clause){bound, MUST_FAIL});
        LIST_PUSH(joint->arena, &restatement->escapes, fails);
    }
    return true;
}

static bool none_can_happen(Prover *prover, const Restatement *restatement)
{
    for (size_t i = 0; i < restatement->escapes.count; i++) {
        Query query = restatement->escapes.items[i];
        for (size_t j = 0; j < prover->joint->bounds.count; j++)
            query = query_with(prover, query, prover->joint->bounds.items[j], MUST_NOT_FAIL);
        Point point;
        if (find_point(&point, prover, &query) != OUTCOME_NONE)
            return false;
    }
    return true;
}

bool setting_within(const Setting *setting, const Scope *scope, const Effort *effort)
{
    Prover prover;
    prover_begin(&prover, setting, effort);
    Restatement restatement = {.joint = prover.joint};
    choose_old_inputs(&restatement, scope);
    bool within = list_escapes(&restatement, scope) && prover_ready(&prover, &(Diag){0}) == 0 &&
                  none_can_happen(&prover, &restatement);
    prover_end(&prover);
    return within;
}
