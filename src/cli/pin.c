#include <pthread.h>

#include "sirna/base/parallel.h"
#include "workbench.h"

static const Option options[] = {
    {"from", "FILE", "Pin this .bl or .smt2 file, which a person wrote or corrected"},
    {"force", NULL, "Also replace a pin that still applies, and any correction in it"},
    {0},
};

typedef struct {
    PairResult result;
    PinOutcome outcome;
    bool is_formal;
} Pinning;

typedef struct {
    const Workbench *bench;
    pthread_mutex_t lock; /* Guards what follows, and the call's arena. */
    Pinning *pinnings;
    size_t done;
} Batch;

static Pinning pin_pair(Arena *arena, const Workbench *bench, const Pair *pair)
{
    const char *from = call_value(bench->call, "from");
    Effort effort = gate_effort(&bench->session.gate);
    Pinning pinning = {0};
    Subject subject;
    if (!workbench_load(&subject, &pinning.result, arena, bench, pair, &effort))
        return pinning;
    if (subject.formal_doc)
        pinning.is_formal = true;
    else if (from)
        pinning.outcome = pin_file(&pinning.result, arena, &subject, from, &effort);
    else
        pinning.outcome = pin_reading(&pinning.result, arena, bench->session.formalizer, &subject,
                                      call_has(bench->call, "force"), &effort);
    return pinning;
}

static void pin_one(void *context, size_t index)
{
    Batch *batch = context;
    const Workbench *bench = batch->bench;
    Arena *scratch = arena_new();
    Pinning pinning = pin_pair(scratch, bench, bench->pairs.items[index]);

    pthread_mutex_lock(&batch->lock);
    pinning.result = pair_result_copy(bench->call->arena, &pinning.result);
    pinning.outcome.path = arena_strdup(bench->call->arena, pinning.outcome.path);
    batch->pinnings[index] = pinning;
    const GateOptions *gate = &bench->session.gate;
    if (gate->progress)
        gate->progress(gate->context, ++batch->done, bench->pairs.count);
    pthread_mutex_unlock(&batch->lock);
    arena_free(scratch);
}

static Status print_pinning(const Call *call, const Pinning *pinning)
{
    const PairResult *result = &pinning->result;
    if (pinning->is_formal) {
        print_text("%s: %s is formal, and takes no pin\n", result->name, result->doc_path);
        return call_has(call, "from") ? STATUS_ERROR : STATUS_OK;
    }
    if (!pinning->outcome.path)
        return print_pair(call->arena, result);
    if (pinning->outcome.written)
        print_text("%s: wrote %s; review it and commit it\n", result->name, pinning->outcome.path);
    else
        print_text("%s: %s still applies (--force replaces it)\n", result->name,
                   pinning->outcome.path);
    print_warnings(result->name, &result->warnings);
    return STATUS_OK;
}

static Status pin_all(const Workbench *bench)
{
    size_t count = bench->pairs.count;
    Batch batch = {bench, PTHREAD_MUTEX_INITIALIZER,
                   .pinnings = ARENA_ARRAY(bench->call->arena, Pinning, count)};
    parallel_for(count, gate_jobs(&bench->session.gate, bench->session.formalizer), pin_one,
                 &batch);
    Status worst = STATUS_OK;
    for (size_t i = 0; i < count; i++) {
        Status status = print_pinning(bench->call, &batch.pinnings[i]);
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
