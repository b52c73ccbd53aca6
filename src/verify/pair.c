/* Compares a document with its code. This is the one place that says `consistent` of a pair. */
#include "checks.h"
#include "explain/explain.h"

enum {
    MOST_PIECES = 20000
};

typedef struct {
    Prover prover;
    const Side *doc, *code;
    PairResult result; /* In the prover's arena. */
    bool unsettled;    /* Some comparison ended with neither proof nor difference. */
    Map quoted_lines;
} Trial;

static void reject(Trial *trial, Fault fault, const char *hint)
{
    trial->result.verdict = fault.kind == FAULT_UNDECIDED ? VERDICT_UNDECIDED : VERDICT_ERROR;
    trial->result.reason = fault.sentence;
    trial->result.place = fault.place;
    if (fault.kind == FAULT_UNDECIDED)
        hint = "allow more time with --timeout, or give the inputs bounds; products of inputs and "
               "nested roundings are the hardest to decide";
    if (fault.kind == FAULT_TOO_LARGE)
        hint = "look for a value that is multiplied by itself again and again";
    LIST_PUSH(trial->prover.arena, &trial->result.hints, hint);
}

static void give_up(Trial *trial)
{
    const Prover *prover = &trial->prover;
    reject(trial, fault_undecided(prover->arena, prover, "the code and the document agree"), NULL);
}

/* A proof about no input at all would be worth nothing. */
static bool require_an_input(Trial *trial, const Query *query, const char *reason)
{
    Prover *prover = &trial->prover;
    const Joint *joint = prover->joint;
    Point point;
    Outcome outcome = find_point(&point, prover, query);
    Place place =
        joint->waivers.count ? joint->waivers.items[0].when->place : joint->setting->pair->place;
    if (outcome == OUTCOME_UNKNOWN)
        give_up(trial);
    else if (outcome == OUTCOME_NONE)
        reject(trial, fault_new(prover->arena, FAULT_NO_VALUE, place, "%s", reason),
               "narrow the suppressions or widen the bounds, so that something is left to check");
    return outcome == OUTCOME_FOUND;
}

static bool leaves_something_to_check(Trial *trial, size_t output, bool needs_value)
{
    Query query = query_unsuppressed(&trial->prover, output);
    if (!needs_value)
        return require_an_input(trial, &query,
                                "the bounds and suppressions leave no input to check");
    query = query_with(&trial->prover, query, trial->doc->outputs.items[output], MUST_HAVE_VALUE);
    return require_an_input(
        trial, &query,
        "neither side gives a value at any input that the bounds and suppressions leave");
}

static Query comparing(Trial *trial, Query query, const Binding *wanted, size_t output)
{
    query.sides[0] = wanted;
    query.sides[1] = trial->code->outputs.items[output];
    query.tolerance = trial->prover.joint->setting->pair->tolerance;
    return query;
}

static void compare(Trial *trial, Query query, size_t output, const JointWaiver *waiver)
{
    Dispute dispute = {&trial->prover,
                       query,
                       {waiver ? NULL : trial->doc, trial->code},
                       output,
                       find_differences(&trial->prover, &query, MOST_PIECES),
                       &trial->quoted_lines};
    trial->unsettled |= !dispute.found.complete;
    if (dispute.found.pieces.count && !report_dispute(&trial->result, &dispute, waiver, trial->doc))
        trial->unsettled = true;
}

static void warn(Trial *trial, const Waiver *waiver, const char *fault)
{
    Arena *arena = trial->prover.arena;
    LIST_PUSH(arena, &trial->result.warnings,
              arena_printf(arena, "%sthe suppression '%s' %s",
                           place_prefix(arena, waiver->source->place), waiver->when.source.text,
                           fault));
}

