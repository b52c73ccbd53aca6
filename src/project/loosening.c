/* Changes that let a pair pass more easily. They fail nothing; a reviewer should see them. */
#include "changes.h"
#include "sirna/base/map.h"

typedef struct {
    LooseningList *found;
    Arena *arena;
    const char *pair;
} Review;

PRINTF_LIKE(3, 4) static void point_out(const Review *review, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = arena_vprintf(review->arena, format, arguments);
    va_end(arguments);
    LIST_PUSH(review->arena, review->found, (Loosening){review->pair, place, sentence});
}

/* Each part of an entry is put into words, and two entries differ by the words only one has. */

static void say(SnippetList *parts, Arena *arena, Place place, const char *words)
{
    LIST_PUSH(arena, parts, (Snippet){words, place});
}

static void add_entries(Text *words, const EntryList *entries)
{
    for (size_t i = 0; i < entries->count; i++) {
        const Entry *entry = &entries->items[i];
        text_addf(words, "%s%s = %s", i ? ", " : "", entry->name,
                  entry->value.text ? entry->value.text : "no value");
    }
}

static void say_snippets(SnippetList *parts, Arena *arena, const char *what, const SnippetList *all)
{
    for (size_t i = 0; i < all->count; i++) {
        Text words = {.arena = arena};
        text_addf(&words, "%s '%s'", what, all->items[i].text);
        say(parts, arena, all->items[i].place, text_string(&words));
    }
}

static void say_entries(SnippetList *parts, Arena *arena, const char *what, const EntryList *all)
{
    for (size_t i = 0; i < all->count; i++) {
        Text words = {.arena = arena};
        text_addf(&words, "%s ", what);
        add_entries(&words, &(EntryList){.items = &all->items[i], .count = 1});
        say(parts, arena, all->items[i].value.place, text_string(&words));
    }
}

static void say_limits(SnippetList *parts, Arena *arena, const VariableList *variables)
{
    for (size_t i = 0; i < variables->count; i++) {
        const Variable *variable = &variables->items[i];
        Text words = {.arena = arena};
        text_addf(&words, "the limit of %s to ", variable->name);
        if (variable->values.count > 0)
            text_addf(&words, "the values %s", string_join(arena, &variable->values, ", "));
        else if (!num_is_zero(variable->step))
            text_addf(&words, "steps of %s", num_format(arena, variable->step));
        else if (variable->type == VARIABLE_INTEGER)
            text_add(&words, "whole numbers");
        else
            continue;
        say(parts, arena, variable->place, text_string(&words));
    }
}

static void say_suppression(SnippetList *parts, Arena *arena, const Suppression *suppression)
{
    Text words = {.arena = arena};
    text_addf(&words, "the suppression of '%s'", suppression->when.text);
    if (suppression->output)
        text_addf(&words, " for %s", suppression->output);
    if (suppression->expect.text)
        text_addf(&words, " expecting '%s'", suppression->expect.text);
    if (suppression->expires)
        text_addf(&words, " until %s", suppression->expires);
    say(parts, arena, suppression->place, text_string(&words));
}

/* The parts that narrow what is compared. */
static SnippetList allowances_of(Arena *arena, const Pair *pair)
{
    SnippetList parts = {0};
    say_snippets(&parts, arena, "the bound", &pair->bounds);
    say_snippets(&parts, arena, "the ignored passage", &pair->ignore);
    say_entries(&parts, arena, "the mapping", &pair->mappings);
    say_limits(&parts, arena, &pair->variables);
    say_limits(&parts, arena, &pair->inputs);
    for (size_t i = 0; i < pair->suppressions.count; i++)
        say_suppression(&parts, arena, &pair->suppressions.items[i]);
    return parts;
}

/* The parts that add to what must hold. */
static SnippetList demands_of(Arena *arena, const Pair *pair)
{
    SnippetList parts = {0};
    say_entries(&parts, arena, "the comparison", &pair->outputs);
    if (pair->outputs.count == 0 && pair->variables.count > 0) {
        const Variable *last = &pair->variables.items[pair->variables.count - 1];
        say(&parts, arena, last->place, arena_printf(arena, "the comparison of %s", last->name));
    }
    say_snippets(&parts, arena, "the rule", &pair->rules);
    for (size_t i = 0; i < pair->examples.count; i++) {
        Text words = {.arena = arena};
        text_add(&words, "the example that ");
        add_entries(&words, &pair->examples.items[i].inputs);
        text_add(&words, " gives ");
        add_entries(&words, &pair->examples.items[i].outputs);
        say(&parts, arena, pair->examples.items[i].place, text_string(&words));
    }
    return parts;
}

static SnippetList only_in_first(Arena *arena, SnippetList first, SnippetList second)
{
    Map in_second = {0};
    for (size_t i = 0; i < second.count; i++)
        map_put(arena, &in_second, second.items[i].text, &second.items[i]);
    SnippetList only = {0};
    for (size_t i = 0; i < first.count; i++)
        if (!map_get(&in_second, first.items[i].text))
            LIST_PUSH(arena, &only, first.items[i]);
    return only;
}

