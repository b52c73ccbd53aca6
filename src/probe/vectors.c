/* Picks the inputs at which an implementation most likely departs from its document. */
#include <string.h>

#include "line.h"
#include "sirna/probe.h"

enum {
    MAX_BANDS = 20000,    /* Three times a 700 by 9 table. Independent conditions multiply bands. */
    MAX_VALUES = 1000000, /* In all vectors together, which bounds memory. */
    NEAR_PLACES = 2,      /* "Just beside" is a cent, unless a step or the threshold is finer. */
    FAR_FACTOR = 1000,    /* An endless band is tried this many times as far out as its point. */
};

typedef struct {
    Arena *arena, *scratch; /* The latter lasts for one band. */
    Survey *survey;
    TestVectors *out;
    Deadline deadline;
    bool rounds; /* Whether the document does. */
    Map seen;    /* The points visited. */
    Map listed;  /* The document's inputs at them, since two points may give the same. */
    Map units;   /* By input; see document_units. */
    size_t values;
} Collector;

static NamedValueList values_copy(Arena *arena, const NamedValueList *values)
{
    NamedValueList copy = {ARENA_ARRAY(arena, NamedValue, values->count), values->count,
                           values->count};
    for (size_t i = 0; i < values->count; i++)
        copy.items[i] = (NamedValue){arena_strdup(arena, values->items[i].name),
                                     value_copy(arena, values->items[i].value)};
    return copy;
}

static const char *trouble(const Collector *collector)
{
    return deadline_passed(collector->deadline) ? "time ran out"
                                                : survey_trouble(collector->survey);
}

static bool is_new(Collector *collector, Map *known, const NamedValueList *values)
{
    const char *key = values_format(collector->scratch, values);
    if (map_get(known, key))
        return false;
    map_put(collector->arena, known, arena_strdup(collector->arena, key), known);
    return true;
}

static void collect(Collector *collector, const NamedValueList *point)
{
    Arena *arena = collector->arena;
    if (trouble(collector) || !is_new(collector, &collector->seen, point))
        return;
    Observation seen = survey_observe(collector->survey, collector->scratch, point);
    if (!seen.checked || !is_new(collector, &collector->listed, &seen.doc_inputs))
        return;
    /* A mapping that divides can leave a document input with no value. */
    for (size_t i = 0; i < seen.doc_inputs.count; i++)
        if (seen.doc_inputs.items[i].value.type == TYPE_NONE)
            return;
    Vector vector = {values_copy(arena, &seen.doc_inputs), values_copy(arena, &seen.doc_outputs)};
    LIST_PUSH(arena, &collector->out->vectors, vector);
    collector->values += vector.inputs.count + vector.outputs.count;
}

/* How far the document's input moves as the code's moves by 1: 1/100 for cents and dollars. */
static Num document_units(Arena *arena, const Line *line)
{
    Observation here = line_observe(line, arena, line->start);
    Observation next = line_observe(line, arena, num_add(arena, line->start, num_int(1)));
    for (size_t i = 0; i < here.doc_inputs.count; i++) {
        Value a = here.doc_inputs.items[i].value, b = next.doc_inputs.items[i].value;
        if (a.type == TYPE_NUMBER && b.type == TYPE_NUMBER && !value_equal(a, b))
            return num_abs(arena, num_sub(arena, b.number, a.number));
    }
    return num_int(1);
}

static Num grid_near(Collector *collector, const Line *line, Num at)
{
    if (!num_is_zero(line->step))
        return line->step;
    Arena *arena = collector->scratch;
    Num *units = map_get(&collector->units, line->input);
    if (!units) {
        units = ARENA_NEW(collector->arena, Num);
        *units = num_copy(collector->arena, document_units(arena, line));
        map_put(collector->arena, &collector->units, line->input, units);
    }
    int places = num_decimals(num_mul(arena, at, *units));
    return num_div(arena, num_power_of_ten(arena, places > NEAR_PLACES ? -places : -NEAR_PLACES),
                   *units);
}

static void collect_around(Collector *collector, const Line *line, Num at)
{
    NumList positions = {0};
    line_add_around(&positions, collector->scratch, line, at, grid_near(collector, line, at));
    for (size_t i = 0; i < positions.count; i++) {
        *line->moving = positions.items[i];
        collect(collector, &line->point);
    }
}

/* Two neighbouring points, which fix the line that the document follows until it next rounds. */
typedef struct {
    Num at[3];
    Observation first, second;
} Trend;

static bool follows_trend(Arena *arena, const Line *line, Trend *trend, Num at)
{
    trend->at[2] = at;
    Observation third = line_observe(line, arena, at);
    for (size_t i = 0; i < third.doc_outputs.count; i++) {
        const Value values[] = {trend->first.doc_outputs.items[i].value,
                                trend->second.doc_outputs.items[i].value,
                                third.doc_outputs.items[i].value};
        if (!in_line(arena, trend->at, values))
            return false;
    }
    return true;
}

