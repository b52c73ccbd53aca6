/* Puts a finding together for each region. */
#include "explain.h"
#include "sirna/base/limits.h"

enum {
    LONGEST_FORMULA = 120,
    LONGEST_EXPECT = 20000,
};

static Lowered lower_within(Prover *prover, const Binding *binding, Cell cell)
{
    Lowered lowered = lower_binding(prover, binding);
    Term *terms[] = {lowered.defined, lowered.value};
    terms_restrict(&prover->store, terms, COUNT_OF(terms), cell, UINT64_MAX);
    return (Lowered){terms[0], terms[1]};
}

static const char *formula(Prover *prover, Lowered side, Value value, Point example)
{
    if (value.type != TYPE_NUMBER)
        return NULL;
    Lowered near = {prover->store.yes, term_near(&prover->store, side.value, example)};
    return format_value(prover, near, TYPE_NUMBER, LONGEST_FORMULA);
}

static void add_formulas(Finding *finding, const Dispute *dispute, const Region *region,
                         Point example)
{
    Prover *prover = dispute->prover;
    Cell cell = region_cell(dispute, region);
    Lowered doc = lower_within(prover, dispute->query.sides[0], cell);
    Lowered code = lower_within(prover, dispute->query.sides[1], cell);
    if (dispute->sides[0])
        finding->doc_formula = formula(prover, doc, finding->doc, example);
    finding->code_formula = formula(prover, code, finding->code, example);
    finding->formulas_span_region = !(finding->doc_formula && doc.value->has_test) &&
                                    !(finding->code_formula && code.value->has_test);
    finding->expect = format_value(prover, code, dispute->query.sides[1]->type, LONGEST_EXPECT);
}

static Gap measure_gap(Store *store, const Region *region)
{
    Interval range = {0};
    for (size_t i = 0; i < region->pieces.count; i++) {
        const Piece *piece = region->pieces.items[i];
        Interval part = term_tight_range(store, piece->gap, piece->cell);
        range = i ? interval_hull(range, part) : part;
    }
    Gap gap = {.bounded = range.low.finite && range.high.finite &&
                          region->pieces.items[0]->gap != store->zero};
    gap.sign = interval_within(range, interval_above(num_int(0), false)) -
               interval_within(range, interval_below(num_int(0), false));
    Num below = num_abs(store->arena, range.low.at), above = num_abs(store->arena, range.high.at);
    if (gap.bounded)
        gap.largest = num_compare(below, above) > 0 ? below : above;
    return gap;
}

/* An edit is advised only if it accounts for the whole region. */
static const char *sole_repair(const Region *region, const QuoteList *lines, const Rule *code)
{
    const Cause *cause = region->pieces.items[0]->causes[1];
    for (size_t i = 1; i < region->pieces.count; i++)
        if (region->pieces.items[i]->causes[1] != cause)
            return NULL;
    return cause && lines->count && !code->smtlib.bl ? cause->advice : NULL;
}

static void replay(Finding *finding, const Dispute *dispute, const Side *doc, Point example)
{
    const Joint *joint = dispute->prover->joint;
    Evaluation evaluation = joint_evaluation(joint->arena, joint, example);
    finding->inputs = joint_describe(joint->arena, joint, example);
    finding->doc = evaluate(&evaluation, doc->outputs.items[dispute->output]);
    finding->code = evaluate(&evaluation, dispute->query.sides[1]);
    if (!dispute->sides[0])
        finding->expected = evaluate(&evaluation, dispute->query.sides[0]);
}

static bool describe(Finding *finding, const Dispute *dispute, const Region *region,
                     const Side *doc)
{
    Prover *prover = dispute->prover;
    Point example = plainest_example(dispute, region);
    if (!confirm_point(&example, prover, &dispute->query))
        return false;
    replay(finding, dispute, doc, example);
    finding->kind = dispute->sides[0] ? region->pieces.items[0]->kind : FINDING_MISMATCH;
    finding->exact = true;
    for (size_t i = 0; i < region->pieces.count; i++)
        finding->exact &= region->pieces.items[i]->exact;
    finding->when = region_condition(dispute, region, &finding->exact);
    finding->doc_lines = blamed_lines(dispute, region, 0, example);
    finding->code_lines = blamed_lines(dispute, region, 1, example);
    add_formulas(finding, dispute, region, example);
    if (dispute->sides[0] && finding->doc.type == TYPE_NUMBER && finding->code.type == TYPE_NUMBER)
        finding->gap = measure_gap(&prover->store, region);
    if (dispute->sides[0])
        finding->repair = sole_repair(region, &finding->code_lines, dispute->sides[1]->rule);
    if (dispute->sides[0] && !finding->mapping_name)
        advise_limits(finding, dispute, region);
    if (num_take_overflow()) { /* The example stands, having been confirmed; these may not. */
        finding->doc_formula = finding->code_formula = finding->expect = NULL;
        finding->gap = (Gap){0};
    }
    return true;
}

bool report_dispute(PairResult *result, Dispute *dispute, const JointWaiver *broken,
                    const Side *doc)
{
    Prover *prover = dispute->prover;
    const Setting *setting = prover->joint->setting;
    Finding common = {
        .output = setting->code_outputs.items[dispute->output]->name,
        .doc_output = setting->vocabulary.outputs.items[dispute->output].name,
        .broken_suppression = broken ? broken->waiver->source->reason : NULL,
    };
    bool lacks_mapping = dispute->sides[0] && advise_mapping(&common, dispute);
    /* With a mapping missing, every line would look wrong. */
    for (size_t side = 0; side < COUNT_OF(dispute->sides); side++)
        if (dispute->sides[side] && !lacks_mapping && result->findings.count < LIMIT_FINDINGS)
            assign_causes(dispute, side);
    num_take_overflow();

    RegionList regions = merge_regions(dispute);
    size_t listed = 0;
    for (; listed < regions.count && result->findings.count < LIMIT_FINDINGS; listed++) {
        Finding finding = common;
        if (result->findings.count && deadline_passed(prover->effort->deadline))
            break;
        if (!describe(&finding, dispute, &regions.items[listed], doc))
            return false;
        LIST_PUSH(prover->arena, &result->findings, finding);
    }
    result->unlisted_findings += regions.count - listed;
    return true;
}
