/* The keys `variables` and `inputs`. */
#include <string.h>

#include "entry.h"

static const Shape variable_shape = {
    "a variable",
    "Income: {type: number, description: Taxable income in dollars}",
    {"type", "description", "values", "step"},
    0,
};

/* What other languages call the types. */
static const char *type_meant_by(const char *word)
{
    static const char *const meanings[][2] = {
        {"int", "integer"}, {"whole", "integer"},  {"float", "number"},  {"double", "number"},
        {"real", "number"}, {"decimal", "number"}, {"bool", "boolean"},  {"string", "enum"},
        {"str", "enum"},    {"text", "enum"},      {"category", "enum"},
    };
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (string_equal(word, meanings[i][0]))
            return meanings[i][1];
    return NULL;
}

static int read_type(VariableType *out, Loader *loader, const Yaml *node)
{
    const char *names[] = {"number", "integer", "boolean", "enum"};
    static const VariableType types[] = {VARIABLE_NUMBER, VARIABLE_INTEGER, VARIABLE_BOOLEAN,
                                         VARIABLE_ENUM};
    const char *name = "";
    if (!node)
        return 0;
    if (read_text(&name, loader, node, "'type'") < 0)
        return -1;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (!strcmp(name, names[i])) {
            *out = types[i];
            return 0;
        }
    diag_set(loader->diag, node_place(loader, node), "unknown type '%.200s'", name);
    if (strchr(name, ' '))
        return diag_hint(loader->diag, "to describe a variable, write {description: ...}");
    const char *meant = type_meant_by(string_lower(loader->scratch, name));
    if (!meant)
        meant = string_near_miss(name, names, COUNT_OF(names));
    StringList choices = {names, COUNT_OF(names), COUNT_OF(names)};
    return diag_hint(loader->diag, "%s", choices_hint(loader->scratch, meant, "types", &choices));
}

static int read_values(Variable *variable, Loader *loader, const Yaml *node)
{
    if (!node)
        return 0;
    if (expect_list(loader, node, "'values'", "values: [single, joint]") < 0)
        return -1;
    if (variable->type != VARIABLE_UNTYPED && variable->type != VARIABLE_ENUM) {
        diag_set(loader->diag, node_place(loader, node), "only an enum has 'values'");
        return diag_hint(loader->diag, "write 'type: enum', or limit a number with 'bounds'");
    }
    if (node->count == 0) {
        diag_set(loader->diag, node_place(loader, node), "'values' is empty");
        return diag_hint(loader->diag, "list them, or leave the key out to allow any value");
    }
    variable->type = VARIABLE_ENUM;
    Map seen = {0};
    for (size_t i = 0; i < node->count; i++)
        if (read_category(&variable->values, &seen, loader, node->children[i]) < 0)
            return -1;
    return 0;
}

static int read_step(Variable *variable, Loader *loader, const Yaml *node)
{
    if (!node)
        return 0;
    if (read_number(&variable->step, loader, node, "'step'") < 0)
        return -1;
    if (variable->type == VARIABLE_BOOLEAN || variable->type == VARIABLE_ENUM) {
        diag_set(loader->diag, node_place(loader, node), "only a number has a 'step'");
        return diag_hint(loader->diag, "remove it, or write 'type: number'");
    }
    if (num_sign(variable->step) <= 0) {
        diag_set(loader->diag, node_place(loader, node), "'step' must be above 0");
        return diag_hint(loader->diag, "'step: 0.01' limits a number to whole cents");
    }
    if (variable->type == VARIABLE_UNTYPED)
        variable->type = VARIABLE_NUMBER;
    return 0;
}

static int read_variable(Variable *variable, Loader *loader, const Yaml *node)
{
    if (node->kind == YAML_TEXT)
        return read_type(&variable->type, loader, node);
    if (expect_shape(loader, node, &variable_shape) < 0 ||
        read_type(&variable->type, loader, yaml_get(node, "type")) < 0 ||
        read_values(variable, loader, yaml_get(node, "values")) < 0 ||
        read_step(variable, loader, yaml_get(node, "step")) < 0)
        return -1;
    return read_prose(&variable->description, loader, yaml_get(node, "description"),
                      "'description'");
}

int read_variables(VariableList *out, Loader *loader, const Yaml *node, const char *what)
{
    if (expect_map(loader, node, what, "{Income: {description: Income in dollars}, age: integer}") <
        0)
        return -1;
    *out =
        (VariableList){ARENA_ARRAY(loader->arena, Variable, node->count), node->count, node->count};
    for (size_t i = 0; i < node->count; i++) {
        Variable *variable = &out->items[i];
        *variable = (Variable){.description = "", .place = node_place(loader, yaml_key(node, i))};
        if (read_name(&variable->name, loader, yaml_key(node, i)) < 0 ||
            read_variable(variable, loader, yaml_value(node, i)) < 0)
            return -1;
    }
    return 0;
}
