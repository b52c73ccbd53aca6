/* Samples both sides around a finding's example, along the input that matters most to it. */
#include <string.h>

#include "line.h"
#include "sirna/probe.h"

enum {
    EDGES_EACH_WAY = 8, /* More, and the brackets around the example could not be told apart. */
    EVEN_SAMPLES = 100, /* For curves and roundings, which have no edges. */
    HAIRS = 100000,     /* A width over this is less than a pixel. */
    MAX_CANDIDATES = 8, /* Inputs tried; those that the finding names come first. */
};

typedef struct {
    Arena *arena;
    Survey *survey;
    Deadline deadline;
    const Finding *finding;
    size_t output;   /* Its index in an observation. */
    Program *region; /* The finding's `when`, over the names of a point and of the document. */
} Plotter;

static bool must_stop(const Plotter *plotter)
{
    return deadline_passed(plotter->deadline) || survey_trouble(plotter->survey);
}

static void declare_inputs(Text *source, Map *declared, const NamedValueList *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        const char *name = inputs->items[i].name;
        if (!map_get(declared, name))
            text_addf(source, "let %s = <input>\n", name);
        map_put(source->arena, declared, name, name);
    }
}

static bool parse_region(Plotter *plotter, const Observation *example)
{
    Text source = {.arena = plotter->arena};
    Map declared = {0};
    declare_inputs(&source, &declared, &plotter->finding->inputs);
    declare_inputs(&source, &declared, &example->doc_inputs);
    const char *name = "region";
    while (map_get(&declared, name))
        name = arena_printf(plotter->arena, "%s_", name);
    text_addf(&source, "let %s = %s\n", name, plotter->finding->when);
    Diag diag;
    return program_parse(&plotter->region, plotter->arena, "", text_string(&source), &diag) == 0;
}

static void set_inputs(Evaluation *evaluation, const NamedValueList *inputs)
{
    for (size_t i = 0; i < inputs->count; i++)
        evaluation_set(evaluation, program_find(evaluation->program, inputs->items[i].name),
                       inputs->items[i].value);
}

static PlotPoint sample(const Plotter *plotter, Arena *scratch, const Line *line, Num at)
{
    Observation seen = line_observe(line, scratch, at);
    Evaluation region = evaluation_new(scratch, plotter->region);
    set_inputs(&region, &seen.doc_inputs);
    set_inputs(&region, &line->point); /* Last, because the code's name wins a clash. */
    bool within =
        value_equal(evaluate(&region, program_last(plotter->region)), value_condition(true));
    bool checked = seen.checked || (within && plotter->finding->broken_suppression);
    return (PlotPoint){
        .at = num_copy(plotter->arena, at),
        .doc = value_copy(plotter->arena, seen.doc_outputs.items[plotter->output].value),
        .code = value_copy(plotter->arena, seen.code_outputs.items[plotter->output].value),
        .checked = checked,
        .differs = checked && within};
}

typedef struct {
    Num low, high;
} Window;

/* The example and the edges nearest to it, with room on either side. */
static Window choose_window(Arena *arena, const Line *line, const EdgeList *edges)
{
    size_t below = 0;
    while (below < edges->count && num_compare(edges->items[below].at, line->start) < 0)
        below++;
    size_t first = below > EDGES_EACH_WAY ? below - EDGES_EACH_WAY : 0;
    size_t end = below + EDGES_EACH_WAY < edges->count ? below + EDGES_EACH_WAY : edges->count;
    Window window = {first < below ? edges->items[first].at : line->start,
                     end > below ? edges->items[end - 1].at : line->start};

    Num room = num_div(arena, num_sub(arena, window.high, window.low), num_int(3));
    if (num_is_zero(room))
        room = num_is_zero(line->start) ? num_int(10) : num_abs(arena, line->start);
    if (num_compare(room, line->step) < 0)
        room = line->step;
    /* For a whole number, the edge of "n < 0" lies at -1. */
    bool stays_positive =
        num_sign(line->start) >= 0 && num_sign(num_add(arena, window.low, line->step)) >= 0;
    window = (Window){num_sub(arena, window.low, room), num_add(arena, window.high, room)};
    if (stays_positive && num_sign(window.low) < 0)
        window.low = num_int(0);
    return window;
}

static bool within_window(Window window, Num at)
{
    return num_compare(window.low, at) <= 0 && num_compare(at, window.high) <= 0;
}

/* Ascending; some may repeat or lie just outside the window. */
static NumList choose_positions(Arena *arena, const Line *line, const EdgeList *edges,
                                Window window)
{
    Num width = num_sub(arena, window.high, window.low);
    Num grid = num_is_zero(line->step) ? num_div(arena, width, num_int(HAIRS)) : line->step;
    NumList positions = {0};
    LIST_PUSH(arena, &positions, line->start);
    for (int i = 0; i <= EVEN_SAMPLES; i++) {
        Num at = num_add(arena, window.low, num_mul(arena, width, num_ratio(i, EVEN_SAMPLES)));
        LIST_PUSH(arena, &positions, multiple_at_most(arena, at, grid));
    }
    size_t added = 0;
    for (size_t i = 0; i < edges->count && added < EVEN_SAMPLES; i++) {
        if (within_window(window, edges->items[i].at)) {
            line_add_around(&positions, arena, line, edges->items[i].at, grid);
            added++;
        }
    }
    nums_sort(&positions);
    return positions;
}

