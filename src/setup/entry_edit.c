#include "entry_edit.h"

#include <string.h>

#include "sirna/base/file.h"
#include "yaml_edit.h"

/* One item of `pairs`, with what surrounds it. */
typedef struct {
    YamlSource source;
    const Yaml *pairs, *entry, *defaults;
} Site;

static int locate(Site *out, Arena *arena, const char *path, const char *text, size_t entry,
                  Diag *diag)
{
    const Yaml *root;
    if (yaml_tree_parse(&root, arena, path, text, diag) < 0)
        return -1;
    const Yaml *pairs = yaml_get(root, "pairs");
    if (!pairs || pairs->kind != YAML_LIST || entry >= pairs->count ||
        pairs->children[entry]->kind == YAML_TEXT)
        return diag_error(diag, "the pair's entry is not where it was");
    *out = (Site){.source = {arena, text, root->in_brackets && !yaml_key(root, 0)->is_plain},
                  .pairs = pairs,
                  .entry = pairs->children[entry],
                  .defaults = yaml_get(root, "defaults")};
    return 0;
}

static void push_text(Arena *arena, YamlList *list, const char *text)
{
    const Yaml *node = yaml_new_text(arena, text);
    LIST_PUSH(arena, list, node);
}

/* Adds nothing if `value` is NULL. */
static void push_field(Arena *arena, YamlList *map, const char *key, const char *value)
{
    if (!value)
        return;
    push_text(arena, map, key);
    push_text(arena, map, value);
}

/* The new item of a list, or the new key and its value. */
static YamlList items_of(Arena *arena, const Change *change)
{
    YamlList items = {0}, fields = {0};
    if (change->kind != CHANGE_SUPPRESSION) {
        if (change->kind == CHANGE_MAPPING)
            push_text(arena, &items, change->name);
        push_text(arena, &items, change->text);
        return items;
    }
    const Suppression *suppression = &change->suppression;
    push_field(arena, &fields, "when", suppression->when.text);
    push_field(arena, &fields, "output", suppression->output);
    push_field(arena, &fields, "expect", suppression->expect.text);
    push_field(arena, &fields, "reason", suppression->reason);
    push_field(arena, &fields, "expires", suppression->expires);
    LIST_PUSH(arena, &items, yaml_new_collection(arena, YAML_MAP, &fields));
    return items;
}

/* `map->count` if it lacks the key. */
static size_t index_of(const Yaml *map, const char *key)
{
    size_t index = 0;
    while (index < map->count && strcmp(yaml_key(map, index)->text, key) != 0)
        index++;
    return index;
}

/* A copy of `old`, which may be NULL, with the change made. */
static const Yaml *changed_copy(Arena *arena, const Yaml *old, const Change *change)
{
    bool is_map = change->kind == CHANGE_MAPPING;
    YamlList children = {0}, before = yaml_children(old), added = items_of(arena, change);
    size_t replaced = is_map && old ? index_of(old, change->name) : before.count;
    for (size_t i = 0; i < before.count; i++)
        LIST_PUSH(arena, &children, i == 2 * replaced + 1 ? added.items[1] : before.items[i]);
    for (size_t i = 0; i < added.count && 2 * replaced >= before.count; i++)
        LIST_PUSH(arena, &children, added.items[i]);
    return yaml_new_collection(arena, is_map ? YAML_MAP : YAML_LIST, &children);
}

static const char *change_in_place(const YamlSource *source, const Yaml *own, const Change *change)
{
    YamlList added = items_of(source->arena, change);
    size_t index = change->kind == CHANGE_MAPPING ? index_of(own, change->name) : own->count;
    if (index < own->count)
        return yaml_replace_value(source, own, index, added.items[1]);
    return yaml_insert_after(source, own, own->count - 1, &added);
}

static const char *apply_at(const Site *site, const Change *change)
{
    static const char *const keys[] = {[CHANGE_MAPPING] = "mappings",
                                       [CHANGE_BOUND] = "bounds",
                                       [CHANGE_IGNORE] = "ignore",
                                       [CHANGE_SUPPRESSION] = "suppressions"};
    Arena *arena = site->source.arena;
    const char *key = keys[change->kind];
    const Yaml *entry = site->entry, *own = yaml_get(entry, key);
    if (own && own->count > 0 && !own->is_alias)
        return change_in_place(&site->source, own, change);
    if (own)
        return yaml_replace_value(&site->source, entry, index_of(entry, key),
                                  changed_copy(arena, own, change));
    if (entry->count == 0)
        return site->source.text;
    /* A pair's own key replaces the default, so it must repeat what that says. */
    YamlList field = {0};
    push_text(arena, &field, key);
    LIST_PUSH(arena, &field, changed_copy(arena, yaml_get(site->defaults, key), change));
    return yaml_insert_after(&site->source, entry, entry->count - 1, &field);
}

int entry_apply(const char **text, Arena *arena, const char *path, size_t entry,
                const Change *change, Diag *diag)
{
    Site site;
    if (locate(&site, arena, path, *text, entry, diag) < 0)
        return -1;
    *text = apply_at(&site, change);
    return 0;
}

/* Both are from the root. NULL gives NULL. */
static const char *path_from(Arena *arena, const char *folder, const char *path)
{
    if (!path)
        return NULL;
    Text climb = {.arena = arena};
    for (; *folder; folder = path_folder(arena, folder)) {
        size_t length = strlen(folder);
        if (string_starts_with(path, folder) && path[length] == '/') {
            path += length + 1;
            break;
        }
        text_add(&climb, "../");
    }
    text_add(&climb, path);
    return text_string(&climb);
}

static const Yaml *concrete_entry(Arena *arena, const Yaml *entry, const char *folder,
                                  const Pair *pair)
{
    const char *doc = path_from(arena, folder, pair->doc);
    YamlList fields = {0};
    push_field(arena, &fields, "name", pair->name);
    push_field(arena, &fields, "doc",
               pair->section ? arena_printf(arena, "%s#%s", doc, pair->section) : doc);
    push_field(arena, &fields, "code", path_from(arena, folder, pair->code));
    push_field(arena, &fields, "variables", path_from(arena, folder, pair->spec_path));
    push_field(arena, &fields, "bounds", path_from(arena, folder, pair->bounds_path));
    const Yaml *concrete = yaml_new_collection(arena, YAML_MAP, &fields);
    for (size_t i = 0; i < entry->count; i++)
        if (!yaml_get(concrete, yaml_key(entry, i)->text)) {
            LIST_PUSH(arena, &fields, yaml_key(entry, i));
            LIST_PUSH(arena, &fields, yaml_value(entry, i));
        }
    return yaml_new_collection(arena, YAML_MAP, &fields);
}

int entry_single_out(const char **text, Arena *arena, const char *path, const Pair *pair,
                     Diag *diag)
{
    Site site;
    if (locate(&site, arena, path, *text, pair->entry, diag) < 0)
        return -1;
    YamlList added = {0};
    LIST_PUSH(arena, &added, concrete_entry(arena, site.entry, path_folder(arena, path), pair));
    *text = yaml_insert_after(&site.source, site.pairs, pair->entry, &added);
    return 0;
}
