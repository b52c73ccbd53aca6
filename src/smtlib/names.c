#include "names.h"

#include <assert.h>

/* False if it was taken already. */
static bool take(Names *names, const char *name)
{
    const char *loose = bl_loose_name(names->arena, name);
    if (map_get(&names->taken, loose))
        return false;
    map_put(names->arena, &names->taken, loose, name);
    return true;
}

const char *fresh_name(Names *names, const char *stem)
{
    assert(bl_is_name(stem));
    const char *name = stem;
    while (!take(names, name))
        name = arena_printf(names->arena, "%s_%zu", stem, ++names->suffix);
    return name;
}

static const char *spell_in_bl(Arena *arena, const char *symbol)
{
    Text name = {.arena = arena};
    if (!is_letter(*symbol))
        text_add(&name, "v_");
    for (const char *at = symbol; *at; at++)
        text_add_char(&name, (char)(is_word_character(*at) ? *at : '_'));
    if (!bl_is_name(text_string(&name)))
        text_add_char(&name, '_');
    return text_string(&name);
}

typedef struct {
    Map exact, loose;
} Index;

static Constant *find_constant(Arena *arena, const Index *index, const char *role)
{
    Constant *constant = map_get(&index->exact, role);
    return constant ? constant : map_get(&index->loose, bl_loose_name(arena, role));
}

static Index assign_names(Names *names, const ConstantList *constants)
{
    for (size_t i = 0; i < constants->count; i++)
        if (bl_is_name(constants->items[i]->symbol))
            take(names, constants->items[i]->symbol);
    Index index = {0};
    for (size_t i = 0; i < constants->count; i++) {
        Constant *constant = constants->items[i];
        const char *name = constant->symbol;
        if (!bl_is_name(name))
            name = fresh_name(names, spell_in_bl(names->arena, name));
        constant->term->text = name;
        map_put(names->arena, &index.exact, name, constant);
        const char *loose = bl_loose_name(names->arena, name);
        if (!map_get(&index.loose, loose))
            map_put(names->arena, &index.loose, loose, constant);
    }
    return index;
}

ConstantList name_constants(Names *names, Script *script, const SmtlibRoles *roles)
{
    Index index = assign_names(names, &script->constants);
    for (size_t i = 0; i < roles->inputs.count; i++) {
        Constant *constant = find_constant(names->arena, &index, roles->inputs.items[i]);
        take(names, roles->inputs.items[i]);
        if (constant)
            constant->is_input = true;
    }
    ConstantList outputs = {0};
    for (size_t i = 0; i < roles->outputs.count; i++) {
        Constant *constant = find_constant(names->arena, &index, roles->outputs.items[i]);
        take(names, roles->outputs.items[i]);
        if (!constant || constant->is_input || constant->is_output)
            continue;
        constant->is_output = true;
        LIST_PUSH(names->arena, &outputs, constant);
    }
    return outputs;
}