static void apply_waiver(Trial *trial, const JointWaiver *waiver)
{
    Prover *prover = &trial->prover;
    Query inside = query_with(prover, query_within_bounds(prover), waiver->when, MUST_HOLD);
    bool hides_nothing = true;
    for (size_t i = 0; i < trial->code->outputs.count; i++) {
        if (!waiver_covers(waiver->waiver, i))
            continue;
        if (waiver->expect)
            compare(trial, comparing(trial, inside, waiver->expect, i), i, waiver);
        Query hidden = comparing(trial, inside, trial->doc->outputs.items[i], i);
        Point point;
        hides_nothing = hides_nothing && find_point(&point, prover, &hidden) == OUTCOME_NONE;
    }
    if (hides_nothing)
        warn(trial, waiver->waiver, "hides no difference; remove it");
}

static void list_suppressions(Trial *trial)
{
    Arena *arena = trial->prover.arena;
    const Setting *setting = trial->prover.joint->setting;
    for (size_t i = 0; i < setting->waivers.count; i++) {
        const Waiver *waiver = &setting->waivers.items[i];
        const Suppression *source = waiver->source;
        if (waiver->expired)
            warn(trial, waiver,
                 arena_printf(arena, "expired after %s; remove it or extend it", source->expires));
        else
            LIST_PUSH(arena, &trial->result.suppressions,
                      (SuppressionInForce){source->when.text, source->reason, source->expect.text,
                                           source->expires, source->output});
    }
}

static void conclude(Trial *trial)
{
    Prover *prover = &trial->prover;
    PairResult *result = &trial->result;
    if (result->findings.count) {
        result->verdict = VERDICT_INCONSISTENT;
        result->complete = !trial->unsettled && !result->unlisted_findings;
        return;
    }
    if (trial->unsettled || result->unlisted_findings) {
        give_up(trial);
        return;
    }
    for (size_t i = 0; i < trial->doc->outputs.count; i++)
        if (!leaves_something_to_check(trial, i, true))
            return;
    Fault fault = check_examples_on_code(prover->arena, prover->joint->setting, prover->effort);
    if (fault.kind != FAULT_NONE) {
        reject(
            trial, fault,
            "correct the example or the code; the bounds leave this input out of the comparison");
        return;
    }
    result->verdict = VERDICT_CONSISTENT;
    result->complete = true;
}

static void try_pair(Trial *trial, const Rule *doc)
{
    Prover *prover = &trial->prover;
    const Setting *setting = prover->joint->setting;
    trial->code = joint_add_side(prover->joint, setting->code, SIDE_CODE);
    trial->doc = joint_add_side(prover->joint, doc, SIDE_DOC);
    joint_add_waivers(prover->joint, trial->code);
    Diag diag;
    if (prover_ready(prover, &diag) < 0) {
        pair_result_fail(&trial->result, prover->arena, &diag);
        return;
    }
    Fault fault = check_relation(prover->arena, setting, setting->code, SIDE_CODE, prover->effort);
    if (fault.kind != FAULT_NONE) {
        fault.place = (Place){.file = setting->code->quoted_path};
        reject(trial, fault, "a program must give one value for each input");
        return;
    }
    for (size_t i = 0; i < trial->doc->outputs.count && prover->joint->waivers.count; i++)
        if (!leaves_something_to_check(trial, i, false))
            return;
    for (size_t i = 0; i < trial->doc->outputs.count; i++)
        compare(trial,
                comparing(trial, query_unsuppressed(prover, i), trial->doc->outputs.items[i], i), i,
                NULL);
    for (size_t i = 0; i < prover->joint->waivers.count; i++)
        apply_waiver(trial, &prover->joint->waivers.items[i]);
    conclude(trial);
}

void verify_pair(PairResult *result, Arena *arena, const Setting *setting, const Rule *doc,
                 const Effort *effort)
{
    Trial trial = {.result = *result};
    prover_begin(&trial.prover, setting, effort);
    trial.result.verdict = VERDICT_UNDECIDED;
    trial.result.several_outputs = setting->vocabulary.outputs.count > 1;
    trial.result.assumptions = setting_assumptions(trial.prover.arena, setting);
    list_suppressions(&trial);
    try_pair(&trial, doc);
    *result = pair_result_copy(arena, &trial.result);
    prover_end(&trial.prover);
}
