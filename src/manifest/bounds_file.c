/* The paper's bounds file. */
#include <string.h>

#include "json_files.h"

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
    return pair_add_json(pair, arena, path, json, diag, read_bounds_file);
}
