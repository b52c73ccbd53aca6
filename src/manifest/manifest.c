/* The manifest's top level. */
#include <string.h>

#include "entry.h"

#define SMALLEST_MANIFEST "{version: 1, pairs: [{doc: docs/tax.md, code: rules/tax.bl}]}"

enum {
    MOST_NAMES_LISTED = 8
};

/* Comes before any other check, since a later version may have keys that this one lacks. */
static int check_version(Loader *loader, const Yaml *node)
{
    Num version;
    if (!node)
        return 0;
    if (node->kind != YAML_TEXT || !num_parse(&version, loader->scratch, node->text)) {
        diag_set(loader->diag, node_place(loader, node), "'version' must be a number");
        return diag_hint(loader->diag, "write 'version: 1'");
    }
    if (num_equal(version, num_int(1)))
        return 0;
    diag_set(loader->diag, node_place(loader, node),
             "this manifest has version %s, and this sirna reads only version 1", node->text);
    return diag_hint(loader->diag, "upgrade sirna, or write 'version: 1'");
}

static int check_indentation(Loader *loader, const Yaml *root)
{
    for (size_t i = 0; root->kind == YAML_MAP && i < root->count; i++) {
        const Yaml *key = yaml_key(root, i);
        if (is_pair_key(key->text)) {
            diag_set(loader->diag, node_place(loader, key), "unknown key '%s' in the manifest",
                     key->text);
            return diag_hint(
                loader->diag,
                "it belongs to a pair: indent it under an item of 'pairs', or under 'defaults'");
        }
    }
    return 0;
}

static KeyOrigin origin_of(const char *key, const Yaml *entry, const Yaml *defaults)
{
    if (yaml_get(entry, key))
        return KEY_OWN;
    const Yaml *inherited = yaml_get(defaults, key);
    return inherited && inherited->count > 0 ? KEY_INHERITED : KEY_ABSENT;
}

static EntryKeys find_keys(const PairEntry *entry, const Yaml *node, const Yaml *defaults)
{
    return (EntryKeys){
        .mappings = origin_of("mappings", node, defaults),
        .bounds = entry->bounds_path.text ? KEY_IN_FILE : origin_of("bounds", node, defaults),
        .ignore = origin_of("ignore", node, defaults),
        .suppressions = origin_of("suppressions", node, defaults),
    };
}

static int read_pairs(Expansion *expansion, const Yaml *root)
{
    Loader *loader = expansion->loader;
    const Yaml *defaults = yaml_get(root, "defaults"), *pairs = yaml_get(root, "pairs");
    PairEntry shared = {0};
    if (defaults && read_pair_entry(&shared, loader, defaults, "'defaults'") < 0)
        return -1;
    if (pairs && expect_list(loader, pairs, "'pairs'", SMALLEST_MANIFEST) < 0)
        return -1;
    if (!pairs || pairs->count == 0) {
        LIST_PUSH(
            loader->arena, &expansion->manifest->warnings,
            arena_printf(loader->arena, "%s lists no pairs, so nothing is checked", loader->path));
        return 0;
    }
    for (size_t i = 0; i < pairs->count; i++) {
        PairEntry entry = shared;
        entry.pair.entry = i;
        if (read_pair_entry(&entry, loader, pairs->children[i], "a pair") < 0)
            return -1;
        entry.pair.keys = find_keys(&entry, pairs->children[i], defaults);
        if (expand_entry(expansion, &entry) < 0)
            return -1;
    }
    if (expansion->manifest->pairs.count > 0)
        return 0;
    /* Otherwise one mistyped folder would let every commit through. */
    diag_set(loader->diag, node_place(loader, pairs->children[0]),
             "no file matches any 'code', so nothing would be checked");
    return diag_hint(loader->diag,
                     "correct the path around the placeholder; it is relative to the manifest");
}

static int read_manifest(Manifest *manifest, Loader *loader, Snapshot *snapshot, const char *text)
{
    static const Shape shape = {
        "the manifest", SMALLEST_MANIFEST, {"version", "formalize", "defaults", "pairs"}, 1};
    const Yaml *root;
    if (yaml_tree_parse(&root, loader->scratch, loader->path, text, loader->diag) < 0 ||
        check_version(loader, yaml_get(root, "version")) < 0 ||
        check_indentation(loader, root) < 0 || expect_shape(loader, root, &shape) < 0)
        return -1;
    const Yaml *formalize = yaml_get(root, "formalize");
    if (formalize && read_formalize_settings(&manifest->formalize, loader, formalize) < 0)
        return -1;
    Expansion expansion = {
        .loader = loader, .snapshot = snapshot, .manifest = manifest, .scratch = arena_new()};
    int status = read_pairs(&expansion, root);
    arena_free(expansion.scratch);
    return status;
}

int manifest_parse(Manifest **out, Arena *arena, Snapshot *snapshot, const char *path,
                   const char *text, Diag *diag)
{
    Manifest *manifest = ARENA_NEW(arena, Manifest);
    manifest->path = arena_strdup(arena, path);
    manifest->formalize = formalize_settings_default();
    Loader loader = {arena, arena_new(), manifest->path, diag};
    int status = read_manifest(manifest, &loader, snapshot, text);
    arena_free(loader.scratch);
    *out = status < 0 ? NULL : manifest;
    return status;
}

int manifest_load(Manifest **out, Arena *arena, Snapshot *snapshot, const char *path, Diag *diag)
{
    *out = NULL;
    Arena *scratch = arena_new();
    const char *text;
    int status = snapshot_read_text(&text, scratch, snapshot, path, diag);
    if (status == 0)
        status = manifest_parse(out, arena, snapshot, path, text, diag);
    arena_free(scratch);
    return status;
}

static void hint_nearest_pair(const Manifest *manifest, const char *name, Diag *diag)
{
    Arena *scratch = arena_new();
    StringList names = {0};
    const char *meant = NULL;
    for (size_t i = 0; i < manifest->pairs.count; i++) {
        const Pair *pair = manifest->pairs.items[i];
        LIST_PUSH(scratch, &names, pair->name);
        if (!meant && (!strcmp(pair->code, name) || !strcmp(pair->doc, name)))
            meant = pair->name;
    }
    if (!meant)
        meant = string_near_miss(name, names.items, names.count);
    if (names.count > MOST_NAMES_LISTED) {
        names.items[MOST_NAMES_LISTED] = "...";
        names.count = MOST_NAMES_LISTED + 1;
    }
    diag_set_hint(diag, "%s", choices_hint(scratch, meant, "pairs", &names));
    arena_free(scratch);
}

int manifest_find_pair(const Pair **out, const Manifest *manifest, const char *name, Diag *diag)
{
    for (size_t i = 0; i < manifest->pairs.count; i++)
        if (!strcmp(manifest->pairs.items[i]->name, name)) {
            *out = manifest->pairs.items[i];
            return 0;
        }
    *out = NULL;
    diag_set(diag, (Place){.file = manifest->path}, "no pair is named '%s'", name);
    if (manifest->pairs.count == 0)
        return diag_hint(diag, "add it under 'pairs'");
    hint_nearest_pair(manifest, name, diag);
    return -1;
}
