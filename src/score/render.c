/* The figures that follow from the counts, as a table or as JSON. */
#include "sirna/base/json.h"
#include "sirna/score.h"

enum {
    LABEL_WIDTH = 30,
    COLUMN_WIDTH = 10,
    MEASURES = 13
};

/* A count, or with `is_share`, a part of a whole. */
typedef struct {
    const char *label, *key;
    size_t count;
    bool is_share;
    size_t whole;
} Measure;

typedef struct {
    Measure items[MEASURES];
} Measures;

/* An error on a positive counts as missed. */
static Measures measures_of(const Score *score)
{
    size_t found = score->true_positives, alarms = score->false_positives;
    size_t missed = score->false_negatives + score->errors_on_positives;
    size_t all = found + alarms + missed + score->true_negatives + score->errors_on_negatives;
    return (Measures){{
        {"TP", "tp", .count = found},
        {"FP", "fp", .count = alarms},
        {"TN", "tn", .count = score->true_negatives},
        {"FN", "fn", .count = score->false_negatives},
        {"errors", "errors", .count = score->errors_on_positives + score->errors_on_negatives},
        {"precision", "precision", found, true, found + alarms},
        {"recall", "recall", found, true, found + missed},
        {"F1", "f1", 2 * found, true, 2 * found + alarms + missed},
        {"accuracy", "accuracy", found + score->true_negatives, true, all},
        {"model calls", "calls", .count = score->usage.calls},
        {"cache hits", "cache_hits", .count = score->usage.cache_hits},
        {"input tokens", "input_tokens", .count = score->usage.input_tokens},
        {"output tokens", "output_tokens", .count = score->usage.output_tokens},
    }};
}

static const char *rounded_share(Arena *arena, const Measure *measure, int64_t scale, int places)
{
    Num share = num_ratio((int64_t)measure->count * scale, (int64_t)measure->whole);
    return num_format(arena, num_round(arena, share, places));
}

static const char *measure_text(Arena *arena, const Measure *measure)
{
    if (!measure->is_share)
        return arena_printf(arena, "%zu", measure->count);
    return measure->whole ? arena_printf(arena, "%s%%", rounded_share(arena, measure, 100, 1))
                          : "n/a";
}

static size_t fault_count(const Score *score, const char *name)
{
    for (size_t i = 0; i < score->faults.count; i++)
        if (string_equal(score->faults.items[i].name, name))
            return score->faults.items[i].count;
    return 0;
}

static void add_faults(Text *text, const ScoreList *scores)
{
    StringList names = {0};
    for (size_t s = 0; s < scores->count; s++)
        for (size_t i = 0; i < scores->items[s].faults.count; i++)
            if (!strings_contain(&names, scores->items[s].faults.items[i].name))
                LIST_PUSH(text->arena, &names, scores->items[s].faults.items[i].name);
    strings_sort(&names);
    if (names.count > 0)
        text_add(text, "\nTranslation faults\n");
    for (size_t i = 0; i < names.count; i++) {
        text_addf(text, "%-*s", LABEL_WIDTH, names.items[i]);
        for (size_t s = 0; s < scores->count; s++)
            text_addf(text, "%*zu", COLUMN_WIDTH, fault_count(&scores->items[s], names.items[i]));
        text_add_char(text, '\n');
    }
}

static void add_misses(Text *text, const Score *score)
{
    if (score->misses.count > 0)
        text_addf(text, "\nMissed by %s\n", score->method);
    for (size_t i = 0; i < score->misses.count; i++) {
        const Miss *miss = &score->misses.items[i];
        text_addf(text, "%s: %s%s%s\n", miss->pair, miss->outcome, miss->reason ? ": " : "",
                  miss->reason ? miss->reason : "");
    }
}

const char *scores_text(Arena *arena, const ScoreList *scores)
{
    Text text = {.arena = arena};
    text_addf(&text, "%-*s", LABEL_WIDTH, "Positive means inconsistent");
    for (size_t s = 0; s < scores->count; s++)
        text_addf(&text, "%*s", COLUMN_WIDTH, scores->items[s].method);
    for (size_t i = 0; i < MEASURES; i++)
        for (size_t s = 0; s < scores->count; s++) {
            Measure measure = measures_of(&scores->items[s]).items[i];
            if (s == 0)
                text_addf(&text, "\n%-*s", LABEL_WIDTH, measure.label);
            text_addf(&text, "%*s", COLUMN_WIDTH, measure_text(arena, &measure));
        }
    text_add_char(&text, '\n');
    add_faults(&text, scores);
    for (size_t s = 0; s < scores->count; s++)
        add_misses(&text, &scores->items[s]);
    return text_string(&text);
}

static Json *measure_json(Arena *arena, const Measure *measure)
{
    if (measure->is_share && measure->whole == 0)
        return json_string(arena, NULL);
    Json *number = json_int(arena, (int64_t)measure->count);
    if (measure->is_share)
        number->text = rounded_share(arena, measure, 1, 4);
    return number;
}

static Json *score_json(Arena *arena, const Score *score)
{
    Json *json = json_object(arena);
    json_set_string(arena, json, "method", score->method);
    Measures measures = measures_of(score);
    for (size_t i = 0; i < MEASURES; i++)
        json_set(arena, json, measures.items[i].key, measure_json(arena, &measures.items[i]));
    Json *faults = json_set(arena, json, "faults", json_object(arena));
    for (size_t i = 0; i < score->faults.count; i++)
        json_set_int(arena, faults, score->faults.items[i].name,
                     (int64_t)score->faults.items[i].count);
    Json *misses = json_set(arena, json, "misses", json_array(arena));
    for (size_t i = 0; i < score->misses.count; i++) {
        Json *miss = json_push(arena, misses, json_object(arena));
        json_set_string(arena, miss, "pair", score->misses.items[i].pair);
        json_set_string(arena, miss, "outcome", score->misses.items[i].outcome);
        json_set_string(arena, miss, "reason", score->misses.items[i].reason);
    }
    return json;
}

const char *scores_json(Arena *arena, const ScoreList *scores)
{
    Json *root = json_object(arena);
    json_set_int(arena, root, "version", 1);
    Json *list = json_set(arena, root, "methods", json_array(arena));
    for (size_t s = 0; s < scores->count; s++)
        json_push(arena, list, score_json(arena, &scores->items[s]));
    return arena_printf(arena, "%s\n", json_print(arena, root, true));
}
