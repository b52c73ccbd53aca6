/* The report for programs. Fields may be added; none may go or change its meaning. */
#include "formats.h"

enum {
    REPORT_VERSION = 1
};

static Json *value_json(Arena *arena, Value value)
{
    switch (value.type) {
    case TYPE_NUMBER:
        return json_string(arena, num_format(arena, value.number));
    case TYPE_CONDITION:
        return json_bool(arena, value.truth);
    case TYPE_CATEGORY:
        return json_string(arena, value.category);
    case TYPE_NONE:
        break;
    }
    return json_string(arena, NULL);
}

Json *values_json(Arena *arena, const NamedValueList *values)
{
    Json *object = json_object(arena);
    for (size_t i = 0; i < values->count; i++)
        json_set(arena, object, values->items[i].name, value_json(arena, values->items[i].value));
    return object;
}

static void set_null(Arena *arena, Json *object, const char *key)
{
    json_set_string(arena, object, key, NULL);
}

static void set_bool(Arena *arena, Json *object, const char *key, bool value)
{
    json_set(arena, object, key, json_bool(arena, value));
}

static void set_count(Arena *arena, Json *object, const char *key, size_t count)
{
    json_set_int(arena, object, key, (int64_t)count);
}

static void set_strings(Arena *arena, Json *object, const char *key, const StringList *strings)
{
    Json *array = json_set(arena, object, key, json_array(arena));
    for (size_t i = 0; i < strings->count; i++)
        json_push(arena, array, json_string(arena, strings->items[i]));
}

static void set_lines(Arena *arena, Json *object, const char *key, const QuoteList *quotes)
{
    Json *array = json_set(arena, object, key, json_array(arena));
    for (size_t i = 0; i < quotes->count; i++)
        json_push(arena, array, json_int(arena, quotes->items[i].line));
}

static void set_gap(Arena *arena, Json *object, Gap gap)
{
    Json *json = json_set(arena, object, "gap", json_object(arena));
    json_set_string(arena, json, "higher", gap.sign == 0 ? NULL : gap.sign > 0 ? "code" : "doc");
    json_set_string(arena, json, "at_most", gap.bounded ? num_format(arena, gap.largest) : NULL);
}

static void set_hints(Arena *arena, Json *object, const Finding *finding)
{
    Json *hints = json_set(arena, object, "hints", json_object(arena));
    json_set_string(arena, hints, "repair", finding->repair);
    if (finding->mapping_name)
        json_set_string(arena, json_set(arena, hints, "mapping", json_object(arena)),
                        finding->mapping_name, finding->mapping_value);
    else
        set_null(arena, hints, "mapping");
    json_set_string(arena, hints, "bound", finding->bound);
    json_set_string(arena, hints, "type", finding->type_advice);
    json_set_string(arena, hints, "expect", finding->expect);
}

static void set_broken_suppression(Arena *arena, Json *object, const Finding *finding)
{
    if (!finding->broken_suppression) {
        set_null(arena, object, "broken_suppression");
        return;
    }
    Json *json = json_set(arena, object, "broken_suppression", json_object(arena));
    json_set_string(arena, json, "reason", finding->broken_suppression);
    json_set(arena, json, "expected", value_json(arena, finding->expected));
}

static Json *finding_json(Arena *arena, const Finding *finding)
{
    Json *json = json_object(arena);
    json_set_string(arena, json, "kind", finding_kind_name(finding->kind));
    json_set_string(arena, json, "output", finding->output);
    json_set_string(arena, json, "doc_output", finding->doc_output);
    json_set_string(arena, json, "when", finding->when);
    set_bool(arena, json, "exact", finding->exact);

    Json *example = json_set(arena, json, "example", json_object(arena));
    json_set(arena, example, "inputs", values_json(arena, &finding->inputs));
    json_set(arena, example, "doc", value_json(arena, finding->doc));
    json_set(arena, example, "code", value_json(arena, finding->code));
    set_lines(arena, json, "doc_lines", &finding->doc_lines);
    set_lines(arena, json, "code_lines", &finding->code_lines);

    Json *formulas = json_set(arena, json, "formulas", json_object(arena));
    json_set_string(arena, formulas, "doc", finding->doc_formula);
    json_set_string(arena, formulas, "code", finding->code_formula);
    set_bool(arena, formulas, "span_region", finding->formulas_span_region);
    set_gap(arena, json, finding->gap);
    set_hints(arena, json, finding);
    set_broken_suppression(arena, json, finding);
    return json;
}

static Json *unread_json(Arena *arena, const Unread *unread)
{
    Json *json = json_object(arena);
    json_set_int(arena, json, "line", unread->line);
    json_set_string(arena, json, "text", unread->text);
    json_set_string(arena, json, "word", unread->word);
    json_set_string(arena, json, "why", unread->why);
    set_bool(arena, json, "ignorable", unread->ignorable);
    return json;
}

