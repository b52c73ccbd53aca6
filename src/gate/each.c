/* Works on several pairs at a time, each in an arena that goes when it is done. */
#include <pthread.h>

#include "sirna/base/parallel.h"
#include "sirna/gate.h"

typedef struct {
    const Batch *batch;
    PairWork *work;

    pthread_mutex_t lock; /* Guards what follows. */
    Arena *arena;
    PairResult *results;
    size_t done;
} Run;

static void work_on_one(void *context, size_t index)
{
    Run *run = context;
    const GateOptions *options = run->batch->options;
    Arena *scratch = arena_new();
    PairResult result = run->work(run->batch, scratch, index);
    pthread_mutex_lock(&run->lock);
    run->results[index] = pair_result_copy(run->arena, &result);
    if (options->progress)
        options->progress(options->context, ++run->done, run->batch->pairs.count);
    pthread_mutex_unlock(&run->lock);
    arena_free(scratch);
}

static size_t job_count(const Batch *batch)
{
    size_t processors = processor_count(), waiting = formalizer_concurrency(batch->formalizer);
    size_t chosen = batch->options->jobs;
    return chosen ? chosen : waiting > processors ? waiting : processors;
}

void gate_each(Results *results, Arena *arena, const Batch *batch, PairWork *work)
{
    size_t first = results->pairs.count, count = batch->pairs.count;
    if (count == 0)
        return;
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(arena, &results->pairs, (PairResult){0});
    Run run = {batch, work, PTHREAD_MUTEX_INITIALIZER, arena,
               .results = results->pairs.items + first};
    parallel_for(count, job_count(batch), work_on_one, &run);
}
