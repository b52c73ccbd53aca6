#include "sirna/verify/survey.h"

#include "explain/explain.h"

struct Survey {
    Prover prover;
    Effort effort;
    const Side *doc, *code;
    Query checked;
    const char *trouble;
};

Survey *survey_new(const Setting *setting, const Rule *doc, const Effort *effort, Diag *diag)
{
    Prover prover;
    prover_begin(&prover, setting, effort);
    Survey *survey = ARENA_NEW(prover.arena, Survey);
    *survey =
        (Survey){prover, *effort, .code = joint_add_side(prover.joint, setting->code, SIDE_CODE)};
    survey->prover.effort = &survey->effort;
    survey->doc = joint_add_side(prover.joint, doc, SIDE_DOC);
    joint_add_waivers(prover.joint, survey->code);
    if (prover_ready(&survey->prover, diag) < 0) {
        survey_free(survey);
        return NULL;
    }
    survey->checked = query_unsuppressed(&survey->prover, SIZE_MAX);
    return survey;
}

void survey_free(Survey *survey)
{
    Prover prover = survey->prover; /* The survey itself is in the arena that this frees. */
    prover_end(&prover);
}

const char *survey_trouble(Survey *survey)
{
    return prover_spoiled(&survey->prover) ? survey->prover.trouble : survey->trouble;
}

Num survey_step(const Survey *survey, const char *input)
{
    const JointInput *found = joint_input_named(survey->prover.joint, input);
    return found ? joint_input_step(survey->prover.joint, found) : num_int(0);
}

static Point point_of(Arena *arena, const Joint *joint, const NamedValueList *values)
{
    Num *point = ARENA_ARRAY(arena, Num, joint->inputs.count);
    for (size_t i = 0; i < values->count; i++) {
        const JointInput *input = joint_input_named(joint, values->items[i].name);
        if (input)
            point[input - joint->inputs.items] =
                joint_input_coordinate(input, values->items[i].value);
    }
    return point;
}

Observation survey_observe(Survey *survey, Arena *arena, const NamedValueList *point)
{
    const Joint *joint = survey->prover.joint;
    Point at = point_of(arena, joint, point);
    Evaluation evaluation = joint_evaluation(arena, joint, at);
    Observation seen = {query_admits(&survey->checked, &evaluation),
                        .doc_inputs = joint_describe_for_doc(arena, joint, at)};
    for (size_t i = 0; i < survey->doc->outputs.count; i++) {
        LIST_PUSH(arena, &seen.doc_outputs,
                  (NamedValue){joint->setting->vocabulary.outputs.items[i].name,
                               evaluate(&evaluation, survey->doc->outputs.items[i])});
        LIST_PUSH(arena, &seen.code_outputs,
                  (NamedValue){survey->code->outputs.items[i]->name,
                               evaluate(&evaluation, survey->code->outputs.items[i])});
    }
    return seen;
}

/* Visits the cells in which none of the terms has a test left, in ascending order. */
typedef struct Walk {
    Survey *survey;
    Budget budget;
    size_t count;   /* The terms to cut on, */
    size_t carried; /* and those after them that are only simplified. */
    void (*visit)(struct Walk *walk, Cell cell, Term *const *terms);
    void *context;
} Walk;

static void walk_cells(Walk *walk, Cell cell, Term *const *given, uint64_t changed)
{
    Prover *prover = &walk->survey->prover;
    if (cell.empty || !budget_take(&walk->budget, prover))
        return;
    size_t total = walk->count + walk->carried;
    Term **terms = arena_copy(prover->arena, given, total * sizeof *terms);
    terms_restrict(&prover->store, terms, total, cell, changed);
    if (walk->carried && terms[walk->count] == prover->store.no)
        return;
    Cut cut = cell_cut(&prover->store, cell, terms, walk->count, false);
    if (!cut.axis)
        walk->visit(walk, cell, terms);
    for (size_t i = 0; cut.axis && i < cut.count; i++)
        walk_cells(walk, cut.halves[i], terms, cut.axis->inputs);
}

static void add_side_terms(Prover *prover, TermList *terms, const Side *side)
{
    for (size_t i = 0; i < side->outputs.count; i++) {
        Lowered lowered = lower_binding(prover, side->outputs.items[i]);
        LIST_PUSH(prover->arena, terms, lowered.defined);
        LIST_PUSH(prover->arena, terms, lowered.value);
    }
}

