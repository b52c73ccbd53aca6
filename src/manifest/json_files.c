#include "json_files.h"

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

int pair_add_json(Pair *pair, Arena *arena, const char *path, const char *text, Diag *diag,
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
