/* What the manifest's types say about the code's inputs. This narrows what is checked, so it takes
 * only what `inputs` or a one-to-one tie states. */
#include "setting.h"

typedef struct {
    Arena *arena;
    Setting *setting;
    Diag *diag;
} Typing;

static int give_type(const Typing *typing, Variable *input, const Variable *declared)
{
    Type used = variable_value_type(input), given = variable_value_type(declared);
    if (!given)
        return 0;
    if (used && used != given) {
        diag_set(typing->diag, declared->place, "'%s' is declared as %s, but %s uses '%s' as %s",
                 declared->name, type_name(given), typing->setting->code->program->path,
                 input->name, type_name(used));
        return diag_hint(typing->diag, "correct its type, or convert it under 'mappings'");
    }
    if (declared->type)
        input->type = declared->type;
    input->step = declared->step;
    input->values = declared->values;
    return 0;
}

static bool narrows(const Variable *variable)
{
    return variable->type == VARIABLE_INTEGER || !num_is_zero(variable->step) ||
           variable->values.count;
}

static const char *sorted_values(Arena *arena, const Variable *variable)
{
    StringList values = {0};
    for (size_t i = 0; i < variable->values.count; i++)
        LIST_PUSH(arena, &values, variable->values.items[i]);
    strings_sort(&values);
    return string_join(arena, &values, "\n");
}

static bool same_type(Arena *arena, const Variable *a, const Variable *b)
{
    return num_equal(variable_step(arena, a), variable_step(arena, b)) &&
           a->values.count == b->values.count &&
           string_equal(sorted_values(arena, a), sorted_values(arena, b));
}

/* The document input that stands for exactly this code input, if there is just one. */
static const Variable *sole_partner(const Setting *setting, const char *code_input)
{
    const Variable *partner = NULL;
    size_t partners = 0;
    for (size_t i = 0; i < setting->ties.count; i++) {
        const Expr *mapping = setting->ties.items[i].mapping.expr;
        if (mapping && mapping->kind == EXPR_NAME && string_equal(mapping->name, code_input) &&
            !partners++)
            partner = &setting->vocabulary.inputs.items[i];
    }
    return partners == 1 ? partner : NULL;
}

static int type_code_input(const Typing *typing, Variable *input)
{
    const Variable *own = variable_find_exactly(&typing->setting->pair->inputs, input->name);
    const Variable *partner = sole_partner(typing->setting, input->name);
    if (own && partner && narrows(partner) && !same_type(typing->arena, own, partner)) {
        diag_set(typing->diag, own->place, "'%s' gets a different type from the variable '%s'",
                 own->name, partner->name);
        return diag_hint(typing->diag, "give the type in one place");
    }
    const Variable *declared = own ? own : partner;
    if (declared && variable_value_type(declared))
        return give_type(typing, input, declared);
    if (strings_contain(&typing->setting->code->smtlib.whole_inputs, input->name))
        input->type = VARIABLE_INTEGER;
    return 0;
}

int setting_type_code_inputs(Setting *setting, Arena *arena, Diag *diag)
{
    const Typing typing = {arena, setting, diag};
    VariableList *inputs = &setting->code_inputs;
    for (size_t i = 0; i < setting->pair->inputs.count; i++) {
        const Variable *declared = &setting->pair->inputs.items[i];
        if (!variable_find_exactly(inputs, declared->name))
            return refuse_unknown(arena, diag, declared->place, declared->name,
                                  "one of the code's inputs", inputs);
    }
    for (size_t i = 0; i < inputs->count; i++)
        if (type_code_input(&typing, &inputs->items[i]) < 0)
            return -1;
    return 0;
}