typedef struct {
    Term *input;
    EdgeList edges;
} Line;

static void note_edge(Walk *walk, Cell cell, Term *const *terms)
{
    (void)terms;
    Line *line = walk->context;
    const Joint *joint = walk->survey->prover.joint;
    End end = cell_limit(cell, line->input).high;
    if (end.finite && (!line->edges.count ||
                       num_compare(line->edges.items[line->edges.count - 1].at, end.at) < 0))
        LIST_PUSH(joint->arena, &line->edges,
                  (Edge){joint->inputs.items[line->input->id].binding->name, end.at});
}

static void note_cut_short(Survey *survey, const Walk *walk)
{
    if (walk->budget.spent)
        survey->trouble = "the rule has more bands than could be visited in time";
}

EdgeList survey_edges(Survey *survey, const NamedValueList *point, const char *input)
{
    Prover *prover = &survey->prover;
    Store *store = &prover->store;
    const JointInput *moving = joint_input_named(prover->joint, input);
    if (!moving)
        return (EdgeList){0};
    Line line = {.input = store->inputs.items[moving - prover->joint->inputs.items]};
    Point at = point_of(prover->arena, prover->joint, point);
    Cell cell = prover->types;
    for (size_t i = 0; i < store->inputs.count; i++)
        if (store->inputs.items[i] != line.input)
            cell = cell_with(store, cell, store->inputs.items[i], interval_point(at[i]));
    TermList terms = {0};
    LIST_PUSH(prover->arena, &terms, query_allowed(prover, &survey->checked));
    add_side_terms(prover, &terms, survey->doc);
    add_side_terms(prover, &terms, survey->code);
    Walk walk = {survey, .count = terms.count, .visit = note_edge, .context = &line};
    walk_cells(&walk, cell, terms.items, UINT64_MAX);
    note_cut_short(survey, &walk);
    return line.edges;
}

static void add_edge(EdgeList *edges, Prover *prover, Point point, Term *axis, End end)
{
    Num at;
    const Term *input = end.finite ? axis_solve(&at, &prover->store, axis, end.at, point) : NULL;
    const Binding *binding = input ? prover->joint->inputs.items[input->id].binding : NULL;
    if (binding && binding->type == TYPE_NUMBER)
        LIST_PUSH(prover->arena, edges, (Edge){binding->name, at});
}

typedef struct {
    BandList bands;
    size_t most;
    bool complete;
} Chart;

static void note_band(Walk *walk, Cell cell, Term *const *terms)
{
    Chart *chart = walk->context;
    Prover *prover = &walk->survey->prover;
    Piece piece = {cell, .differs = terms[walk->count]};
    Outcome outcome = locate(&piece.point, prover, cell, piece.differs, true);
    bool is_full = outcome == OUTCOME_FOUND && chart->bands.count == chart->most;
    chart->complete &= outcome != OUTCOME_UNKNOWN && !is_full;
    walk->budget.spent |= is_full;
    if (outcome != OUTCOME_FOUND || is_full)
        return;
    Band band = {joint_describe(prover->arena, prover->joint, piece.point),
                 joint_describe(prover->arena, prover->joint, second_example(prover, &piece)),
                 {0}};
    for (size_t i = 0; i < cell.count; i++) {
        add_edge(&band.edges, prover, piece.point, cell.limits[i].axis,
                 cell.limits[i].interval.low);
        add_edge(&band.edges, prover, piece.point, cell.limits[i].axis,
                 cell.limits[i].interval.high);
    }
    LIST_PUSH(prover->arena, &chart->bands, band);
}

BandList survey_bands(Survey *survey, size_t most, bool *complete)
{
    Prover *prover = &survey->prover;
    Term *checked = query_allowed(prover, &survey->checked);
    TermList terms = {0};
    add_side_terms(prover, &terms, survey->doc);
    Chart chart = {.most = most, .complete = true};
    Walk walk = {survey, .count = terms.count, .carried = 1, .visit = note_band, .context = &chart};
    LIST_PUSH(prover->arena, &terms, checked);
    walk_cells(&walk, cell_narrow(&prover->store, prover->types, checked), terms.items, UINT64_MAX);
    *complete = chart.complete && !walk.budget.spent;
    return chart.bands;
}
