#include "formalizer.h"

#include "sirna/cache.h"

enum {
    DEFAULT_REQUESTS = 8
};

int formalizer_new(Formalizer **out, const FormalizeSettings *settings,
                   const FormalizeOptions *options, Diag *diag)
{
    *out = NULL;
    for (size_t i = 0; i < settings->models.count; i++)
        if (llm_check_choice(&settings->models.items[i], diag) < 0)
            return -1;
    Arena *arena = arena_new();
    Formalizer *formalizer = ARENA_NEW(arena, Formalizer);
    *formalizer = (Formalizer){.settings = *settings, .options = *options, .arena = arena};
    if (options->requests == 0)
        formalizer->options.requests = DEFAULT_REQUESTS;
    formalizer->llm = llm_new(formalizer->options.requests);
    pthread_mutex_init(&formalizer->lock, NULL);
    pthread_cond_init(&formalizer->released, NULL);
    *out = formalizer;
    return 0;
}

void formalizer_free(Formalizer *formalizer)
{
    if (!formalizer)
        return;
    llm_free(formalizer->llm);
    pthread_mutex_destroy(&formalizer->lock);
    pthread_cond_destroy(&formalizer->released);
    arena_free(formalizer->arena);
}

ModelUsage formalizer_usage(Formalizer *formalizer)
{
    ModelUsage usage = llm_usage(formalizer->llm);
    pthread_mutex_lock(&formalizer->lock);
    usage.cache_hits = formalizer->cache_hits;
    pthread_mutex_unlock(&formalizer->lock);
    return usage;
}

size_t formalizer_concurrency(const Formalizer *formalizer)
{
    bool calls = formalizer->settings.models.count > 0 && !formalizer->options.offline;
    return calls ? formalizer->options.requests : 0;
}

void formalizer_claim(Formalizer *formalizer, const char *key)
{
    pthread_mutex_lock(&formalizer->lock);
    bool *held = map_get(&formalizer->claims, key);
    if (!held) {
        held = ARENA_NEW(formalizer->arena, bool);
        map_put(formalizer->arena, &formalizer->claims, arena_strdup(formalizer->arena, key), held);
    }
    while (*held)
        pthread_cond_wait(&formalizer->released, &formalizer->lock);
    *held = true;
    pthread_mutex_unlock(&formalizer->lock);
}

void formalizer_release(Formalizer *formalizer, const char *key, size_t cache_hits)
{
    pthread_mutex_lock(&formalizer->lock);
    *(bool *)map_get(&formalizer->claims, key) = false;
    formalizer->cache_hits += cache_hits;
    pthread_cond_broadcast(&formalizer->released);
    pthread_mutex_unlock(&formalizer->lock);
}

static Record copy_record(Arena *arena, const Record *record)
{
    return (Record){transcript_decode(arena, transcript_encode(arena, &record->transcript)),
                    record->inherited, arena_strdup(arena, record->trouble)};
}

Record formalizer_recall(Formalizer *formalizer, Arena *arena, const char *key)
{
    pthread_mutex_lock(&formalizer->lock);
    const Record *made = map_get(&formalizer->records, key);
    pthread_mutex_unlock(&formalizer->lock);
    if (made)
        return copy_record(arena, made);

    const char *folder;
    Diag ignored;
    if (formalizer->options.refresh ||
        cache_folder(&folder, arena, formalizer->options.cache_folder, &ignored) < 0)
        return (Record){0};
    Transcript transcript = transcript_decode(arena, cache_read(arena, folder, key));
    return (Record){.transcript = transcript, .inherited = transcript.attempts.count};
}

void formalizer_keep(Formalizer *formalizer, Arena *arena, const char *key, Record *record)
{
    const char *folder;
    Diag diag;
    record->trouble = NULL;
    if (cache_folder(&folder, arena, formalizer->options.cache_folder, &diag) < 0 ||
        cache_write(folder, key, transcript_encode(arena, &record->transcript), &diag) < 0)
        record->trouble = arena_strdup(arena, diag.message);

    pthread_mutex_lock(&formalizer->lock);
    Record *made = ARENA_NEW(formalizer->arena, Record);
    *made = copy_record(formalizer->arena, record);
    map_put(formalizer->arena, &formalizer->records, arena_strdup(formalizer->arena, key), made);
    pthread_mutex_unlock(&formalizer->lock);
}
