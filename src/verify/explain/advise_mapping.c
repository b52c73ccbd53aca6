/* Spots the differences that come from a missing mapping or from different units. */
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
        Cell cell = found->agreeing.count && i % 2
                        ? found->agreeing.items[i * found->agreeing.count / PROBES]
                        : found->base;
        if (sample_cell(point, prover, cell, 3 * i))
            LIST_PUSH(prover->arena, &trial->probes, point);
    }
}

static Value converted(Arena *arena, Value value, size_t conversion)
{
    Num factor = num_ratio(conversions[conversion].numerator, conversions[conversion].denominator);
    return value.type == TYPE_NUMBER ? value_number(num_mul(arena, value.number, factor)) : value;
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
        evaluation_set(&evaluation, doc_input,
                       converted(trial->scratch, evaluate(&evaluation, code_input), conversion));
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

static void note_input(void *context, const Expr *expr)
{
    if (expr->kind == EXPR_NAME)
        *(size_t *)context = expr->binding;
}

/* Tied to the right input, in the wrong units. */
static void match_units(Finding *finding, const Trial *trial, const char *name, const Binding *tied)
{
    const Joint *joint = trial->dispute->prover->joint;
    size_t index = SIZE_MAX;
    expr_walk(tied->expr, note_input, &index);
    const Binding *code_input = index == SIZE_MAX ? NULL : joint->program.bindings.items[index];
    if (!code_input || code_input->type != TYPE_NUMBER || tied->type != TYPE_NUMBER)
        return;
    for (size_t j = 0; j < COUNT_OF(conversions) && !finding->mapping_name; j++)
        if (agreements(trial, tied, code_input, j) == trial->probes.count)
            suggest(finding, joint->arena, name, code_input, j);
}

static bool has_mismatch(const Dispute *dispute)
{
    for (size_t i = 0; i < dispute->found.pieces.count; i++)
        if (dispute->found.pieces.items[i].kind == FINDING_MISMATCH)
            return true;
    return false;
}

/* Whether the code's result, so converted, is the document's at every probe. */
static bool output_converts(const Trial *trial, size_t conversion)
{
    const Query *query = &trial->dispute->query;
    for (size_t i = 0; i < trial->probes.count; i++) {
        arena_clear(trial->scratch);
        Evaluation evaluation =
            joint_evaluation(trial->scratch, trial->dispute->prover->joint, trial->probes.items[i]);
        Value doc = evaluate(&evaluation, query->sides[0]);
        Value code = converted(trial->scratch, evaluate(&evaluation, query->sides[1]), conversion);
        if (values_differ(trial->scratch, doc, code, query->tolerance))
            return false;
    }
    return true;
}

static void match_output_units(Finding *finding, const Trial *trial)
{
    for (size_t j = 1; j < COUNT_OF(conversions) && !finding->type_advice; j++)
        if (output_converts(trial, j))
            finding->type_advice = arena_printf(
                trial->dispute->prover->arena,
                "if the code's result is in other units, end it with 'let converted = %s%s'",
                finding->output, conversions[j].suffix);
}

bool advise_mapping(Finding *finding, const Dispute *dispute)
{
    const Joint *joint = dispute->prover->joint;
    Trial trial = {dispute, arena_new(), {0}};
    choose_probes(&trial);
    for (size_t i = 0; i < joint->inputs.count && !finding->mapping_name; i++) {
        const JointInput *input = &joint->inputs.items[i];
        if (!input->is_code && is_read_by(dispute->sides[0], input->binding))
            match_free_input(finding, &trial, input->binding);
    }
    bool is_missing = finding->mapping_name != NULL;
    const VariableList *inputs = &joint->setting->vocabulary.inputs;
    for (size_t i = 0; i < inputs->count && i < MOST_CANDIDATES && has_mismatch(dispute); i++)
        if (joint->doc_inputs[i]->expr && is_read_by(dispute->sides[0], joint->doc_inputs[i]))
            match_units(finding, &trial, inputs->items[i].name, joint->doc_inputs[i]);
    if (!is_missing)
        match_output_units(finding, &trial);
    arena_free(trial.scratch);
    return is_missing;
}
