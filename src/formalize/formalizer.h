/* What the pairs of a run share: the settings, the models, and the replies bought so far. */
#pragma once

#include <pthread.h>

#include "sirna/formalize.h"
#include "transcript.h"

struct Formalizer {
    FormalizeSettings settings;
    FormalizeOptions options;
    Llm *llm;

    pthread_mutex_t lock; /* Guards the rest. */
    pthread_cond_t released;
    Arena *arena;
    Map claims; /* From a key, to whether a thread holds it. */
    /* From a key to what this run stored under it, which serves where the disk cannot: under
     * --refresh, and with a cache that cannot be written. */
    Map memos;
    size_t cache_hits, awaited;
};

typedef struct {
    Transcript transcript;
    /* How many of its attempts were there before this run. It is the same for all pairs that share
     * the record, whichever of them came first. */
    size_t inherited;
    const char *trouble; /* Why it is not on disk, or NULL. */
} Record;

/* Makes pairs with the same document take turns, so that it is paid for once. */
void formalizer_claim(Formalizer *formalizer, const char *key);
void formalizer_release(Formalizer *formalizer, const char *key, size_t cache_hits);

/* llm_ask, with the waiting made known. */
Reply formalizer_ask(Formalizer *formalizer, Arena *arena, const ModelChoice *choice,
                     const Conversation *conversation, Deadline deadline);

Record formalizer_recall(Formalizer *formalizer, Arena *arena, const char *key);
/* If the disk refuses, the record has `trouble` when it is recalled. */
void formalizer_keep(Formalizer *formalizer, Arena *arena, const char *key, const Record *record);
