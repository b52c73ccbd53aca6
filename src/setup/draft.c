/* Changes a manifest, and makes sure that the new text means what was asked. */
#include <string.h>

#include "entry_edit.h"
#include "sirna/base/decode.h"

int draft_open(ManifestDraft *out, Arena *arena, Snapshot *snapshot, const char *path, Diag *diag)
{
    Manifest *manifest;
    *out = (ManifestDraft){.snapshot = snapshot};
    if (snapshot_read(&out->saved, arena, snapshot, path, diag) < 0 ||
        decode_text(&out->text, arena, out->saved, path, diag) < 0 ||
        manifest_parse(&manifest, arena, snapshot, path, out->text, diag) < 0)
        return -1;
    out->manifest = manifest;
    return 0;
}

static void set_mapping(Arena *arena, EntryList *mappings, const Change *change)
{
    EntryList changed = {0};
    Entry mapping = {.name = change->name, .value.text = change->text};
    bool is_new = true;
    for (size_t i = 0; i < mappings->count; i++) {
        bool is_replaced = !strcmp(mappings->items[i].name, change->name);
        LIST_PUSH(arena, &changed, is_replaced ? mapping : mappings->items[i]);
        is_new &= !is_replaced;
    }
    if (is_new)
        LIST_PUSH(arena, &changed, mapping);
    *mappings = changed;
}

/* The manifest's lists have no spare room, so a push leaves `pair` alone. */
static Pair changed_pair(Arena *arena, const Pair *pair, const ChangeList *changes)
{
    Pair changed = *pair;
    for (size_t i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        SnippetList *snippets = change->kind == CHANGE_BOUND ? &changed.bounds : &changed.ignore;
        if (change->kind == CHANGE_MAPPING)
            set_mapping(arena, &changed.mappings, change);
        else if (change->kind == CHANGE_SUPPRESSION)
            LIST_PUSH(arena, &changed.suppressions, change->suppression);
        else
            LIST_PUSH(arena, snippets, (Snippet){.text = change->text});
    }
    return changed;
}

static bool differs_only_in(const Manifest *before, const Manifest *after, const Pair *changed)
{
    if (before->pairs.count != after->pairs.count ||
        !formalize_settings_equal(&before->formalize, &after->formalize))
        return false;
    for (size_t i = 0; i < before->pairs.count; i++) {
        const Pair *old = before->pairs.items[i];
        if (!pair_equal(strcmp(old->name, changed->name) ? old : changed, after->pairs.items[i]))
            return false;
    }
    return true;
}

static int edit_text(const char **text, Arena *arena, const char *path, const Pair *pair,
                     const ChangeList *changes, Diag *diag)
{
    Arena *scratch = arena_new();
    size_t entry = pair->entry;
    int status = 0;
    if (pair->from_placeholder) {
        status = entry_single_out(text, scratch, path, pair, diag);
        entry++;
    }
    if (status == 0)
        status = entry_apply(text, scratch, path, entry, changes, diag);
    *text = arena_strdup(arena, *text);
    arena_free(scratch);
    return status;
}

static int check_bounds_are_listed(const Pair *pair, const ChangeList *changes, Diag *diag)
{
    for (size_t i = 0; pair->bounds_path && i < changes->count; i++)
        if (changes->items[i].kind == CHANGE_BOUND) {
            diag_set(diag, pair->place, "the bounds of '%s' come from %s", pair->name,
                     pair->bounds_path);
            return diag_hint(diag, "add a \"ranges\" entry there; its \"min\" and \"max\" are "
                                   "themselves left out");
        }
    return 0;
}

int draft_change(ManifestDraft *draft, Arena *arena, const char *pair_name,
                 const ChangeList *changes, Diag *diag)
{
    const char *path = draft->manifest->path, *text = draft->text;
    const Pair *pair;
    if (manifest_find_pair(&pair, draft->manifest, pair_name, diag) < 0 ||
        check_bounds_are_listed(pair, changes, diag) < 0)
        return -1;
    Pair expected = changed_pair(arena, pair, changes);
    Manifest *after;
    if (edit_text(&text, arena, path, pair, changes, diag) < 0 ||
        manifest_parse(&after, arena, draft->snapshot, path, text, diag) < 0 ||
        !differs_only_in(draft->manifest, after, &expected)) {
        diag_set(diag, pair->place, "cannot make this change to '%s' and to nothing else",
                 pair_name);
        return diag_hint(diag,
                         "if other pairs share part of its entry through '&' and '*', give it "
                         "a copy of its own; or make the change by hand");
    }
    draft->text = text;
    draft->manifest = after;
    return 0;
}

int draft_save(ManifestDraft *draft, Arena *arena, Diag *diag)
{
    const char *path = draft->manifest->path;
    Bytes now;
    if (snapshot_read(&now, arena, draft->snapshot, path, diag) < 0)
        return -1;
    if (now.size != draft->saved.size || memcmp(now.data, draft->saved.data, now.size) != 0) {
        diag_set(diag, (Place){.file = path},
                 "the file was changed meanwhile, so it is left alone");
        return diag_hint(diag, "try again");
    }
    Bytes content = encode_like(arena, draft->text, draft->saved);
    if (snapshot_write(draft->snapshot, path, content, diag) < 0)
        return -1;
    draft->saved = content;
    return 0;
}