static bool same_shading(const PlotPoint *a, const PlotPoint *b)
{
    return a->differs == b->differs && a->checked == b->checked;
}

/* Where `point` carries on the lines through the last two, it replaces the last. */
static void add_point(Arena *arena, Arena *scratch, Plot *plot, PlotPoint point)
{
    size_t count = plot->points.count;
    if (count >= 2) {
        const PlotPoint *first = &plot->points.items[count - 2], *last = first + 1;
        const Num at[] = {first->at, last->at, point.at};
        if (last->joined && same_shading(first, last) && same_shading(last, &point) &&
            in_line(scratch, at, (Value[]){first->doc, last->doc, point.doc}) &&
            in_line(scratch, at, (Value[]){first->code, last->code, point.code})) {
            point.joined = true;
            plot->points.count--;
        }
    }
    LIST_PUSH(arena, &plot->points, point);
}

static Plot plot_along(const Plotter *plotter, const char *input)
{
    Arena *arena = plotter->arena, *scratch = arena_new();
    Line line = line_through(arena, plotter->survey, &plotter->finding->inputs, input);
    EdgeList edges = survey_edges(plotter->survey, &line.point, input);
    Window window = choose_window(arena, &line, &edges);
    NumList positions = choose_positions(arena, &line, &edges, window);

    Plot plot = {.input = input};
    size_t next_edge = 0; /* The first that is not below the last point. */
    for (size_t i = 0; i < positions.count && !must_stop(plotter); i++) {
        Num at = positions.items[i];
        if (!within_window(window, at) || (i > 0 && num_equal(at, positions.items[i - 1])))
            continue;
        arena_clear(scratch);
        PlotPoint point = sample(plotter, scratch, &line, at);
        point.joined = next_edge == edges.count || num_compare(edges.items[next_edge].at, at) > 0;
        while (next_edge < edges.count && num_compare(edges.items[next_edge].at, at) < 0)
            next_edge++;
        add_point(arena, scratch, &plot, point);
    }
    arena_free(scratch);
    return plot;
}

static bool mentions(const char *text, const char *name)
{
    for (const char *at = strstr(text, name); at; at = strstr(at + 1, name))
        if ((at == text || !is_word_character(at[-1])) && !is_word_character(at[strlen(name)]))
            return true;
    return false;
}

/* Best is an input along which the difference begins or ends, and next one that the blamed line
 * names. One that moves neither side scores 0. */
static int relevance(const Finding *finding, const Plot *plot)
{
    bool borders = false, moves = false;
    for (size_t i = 1; i < plot->points.count; i++) {
        const PlotPoint *a = &plot->points.items[i - 1], *b = &plot->points.items[i];
        borders |= a->differs != b->differs && a->checked && b->checked;
        moves |= !value_equal(a->doc, b->doc) || !value_equal(a->code, b->code);
    }
    bool blamed =
        finding->code_lines.count > 0 && mentions(finding->code_lines.items[0].text, plot->input);
    return moves ? 1 + 2 * borders + blamed : 0;
}

static StringList candidate_inputs(Arena *arena, const Finding *finding)
{
    StringList names = {0};
    for (int named = 1; named >= 0; named--) {
        for (size_t i = 0; i < finding->inputs.count && names.count < MAX_CANDIDATES; i++) {
            NamedValue input = finding->inputs.items[i];
            if (input.value.type == TYPE_NUMBER && mentions(finding->when, input.name) == named)
                LIST_PUSH(arena, &names, input.name);
        }
    }
    return names;
}

static Plot best_plot(Plotter *plotter)
{
    const Finding *finding = plotter->finding;
    Observation example = survey_observe(plotter->survey, plotter->arena, &finding->inputs);
    while (plotter->output + 1 < example.code_outputs.count &&
           !(string_equal(example.code_outputs.items[plotter->output].name, finding->output) &&
             string_equal(example.doc_outputs.items[plotter->output].name, finding->doc_output)))
        plotter->output++;
    Plot best = {0};
    if (!parse_region(plotter, &example))
        return best;
    StringList inputs = candidate_inputs(plotter->arena, finding);
    int best_relevance = 0;
    for (size_t i = 0; i < inputs.count && !must_stop(plotter); i++) {
        Plot plot = plot_along(plotter, inputs.items[i]);
        int score = relevance(finding, &plot);
        if (score > best_relevance) {
            best = plot;
            best_relevance = score;
        }
    }
    return best;
}

void probe_plot(Finding *finding, Arena *arena, const Setting *setting, const Rule *doc,
                const Effort *effort)
{
    Survey *survey =
        deadline_passed(effort->deadline) ? NULL : survey_new(setting, doc, effort, &(Diag){0});
    if (!survey)
        return;
    Plotter plotter = {arena, survey, effort->deadline, .finding = finding};
    Plot plot = best_plot(&plotter);
    if (!must_stop(&plotter))
        finding->plot = plot;
    survey_free(survey);
}
