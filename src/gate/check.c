/* Takes pairs through the whole path, several at a time. */
#include <pthread.h>

#include "sirna/base/parallel.h"
#include "sirna/gate.h"
#include "sirna/probe.h"

enum {
    DEFAULT_TIMEOUT_MS = 30000
};

Effort gate_effort(const GateOptions *options)
{
    return (Effort){deadline_in(options->timeout_ms ? options->timeout_ms : DEFAULT_TIMEOUT_MS),
                    options->solver_only};
}

static void add_sources(PairResult *result, Arena *arena, const Subject *subject, const Rule *doc,
                        const Effort *effort)
{
    result->doc_text =
        subject->document ? subject->document->source : subject->formal_doc->quoted_text;
    result->code_text = setting_code(subject->setting)->quoted_text;
    for (size_t i = 0; i < result->findings.count; i++)
        probe_plot(&result->findings.items[i], arena, subject->setting, doc, effort);
}

PairResult gate_check_pair(Arena *arena, Snapshot *snapshot, const Pair *pair,
                           Formalizer *formalizer, const GateOptions *options)
{
    PairResult result = {pair->name, pair->doc, pair->code, .entry = pair->place};
    Effort effort = gate_effort(options);
    Subject subject;
    Diag diag;
    if (gate_load(&subject, arena, snapshot, pair, &diag) < 0 ||
        setting_check_bounds(subject.setting, &effort, &diag) < 0) {
        pair_result_fail(&result, arena, &diag);
        return result;
    }
    const Rule *doc = formalize(&result, arena, formalizer, &subject, &effort);
    if (doc)
        verify_pair(&result, arena, subject.setting, doc, &effort);
    if (options->with_sources)
        add_sources(&result, arena, &subject, doc, &effort);
    else
        result.reading.text = NULL;
    return result;
}

typedef struct {
    Snapshot *snapshot;
    const PairList *pairs;
    Formalizer *formalizer;
    const GateOptions *options;
    pthread_mutex_t lock; /* Guards what follows. */
    Arena *arena;
    PairResult *results;
    size_t done;
} Batch;

static void check_one(void *context, size_t index)
{
    Batch *batch = context;
    const GateOptions *options = batch->options;
    Arena *scratch = arena_new();
    PairResult result = gate_check_pair(scratch, batch->snapshot, batch->pairs->items[index],
                                        batch->formalizer, options);
    pthread_mutex_lock(&batch->lock);
    batch->results[index] = pair_result_copy(batch->arena, &result);
    if (options->progress)
        options->progress(options->context, ++batch->done, batch->pairs->count);
    pthread_mutex_unlock(&batch->lock);
    arena_free(scratch);
}

size_t gate_jobs(const GateOptions *options, const Formalizer *formalizer)
{
    size_t processors = processor_count(), waiting = formalizer_concurrency(formalizer);
    return options->jobs ? options->jobs : waiting > processors ? waiting : processors;
}

void gate_check(Results *results, Arena *arena, Snapshot *snapshot, const PairList *pairs,
                Formalizer *formalizer, const GateOptions *options)
{
    size_t first = results->pairs.count;
    for (size_t i = 0; i < pairs->count; i++)
        LIST_PUSH(arena, &results->pairs, (PairResult){0});
    if (!pairs->count)
        return;
    Batch batch = {snapshot,
                   pairs,
                   formalizer,
                   options,
                   PTHREAD_MUTEX_INITIALIZER,
                   arena,
                   results->pairs.items + first,
                   0};
    parallel_for(pairs->count, gate_jobs(options, formalizer), check_one, &batch);
}
