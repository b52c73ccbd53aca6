/* From an entry as written to its pairs: placeholders filled in, paths resolved, names checked. */
#include <string.h>

#include "entry.h"
#include "placeholder.h"
#include "sirna/base/file.h"
#include "sirna/base/limits.h"

enum {
    MAX_PATH_BYTES = 1000,         /* Of a name or path as written; it must fit a message. */
    MAX_ALL_PATH_BYTES = 32 << 20, /* Of all names and paths, with placeholders filled in. */
    MAX_MATCH_STEPS = 100000000,   /* About a second of trying files against placeholders. */
    MAX_LISTINGS = 1000, /* Each walks folders. Entries that look in the same places share one. */
    MAX_LISTING_EFFORT = 160 << 20, /* Of all of them: some half a million names looked at. */
};

/* What stays the same while one pair is made. */
typedef struct {
    Expansion *expansion;
    Arena *arena, *scratch; /* The latter lasts for one entry. */
    Diag *diag;
    const char *folder; /* The manifest's. */
    Captures captures;
} Maker;

static int resolve(const char **out, const Maker *maker, const char *path, Place place)
{
    *out = NULL;
    if (*path != '/')
        *out = path_normalize(maker->scratch, path_join(maker->scratch, maker->folder, path));
    if (*out)
        return 0;
    diag_set(maker->diag, place, "the path '%s' leads outside the repository", path);
    return diag_hint(maker->diag, "give a path relative to the manifest, to a file inside");
}

static int resolve_file(const char **out, const Maker *maker, Snippet written)
{
    if (!written.text)
        return 0;
    const char *path = captures_substitute(maker->scratch, &maker->captures, written.text);
    maker->expansion->path_bytes += strlen(maker->folder) + strlen(path);
    if (resolve(out, maker, path, written.place) < 0)
        return -1;
    if (!**out || !*path) {
        diag_set(maker->diag, written.place, "'%s' names a folder, not a file", path);
        return diag_hint(maker->diag, "give a path relative to the manifest, such as docs/tax.md");
    }
    *out = arena_strdup(maker->arena, *out);
    return 0;
}

static int resolve_document(Pair *pair, const Maker *maker, Snippet written)
{
    const char *hash = strrchr(written.text, '#');
    if (hash && !strchr(hash, '/')) {
        if (!hash[1]) {
            diag_set(maker->diag, written.place, "no section follows the '#'");
            return diag_hint(maker->diag, "name a heading's anchor, as in docs/tax.md#federal");
        }
        pair->section = captures_substitute(maker->arena, &maker->captures, hash + 1);
        maker->expansion->path_bytes += strlen(pair->section);
        written.text = arena_strndup(maker->scratch, written.text, (size_t)(hash - written.text));
    }
    return resolve_file(&pair->doc, maker, written);
}

/* The code's path from the manifest, or from the root if it lies above the manifest. */
static const char *default_name(const Maker *maker, const char *code)
{
    size_t length = strlen(maker->folder);
    if (length > 0 && string_starts_with(code, maker->folder) && code[length] == '/')
        code += length + 1;
    size_t extension = path_has_extension(code, ".bl") ? strlen(".bl") : 0;
    return arena_strndup(maker->arena, code, strlen(code) - extension);
}

/* Why `name` will not do, as a hint; or NULL. */
static const char *name_fault(Arena *scratch, const char *name)
{
    /* A name that is not its own normal form could share a pin with another, or leave .sirna. */
    if (!*name || !string_equal(name, path_normalize(scratch, name)))
        return "a name is also the path of its pin, so give one with no '..', '.' or empty part "
               "between slashes";
    if (*name == '-')
        return "commands would take it for an option, so give a 'name' that does not start with "
               "'-', such as \"fee\" or \"fee-{state}\"";
    return NULL;
}

static int name_pair(Pair *pair, const Maker *maker, const PairEntry *entry)
{
    const Snippet *name = &entry->name;
    pair->name = name->text ? captures_substitute(maker->arena, &maker->captures, name->text)
                            : default_name(maker, pair->code);
    const char *fault = name_fault(maker->scratch, pair->name);
    if (fault) {
        diag_set(maker->diag, name->text ? name->place : entry->code.place,
                 "'%s' cannot be a pair's name (its code is %s)", pair->name, pair->code);
        return diag_hint(maker->diag, "%s", fault);
    }
    pair->pin_stem = arena_printf(maker->arena, "%s%s.sirna/%s", maker->folder,
                                  *maker->folder ? "/" : "", pair->name);
    maker->expansion->path_bytes += 2 * strlen(pair->pin_stem);
    return 0;
}

