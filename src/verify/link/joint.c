#include "joint.h"

static Binding *add_binding(Joint *joint, const Side *owner, const char *name, Place place,
                            Expr *expr)
{
    /* Named afterwards: the two sides may use one name for different things. */
    Binding *binding = program_add(joint->arena, &joint->program, NULL, place, expr);
    binding->name = name;
    LIST_PUSH(joint->arena, &joint->owners, owner);
    return binding;
}

static const Binding *add_input(Joint *joint, JointInput input)
{
    Binding *binding = add_binding(joint, NULL, input.variable.name, input.variable.place, NULL);
    binding->type = variable_value_type(&input.variable);
    input.binding = binding;
    LIST_PUSH(joint->arena, &joint->inputs, input);
    return binding;
}

static const Binding *free_variable(Joint *joint, const Variable *variable)
{
    const Binding *binding = map_get(&joint->free_variables, variable->name);
    if (!binding) {
        binding = add_input(joint, (JointInput){.variable = *variable});
        map_put(joint->arena, &joint->free_variables, variable->name, binding);
    }
    return binding;
}

static Expr *node(Joint *joint, ExprKind kind, Place place, Expr *a, Expr *b, Expr *c)
{
    Expr expr = {kind, .line = place.line, .arity = !!a + !!b + !!c, .operands = {a, b, c}};
    return arena_copy(joint->arena, &expr, sizeof expr);
}

static Expr *reference(Joint *joint, const Binding *binding)
{
    Expr *expr = node(joint, EXPR_NAME, binding->place, NULL, NULL, NULL);
    expr->name = binding->name ? binding->name : "this";
    expr->binding = binding->index;
    return expr;
}

typedef const Binding *Resolver(void *context, const Expr *name);

static Expr *copy_expr(Joint *joint, const Expr *expr, Resolver *resolve, void *context)
{
    Expr *copy = arena_copy(joint->arena, expr, sizeof *expr);
    for (int i = 0; i < expr->arity; i++)
        copy->operands[i] = copy_expr(joint, expr->operands[i], resolve, context);
    if (expr->kind != EXPR_NAME)
        return copy;
    const Binding *binding = resolve(context, expr);
    if (binding)
        copy->binding = binding->index;
    else
        *copy = (Expr){.kind = EXPR_LITERAL};
    return copy;
}

/* Only the first mistake is kept. Returns where to describe it, or NULL. */
static Diag *note_mistake(Joint *joint)
{
    return joint->mistake ? NULL : (joint->mistake = ARENA_NEW(joint->arena, Diag));
}

typedef struct {
    Joint *joint;
    const Phrase *phrase;
    const Map *scope;
    Side *doc;
} Lookup;

static const Binding *resolve_in_scope(void *context, const Expr *name)
{
    const Lookup *lookup = context;
    Joint *joint = lookup->joint;
    const Binding *binding = map_get(lookup->scope, name->name);
    Diag *diag = binding ? NULL : note_mistake(joint);
    if (!diag)
        return binding;
    bool code_only = lookup->scope == &joint->code_scope;
    const VariableList *doc_inputs = &joint->setting->vocabulary.inputs;
    StringList names = variable_names(joint->arena, &joint->setting->code_inputs);
    for (size_t i = 0; !code_only && i < doc_inputs->count; i++)
        LIST_PUSH(joint->arena, &names, doc_inputs->items[i].name);
    diag_set(diag, lookup->phrase->source.place, "'%s' in '%.200s' is not an input of the code%s",
             name->name, lookup->phrase->source.text, code_only ? "" : " or the document");
    StringList categories = vocabulary_categories(joint->arena, &joint->setting->vocabulary);
    if (strings_contain(&categories, name->name))
        diag_set_hint(diag, "a category needs quotes: \"%s\"", name->name);
    else if (program_find(joint->setting->code->program, name->name))
        diag_set_hint(diag, "the code computes it; write this in terms of the inputs");
    else
        diag_set_hint(diag, "%s", name_hint(joint->arena, name->name, &names));
    return NULL;
}

static const Binding *add_phrase(Lookup *lookup, Resolver *resolve, Type type)
{
    Joint *joint = lookup->joint;
    const Phrase *phrase = lookup->phrase;
    Binding *binding = add_binding(joint, NULL, phrase->source.text, phrase->source.place,
                                   copy_expr(joint, phrase->expr, resolve, lookup));
    binding->type = type;
    return binding;
}

