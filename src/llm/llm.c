/* Paces the calls of a run: how many at once, when to retry and when to stop. */
#include <assert.h>
#include <pthread.h>
#include <string.h>

#include "exchange.h"

enum {
    RETRIES = 2, /* With the back-off, as in the providers' own clients. */
    FIRST_BACKOFF_MS = 500,
    LONGEST_WAIT_MS = 60000, /* Someone's commit is waiting. */
    DEFAULT_TIMEOUT_MS = 120 * SECOND_MS,
    LONGEST_FAILURE = 400, /* Bytes of a server's message that are worth showing. */
    /* Local servers take stand-in keys such as "x" or "ollama", which also occur in honest text. */
    SHORTEST_KEY_IN_FAILURE = 4,
    SHORTEST_KEY_IN_REPLY = 12,
};

#define PROVIDER_ADDRESS(name) &(name),
static const Provider *const providers[] = {PROVIDERS(PROVIDER_ADDRESS)};

struct Llm {
    Arena *arena;
    pthread_mutex_t lock; /* Guards all of this. */
    pthread_cond_t slot_freed;
    size_t free_slots;
    Map refusals; /* From an account, or a model within one, to the Reply that refused its key. */
    ModelUsage usage;
};

Llm *llm_new(size_t requests)
{
    Arena *arena = arena_new();
    Llm *llm = ARENA_NEW(arena, Llm);
    llm->arena = arena;
    llm->free_slots = requests;
    pthread_mutex_init(&llm->lock, NULL);
    pthread_cond_init(&llm->slot_freed, NULL);
    return llm;
}

void llm_free(Llm *llm)
{
    if (!llm)
        return;
    pthread_mutex_destroy(&llm->lock);
    pthread_cond_destroy(&llm->slot_freed);
    arena_free(llm->arena);
}

ModelUsage llm_usage(Llm *llm)
{
    pthread_mutex_lock(&llm->lock);
    ModelUsage usage = llm->usage;
    pthread_mutex_unlock(&llm->lock);
    return usage;
}

static const Provider *find_provider(const ModelChoice *choice)
{
    for (size_t i = 0; i < COUNT_OF(providers); i++)
        if (string_equal(providers[i]->name, choice->provider))
            return providers[i];
    return NULL;
}

int llm_check_choice(const ModelChoice *choice, Diag *diag)
{
    const Provider *provider = find_provider(choice);
    if (provider)
        return provider->check_model ? provider->check_model(choice, diag) : 0;
    Arena *arena = arena_new();
    StringList names = {0};
    for (size_t i = 0; i < COUNT_OF(providers); i++)
        LIST_PUSH(arena, &names, providers[i]->name);
    diag_set(diag, choice->place, "unknown provider '%s'", choice->provider);
    diag_set_hint(diag, "the providers are %s; Ollama, vLLM, Azure and Gemini go through openai",
                  string_join(arena, &names, ", "));
    arena_free(arena);
    return -1;
}

bool llm_converses(const ModelChoice *choice)
{
    const Provider *provider = find_provider(choice);
    return provider && !provider->only_translates;
}

static Reply copy_reply(Arena *arena, Reply reply)
{
    reply.text = arena_strdup(arena, reply.text);
    reply.hint = arena_strdup(arena, reply.hint);
    return reply;
}

/* Keys go before the text is cut short, so that no part of one is left. */
static const char *presentable_text(Arena *arena, Reply reply)
{
    if (reply.kind != REPLY_FAILED)
        return utf8_repair(arena, hide_keys(arena, reply.text, SHORTEST_KEY_IN_REPLY));
    char *line = arena_printf(arena, "%.*s", LONGEST_FAILURE,
                              hide_keys(arena, reply.text, SHORTEST_KEY_IN_FAILURE));
    for (char *at = line; *at; at++)
        if (is_space(*at))
            *at = ' ';
    return utf8_repair(arena, line);
}

