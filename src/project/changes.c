/* Tells which pairs changed, from the manifests and the ids of files. No pair's file is read. */
#include "changes.h"

#include "sirna/base/hash.h"
#include "sirna/base/map.h"

/* The project against one base. */
typedef struct {
    Arena *arena, *scratch;
    Version was, now;
} Comparison;

static bool file_changed(const Comparison *comparison, const char *path)
{
    return path && !snapshot_same_content(comparison->scratch, comparison->was.snapshot, path,
                                          comparison->now.snapshot, path);
}

static bool pair_changed(const Comparison *comparison, const Pair *old, const Pair *pair)
{
    if (!old || !pair_equal(old, pair))
        return true;
    arena_clear(comparison->scratch);
    for (Language language = LANGUAGE_BL; language <= LANGUAGE_SMTLIB; language++)
        if (file_changed(comparison, pair_pin_path(comparison->scratch, pair, language)))
            return true;
    return file_changed(comparison, pair->doc) || file_changed(comparison, pair->code) ||
           file_changed(comparison, pair->spec_path) || file_changed(comparison, pair->bounds_path);
}

static Map pairs_by_name(Arena *arena, const PairList *pairs)
{
    Map map = {0};
    for (size_t i = 0; i < pairs->count; i++)
        map_put(arena, &map, pairs->items[i]->name, pairs->items[i]);
    return map;
}

static const char *passage_of(Arena *arena, const Pair *pair)
{
    return hash_fields(arena, (const char *[]){pair->doc, pair->section}, 2);
}

static bool has_same_code(const Comparison *comparison, const Pair *old, const Pair *pair)
{
    arena_clear(comparison->scratch);
    return string_equal(old->code, pair->code) ||
           snapshot_same_content(comparison->scratch, comparison->was.snapshot, old->code,
                                 comparison->now.snapshot, pair->code);
}

/* A pair that is gone may only have a new name, which moving its code gives it by default. It is
 * then followed to the new pair that has its document. */
static void follow_vanished(LooseningList *out, const Comparison *comparison, const PairList *added)
{
    Arena *arena = comparison->arena;
    Map current = pairs_by_name(arena, &comparison->now.manifest->pairs);
    Map heirs = {0};
    for (size_t i = 0; i < added->count; i++)
        map_put(arena, &heirs, passage_of(arena, added->items[i]), added->items[i]);
    const PairList *old_pairs = &comparison->was.manifest->pairs;
    for (size_t i = 0; i < old_pairs->count; i++) {
        const Pair *old = old_pairs->items[i];
        if (map_get(&current, old->name))
            continue;
        const Pair *heir = map_get(&heirs, passage_of(arena, old));
        if (heir && has_same_code(comparison, old, heir))
            loosenings_of_pair(out, arena, &comparison->was, old, &comparison->now, heir);
        else
            loosening_of_removal(out, arena, &comparison->now, old);
    }
}

/* Keeps those of `pairs` that changed. */
static LooseningList compare(PairList *pairs, const Comparison *comparison)
{
    Arena *arena = comparison->arena;
    const Version *was = &comparison->was, *now = &comparison->now;
    bool same_settings =
        formalize_settings_equal(&was->manifest->formalize, &now->manifest->formalize);
    Map old_pairs = pairs_by_name(arena, &was->manifest->pairs);
    PairList changed = {0}, added = {0};
    LooseningList loosenings = {0};
    loosenings_of_settings(&loosenings, arena, was, now);
    for (size_t i = 0; i < pairs->count; i++) {
        const Pair *pair = pairs->items[i], *old = map_get(&old_pairs, pair->name);
        bool differs = pair_changed(comparison, old, pair);
        if (differs || !same_settings)
            LIST_PUSH(arena, &changed, pair);
        if (!old)
            LIST_PUSH(arena, &added, pair);
        else if (differs)
            loosenings_of_pair(&loosenings, arena, was, old, now, pair);
    }
    follow_vanished(&loosenings, comparison, &added);
    *pairs = changed;
    return loosenings;
}

static const char *loosening_key(Arena *arena, const Loosening *loosening)
{
    return hash_fields(arena, (const char *[]){loosening->pair, loosening->sentence}, 2);
}

/* What only one side of a merge lacks was loosened by the other side, not by the merge. */
static LooseningList loosenings_in_both(Arena *arena, const LooseningList *a,
                                        const LooseningList *b)
{
    Map in_b = {0};
    for (size_t i = 0; i < b->count; i++)
        map_put(arena, &in_b, loosening_key(arena, &b->items[i]), &b->items[i]);
    LooseningList both = {0};
    for (size_t i = 0; i < a->count; i++)
        if (map_get(&in_b, loosening_key(arena, &a->items[i])))
            LIST_PUSH(arena, &both, a->items[i]);
    return both;
}

/* Gives NULL, and why, if the base has no manifest to compare with. */
static const Manifest *load_base(const char **why, Arena *arena, Snapshot *snapshot,
                                 const char *path, const char *base)
{
    Manifest *manifest;
    Diag diag;
    const char *brief = commit_abbreviation(arena, base);
    if (!snapshot_has(snapshot, path))
        *why = arena_printf(arena, "%s is new since %s", path, brief);
    else if (manifest_load(&manifest, arena, snapshot, path, &diag) < 0)
        *why = arena_printf(arena, "the manifest of %s cannot be read (%s)", brief,
                            diag_sentence(arena, &diag));
    else
        return manifest;
    return NULL;
}

void project_keep_changed(Project *project, Arena *arena, const Span *span)
{
    Comparison comparison = {arena, arena_new(), .now = {project->snapshot, project->manifest}};
    const char *doubt = span->doubt;
    bool compared = false;
    for (size_t i = 0; i < span->bases.count; i++) {
        const char *base = span->bases.items[i];
        comparison.was.snapshot = snapshot_open_commit(project->repository, base);
        /* Every pair differs from a base with no manifest, but a merge may have another base. */
        comparison.was.manifest =
            load_base(&doubt, arena, comparison.was.snapshot, project->manifest->path, base);
        if (comparison.was.manifest) {
            LooseningList found = compare(&project->pairs, &comparison);
            project->loosenings =
                compared ? loosenings_in_both(arena, &project->loosenings, &found) : found;
            compared = true;
        }
        snapshot_free(comparison.was.snapshot);
    }
    arena_free(comparison.scratch);
    if (compared)
        project->compared = span->compared;
    else
        LIST_PUSH(arena, &project->notes, arena_printf(arena, "every pair is checked: %s", doubt));
}
