/* Moves a result out of the arena it was made in. Each function makes a shallow copy own what it
 * points to. */
#include "sirna/base/map.h"
#include "sirna/result.h"

#define OWN_ITEMS(arena, list)                                                               \
    do {                                                                                     \
        (list).items = arena_copy(arena, (list).items, (list).count * sizeof *(list).items); \
        (list).capacity = (list).count;                                                      \
    } while (0)

#define OWN_LIST(arena, list, own_item)           \
    do {                                          \
        OWN_ITEMS(arena, list);                   \
        for (size_t i = 0; i < (list).count; i++) \
            own_item(arena, &(list).items[i]);    \
    } while (0)

#define OWN_STRINGS(arena, ...) own_strings(arena, (const char **const[]){__VA_ARGS__, NULL})

static void own_string(Arena *arena, const char **string)
{
    *string = arena_strdup(arena, *string);
}

static void own_strings(Arena *arena, const char **const *strings)
{
    for (; *strings; strings++)
        own_string(arena, *strings);
}

static void own_named_value(Arena *arena, NamedValue *named)
{
    own_string(arena, &named->name);
    named->value = value_copy(arena, named->value);
}

/* A minified file is one long line, which every finding quotes. `copies` is by line number. */
static void own_quotes(Arena *arena, QuoteList *quotes, Map *copies)
{
    OWN_ITEMS(arena, *quotes);
    for (size_t i = 0; i < quotes->count; i++) {
        Quote *quote = &quotes->items[i];
        const char *line = arena_printf(arena, "%d", quote->line), *copy = map_get(copies, line);
        quote->text = copy ? copy : arena_strdup(arena, quote->text);
        map_put(arena, copies, line, quote->text);
    }
}

static void own_plot_point(Arena *arena, PlotPoint *point)
{
    point->at = num_copy(arena, point->at);
    point->doc = value_copy(arena, point->doc);
    point->code = value_copy(arena, point->code);
}

/* All but its quotes. */
static void own_finding(Arena *arena, Finding *finding)
{
    OWN_STRINGS(arena, &finding->output, &finding->doc_output, &finding->when,
                &finding->doc_formula, &finding->code_formula, &finding->broken_suppression,
                &finding->repair, &finding->mapping_name, &finding->mapping_value, &finding->bound,
                &finding->type_advice, &finding->expect, &finding->plot.input);
    finding->doc = value_copy(arena, finding->doc);
    finding->code = value_copy(arena, finding->code);
    finding->expected = value_copy(arena, finding->expected);
    finding->gap.largest = num_copy(arena, finding->gap.largest);
    OWN_LIST(arena, finding->inputs, own_named_value);
    OWN_LIST(arena, finding->plot.points, own_plot_point);
}

static void own_findings(Arena *arena, FindingList *findings)
{
    OWN_LIST(arena, *findings, own_finding);
    Map doc_lines = {0}, code_lines = {0};
    for (size_t i = 0; i < findings->count; i++) {
        own_quotes(arena, &findings->items[i].doc_lines, &doc_lines);
        own_quotes(arena, &findings->items[i].code_lines, &code_lines);
    }
}

static void own_unread(Arena *arena, Unread *unread)
{
    OWN_STRINGS(arena, &unread->text, &unread->word, &unread->why);
}

static void own_sample(Arena *arena, Sample *sample)
{
    OWN_STRINGS(arena, &sample->model, &sample->fault_name, &sample->fault);
}

static void own_suppression(Arena *arena, SuppressionInForce *suppression)
{
    OWN_STRINGS(arena, &suppression->when, &suppression->reason, &suppression->expect,
                &suppression->expires, &suppression->output);
}

PairResult pair_result_copy(Arena *arena, const PairResult *result)
{
    PairResult copy = *result;
    OWN_STRINGS(arena, &copy.name, &copy.doc_path, &copy.code_path, &copy.entry.file, &copy.reason,
                &copy.place.file, &copy.reading.confidence, &copy.reading.text, &copy.doc_text,
                &copy.code_text);
    OWN_LIST(arena, copy.hints, own_string);
    OWN_LIST(arena, copy.reading.unread, own_unread);
    OWN_LIST(arena, copy.reading.samples, own_sample);
    own_findings(arena, &copy.findings);
    OWN_LIST(arena, copy.warnings, own_string);
    OWN_LIST(arena, copy.assumptions, own_string);
    OWN_LIST(arena, copy.suppressions, own_suppression);
    return copy;
}
