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

/* Adds the new item of a list, or the new key and its value. */
static void push_change(Arena *arena, YamlList *items, const Change *change)
{
    if (change->kind == CHANGE_MAPPING)
        push_text(arena, items, change->name);
    if (change->kind != CHANGE_SUPPRESSION) {
        push_text(arena, items, change->text);
        return;
    }
    const Suppression *suppression = &change->suppression;
    YamlList fields = {0};
    push_field(arena, &fields, "when", suppression->when.text);
    push_field(arena, &fields, "output", suppression->output);
    push_field(arena, &fields, "expect", suppression->expect.text);
    push_field(arena, &fields, "reason", suppression->reason);
    push_field(arena, &fields, "expires", suppression->expires);
    LIST_PUSH(arena, items, yaml_new_collection(arena, YAML_MAP, &fields));
}

/* `map->count` if it lacks the key. */
static size_t index_of(const Yaml *map, const char *key)
{
    size_t index = 0;
    while (index < map->count && strcmp(yaml_key(map, index)->text, key) != 0)
        index++;
    return index;
}

/* What goes under one key of an entry: items of a list, or one key of a map and its value. */
typedef struct {
    const char *key;
    YamlKind kind;
    YamlList items;
} Insertion;

/* The index of the value in `old` that is replaced, or `old->count` if none is. */
static size_t replaced_index(const Yaml *old, const Insertion *insertion)
{
    return insertion->kind == YAML_MAP ? index_of(old, insertion->items.items[0]->text)
                                       : old->count;
}

/* A copy of `old`, which may be NULL, with the insertion made. */
static const Yaml *changed_copy(Arena *arena, const Yaml *old, const Insertion *insertion)
{
    YamlList children = yaml_children(arena, old);
    if (old && replaced_index(old, insertion) < old->count)
        children.items[2 * replaced_index(old, insertion) + 1] = insertion->items.items[1];
    else
        for (size_t i = 0; i < insertion->items.count; i++)
            LIST_PUSH(arena, &children, insertion->items.items[i]);
    return yaml_new_collection(arena, insertion->kind, &children);
}

static const char *change_in_place(const YamlSource *source, const Yaml *own,
                                   const Insertion *insertion)
{
    size_t index = replaced_index(own, insertion);
    if (index < own->count)
        return yaml_replace_value(source, own, index, insertion->items.items[1]);
    return yaml_insert_after(source, own, own->count - 1, &insertion->items);
}

static const char *apply_at(const Site *site, const Insertion *insertion)
{
    Arena *arena = site->source.arena;
    const char *key = insertion->key;
    const Yaml *entry = site->entry, *own = yaml_get(entry, key);
    if (own && own->count > 0 && !own->is_alias)
        return change_in_place(&site->source, own, insertion);
    if (own)
        return yaml_replace_value(&site->source, entry, index_of(entry, key),
                                  changed_copy(arena, own, insertion));
    /* A pair's own key replaces the default, so it must repeat what that says. */
    YamlList field = {0};
    push_text(arena, &field, key);
    const Yaml *value = changed_copy(arena, yaml_get(site->defaults, key), insertion);
    LIST_PUSH(arena, &field, value);
    return yaml_insert_after(&site->source, entry, entry->count - 1, &field);
}

/* Each edit parses the whole manifest, so a run of items for one list is made in one. */
static Insertion take_insertion(Arena *arena, const ChangeList *changes, size_t *next)
{
    static const char *const keys[] = {[CHANGE_MAPPING] = "mappings",
                                       [CHANGE_BOUND] = "bounds",
                                       [CHANGE_IGNORE] = "ignore",
                                       [CHANGE_SUPPRESSION] = "suppressions"};
    ChangeKind kind = changes->items[*next].kind;
    Insertion insertion = {.key = keys[kind],
                           .kind = kind == CHANGE_MAPPING ? YAML_MAP : YAML_LIST};
    do
        push_change(arena, &insertion.items, &changes->items[(*next)++]);
    while (insertion.kind == YAML_LIST && *next < changes->count &&
           changes->items[*next].kind == kind);
    return insertion;
}

int entry_apply(const char **text, Arena *arena, const char *path, size_t entry,
                const ChangeList *changes, Diag *diag)
{
    for (size_t next = 0; next < changes->count;) {
        Site site;
        if (locate(&site, arena, path, *text, entry, diag) < 0)
            return -1;
        if (site.entry->count == 0)
            return diag_error(diag, "the pair's entry has no key to write beside");
        Insertion insertion = take_insertion(arena, changes, &next);
        *text = apply_at(&site, &insertion);
    }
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