static int replace_pair(const Maker *maker, const Pair **slot, const Pair *pair)
{
    const Pair *earlier = *slot;
    if (earlier->from_placeholder && earlier->entry != pair->entry) {
        *slot = pair;
        return 0;
    }
    diag_set(maker->diag, pair->place, "two pairs are named '%s'", pair->name);
    if (earlier->entry == pair->entry)
        return diag_hint(maker->diag, "use each placeholder of 'code' in 'name' too");
    return diag_hint(maker->diag, "give one another 'name'; the first is on line %d%s",
                     earlier->place.line,
                     pair->from_placeholder ? ", or move it below to replace this one" : "");
}

static int count_pair(const Maker *maker, Place place)
{
    if (maker->expansion->path_bytes > MAX_ALL_PATH_BYTES)
        diag_set(maker->diag, place, "the pairs' names and paths take over %d MB",
                 MAX_ALL_PATH_BYTES >> 20);
    else if (++maker->expansion->pairs_made > LIMIT_PAIRS)
        diag_set(maker->diag, place, "the manifest makes more than %d pairs", LIMIT_PAIRS);
    else
        return 0;
    return diag_hint(maker->diag, "split the manifest, and choose one with --manifest");
}

static int add_pair(const Maker *maker, const Pair *pair)
{
    Expansion *expansion = maker->expansion;
    PairList *pairs = &expansion->manifest->pairs;
    if (count_pair(maker, pair->place) < 0)
        return -1;
    const size_t *position = map_get(&expansion->positions, pair->name);
    if (position)
        return replace_pair(maker, &pairs->items[*position], pair);
    Arena *lasting = expansion->loader->scratch;
    map_put(lasting, &expansion->positions, pair->name,
            arena_copy(lasting, &pairs->count, sizeof pairs->count));
    LIST_PUSH(maker->arena, pairs, pair);
    return 0;
}

static int make_pair(const Maker *maker, const PairEntry *entry)
{
    Pair *pair = arena_copy(maker->arena, &entry->pair, sizeof *pair);
    pair->from_placeholder = maker->captures.count > 0;
    if (resolve_file(&pair->code, maker, entry->code) < 0 ||
        resolve_document(pair, maker, entry->doc) < 0 ||
        resolve_file(&pair->spec_path, maker, entry->spec_path) < 0 ||
        resolve_file(&pair->bounds_path, maker, entry->bounds_path) < 0 ||
        name_pair(pair, maker, entry) < 0)
        return -1;
    return add_pair(maker, pair);
}

static int check_listings(const Maker *maker, Place place)
{
    if (maker->expansion->listings.count > MAX_LISTINGS)
        diag_set(maker->diag, place, "the placeholders look in more than %d different places",
                 MAX_LISTINGS);
    else if (maker->expansion->listing_effort > MAX_LISTING_EFFORT)
        diag_set(maker->diag, place, "the placeholders look through too many files and folders");
    else
        return 0;
    return diag_hint(maker->diag, "let one entry stand for several, with a placeholder for the "
                                  "folder; or split the manifest");
}

/* The files below `folder` that have the pattern's fixed names, with any name for the others. */
static int list_candidates(const StringList **out, const Maker *maker, const char *folder,
                           const char *pattern)
{
    Expansion *expansion = maker->expansion;
    StringList names = string_split(maker->scratch, pattern, '/');
    Text key = {.arena = maker->scratch};
    text_add(&key, folder);
    for (size_t i = 0; i < names.count; i++) {
        if (placeholder_find(names.items[i]).start)
            names.items[i] = NULL;
        text_addf(&key, "/%s", names.items[i] ? names.items[i] : "");
    }
    *out = map_get(&expansion->listings, text_string(&key));
    if (*out)
        return 0;
    Arena *lasting = expansion->loader->scratch;
    StringList *files = ARENA_NEW(lasting, StringList);
    map_put(lasting, &expansion->listings, arena_strdup(lasting, text_string(&key)), files);
    *out = files;
    return snapshot_list_named(files, lasting, expansion->snapshot, folder, &names,
                               &expansion->listing_effort, maker->diag);
}

static bool is_pin(const char *path)
{
    return string_starts_with(path, ".sirna/") || strstr(path, "/.sirna/");
}