static void review_entry(const Review *review, const Pair *old, const Pair *pair)
{
    Arena *arena = review->arena;
    SnippetList added = only_in_first(arena, allowances_of(arena, pair), allowances_of(arena, old));
    for (size_t i = 0; i < added.count; i++)
        point_out(review, added.items[i].place, "%s is new", added.items[i].text);
    SnippetList dropped = only_in_first(arena, demands_of(arena, old), demands_of(arena, pair));
    for (size_t i = 0; i < dropped.count; i++)
        point_out(review, pair->place, "%s is gone", dropped.items[i].text);
    if (old->outputs.count == 0 && pair->outputs.count > 0)
        point_out(review, pair->place, "'outputs' now chooses what is compared");
    if (num_compare(pair->tolerance, old->tolerance) > 0)
        point_out(review, pair->place, "the tolerance rose from %s to %s",
                  num_format(arena, old->tolerance), num_format(arena, pair->tolerance));
}

static const char *passage_name(Arena *arena, const Pair *pair)
{
    return pair->section ? arena_printf(arena, "%s#%s", pair->doc, pair->section) : pair->doc;
}

static void review_files(const Review *review, Snapshot *was, const Pair *old, Snapshot *now,
                         const Pair *pair)
{
    Arena *arena = review->arena;
    if (!string_equal(old->section, pair->section) ||
        (!string_equal(old->doc, pair->doc) &&
         !snapshot_same_content(arena, was, old->doc, now, pair->doc)))
        point_out(review, pair->place, "the document is now %s, not %s", passage_name(arena, pair),
                  passage_name(arena, old));
    /* Code that stays behind is no longer checked, even if a copy of it is. */
    if (!string_equal(old->code, pair->code) &&
        (snapshot_has(now, old->code) ||
         !snapshot_same_content(arena, was, old->code, now, pair->code)))
        point_out(review, pair->place, "the code is now %s, not %s", pair->code, old->code);
    for (Language language = LANGUAGE_BL; language <= LANGUAGE_SMTLIB; language++) {
        const char *old_pin = pair_pin_path(arena, old, language);
        const char *pin = pair_pin_path(arena, pair, language);
        if (snapshot_has(now, pin) && !snapshot_same_content(arena, was, old_pin, now, pin))
            point_out(review, (Place){.file = pin, .line = 1},
                      "the pin %s; it is trusted in place of the document",
                      snapshot_has(was, old_pin) ? "was edited" : "is new");
    }
}

/* A spec or bounds file that cannot be read adds nothing here; checking the pair reports it. */
static Pair completed(Arena *arena, const Version *version, const Pair *pair)
{
    Pair complete;
    Diag diag;
    return pair_complete(&complete, arena, pair, version->snapshot, &diag) == 0 ? complete : *pair;
}

void loosenings_of_pair(LooseningList *out, Arena *arena, const Version *was, const Pair *old,
                        const Version *now, const Pair *pair)
{
    Review review = {out, arena, pair->name};
    Pair before = completed(arena, was, old), after = completed(arena, now, pair);
    review_entry(&review, &before, &after);
    review_files(&review, was->snapshot, old, now->snapshot, pair);
}

void loosening_of_removal(LooseningList *out, Arena *arena, const Version *now, const Pair *old)
{
    Review review = {out, arena, old->name};
    Place place = {.file = now->manifest->path};
    if (snapshot_has(now->snapshot, old->code))
        point_out(&review, place, "the pair was removed, so %s is no longer checked against %s",
                  old->code, passage_name(arena, old));
    else
        point_out(&review, place, "the pair was removed with its code, %s", old->code);
}

static int64_t sample_count(const FormalizeSettings *settings)
{
    int64_t count = 0;
    for (size_t i = 0; i < settings->models.count; i++)
        count += settings->models.items[i].samples;
    return count;
}

void loosenings_of_settings(LooseningList *out, Arena *arena, const Version *was,
                            const Version *now)
{
    const FormalizeSettings *old = &was->manifest->formalize, *settings = &now->manifest->formalize;
    Review review = {out, arena, NULL};
    Place place = {.file = now->manifest->path};
    if (num_compare(settings->threshold, old->threshold) < 0)
        point_out(&review, place, "the vote's threshold fell from %s to %s",
                  num_format(arena, old->threshold), num_format(arena, settings->threshold));
    if (sample_count(settings) > 0 && sample_count(settings) < sample_count(old))
        point_out(&review, place, "the translations in a vote fell from %lld to %lld",
                  (long long)sample_count(old), (long long)sample_count(settings));
    if (old->reader && !settings->reader)
        point_out(&review, place, "the built-in reader is now off, so models read every document");
}