/* A 401 is about the key. A 403 may be about one model only, and must not stop the others. */
static const char *refusal_scope(Arena *arena, const ModelChoice *choice, int status)
{
    return arena_printf(arena, "%s\n%s\n%s", choice->provider,
                        choice->endpoint ? choice->endpoint : "",
                        status == 401 ? "" : choice->model);
}

/* Waits for a free slot. Returns an earlier refusal of the key, if there was one. */
static const Reply *begin_call(Llm *llm, Arena *arena, const ModelChoice *choice)
{
    pthread_mutex_lock(&llm->lock);
    while (llm->free_slots == 0)
        pthread_cond_wait(&llm->slot_freed, &llm->lock);
    llm->free_slots--;
    const Reply *refusal = map_get(&llm->refusals, refusal_scope(arena, choice, 401));
    if (!refusal)
        refusal = map_get(&llm->refusals, refusal_scope(arena, choice, 403));
    pthread_mutex_unlock(&llm->lock);
    return refusal;
}

static void end_call(Llm *llm, const ModelChoice *choice, const Exchange *exchange)
{
    pthread_mutex_lock(&llm->lock);
    llm->usage.calls += exchange->sent;
    llm->usage.input_tokens += exchange->reply.input_tokens;
    llm->usage.output_tokens += exchange->reply.output_tokens;
    if ((exchange->status == 401 || exchange->status == 403) && !exchange->may_retry) {
        Reply *refusal = ARENA_NEW(llm->arena, Reply);
        *refusal = copy_reply(llm->arena, exchange->reply);
        map_put(llm->arena, &llm->refusals, refusal_scope(llm->arena, choice, exchange->status),
                refusal);
    }
    llm->free_slots++;
    pthread_cond_signal(&llm->slot_freed);
    pthread_mutex_unlock(&llm->lock);
}

static Exchange call(Llm *llm, Arena *arena, const Query *query, int64_t timeout_ms,
                     Deadline deadline)
{
    const Provider *provider = find_provider(query->choice);
    assert(provider);
    const Reply *refusal = begin_call(llm, arena, query->choice);
    Deadline limit = deadline_in(timeout_ms);
    Exchange exchange = {0};
    if (refusal)
        exchange.reply = copy_reply(arena, *refusal);
    else if (deadline && deadline_passed(deadline))
        exchange.reply = (Reply){.text = "the pair's time ran out", .hint = "raise --timeout"};
    else
        exchange =
            exchange_run(arena, provider, query, deadline && deadline < limit ? deadline : limit);
    exchange.reply.text = presentable_text(arena, exchange.reply);
    end_call(llm, query->choice, &exchange);
    return exchange;
}

/* Up to a quarter is taken off, so that callers who failed together do not return together. */
static int64_t backoff_ms(int retry)
{
    int64_t full = (int64_t)FIRST_BACKOFF_MS << retry;
    return full - clock_now_ms() * 7919 % (full / 4);
}

Reply llm_ask(Llm *llm, Arena *arena, const ModelChoice *choice, const Conversation *conversation,
              Deadline deadline)
{
    const char *seconds = environment_get(arena, "SIRNA_REQUEST_TIMEOUT");
    int64_t timeout_ms = seconds ? duration_ms(arena, seconds, SECOND_MS) : DEFAULT_TIMEOUT_MS;
    if (timeout_ms <= 0 || timeout_ms > DAY_MS)
        return (Reply){.text = "SIRNA_REQUEST_TIMEOUT must be a number of seconds, up to a day"};
    Query query = {choice, conversation};
    for (int retry = 0;; retry++) {
        Exchange exchange = call(llm, arena, &query, timeout_ms, deadline);
        int64_t wait = exchange.wait_ms >= 0 ? exchange.wait_ms : backoff_ms(retry);
        if (!exchange.may_retry || retry == RETRIES || wait > LONGEST_WAIT_MS ||
            (deadline && wait >= deadline_left_ms(deadline)))
            return exchange.reply;
        clock_sleep_ms(wait);
    }
}
