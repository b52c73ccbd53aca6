/* Parses and checks what the manifest says about a pair. */
#include <string.h>

#include "joint.h"

typedef struct {
    Setting *setting;
    Arena *arena;
    Diag *diag;
} Builder;

static void promote_name(void *context, const Expr *expr)
{
    const Builder *builder = context;
    if (expr->kind == EXPR_NAME &&
        !variable_find_exactly(&builder->setting->code_inputs, expr->name))
        setting_promote(builder->setting, builder->arena, expr->name);
}

static int parse_condition(Phrase *out, Builder *builder, Snippet source)
{
    if (phrase_parse(out, builder->arena, source, builder->diag) < 0)
        return -1;
    if (out->expr)
        expr_walk(out->expr, promote_name, builder);
    return 0;
}

static int parse_bounds(Builder *builder)
{
    const SnippetList *bounds = &builder->setting->pair->bounds;
    for (size_t i = 0; i < bounds->count; i++) {
        Phrase bound;
        if (parse_condition(&bound, builder, bounds->items[i]) < 0)
            return -1;
        LIST_PUSH(builder->arena, &builder->setting->bounds, bound);
    }
    return 0;
}

static int find_output(size_t *out, const Builder *builder, const char *name, Place place)
{
    const Setting *setting = builder->setting;
    const VariableList *outputs = &setting->vocabulary.outputs;
    const Variable *output = variable_find(outputs, name);
    for (*out = 0; *out < outputs->count; ++*out)
        if (output ? output == &outputs->items[*out]
                   : string_equal(setting->code_outputs.items[*out]->name, name))
            return 0;
    refuse_unknown(builder->arena, builder->diag, place, name, "an output of this pair", outputs);
    return -1;
}

static int parse_waivers(Builder *builder)
{
    const Pair *pair = builder->setting->pair;
    for (size_t i = 0; i < pair->suppressions.count; i++) {
        const Suppression *source = &pair->suppressions.items[i];
        Waiver waiver = {source, .output = SIZE_MAX};
        waiver.expired = source->expires && strcmp(date_today(builder->arena), source->expires) > 0;
        if (parse_condition(&waiver.when, builder, source->when) < 0 ||
            parse_condition(&waiver.expect, builder, source->expect) < 0 ||
            (source->output &&
             find_output(&waiver.output, builder, source->output, source->place) < 0))
            return -1;
        LIST_PUSH(builder->arena, &builder->setting->waivers, waiver);
    }
    return 0;
}

static int parse_rules(Builder *builder)
{
    Setting *setting = builder->setting;
    StringList categories = vocabulary_categories(builder->arena, &setting->vocabulary);
    for (size_t i = 0; i < setting->pair->rules.count; i++) {
        Snippet source = setting->pair->rules.items[i];
        Phrase rule;
        if (smtlib_translate_term(&source.text, builder->arena, source.place, source.text,
                                  &categories, builder->diag) < 0 ||
            phrase_parse(&rule, builder->arena, source, builder->diag) < 0)
            return -1;
        LIST_PUSH(builder->arena, &setting->rules, rule);
    }
    return 0;
}

static int add_value(NamedValueList *values, const Builder *builder, const Variable *variable,
                     Snippet text)
{
    Type type = variable_value_type(variable);
    Value value = {0};
    if (text.text && !value_parse(&value, builder->arena, type, text.text))
        return diag_at(builder->diag, text.place, "'%s' is %s, which '%s' is not", variable->name,
                       type_name(type), text.text);
    if (value.type == TYPE_CATEGORY && variable->values.count &&
        !strings_contain(&variable->values, value.category)) {
        diag_set(builder->diag, text.place, "'%s' is not a value of '%s'", text.text,
                 variable->name);
        return diag_hint(builder->diag, "%s",
                         name_hint(builder->arena, text.text, &variable->values));
    }
    LIST_PUSH(builder->arena, values, (NamedValue){variable->name, value});
    return 0;
}

static int add_case_input(Case *example, const Builder *builder, const Entry *entry)
{
    Setting *setting = builder->setting;
    const Variable *doc = variable_find_exactly(&setting->vocabulary.inputs, entry->name);
    const Variable *code = variable_find_exactly(&setting->code_inputs, entry->name);
    if (!entry->value.text)
        return diag_at(builder->diag, example->place, "the input '%s' has no value", entry->name);
    if (doc)
        return add_value(&example->doc_inputs, builder, doc, entry->value);
    if (code)
        return add_value(&example->code_inputs, builder, code, entry->value);
    return refuse_unknown(builder->arena, builder->diag, entry->value.place, entry->name,
                          "an input of this pair", &setting->vocabulary.inputs);
}

