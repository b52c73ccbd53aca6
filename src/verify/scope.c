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

/* What an input's type rules out, as a bound; NULL if nothing. */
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

static void add_type(Arena *arena, Scope *scope, const Variable *input)
{
    const char *bound = type_as_bound(arena, input);
    if (bound)
        LIST_PUSH(arena, &scope->bounds, (Snippet){.text = bound});
}

Scope setting_scope(Arena *arena, const Setting *setting)
{
    Scope scope = {0};
    for (size_t i = 0; i < setting->bounds.count; i++)
        LIST_PUSH(arena, &scope.bounds, setting->bounds.items[i].source);
    for (size_t i = 0; i < setting->ties.count; i++) {
        const Variable *input = &setting->vocabulary.inputs.items[i];
        const Phrase *mapping = &setting->ties.items[i].mapping;
        /* A free input keeps to its own type, which a later mapping need not. */
        if (mapping->expr)
            LIST_PUSH(arena, &scope.mappings, (Entry){input->name, mapping->source, false});
        else
            add_type(arena, &scope, input);
    }
    for (size_t i = 0; i < setting->code_inputs.count; i++) {
        const Variable *input = &setting->code_inputs.items[i];
        if (!setting_reads(setting, input->name))
            continue;
        add_type(arena, &scope, input);
        if (shadows_another_input(setting, input->name))
            LIST_PUSH(arena, &scope.shadowing, input->name);
    }
    return scope;
}

/* A way in which an input could lie outside the old scope: a bound fails, or a mapping differs. */
typedef struct {
    const Binding *bound;
    const Binding *now, *before;
} Escape;

typedef struct {
    Joint *joint;
    Map names; /* What the old scope's names stand for now. */
    LIST(Escape) escapes;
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
        if (!map_get(&restatement->names, name) || strings_contain(&scope->shadowing, name))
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
        LIST_PUSH(joint->arena, &restatement->escapes, (Escape){.now = now, .before = before});
    }
    for (size_t i = 0; i < scope->bounds.count; i++) {
        const Binding *bound = restate(restatement, scope->bounds.items[i], TYPE_CONDITION);
        if (!bound)
            return false;
        LIST_PUSH(joint->arena, &restatement->escapes, (Escape){.bound = bound});
    }
    return true;
}

static bool none_can_happen(Prover *prover, const Restatement *restatement)
{
    Query admitted = query_within_bounds(prover);
    for (size_t i = 0; i < restatement->escapes.count; i++) {
        Escape escape = restatement->escapes.items[i];
        Query query =
            escape.bound ? query_with(prover, admitted, escape.bound, MUST_FAIL) : admitted;
        query.sides[0] = escape.now;
        query.sides[1] = escape.before;
        Point point;
        if (deadline_passed(prover->effort->deadline) ||
            find_point(&point, prover, &query) != OUTCOME_NONE)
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