/* Where the band ends above its point, or NULL if it never does. */
static const Num *band_end(const Line *line, const Band *band)
{
    const Num *end = NULL;
    for (size_t i = 0; i < band->edges.count; i++) {
        const Edge *edge = &band->edges.items[i];
        if (string_equal(edge->input, line->input) && num_compare(edge->at, line->start) >= 0 &&
            (!end || num_compare(edge->at, *end) < 0))
            end = &edge->at;
    }
    return end;
}

/* A point well into an endless band, which shows a cap that only the implementation has. */
static Num far_point(Arena *arena, const Line *line)
{
    Num far = num_mul(arena, num_is_zero(line->start) ? num_int(1) : num_abs(arena, line->start),
                      num_int(FAR_FACTOR));
    return num_is_zero(line->step) ? far : multiple_at_most(arena, far, line->step);
}

/* A rounding makes thresholds that no condition names. Finds one by halving. */
static void collect_rounding_step(Collector *collector, const Line *line, Num limit)
{
    Arena *arena = collector->scratch;
    Num grid = grid_near(collector, line, line->start);
    Num end = multiple_at_most(arena, num_sub(arena, limit, grid), grid);
    /* Plain points tend to lie on a step, so the trend starts just past. */
    Trend trend = {.at = {num_add(arena, multiple_at_most(arena, line->start, grid), grid)}};
    Num on = trend.at[1] = num_add(arena, trend.at[0], grid), off = end;
    if (num_compare(end, on) <= 0)
        return;
    trend.first = line_observe(line, arena, trend.at[0]);
    trend.second = line_observe(line, arena, on);
    if (follows_trend(arena, line, &trend, end))
        return;
    while (num_compare(num_sub(arena, off, on), grid) > 0 && !trouble(collector)) {
        Num middle =
            multiple_at_most(arena, num_div(arena, num_add(arena, on, off), num_int(2)), grid);
        *(follows_trend(arena, line, &trend, middle) ? &on : &off) = middle;
    }
    collect_around(collector, line, on);
    collect_around(collector, line, off);
}

static void collect_band(Collector *collector, const Band *band)
{
    Arena *scratch = collector->scratch;
    Survey *survey = collector->survey;
    collect(collector, &band->point);
    collect(collector, &band->second_point);
    for (size_t i = 0; i < band->edges.count; i++) {
        Line line = line_through(scratch, survey, &band->point, band->edges.items[i].input);
        collect_around(collector, &line, band->edges.items[i].at);
    }
    for (size_t i = 0; i < band->point.count && !trouble(collector); i++) {
        if (band->point.items[i].value.type != TYPE_NUMBER)
            continue;
        Line line = line_through(scratch, survey, &band->point, band->point.items[i].name);
        const Num *end = band_end(&line, band);
        Num limit = end ? *end : far_point(scratch, &line);
        if (!end) {
            *line.moving = limit;
            collect(collector, &line.point);
        }
        if (collector->rounds)
            collect_rounding_step(collector, &line, limit);
    }
}

static int compare_values(Value a, Value b)
{
    if (a.type == TYPE_NUMBER)
        return num_compare(a.number, b.number);
    return a.type == TYPE_CATEGORY ? strcmp(a.category, b.category) : a.truth - b.truth;
}

static int compare_vectors(const void *first, const void *second)
{
    const Vector *a = first, *b = second;
    int order = 0;
    for (size_t i = 0; i < a->inputs.count && order == 0; i++)
        order = compare_values(a->inputs.items[i].value, b->inputs.items[i].value);
    return order;
}

static void note_rounding(void *context, const Expr *expr)
{
    *(bool *)context |= expr_is_rounding(expr);
}

static bool has_rounding(const Program *program)
{
    bool found = false;
    program_walk(program, note_rounding, &found);
    return found;
}

int probe_vectors(TestVectors *out, Arena *arena, const Setting *setting, const Rule *doc,
                  const Effort *effort, Diag *diag)
{
    *out = (TestVectors){0};
    Survey *survey = survey_new(setting, doc, effort, diag);
    if (!survey)
        return -1;
    Collector collector = {.arena = arena,
                           .scratch = arena_new(),
                           .survey = survey,
                           .out = out,
                           .deadline = effort->deadline,
                           .rounds = has_rounding(doc->program)};
    bool complete;
    BandList bands = survey_bands(survey, MAX_BANDS, &complete);
    size_t done = 0;
    for (; done < bands.count && collector.values < MAX_VALUES && !trouble(&collector); done++) {
        arena_clear(collector.scratch);
        collect_band(&collector, &bands.items[done]);
    }
    const char *cause = trouble(&collector);
    if (cause) /* What was found may be wrong, or may differ from run to run. */
        *out = (TestVectors){.shortfall = arena_strdup(arena, cause)};
    else if (!complete || done < bands.count)
        out->shortfall = arena_printf(arena, "only its first %zu bands are covered", done);
    list_sort(out->vectors.items, out->vectors.count, sizeof(Vector), compare_vectors);
    arena_free(collector.scratch);
    survey_free(survey);
    return 0;
}