static int parse_case(const Builder *builder, const Example *source)
{
    Case example = {.place = source->place};
    for (size_t i = 0; i < source->inputs.count; i++)
        if (add_case_input(&example, builder, &source->inputs.items[i]) < 0)
            return -1;
    for (size_t i = 0; i < source->outputs.count; i++) {
        const Entry *entry = &source->outputs.items[i];
        size_t output;
        if (find_output(&output, builder, entry->name, source->place) < 0 ||
            add_value(&example.outputs, builder,
                      &builder->setting->vocabulary.outputs.items[output], entry->value) < 0)
            return -1;
    }
    LIST_PUSH(builder->arena, &builder->setting->cases, example);
    return 0;
}

static void promote_example_inputs(const Builder *builder)
{
    const Pair *pair = builder->setting->pair;
    for (size_t i = 0; i < pair->examples.count; i++)
        for (size_t j = 0; j < pair->examples.items[i].inputs.count; j++)
            setting_promote(builder->setting, builder->arena,
                            pair->examples.items[i].inputs.items[j].name);
}

/* An input with no declared type takes that of what it stands for. */
static int adopt_type(const Builder *builder, size_t index, const Joint *joint,
                      const Rule *formal_doc)
{
    Setting *setting = builder->setting;
    Variable *input = &setting->vocabulary.inputs.items[index];
    const Binding *binding = joint->doc_inputs[index];
    const Binding *own = formal_doc ? binding_find(formal_doc->program, input->name) : NULL;
    Type declared = variable_value_type(input);
    if (declared && binding->type && declared != binding->type)
        return diag_at(builder->diag, binding->place,
                       "'%s' is declared as %s, but its mapping is %s", input->name,
                       type_name(declared), type_name(binding->type));
    Type type = declared ? declared : binding->type ? binding->type : own ? own->type : TYPE_NONE;
    if (!input->type)
        input->type = variable_of_binding(&(Binding){.type = type ? type : TYPE_NUMBER}).type;

    /* Readers and models are told what `inputs` says about a name that is only the code's. */
    const Variable *code = variable_find_exactly(&setting->code_inputs, input->name);
    if (!setting->pair->variables.count && setting->ties.items[index].by_name && code && code->type)
        *input = (Variable){input->name, "", code->type, code->step, code->values, input->place};
    return 0;
}

static void default_to_number(VariableList *variables)
{
    for (size_t i = 0; i < variables->count; i++)
        if (!variables->items[i].type)
            variables->items[i].type = VARIABLE_NUMBER;
}

/* Links everything once, so that a wrong name or type is reported now and never again. */
static int check_links(const Builder *builder, const Rule *formal_doc)
{
    Setting *setting = builder->setting;
    Joint *joint = joint_new(arena_new(), setting);
    if (setting->waivers.count)
        joint_add_waivers(joint, joint_add_side(joint, setting->code, SIDE_CODE));
    joint_add_rules(joint, NULL);
    int status = joint_finish(joint, TYPE_NONE, builder->diag);
    for (size_t i = 0; i < setting->vocabulary.inputs.count && status == 0; i++)
        status = adopt_type(builder, i, joint, formal_doc);
    arena_free(joint->arena);
    default_to_number(&setting->vocabulary.outputs);
    default_to_number(&setting->vocabulary.intermediates);
    return status;
}

int setting_build(Setting **out, Arena *arena, const Pair *pair, const Rule *code,
                  const Rule *formal_doc, Diag *diag)
{
    Setting *setting = *out = ARENA_NEW(arena, Setting);
    *setting = (Setting){.pair = pair, .code = code};
    Builder builder = {setting, arena, diag};
    if (setting_settle_names(setting, arena, formal_doc, diag) < 0 || parse_bounds(&builder) < 0 ||
        parse_waivers(&builder) < 0 || parse_rules(&builder) < 0)
        return -1;
    promote_example_inputs(&builder);
    if (check_links(&builder, formal_doc) < 0)
        return -1;
    for (size_t i = 0; i < pair->examples.count; i++)
        if (parse_case(&builder, &pair->examples.items[i]) < 0)
            return -1;
    return 0;
}

const Vocabulary *setting_vocabulary(const Setting *setting)
{
    return &setting->vocabulary;
}

const Rule *setting_code(const Setting *setting)
{
    return setting->code;
}

bool setting_reads(const Setting *setting, const char *name)
{
    bool found = false;
    for (size_t i = 0; i < setting->ties.count; i++)
        found = found || expr_reads(setting->ties.items[i].mapping.expr, name);
    for (size_t i = 0; i < setting->bounds.count; i++)
        found = found || expr_reads(setting->bounds.items[i].expr, name);
    return found;
}
