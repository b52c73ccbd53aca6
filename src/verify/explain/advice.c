/* Spots the differences that mean the pair is underspecified rather than wrong. */
#include "explain.h"

enum {
    PROBES = 8,
    MOST_CANDIDATES = 16,
    AGREEMENT_POINTS = 4,
};

static const struct {
    const char *suffix;
    int64_t numerator, denominator;
} conversions[] = {
    {"", 1, 1},           {" / 100", 1, 100}, {" * 100", 100, 1}, {" / 1000", 1, 1000},
    {" * 1000", 1000, 1}, {" / 60", 1, 60},   {" * 60", 60, 1},   {" / 12", 1, 12},
    {" * 12", 12, 1},     {" / 16", 1, 16},   {" * 16", 16, 1},
};

typedef struct {
    const Dispute *dispute;
    Arena *scratch;
    LIST(Point) probes;
} Trial;

static void choose_probes(Trial *trial)
{
    Prover *prover = trial->dispute->prover;
    const Differences *found = &trial->dispute->found;
    for (unsigned i = 0; i < PROBES; i++) {
        Num *point = ARENA_ARRAY(prover->arena, Num, prover->store.inputs.count);
        LIST_PUSH(prover->arena, &trial->probes,
                  found->pieces.items[i * found->pieces.count / PROBES].point);
        if (sample_cell(point, prover, found->base, 3 * i))
            LIST_PUSH(prover->arena, &trial->probes, point);
    }
}

/* At how many probes the sides would agree if the document's input were read that way. */
static size_t agreements(const Trial *trial, const Binding *doc_input, const Binding *code_input,
                         size_t conversion)
{
    const Query *query = &trial->dispute->query;
    size_t count = 0;
    for (size_t i = 0; i < trial->probes.count; i++) {
        arena_clear(trial->scratch);
        Evaluation evaluation =
            joint_evaluation(trial->scratch, trial->dispute->prover->joint, trial->probes.items[i]);
        Value value = evaluate(&evaluation, code_input);
        if (conversion)
            value.number = num_mul(
                trial->scratch, value.number,
                num_ratio(conversions[conversion].numerator, conversions[conversion].denominator));
        evaluation_set(&evaluation, doc_input, value);
        count += !values_differ(trial->scratch, evaluate(&evaluation, query->sides[0]),
                                evaluate(&evaluation, query->sides[1]), query->tolerance);
    }
    return count;
}

static size_t conversion_count(const Binding *input)
{
    return input->type == TYPE_NUMBER ? COUNT_OF(conversions) : 1;
}

static bool is_tied(const Joint *joint, const Binding *code_input)
{
    for (size_t i = 0; i < joint->setting->ties.count; i++) {
        const Expr *mapping = joint->doc_inputs[i]->expr;
        if (mapping && mapping->kind == EXPR_NAME && mapping->binding == code_input->index)
            return true;
    }
    return false;
}

static bool is_read_by(const Side *side, const Binding *input)
{
    for (size_t i = 0; i < side->rule->program->bindings.count; i++)
        if (side->imported[i] == input)
            return true;
    return false;
}

static void suggest(Finding *finding, Arena *arena, const char *name, const Binding *code_input,
                    size_t conversion)
{
    finding->mapping_name = name;
    finding->mapping_value =
        arena_printf(arena, "%s%s", code_input->name, conversions[conversion].suffix);
}

static void match_free_input(Finding *finding, const Trial *trial, const Binding *free_input)
{
    const Joint *joint = trial->dispute->prover->joint;
    BindingList candidates = {0};
    StringList names = {0};
    for (size_t i = 0; i < joint->inputs.count && candidates.count < MOST_CANDIDATES; i++) {
        const JointInput *input = &joint->inputs.items[i];
        if (input->is_code && input->binding->type == free_input->type &&
            !is_tied(joint, input->binding)) {
            LIST_PUSH(joint->arena, &candidates, input->binding);
            LIST_PUSH(joint->arena, &names, input->binding->name);
        }
    }
    const char *nearest = string_nearest(free_input->name, names.items, names.count);
    size_t best = 0;
    for (size_t i = 0; i < candidates.count; i++)
        for (size_t j = 0; j < conversion_count(free_input); j++) {
            size_t points =
                (size_t)(1 + (names.items[i] == nearest) + (j == 0)) +
                AGREEMENT_POINTS * agreements(trial, free_input, candidates.items[i], j);
            if (points > best) {
                best = points;
                suggest(finding, joint->arena, free_input->name, candidates.items[i], j);
            }
        }
}