const Binding *joint_add_phrase(Joint *joint, const Phrase *phrase, const Map *scope, Type type)
{
    return add_phrase(&(Lookup){joint, phrase, scope, NULL}, resolve_in_scope, type);
}

Joint *joint_new(Arena *arena, const Setting *setting)
{
    const VariableList *doc_inputs = &setting->vocabulary.inputs;
    Joint *joint = ARENA_NEW(arena, Joint);
    *joint = (Joint){arena, setting,
                     .doc_inputs = ARENA_ARRAY(arena, const Binding *, doc_inputs->count)};
    for (size_t i = 0; i < setting->code_inputs.count; i++) {
        const Binding *input = add_input(
            joint, (JointInput){.variable = setting->code_inputs.items[i], .is_code = true});
        map_put(arena, &joint->code_scope, input->name, input);
        map_put(arena, &joint->scope, input->name, input);
    }
    for (size_t i = 0; i < doc_inputs->count; i++) {
        const Variable *variable = &doc_inputs->items[i];
        const Phrase *mapping = &setting->ties.items[i].mapping;
        joint->doc_inputs[i] = mapping->expr
                                   ? joint_add_phrase(joint, mapping, &joint->code_scope, TYPE_NONE)
                                   : free_variable(joint, variable);
        if (!map_get(&joint->scope, variable->name))
            map_put(arena, &joint->scope, variable->name, joint->doc_inputs[i]);
    }
    for (size_t i = 0; i < setting->bounds.count; i++)
        LIST_PUSH(
            arena, &joint->bounds,
            joint_add_phrase(joint, &setting->bounds.items[i], &joint->scope, TYPE_CONDITION));
    return joint;
}

const Binding *joint_doc_input(const Joint *joint, const char *name)
{
    const VariableList *inputs = &joint->setting->vocabulary.inputs;
    const Variable *input = variable_find(inputs, name);
    return input ? joint->doc_inputs[input - inputs->items] : NULL;
}

/* The match must be unique both ways, or two inputs would silently become one. */
static const Variable *variable_meant(const Rule *rule, const VariableList *variables,
                                      const Binding *input)
{
    const Variable *variable = variable_find(variables, input->name);
    return variable && binding_find(rule->program, variable->name) == input ? variable : NULL;
}

static const Binding *import_input(Side *side, const Binding *input)
{
    Joint *joint = side->joint;
    if (rule_is_rival(side->rule, input->name))
        return add_input(joint,
                         (JointInput){.variable = variable_of_binding(input), .hidden = true});
    if (side->kind == SIDE_CODE)
        return map_get(&joint->code_scope, input->name);
    const Vocabulary *vocabulary = &joint->setting->vocabulary;
    const Variable *declared = variable_meant(side->rule, &vocabulary->inputs, input);
    if (declared)
        return joint->doc_inputs[declared - vocabulary->inputs.items];
    const Variable *known = variable_meant(side->rule, &vocabulary->intermediates, input);
    StringList *list = known ? &side->free_intermediates : &side->undeclared;
    LIST_PUSH(joint->arena, list, input->name);
    Variable unknown = variable_of_binding(input);
    return free_variable(joint, known ? known : &unknown);
}

static const Binding *import(Side *side, const Binding *binding);

static const Binding *resolve_in_side(void *context, const Expr *name)
{
    Side *side = context;
    return import(side, side->rule->program->bindings.items[name->binding]);
}

static const Binding *import(Side *side, const Binding *binding)
{
    const Binding **imported = &side->imported[binding->index];
    if (*imported)
        return *imported;
    if (!binding->expr)
        return *imported = import_input(side, binding);
    Expr *expr = copy_expr(side->joint, binding->expr, resolve_in_side, side);
    return *imported = add_binding(side->joint, side, binding->name, binding->place, expr);
}

const Binding *side_import(Side *side, const char *name)
{
    const Binding *binding = binding_find(side->rule->program, name);
    return binding ? import(side, binding) : NULL;
}

/* A rule that declares an input Int says nothing about fractions. */
static Expr *only_for_whole_inputs(Side *side, Expr *value, Place place)
{
    Joint *joint = side->joint;
    const StringList *whole = &side->rule->smtlib.whole_inputs;
    for (size_t i = 0; i < whole->count; i++) {
        const Binding *input = side->kind == SIDE_DOC
                                   ? joint_doc_input(joint, whole->items[i])
                                   : map_get(&joint->code_scope, whole->items[i]);
        if (!input)
            continue;
        Expr *floor = node(joint, EXPR_FLOOR, place, reference(joint, input), NULL, NULL);
        Expr *is_whole = node(joint, EXPR_EQUAL, place, reference(joint, input), floor, NULL);
        value = node(joint, EXPR_IF, place, is_whole, value,
                     node(joint, EXPR_LITERAL, place, NULL, NULL, NULL));
    }
    return value;
}