static Json *sample_json(Arena *arena, const Sample *sample)
{
    Json *json = json_object(arena);
    json_set_string(arena, json, "model", sample->model);
    json_set_int(arena, json, "number", sample->number);
    json_set(arena, json, "class",
             sample->group > 0 ? json_int(arena, sample->group) : json_string(arena, NULL));
    json_set_int(arena, json, "repairs", sample->repairs);
    set_bool(arena, json, "cached", sample->cached);
    json_set_string(arena, json, "fault", sample->fault_name);
    json_set_string(arena, json, "detail", sample->fault);
    return json;
}

static Json *reading_json(Arena *arena, const Reading *reading)
{
    Json *json = json_object(arena);
    json_set_string(arena, json, "source", source_name(reading->source));
    set_bool(arena, json, "cached", reading->cached);
    json_set_string(arena, json, "confidence", reading->confidence);
    Json *unread = json_set(arena, json, "unread", json_array(arena));
    for (size_t i = 0; i < reading->unread.count; i++)
        json_push(arena, unread, unread_json(arena, &reading->unread.items[i]));
    Json *samples = json_set(arena, json, "samples", json_array(arena));
    for (size_t i = 0; i < reading->samples.count; i++)
        json_push(arena, samples, sample_json(arena, &reading->samples.items[i]));
    return json;
}

static Json *suppression_json(Arena *arena, const SuppressionInForce *suppression)
{
    Json *json = json_object(arena);
    json_set_string(arena, json, "when", suppression->when);
    json_set_string(arena, json, "reason", suppression->reason);
    json_set_string(arena, json, "expect", suppression->expect);
    json_set_string(arena, json, "expires", suppression->expires);
    json_set_string(arena, json, "output", suppression->output);
    return json;
}

static const char *placed(Arena *arena, Place place, const char *sentence)
{
    return sentence ? arena_printf(arena, "%s%s", place_prefix(arena, place), sentence) : NULL;
}

static Json *pair_json(Arena *arena, const PairResult *pair)
{
    Json *json = json_object(arena);
    json_set_string(arena, json, "name", pair->name);
    json_set_string(arena, json, "verdict", verdict_name(pair->verdict));
    json_set_string(arena, json, "reason", placed(arena, pair->place, pair->reason));
    set_strings(arena, json, "hints", &pair->hints);
    json_set_string(arena, json, "doc", pair->doc_path);
    json_set_string(arena, json, "code", pair->code_path);
    json_set(arena, json, "formalization", reading_json(arena, &pair->reading));
    Json *findings = json_set(arena, json, "findings", json_array(arena));
    for (size_t i = 0; i < pair->findings.count; i++)
        json_push(arena, findings, finding_json(arena, &pair->findings.items[i]));
    set_count(arena, json, "unlisted_findings", pair->unlisted_findings);
    set_bool(arena, json, "complete", pair->complete);
    set_strings(arena, json, "warnings", &pair->warnings);
    set_strings(arena, json, "assumptions", &pair->assumptions);
    Json *suppressions = json_set(arena, json, "suppressions", json_array(arena));
    for (size_t i = 0; i < pair->suppressions.count; i++)
        json_push(arena, suppressions, suppression_json(arena, &pair->suppressions.items[i]));
    return json;
}

static Json *loosening_json(Arena *arena, const Loosening *loosening)
{
    Json *json = json_object(arena);
    json_set_string(arena, json, "pair", loosening->pair);
    json_set_string(arena, json, "change", placed(arena, loosening->place, loosening->sentence));
    return json;
}

static Json *run_json(Arena *arena, const Results *results)
{
    static const Verdict verdicts[] = {VERDICT_CONSISTENT, VERDICT_INCONSISTENT, VERDICT_UNDECIDED,
                                       VERDICT_ERROR};
    Json *json = json_object(arena);
    json_set_int(arena, json, "version", REPORT_VERSION);
    Json *summary = json_set(arena, json, "summary", json_object(arena));
    for (size_t i = 0; i < COUNT_OF(verdicts); i++)
        set_count(arena, summary, verdict_name(verdicts[i]), results_count(results, verdicts[i]));
    json_set_string(arena, json, "compared", results->compared);
    set_strings(arena, json, "notes", &results->notes);
    set_strings(arena, json, "warnings", &results->warnings);
    Json *loosenings = json_set(arena, json, "loosenings", json_array(arena));
    for (size_t i = 0; i < results->loosenings.count; i++)
        json_push(arena, loosenings, loosening_json(arena, &results->loosenings.items[i]));

    Json *usage = json_set(arena, json, "usage", json_object(arena));
    set_count(arena, usage, "calls", results->usage.calls);
    set_count(arena, usage, "cache_hits", results->usage.cache_hits);
    set_count(arena, usage, "input_tokens", results->usage.input_tokens);
    set_count(arena, usage, "output_tokens", results->usage.output_tokens);
    return json;
}

void render_json(Text *out, const Results *results, const ReportStyle *style)
{
    (void)style;
    Arena *scratch = arena_new();
    json_open_with_array(out, scratch, run_json(scratch, results), "pairs");
    JsonItems pairs = {.out = out};
    for (size_t i = 0; i < results->pairs.count; i++) {
        arena_clear(scratch);
        json_items_add(&pairs, scratch, pair_json(scratch, &results->pairs.items[i]));
    }
    text_add(out, "\n]}\n");
    arena_free(scratch);
}
