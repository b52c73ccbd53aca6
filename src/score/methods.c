/* The ways of deciding a pair, and the count of how each fares. */
#include "sirna/formalize/assist.h"
#include "sirna/score.h"

struct Method {
    const char *name;
    bool only_models;  /* Neither pins nor the reader. */
    bool one_sample;   /* The first, unrepaired. */
    bool asks_verdict; /* Of the model, in place of a proof. */
};

static const Method methods[] = {
    {.name = "check"},
    {.name = "vote", .only_models = true},
    {.name = "single", .only_models = true, .one_sample = true},
    {.name = "judge", .only_models = true, .asks_verdict = true},
};

int method_find(const Method **out, Arena *arena, const char *name, Diag *diag)
{
    StringList names = {0};
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        *out = &methods[i];
        if (string_equal(methods[i].name, name))
            return 0;
        LIST_PUSH(arena, &names, methods[i].name);
    }
    diag_set(diag, (Place){0}, "unknown method '%s'", name);
    const char *meant = string_near_miss(name, names.items, names.count);
    return diag_hint(diag, "%s", choices_hint(arena, meant, "methods", &names));
}

int method_settings(FormalizeSettings *out, Arena *arena, const Method *method,
                    const FormalizeSettings *settings, Diag *diag)
{
    const ModelChoice *chat_model;
    bool needs_one = method->asks_verdict || (method->only_models && settings->models.count == 0);
    if (needs_one && assist_model(&chat_model, settings, diag) < 0)
        return -1;
    *out = *settings;
    out->reader = settings->reader && !method->only_models;
    if (method->one_sample) {
        out->models.items = arena_copy(arena, settings->models.items, sizeof(ModelChoice));
        out->models.items->samples = 1;
        out->models.count = 1;
        out->repairs = 0;
    }
    return 0;
}

static PairResult judge_one(const Batch *batch, Arena *scratch, size_t index)
{
    Commission commission = {batch->formalizer, batch->snapshot, batch->pairs.items[index],
                             .deadline = gate_effort(batch->options).deadline};
    PairResult result = {0};
    Subject subject;
    Diag diag;
    bool agree;
    if (gate_load(&subject, scratch, batch->snapshot, commission.pair, &diag) < 0 ||
        assist_judge(&agree, scratch, &commission, &subject, &diag) < 0)
        pair_result_fail(&result, scratch, &diag);
    else
        result.verdict = agree ? VERDICT_CONSISTENT : VERDICT_INCONSISTENT;
    return result;
}

static void count_fault(Score *score, Arena *arena, const char *name)
{
    for (size_t i = 0; i < score->faults.count; i++)
        if (string_equal(score->faults.items[i].name, name)) {
            score->faults.items[i].count++;
            return;
        }
    LIST_PUSH(arena, &score->faults, (FaultCount){name, 1});
}

static void count_result(Score *score, Arena *arena, const Label *label, const PairResult *result)
{
    for (size_t i = 0; i < result->reading.samples.count; i++)
        if (result->reading.samples.items[i].fault_name)
            count_fault(score, arena, result->reading.samples.items[i].fault_name);

    Miss miss = {.pair = label->pair->name};
    if (result->verdict == VERDICT_INCONSISTENT) {
        ++*(label->inconsistent ? &score->true_positives : &score->false_positives);
        miss.outcome = label->inconsistent ? NULL : "false positive";
    } else if (result->verdict == VERDICT_CONSISTENT) {
        ++*(label->inconsistent ? &score->false_negatives : &score->true_negatives);
        miss.outcome = label->inconsistent ? "false negative" : NULL;
    } else {
        ++*(label->inconsistent ? &score->errors_on_positives : &score->errors_on_negatives);
        miss = (Miss){miss.pair, verdict_name(result->verdict), result->reason};
    }
    if (miss.outcome)
        LIST_PUSH(arena, &score->misses, miss);
}

Score score_method(Arena *arena, const Method *method, Snapshot *snapshot, const LabelList *labels,
                   Formalizer *formalizer, const GateOptions *options)
{
    Batch batch = {.snapshot = snapshot, .formalizer = formalizer, .options = options};
    for (size_t i = 0; i < labels->count; i++) {
        Pair *pair = arena_copy(arena, labels->items[i].pair, sizeof *pair);
        if (method->only_models)
            pair->pin_stem = NULL;
        LIST_PUSH(arena, &batch.pairs, pair);
    }
    Results results = {0};
    if (method->asks_verdict)
        gate_each(&results, arena, &batch, judge_one);
    else
        gate_check(&results, arena, &batch);
    Score score = {.method = method->name, .usage = formalizer_usage(formalizer)};
    for (size_t i = 0; i < labels->count; i++)
        count_result(&score, arena, &labels->items[i], &results.pairs.items[i]);
    return score;
}