static const Binding *import_output(Side *side, size_t index)
{
    const Setting *setting = side->joint->setting;
    const Variable *variable = &setting->vocabulary.outputs.items[index];
    const Binding *own = side->kind == SIDE_CODE
                             ? setting->code_outputs.items[index]
                             : binding_find(side->rule->program, variable->name);
    if (!own || (side->kind == SIDE_DOC && !own->expr &&
                 (side->rule->smtlib.bl ||
                  !variable_find_exactly(&setting->vocabulary.inputs, variable->name))))
        return NULL;
    Expr *value =
        only_for_whole_inputs(side, reference(side->joint, import(side, own)), own->place);
    Binding *output = add_binding(side->joint, side, own->name, own->place, value);
    output->type = variable_value_type(variable);
    return output;
}

Side *joint_add_side(Joint *joint, const Rule *rule, SideKind kind)
{
    Side *side = ARENA_NEW(joint->arena, Side);
    *side = (Side){joint, rule, kind,
                   .imported =
                       ARENA_ARRAY(joint->arena, const Binding *, rule->program->bindings.count)};
    for (size_t i = 0; i < joint->setting->vocabulary.outputs.count; i++)
        LIST_PUSH(joint->arena, &side->outputs, import_output(side, i));
    return side;
}

const Binding *joint_add_value(Joint *joint, Value value, Place place)
{
    Expr *literal = node(joint, EXPR_LITERAL, place, NULL, NULL, NULL);
    literal->literal = value;
    return add_binding(joint, NULL, NULL, place, literal);
}

const Binding *joint_add_equality(Joint *joint, const Binding *a, const Binding *b)
{
    return add_binding(
        joint, NULL, NULL, b->place,
        node(joint, EXPR_EQUAL, b->place, reference(joint, a), reference(joint, b), NULL));
}

void joint_add_waivers(Joint *joint, const Side *code)
{
    for (size_t i = 0; i < joint->setting->waivers.count; i++) {
        const Waiver *waiver = &joint->setting->waivers.items[i];
        if (waiver->expired)
            continue;
        JointWaiver added = {
            waiver, joint_add_phrase(joint, &waiver->when, &joint->scope, TYPE_CONDITION), NULL};
        if (waiver->expect.expr)
            added.expect = joint_add_phrase(joint, &waiver->expect, &joint->scope, TYPE_NONE);
        /* Only so that inference gives `expect` the type of each output that it is held against. */
        for (size_t j = 0; added.expect && j < code->outputs.count; j++)
            if (waiver_covers(waiver, j))
                joint_add_equality(joint, code->outputs.items[j], added.expect);
        LIST_PUSH(joint->arena, &joint->waivers, added);
    }
}

static const Binding *resolve_in_spec(void *context, const Expr *name)
{
    const Lookup *lookup = context;
    Joint *joint = lookup->joint;
    const Binding *own = lookup->doc ? binding_find(lookup->doc->rule->program, name->name) : NULL;
    if (own) {
        const char *rival = rule_rival(lookup->doc->rule, own->name);
        return side_import(lookup->doc, rival ? rival : own->name);
    }
    const Binding *input = joint_doc_input(joint, name->name);
    const Variable *variable = variable_find(&joint->setting->pair->variables, name->name);
    if (input || variable)
        return input ? input : free_variable(joint, variable);
    Diag *diag = note_mistake(joint);
    if (diag)
        diag_set(diag, lookup->phrase->source.place, "this rule uses '%s', which is not a variable",
                 name->name);
    return NULL;
}

void joint_add_rules(Joint *joint, Side *doc)
{
    for (size_t i = 0; i < joint->setting->rules.count; i++) {
        Lookup lookup = {joint, &joint->setting->rules.items[i], NULL, doc};
        LIST_PUSH(joint->arena, &joint->rules,
                  add_phrase(&lookup, resolve_in_spec, TYPE_CONDITION));
    }
}

int joint_finish(Joint *joint, Type fallback, Diag *diag)
{
    if (joint->mistake) {
        *diag = *joint->mistake;
        return -1;
    }
    if (program_infer_types(joint->arena, &joint->program, fallback, diag) < 0)
        return -1;
    joint_index_inputs(joint);
    return 0;
}
