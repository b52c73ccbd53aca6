/* The paper's variable-spec file. */
#include <string.h>

#include "json_files.h"

static int read_enum_value(StringList *values, Map *seen, Loader *loader, const Yaml *node)
{
    static const Shape shape = {"a value", "{\"value\": \"joint\"}", {"value", "description"}, 1};
    if (node->kind == YAML_TEXT)
        return read_category(values, seen, loader, node);
    if (expect_shape(loader, node, &shape) < 0)
        return -1;
    return read_category(values, seen, loader, yaml_get(node, "value"));
}

static int declare(Map *names, Loader *loader, const Yaml *node, const char *name, const void *what)
{
    if (map_get(names, name)) {
        diag_set(loader->diag, node_place(loader, node), "'%.200s' is declared twice", name);
        return diag_hint(loader->diag, "remove or rename one of them");
    }
    map_put(loader->scratch, names, name, what);
    return 0;
}

/* Adds the enum's values to `types`, under its name. */
static int read_enum(Map *types, Loader *loader, const Yaml *node)
{
    static const Shape shape = {"a type",
                                "{\"name\": \"Status\", \"values\": [{\"value\": \"joint\"}]}",
                                {"name", "values", "description"},
                                2};
    const char *name = "";
    const Yaml *list = yaml_get(node, "values");
    if (expect_shape(loader, node, &shape) < 0 ||
        read_text(&name, loader, yaml_get(node, "name"), "'name'") < 0 ||
        expect_list(loader, list, "'values'", shape.example) < 0)
        return -1;
    StringList *values = ARENA_NEW(loader->scratch, StringList);
    Map seen = {0};
    for (size_t i = 0; i < list->count; i++)
        if (read_enum_value(values, &seen, loader, list->children[i]) < 0)
            return -1;
    values->capacity = values->count;
    return declare(types, loader, node, name, values);
}

static int read_spec_type(Variable *variable, Loader *loader, const Yaml *node, const Map *types)
{
    static const struct {
        const char *name;
        VariableType type;
    } built_in[] = {{"number", VARIABLE_NUMBER}, {"real", VARIABLE_NUMBER},
                    {"int", VARIABLE_INTEGER},   {"integer", VARIABLE_INTEGER},
                    {"bool", VARIABLE_BOOLEAN},  {"boolean", VARIABLE_BOOLEAN}};
    const char *name = "";
    if (!node)
        return 0;
    if (read_text(&name, loader, node, "'type'") < 0)
        return -1;
    const StringList *values = map_get(types, name);
    if (values) {
        variable->type = VARIABLE_ENUM;
        variable->values = *values;
        return 0;
    }
    const char *lower = string_lower(loader->scratch, name);
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        if (!strcmp(lower, built_in[i].name)) {
            variable->type = built_in[i].type;
            return 0;
        }
    diag_set(loader->diag, node_place(loader, node), "unknown type '%.200s'", name);
    return diag_hint(loader->diag, "use NUMBER, INT, BOOL or the name of an entry of \"types\"");
}

static int read_spec_variables(Pair *pair, Loader *loader, const Yaml *list, const Map *types)
{
    static const Shape shape = {
        "a variable",
        "{\"name\": \"Income\", \"type\": \"NUMBER\", \"description\": \"Income in dollars\"}",
        {"name", "type", "description"},
        1};
    if (expect_list(loader, list, "'variables'", "\"variables\": [{\"name\": \"Income\"}]") < 0)
        return -1;
    if (list->count == 0) {
        diag_set(loader->diag, node_place(loader, list), "the spec has no variables");
        return diag_hint(loader->diag, "list the inputs and then the output, each as in %s",
                         shape.example);
    }
    Map names = {0};
    for (size_t i = 0; i < list->count; i++) {
        const Yaml *node = list->children[i];
        Variable variable = {.description = "", .place = node_place(loader, node)};
        if (expect_shape(loader, node, &shape) < 0 ||
            read_name(&variable.name, loader, yaml_get(node, "name")) < 0 ||
            declare(&names, loader, node, variable.name, node) < 0 ||
            read_spec_type(&variable, loader, yaml_get(node, "type"), types) < 0 ||
            read_prose(&variable.description, loader, yaml_get(node, "description"),
                       "'description'") < 0)
            return -1;
        LIST_PUSH(loader->arena, &pair->variables, variable);
    }
    return 0;
}

static int read_rules(Pair *pair, Loader *loader, const Yaml *list)
{
    static const Shape shape = {
        "a rule",
        "{\"expression\": \"(>= Tax 0)\"}",
        {"expression", "id", "translation", "alternateExpression", "description"},
        1};
    if (expect_list(loader, list, "'rules'", "\"rules\": [{\"expression\": \"(>= Tax 0)\"}]") < 0)
        return -1;
    for (size_t i = 0; i < list->count; i++) {
        Snippet rule = {0};
        const Yaml *node = list->children[i];
        if (expect_shape(loader, node, &shape) < 0 ||
            read_snippet(&rule, loader, yaml_get(node, "expression"), "'expression'") < 0)
            return -1;
        LIST_PUSH(loader->arena, &pair->rules, rule);
    }
    return 0;
}

static int read_spec(Pair *pair, Loader *loader, const Yaml *root)
{
    static const Shape shape = {"a variable spec",
                                "{\"types\": [], \"variables\": [...], \"rules\": []}",
                                {"variables", "types", "rules", "version", "name", "description"},
                                1};
    const Yaml *list = yaml_get(root, "types"), *rules = yaml_get(root, "rules");
    if (expect_shape(loader, root, &shape) < 0 ||
        (list && expect_list(loader, list, "'types'", shape.example) < 0))
        return -1;
    Map types = {0};
    for (size_t i = 0; list && i < list->count; i++)
        if (read_enum(&types, loader, list->children[i]) < 0)
            return -1;
    pair->variables = (VariableList){0};
    pair->rules = (SnippetList){0};
    if (read_spec_variables(pair, loader, yaml_get(root, "variables"), &types) < 0)
        return -1;
    return rules ? read_rules(pair, loader, rules) : 0;
}

int pair_add_spec(Pair *pair, Arena *arena, const char *path, const char *json, Diag *diag)
{
    return pair_add_json(pair, arena, path, json, diag, read_spec);
}
