/* Says in words what a proof rests on. */
#include "setting.h"

static const char *describe_type(Arena *arena, const Variable *input)
{
    if (input->values.count)
        return arena_printf(arena, "%s is one of %s", input->name,
                            string_join(arena, &input->values, ", "));
    Num step = variable_step(arena, input);
    if (num_is_zero(step))
        return NULL;
    return num_equal(step, num_int(1)) ? arena_printf(arena, "%s is a whole number", input->name)
                                       : arena_printf(arena, "%s is a multiple of %s", input->name,
                                                      num_format(arena, step));
}

StringList setting_assumptions(Arena *arena, const Setting *setting)
{
    StringList assumptions = {0};
    for (size_t i = 0; i < setting->ties.count; i++) {
        const char *name = setting->vocabulary.inputs.items[i].name;
        const char *mapping = setting->ties.items[i].mapping.source.text;
        if (mapping && !string_equal(mapping, name))
            LIST_PUSH(arena, &assumptions,
                      arena_printf(arena, "the document's %s is %s", name, mapping));
    }
    for (size_t i = 0; i < setting->code_inputs.count; i++) {
        const char *type = describe_type(arena, &setting->code_inputs.items[i]);
        if (type)
            LIST_PUSH(arena, &assumptions, type);
    }
    for (size_t i = 0; i < setting->bounds.count; i++)
        LIST_PUSH(arena, &assumptions, setting->bounds.items[i].source.text);
    if (!num_is_zero(setting->pair->tolerance))
        LIST_PUSH(arena, &assumptions,
                  arena_printf(arena, "a difference of at most %s counts as agreement",
                               num_format(arena, setting->pair->tolerance)));
    return assumptions;
}
