/* The paper's variable-spec and bounds files. */
#include <string.h>

#include "fields.h"
#include "sirna/base/json.h"

/* As the tree that the field readers take. */
static const Yaml *tree_of(Arena *arena, const Json *json)
{
    Yaml *node = ARENA_NEW(arena, Yaml);
    node->line = json->line;
    if (json->kind != JSON_ARRAY && json->kind != JSON_OBJECT) {
        node->kind = json->kind == JSON_NULL ? YAML_NOTHING : YAML_TEXT;
        node->text = json->kind == JSON_NULL ? "null" : json->text;
        return node;
    }
    node->kind = json->kind == JSON_ARRAY ? YAML_LIST : YAML_MAP;
    node->count = (uint32_t)json->children.count;
    const Yaml **next = node->children = ARENA_ARRAY(arena, const Yaml *, 2 * json->children.count);
    for (size_t i = 0; i < json->children.count; i++) {
        const Json *child = json->children.items[i];
        if (node->kind == YAML_MAP)
            *next++ = tree_of(
                arena, &(Json){.kind = JSON_STRING, .line = child->line, .text = child->key});
        *next++ = tree_of(arena, child);
    }
    return node;
}

typedef int ReadFile(Pair *pair, Loader *loader, const Yaml *root);

static int add_file(Pair *pair, Arena *arena, const char *path, const char *text, Diag *diag,
                    ReadFile *read_file)
{
    Loader loader = {arena, arena_new(), arena_strdup(arena, path), diag};
    Json *json;
    int status = json_parse(&json, loader.scratch, path, text, diag);
    if (status == 0)
        status = read_file(pair, &loader, tree_of(loader.scratch, json));
    arena_free(loader.scratch);
    return status;
}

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
    return add_file(pair, arena, path, json, diag, read_spec);
}

#define RANGE_EXAMPLE "{\"type\": \"ranges\", \"variables\": [\"Income\"], \"min\": 0}"

static int read_tie(EntryList *entries, Loader *loader, const Yaml *node)
{
    const Yaml *names = yaml_get(node, "variables");
    if (names->count != 2 || yaml_get(node, "min") || yaml_get(node, "max")) {
        diag_set(loader->diag, node_place(loader, node),
                 "this entry takes two variables, and no 'min' or 'max'");
        return diag_hint(loader->diag, "name one from the document and one from the code");
    }
    Entry entry = {.value.place = node_place(loader, names), .either_order = true};
    if (read_name(&entry.name, loader, names->children[0]) < 0 ||
        read_name(&entry.value.text, loader, names->children[1]) < 0)
        return -1;
    LIST_PUSH(loader->arena, entries, entry);
    return 0;
}

static bool is_given(const Yaml *node)
{
    return node && node->kind != YAML_NOTHING;
}

static int read_limit(Pair *pair, Loader *loader, const char *name, const char *sign,
                      const Yaml *node)
{
    Num limit = {0};
    if (!is_given(node))
        return 0;
    if (read_number(&limit, loader, node, "a range's end") < 0)
        return -1;
    const char *text =
        arena_printf(loader->arena, "%s %s %s", name, sign, num_format(loader->scratch, limit));
    LIST_PUSH(loader->arena, &pair->bounds, (Snippet){text, node_place(loader, node)});
    return 0;
}

static int read_range(Pair *pair, Loader *loader, const Yaml *node)
{
    const Yaml *names = yaml_get(node, "variables");
    const Yaml *min = yaml_get(node, "min"), *max = yaml_get(node, "max");
    if (names->count == 0 || (!is_given(min) && !is_given(max))) {
        diag_set(loader->diag, node_place(loader, node),
                 "a range needs a variable, and 'min' or 'max'");
        return diag_hint(loader->diag, "write it as in " RANGE_EXAMPLE);
    }
    for (size_t i = 0; i < names->count; i++) {
        const char *name = "";
        if (read_name(&name, loader, names->children[i]) < 0 ||
            read_limit(pair, loader, name, ">", min) < 0 ||
            read_limit(pair, loader, name, "<", max) < 0)
            return -1;
    }
    return 0;
}

static int read_bounds_entry(Pair *pair, Loader *loader, const Yaml *node)
{
    static const Shape shape = {
        "a bounds entry", RANGE_EXAMPLE, {"type", "variables", "min", "max", "description"}, 2};
    const char *type = "";
    if (expect_shape(loader, node, &shape) < 0 ||
        read_text(&type, loader, yaml_get(node, "type"), "'type'") < 0 ||
        expect_list(loader, yaml_get(node, "variables"), "'variables'", RANGE_EXAMPLE) < 0)
        return -1;
    if (!strcmp(type, "outputs"))
        return read_tie(&pair->outputs, loader, node);
    if (!strcmp(type, "equals"))
        return read_tie(&pair->mappings, loader, node);
    if (!strcmp(type, "ranges"))
        return read_range(pair, loader, node);
    diag_set(loader->diag, node_place(loader, yaml_get(node, "type")), "unknown type '%.200s'",
             type);
    return diag_hint(loader->diag, "the types are outputs, equals and ranges");
}

static int read_bounds_file(Pair *pair, Loader *loader, const Yaml *root)
{
    if (expect_list(loader, root, "a bounds file", "[" RANGE_EXAMPLE "]") < 0)
        return -1;
    /* With no spare room, the first push moves a list away from the pairs that share it. */
    pair->outputs.capacity = pair->outputs.count;
    pair->mappings.capacity = pair->mappings.count;
    pair->bounds.capacity = pair->bounds.count;
    for (size_t i = 0; i < root->count; i++)
        if (read_bounds_entry(pair, loader, root->children[i]) < 0)
            return -1;
    return 0;
}

int pair_add_bounds(Pair *pair, Arena *arena, const char *path, const char *json, Diag *diag)
{
    return add_file(pair, arena, path, json, diag, read_bounds_file);
}

int pair_complete(Pair *out, Arena *arena, const Pair *pair, Snapshot *snapshot, Diag *diag)
{
    *out = *pair;
    const char *spec = pair->spec_path, *bounds = pair->bounds_path, *text;
    if (spec && (snapshot_read_text(&text, arena, snapshot, spec, diag) < 0 ||
                 pair_add_spec(out, arena, spec, text, diag) < 0))
        return -1;
    if (bounds && (snapshot_read_text(&text, arena, snapshot, bounds, diag) < 0 ||
                   pair_add_bounds(out, arena, bounds, text, diag) < 0))
        return -1;
    return 0;
}
