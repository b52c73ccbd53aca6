/* The policy that tells the service which variables to translate into. */
#include <string.h>

#include "arc.h"
#include "sirna/base/json.h"
#include "sirna/base/map.h"
#include "sirna/formalize/assist.h"

enum {
    LONGEST_STEM = 56 /* The service takes 64 characters, and a number may follow. */
};

static bool is_policy_name(const char *name)
{
    size_t length = 0;
    while (is_word_character(name[length]))
        length++;
    return is_letter(*name) && !name[length] && length <= LONGEST_STEM &&
           !string_equal(name, "true") && !string_equal(name, "false");
}

/* `wish` itself if that will do, so that a policy made by hand from the same spec works too. */
static const char *claim_name(Arena *arena, Map *taken, const char *owner, const char *wish)
{
    const char *name = wish;
    if (!is_policy_name(name) || map_get(taken, name)) {
        char *stem =
            arena_printf(arena, "%.*s", LONGEST_STEM, arena_printf(arena, "%s_%s", owner, wish));
        for (char *at = stem; *at; at++)
            if (!is_letter(*at) && !is_digit(*at))
                *at = '_';
        name = map_get(taken, stem) ? arena_printf(arena, "%s_%zu", stem, taken->count) : stem;
    }
    map_put(arena, taken, name, name);
    return name;
}

static void name_type(Arena *arena, Map *taken, ArcVariable *entry)
{
    const Variable *variable = entry->variable;
    if (variable->type != VARIABLE_ENUM) {
        entry->type = variable->type == VARIABLE_BOOLEAN   ? "BOOL"
                      : variable->type == VARIABLE_INTEGER ? "INT"
                                                           : "NUMBER";
        return;
    }
    entry->type =
        claim_name(arena, taken, variable->name, arena_printf(arena, "%s_type", variable->name));
    for (size_t i = 0; i < variable->values.count; i++)
        LIST_PUSH(arena, &entry->values,
                  claim_name(arena, taken, variable->name, variable->values.items[i]));
}

ArcVariableList arc_variables(Arena *arena, const Vocabulary *vocabulary)
{
    const VariableList *groups[] = {&vocabulary->inputs, &vocabulary->intermediates,
                                    &vocabulary->outputs};
    ArcVariableList all = {0};
    Map taken = {0};
    for (size_t g = 0; g < COUNT_OF(groups); g++)
        for (size_t i = 0; i < groups[g]->count; i++) {
            const Variable *variable = &groups[g]->items[i];
            LIST_PUSH(arena, &all, (ArcVariable){.variable = variable});
            map_put(arena, &taken, variable->name, variable);
        }
    for (size_t i = 0; i < all.count; i++)
        name_type(arena, &taken, &all.items[i]);
    return all;
}

static void add_type(Arena *arena, Json *types, const ArcVariable *entry)
{
    Json *type = json_push(arena, types, json_object(arena));
    json_set_string(arena, type, "name", entry->type);
    Json *values = json_set(arena, type, "values", json_array(arena));
    for (size_t i = 0; i < entry->values.count; i++) {
        Json *value = json_push(arena, values, json_object(arena));
        json_set_string(arena, value, "value", entry->values.items[i]);
        json_set_string(arena, value, "description", entry->variable->values.items[i]);
    }
}

static int add_variable(Arena *arena, Json *types, Json *variables, const ArcVariable *entry,
                        Diag *diag)
{
    const Variable *variable = entry->variable;
    if (!is_policy_name(variable->name))
        return diag_at(diag, variable->place,
                       "a policy cannot have a variable called '%s': a name starts with a letter "
                       "and has at most %d characters",
                       variable->name, LONGEST_STEM);
    if (variable->type == VARIABLE_ENUM && entry->values.count == 0) {
        diag_set(diag, variable->place, "a policy needs the values of '%s'", variable->name);
        return diag_hint(diag, "list them under `values` in the pair's variables");
    }
    if (variable->type == VARIABLE_ENUM)
        add_type(arena, types, entry);
    Json *item = json_push(arena, variables, json_object(arena));
    json_set_string(arena, item, "name", variable->name);
    json_set_string(arena, item, "type", entry->type);
    json_set_string(arena, item, "description",
                    *variable->description ? variable->description : variable->name);
    return 0;
}

int assist_arc_policy(const char **out, Arena *arena, const Subject *subject, Diag *diag)
{
    Json *policy = json_object(arena);
    json_set_string(arena, policy, "version", "1.0");
    Json *types = json_set(arena, policy, "types", json_array(arena));
    Json *variables = json_set(arena, policy, "variables", json_array(arena));
    Json *rules = json_set(arena, policy, "rules", json_array(arena));

    ArcVariableList all = arc_variables(arena, setting_vocabulary(subject->setting));
    for (size_t i = 0; i < all.count; i++)
        if (add_variable(arena, types, variables, &all.items[i], diag) < 0)
            return -1;
    for (size_t i = 0; i < subject->pair->rules.count; i++) {
        Json *rule = json_push(arena, rules, json_object(arena));
        json_set_string(arena, rule, "id", arena_printf(arena, "R%011zu", i + 1));
        json_set_string(arena, rule, "expression", subject->pair->rules.items[i].text);
    }
    *out = arena_printf(arena, "%s\n", json_print(arena, policy, true));
    return 0;
}