static int warn_of_no_match(const Maker *maker, Snippet code)
{
    const char *warning = arena_printf(maker->arena, "%sno file matches '%s', so it makes no pair",
                                       place_prefix(maker->scratch, code.place), code.text);
    LIST_PUSH(maker->arena, &maker->expansion->manifest->warnings, warning);
    maker->expansion->path_bytes += strlen(warning);
    return count_pair(maker, code.place);
}

/* `pattern` is relative to `folder`. */
static int make_matching_pairs(Maker *maker, const PairEntry *entry, const char *folder,
                               const char *pattern)
{
    Expansion *expansion = maker->expansion;
    const StringList *files;
    if (list_candidates(&files, maker, folder, pattern) < 0 ||
        check_listings(maker, entry->code.place) < 0)
        return -1;
    size_t skipped = *folder ? strlen(folder) + 1 : 0, made_before = expansion->pairs_made;
    size_t steps_left = MAX_MATCH_STEPS - expansion->match_steps;
    const Piece *pieces = captures_cut(maker->scratch, &maker->captures, pattern);
    for (size_t i = 0; i < files->count && steps_left > 0; i++) {
        const char *path = files->items[i] + skipped;
        if (captures_match(&maker->captures, pieces, path, &steps_left) && !is_pin(path) &&
            make_pair(maker, entry) < 0)
            return -1;
    }
    expansion->match_steps = MAX_MATCH_STEPS - steps_left;
    if (steps_left == 0) {
        diag_set(maker->diag, entry->code.place, "matching the placeholders takes too long");
        return diag_hint(maker->diag, "start 'code' with a folder, and use fewer placeholders");
    }
    return expansion->pairs_made > made_before ? 0 : warn_of_no_match(maker, entry->code);
}

/* Only the folder before the first placeholder is listed. */
static int expand_placeholders(Maker *maker, const PairEntry *entry)
{
    const char *code = entry->code.text, *pattern = placeholder_find(code).start;
    while (pattern > code && pattern[-1] != '/')
        pattern--;
    const char *folder, *written = arena_strndup(maker->scratch, code, (size_t)(pattern - code));
    if (resolve(&folder, maker, written, entry->code.place) < 0)
        return -1;
    if (!string_equal(pattern, path_normalize(maker->scratch, pattern))) {
        diag_set(maker->diag, entry->code.place, "'%s' has '..', '.' or '//' after a placeholder",
                 code);
        return diag_hint(maker->diag, "write the path of the files directly");
    }
    return make_matching_pairs(maker, entry, folder, pattern);
}

static int check_written(const Maker *maker, const Snippet *written)
{
    if (!written->text)
        return 0;
    if (strlen(written->text) > MAX_PATH_BYTES)
        return diag_at(maker->diag, written->place, "a name or path is longer than %d bytes",
                       MAX_PATH_BYTES);
    Span missing = captures_find_missing(&maker->captures, written->text);
    if (!missing.start)
        return 0;
    diag_set(maker->diag, written->place, "the placeholder %.*s is not in 'code'",
             (int)missing.length, missing.start);
    return diag_hint(maker->diag, "placeholders take their values from the files that 'code' "
                                  "matches, as in code: \"states/{state}/tax.bl\"");
}

int expand_entry(Expansion *expansion, const PairEntry *entry)
{
    const Loader *loader = expansion->loader;
    arena_clear(expansion->scratch);
    Maker maker = {.expansion = expansion,
                   .arena = loader->arena,
                   .scratch = expansion->scratch,
                   .diag = loader->diag,
                   .folder = path_folder(expansion->scratch, loader->path)};
    if (!entry->doc.text || !entry->code.text) {
        diag_set(maker.diag, entry->pair.place, "a pair needs '%s'",
                 entry->doc.text ? "code" : "doc");
        return diag_hint(maker.diag, "write it as in {doc: docs/tax.md, code: rules/tax.bl}");
    }
    if (!captures_declare(&maker.captures, entry->code.text))
        return diag_at(maker.diag, entry->code.place, "'code' has more than %d placeholders",
                       MAX_PLACEHOLDERS);
    const Snippet *written[] = {&entry->code, &entry->name, &entry->doc, &entry->spec_path,
                                &entry->bounds_path};
    for (size_t i = 0; i < COUNT_OF(written); i++)
        if (check_written(&maker, written[i]) < 0)
            return -1;
    return maker.captures.count > 0 ? expand_placeholders(&maker, entry) : make_pair(&maker, entry);
}
