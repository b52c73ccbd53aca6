/* The manifest that `sirna init` writes. */
#include "clues.h"
#include "sirna/report.h"
#include "sirna/setup.h"

static const char opening[] =
    "# Each pair is a document and the BL program that implements it.\n"
    "# `sirna check` compares them; `sirna configure PAIR` settles what it finds.\n"
    "version: 1\n"
    "\n"
    "# Rate tables and fee formulas are read with no model. For free prose, name one:\n"
    "# formalize:\n"
    "#   models:\n"
    "#     - {provider: anthropic, model: MODEL, samples: 3}\n"
    "\n"
    "pairs:\n";

/* The names that several programs have. Their pairs are named after the whole path. */
static Map shared_stems(Arena *arena, const MatchList *matches)
{
    Map seen = {0}, shared = {0};
    for (size_t i = 0; i < matches->count; i++) {
        const char *stem = path_stem(arena, matches->items[i].code);
        map_put(arena, map_get(&seen, stem) ? &shared : &seen, stem, stem);
    }
    return shared;
}

/* NULL leaves the pair its default name, the code's path. No name may start with '-'. */
static const char *name_for(Arena *arena, const char *code, const Map *shared)
{
    const char *stem = path_stem(arena, code);
    if (!map_get(shared, stem))
        return *stem == '-' ? arena_printf(arena, "pair%s", stem) : stem;
    return *code == '-' ? arena_printf(arena, "pair%s", code) : NULL;
}

static void add_entry(Text *text, const char *margin, const char *name, const char *doc,
                      const char *code)
{
    Arena *arena = text->arena;
    if (name)
        text_addf(text, "%s- name: %s\n", margin, yaml_scalar(arena, name));
    text_addf(text, "%s%s doc: %s\n", margin, name ? " " : "-", yaml_scalar(arena, doc));
    text_addf(text, "%s  code: %s\n", margin, yaml_scalar(arena, code));
}

const char *starter_manifest(Arena *arena, const MatchList *matches)
{
    Text text = {.arena = arena}, unpaired = {.arena = arena};
    Map shared = shared_stems(arena, matches);
    text_add(&text, opening);
    for (size_t i = 0; i < matches->count; i++) {
        const Match *match = &matches->items[i];
        const char *name = name_for(arena, match->code, &shared);
        if (match->doc)
            add_entry(&text, "  ", name, match->doc, match->code);
        else
            add_entry(&unpaired, "  # ", name, "DOCUMENT", match->code);
    }
    if (unpaired.length > 0)
        text_addf(&text, "  # These are not checked until you name their documents:\n%s",
                  text_string(&unpaired));
    if (matches->count == 0)
        add_entry(&text, "  # ", "shipping", "docs/shipping.md", "rules/shipping.bl");
    return text_string(&text);
}
