#include "../workbench.h"

static const Option options[] = {
    {"from", "FILE", "Pin this .bl or .smt2 file, which a person wrote or corrected"},
    {"force", NULL, "Also replace a pin that still applies, and any correction in it"},
    {0},
};

typedef struct {
    PinOutcome outcome;
    bool is_formal;
} Pinning;

typedef struct {
    const char *from;
    bool replace;
    Pinning *pinnings; /* One for each pair. */
} Pinner;

static PairResult pin_one(const Batch *batch, Arena *scratch, size_t index)
{
    const Pinner *pinner = batch->context;
    Pinning *pinning = &pinner->pinnings[index];
    Effort effort = gate_effort(batch->options);
    PairResult result;
    Subject subject;
    if (!gate_begin(&subject, &result, scratch, batch->snapshot, batch->pairs.items[index],
                    &effort))
        return result;
    if (subject.formal_doc)
        pinning->is_formal = true;
    else if (pinner->from)
        pinning->outcome =
            pin_file(&result, scratch, &subject, pinner->from, pinner->replace, &effort);
    else
        pinning->outcome =
            pin_reading(&result, scratch, batch->formalizer, &subject, pinner->replace, &effort);
    return result;
}

static Status print_pinning(const Call *call, const Pair *pair, const PairResult *result,
                            const Pinning *pinning)
{
    if (pinning->is_formal) {
        print_text("%s: %s is formal, and takes no pin\n", pair->name, pair->doc);
        return call_has(call, "from") ? STATUS_ERROR : STATUS_OK;
    }
    if (pinning->outcome.kind == PIN_FAILED)
        return print_pair(call->arena, result);
    const char *path = pair_pin_path(call->arena, pair, pinning->outcome.language);
    if (pinning->outcome.kind == PIN_WRITTEN)
        print_text("%s: wrote %s; review it and commit it\n", pair->name, path);
    else
        print_text("%s: %s still applies (--force replaces it)\n", pair->name, path);
    print_warnings(pair->name, &result->warnings);
    return STATUS_OK;
}

static Status pin_all(const Workbench *bench)
{
    Arena *arena = bench->call->arena;
    size_t count = bench->pairs.count;
    Pinner pinner = {call_value(bench->call, "from"), call_has(bench->call, "force"),
                     ARENA_ARRAY(arena, Pinning, count)};
    Batch batch = workbench_batch(bench);
    batch.context = &pinner;
    Results results = {0};
    gate_each(&results, arena, &batch, pin_one);
    Status worst = STATUS_OK;
    for (size_t i = 0; i < count; i++) {
        Status status = print_pinning(bench->call, bench->pairs.items[i], &results.pairs.items[i],
                                      &pinner.pinnings[i]);
        if (status != STATUS_OK && worst != STATUS_ERROR)
            worst = status;
    }
    return worst;
}

static Status run(const Call *call)
{
    if (!call_has(call, "from") || call->operands.count == 1)
        return workbench_run(call, pin_all);
    Diag diag;
    diag_set(&diag, (Place){0}, "'--from' takes exactly one pair");
    diag_set_hint(&diag, "sirna pin PAIR --from FILE.bl");
    return print_failure(&diag);
}

const Command pin_command = {
    .name = "pin",
    .operands = "[PAIR...]",
    .max_operands = ANY_NUMBER,
    .summary = "Write how documents were read to .sirna/, to review and commit",
    .details = "A pinned pair is checked with no model, key or cache, until its document or\n"
               "variables change or its bounds widen. A pin is trusted as reviewed code is.",
    .options = {options, manifest_options, session_options},
    .run = run,
};
