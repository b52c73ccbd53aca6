/* Matching the names of one side with those of the other. */
#include "setting.h"

enum {
    MOST_LISTED_NAMES = 20
};

const Variable *variable_find_exactly(const VariableList *variables, const char *name)
{
    for (size_t i = 0; i < variables->count; i++)
        if (string_equal(variables->items[i].name, name))
            return &variables->items[i];
    return NULL;
}

const Variable *variable_find(const VariableList *variables, const char *name)
{
    const Variable *found = variable_find_exactly(variables, name);
    if (found)
        return found;
    size_t matches = 0;
    for (size_t i = 0; i < variables->count; i++)
        if (bl_names_match(variables->items[i].name, name) && !matches++)
            found = &variables->items[i];
    return matches == 1 ? found : NULL;
}

const Binding *binding_find(const Program *program, const char *name)
{
    const Binding *found = program_find(program, name);
    if (found)
        return found;
    size_t matches = 0;
    for (size_t i = 0; i < program->bindings.count; i++)
        if (bl_names_match(program->bindings.items[i]->name, name) && !matches++)
            found = program->bindings.items[i];
    return matches == 1 ? found : NULL;
}

StringList variable_names(Arena *arena, const VariableList *variables)
{
    StringList names = {0};
    for (size_t i = 0; i < variables->count; i++)
        LIST_PUSH(arena, &names, variables->items[i].name);
    return names;
}

const char *name_hint(Arena *arena, const char *name, const StringList *known)
{
    const char *meant = string_near_miss(name, known->items, known->count);
    if (meant)
        return arena_printf(arena, "did you mean '%s'?", meant);
    StringList distinct = {0};
    for (size_t i = 0; i < known->count && distinct.count < MOST_LISTED_NAMES; i++)
        if (!strings_contain(&distinct, known->items[i]))
            LIST_PUSH(arena, &distinct, known->items[i]);
    return distinct.count
               ? arena_printf(arena, "choose from: %s", string_join(arena, &distinct, ", "))
               : "there are none; remove it";
}

int refuse_unknown(Arena *arena, Diag *diag, Place place, const char *name, const char *role,
                   const VariableList *known)
{
    StringList names = variable_names(arena, known);
    diag_set(diag, place, "'%s' is not %s", name, role);
    return diag_hint(diag, "%s", name_hint(arena, name, &names));
}

Type variable_value_type(const Variable *variable)
{
    static const Type types[] = {
        [VARIABLE_UNTYPED] = TYPE_NONE,   [VARIABLE_NUMBER] = TYPE_NUMBER,
        [VARIABLE_INTEGER] = TYPE_NUMBER, [VARIABLE_BOOLEAN] = TYPE_CONDITION,
        [VARIABLE_ENUM] = TYPE_CATEGORY,
    };
    if (!variable->type && !num_is_zero(variable->step))
        return TYPE_NUMBER;
    return !variable->type && variable->values.count ? TYPE_CATEGORY : types[variable->type];
}

Num variable_step(Arena *arena, const Variable *variable)
{
    if (variable->type != VARIABLE_INTEGER)
        return variable->step;
    return num_is_zero(variable->step) ? num_int(1) : num_numerator(arena, variable->step);
}

Variable variable_of_binding(const Binding *binding)
{
    static const VariableType types[] = {
        [TYPE_NONE] = VARIABLE_UNTYPED,
        [TYPE_NUMBER] = VARIABLE_NUMBER,
        [TYPE_CONDITION] = VARIABLE_BOOLEAN,
        [TYPE_CATEGORY] = VARIABLE_ENUM,
    };
    return (Variable){binding->name, "", types[binding->type], .place = binding->place};
}