/* The same name on both sides, in different units. */
static void match_units(Finding *finding, const Trial *trial, const char *name, const Binding *tied)
{
    const Joint *joint = trial->dispute->prover->joint;
    const Binding *code_input = joint->program.bindings.items[tied->expr->binding];
    for (size_t j = 1; j < conversion_count(code_input) && !finding->mapping_name; j++)
        if (agreements(trial, tied, code_input, j) == trial->probes.count)
            suggest(finding, joint->arena, name, code_input, j);
}

void advise_mapping(Finding *finding, const Dispute *dispute)
{
    const Joint *joint = dispute->prover->joint;
    Trial trial = {dispute, arena_new(), {0}};
    choose_probes(&trial);
    for (size_t i = 0; i < joint->inputs.count && !finding->mapping_name; i++) {
        const JointInput *input = &joint->inputs.items[i];
        if (!input->is_code && is_read_by(dispute->sides[0], input->binding))
            match_free_input(finding, &trial, input->binding);
    }
    const Setting *setting = joint->setting;
    for (size_t i = 0;
         i < setting->ties.count && i < MOST_CANDIDATES && !dispute->found.agreeing.count; i++)
        if (setting->ties.items[i].by_name && is_read_by(dispute->sides[0], joint->doc_inputs[i]))
            match_units(finding, &trial, setting->vocabulary.inputs.items[i].name,
                        joint->doc_inputs[i]);
    arena_free(trial.scratch);
}

/* The bound that would leave the region out, where that is a natural thing to want: negative
 * numbers, or whatever lies beyond the end of the document's table. */
static const char *excluding_bound(const Finding *finding, const Dispute *dispute,
                                   const Region *region, Limit limit)
{
    End low = limit.interval.low, high = limit.interval.high;
    bool past_the_table = finding->kind == FINDING_UNDOCUMENTED && region->extents.count == 1;
    bool negative = high.finite && num_sign(high.at) <= 0 && (!low.finite || num_sign(low.at) < 0);
    Interval kept;
    if (past_the_table && !low.finite)
        kept = interval_above(high.at, !high.open);
    else if (past_the_table && !high.finite)
        kept = interval_below(low.at, !low.open);
    else if (negative)
        kept = interval_above(num_int(0), false);
    else
        return NULL;
    kept = interval_snap(dispute->prover->arena, kept, limit.axis->step);
    return format_limit(dispute->prover, (Limit){limit.axis, kept}, NULL);
}

/* A gap between 74.99 and 75 matters only if the input can fall into it. */
static const char *excluding_type(Arena *arena, const char *name, Interval interval)
{
    if (interval_is_point(interval))
        return NULL;
    if (interval_is_empty(interval_snap(arena, interval, num_ratio(1, 100))))
        return arena_printf(arena, "if '%s' never has more than two decimals, give it 'step: 0.01'",
                            name);
    if (interval_is_empty(interval_snap(arena, interval, num_int(1))))
        return arena_printf(arena, "if '%s' is always whole, give it 'type: integer'", name);
    return NULL;
}

void advise_limits(Finding *finding, const Dispute *dispute, const Region *region)
{
    const Joint *joint = dispute->prover->joint;
    for (size_t i = 0; i < region->extents.count; i++) {
        const Extent *extent = &region->extents.items[i];
        if (extent->limit.axis->kind != TERM_INPUT)
            continue;
        const Binding *input = joint->inputs.items[extent->limit.axis->id].binding;
        if (input->type != TYPE_NUMBER)
            continue;
        if (!finding->bound)
            finding->bound = excluding_bound(finding, dispute, region, extent->limit);
        if (!finding->type_advice)
            finding->type_advice =
                excluding_type(joint->arena, input->name, extent->limit.interval);
    }
}
