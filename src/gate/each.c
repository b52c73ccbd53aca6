/* Works on several pairs at a time, each in an arena that goes when it is done. */
#include <pthread.h>

#include "sirna/base/parallel.h"
#include "sirna/gate.h"

typedef struct {
    PairWork *work;
    void *context;
    size_t count;
    const GateOptions *options;
    pthread_mutex_t lock; /* Guards what follows. */
    Arena *arena;
    PairResult *results;
    size_t done;
} Batch;

static void work_on_one(void *context, size_t index)
{
    Batch *batch = context;
    const GateOptions *options = batch->options;
    Arena *scratch = arena_new();
    PairResult result = batch->work(batch->context, scratch, index);
    pthread_mutex_lock(&batch->lock);
    batch->results[index] = pair_result_copy(batch->arena, &result);
    if (options->progress)
        options->progress(options->context, ++batch->done, batch->count);
    pthread_mutex_unlock(&batch->lock);
    arena_free(scratch);
}

static size_t job_count(const GateOptions *options, const Formalizer *formalizer)
{
    size_t processors = processor_count(), waiting = formalizer_concurrency(formalizer);
    return options->jobs ? options->jobs : waiting > processors ? waiting : processors;
}

void gate_each(Results *results, Arena *arena, size_t count, PairWork *work, void *context,
               const Formalizer *formalizer, const GateOptions *options)
{
    if (count == 0)
        return;
    size_t first = results->pairs.count;
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(arena, &results->pairs, (PairResult){0});
    Batch batch = {work,
                   context,
                   count,
                   options,
                   PTHREAD_MUTEX_INITIALIZER,
                   arena,
                   .results = results->pairs.items + first};
    parallel_for(count, job_count(options, formalizer), work_on_one, &batch);
}
