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

static void count_awaited(Formalizer *formalizer, bool one_more)
{
    pthread_mutex_lock(&formalizer->lock);
    formalizer->awaited = one_more ? formalizer->awaited + 1 : formalizer->awaited - 1;
    if (formalizer->options.on_waiting)
        formalizer->options.on_waiting(formalizer->awaited);
    pthread_mutex_unlock(&formalizer->lock);
}

Reply formalizer_ask(Formalizer *formalizer, Arena *arena, const ModelChoice *choice,
                     const Conversation *conversation, Deadline deadline)
{
    count_awaited(formalizer, true);
    Reply reply = llm_ask(formalizer->llm, arena, choice, conversation, deadline);
    count_awaited(formalizer, false);
    return reply;
}

/* A Record as the formalizer holds it. */
typedef struct {
    const char *transcript, *trouble;
    size_t inherited;
} Memo;

Record formalizer_recall(Formalizer *formalizer, Arena *arena, const char *key)
{
    pthread_mutex_lock(&formalizer->lock);
    const Memo *memo = map_get(&formalizer->memos, key);
    pthread_mutex_unlock(&formalizer->lock);
    if (memo)
        return (Record){transcript_decode(arena, memo->transcript), memo->inherited, memo->trouble};

    const char *folder;
    Diag ignored;
    if (formalizer->options.refresh ||
        cache_folder(&folder, arena, formalizer->options.cache_folder, &ignored) < 0)
        return (Record){0};
    Transcript transcript = transcript_decode(arena, cache_read(arena, folder, key));
    return (Record){.transcript = transcript, .inherited = transcript.attempts.count};
}

void formalizer_keep(Formalizer *formalizer, Arena *arena, const char *key, const Record *record)
{
    const char *text = transcript_encode(arena, &record->transcript), *folder;
    Diag diag;
    bool stored = cache_folder(&folder, arena, formalizer->options.cache_folder, &diag) == 0 &&
                  cache_write(folder, key, text, &diag) == 0;

    pthread_mutex_lock(&formalizer->lock);
    Arena *lasting = formalizer->arena;
    Memo *memo = ARENA_NEW(lasting, Memo);
    *memo = (Memo){arena_strdup(lasting, text), stored ? NULL : arena_strdup(lasting, diag.message),
                   record->inherited};
    map_put(lasting, &formalizer->memos, arena_strdup(lasting, key), memo);
    pthread_mutex_unlock(&formalizer->lock);
}
