/* Asks language models. Addresses, keys and commands come from the environment alone, and no key
 * is in anything that comes back. */
#pragma once

#include "sirna/base/clock.h"
#include "sirna/manifest.h"
#include "sirna/result.h"

typedef struct {
    const char *system;
    StringList turns; /* The user's and the model's by turns; the user's are first and last. */
} Conversation;

typedef enum {
    REPLY_FAILED, /* No answer came, and another call may bring one. */
    REPLY_COMPLETE,
    REPLY_TRUNCATED,
    REPLY_REFUSED,
    REPLY_EMPTY,
} ReplyKind;

typedef struct {
    ReplyKind kind;
    const char *text; /* A complete reply, or why the call failed; otherwise "". Valid UTF-8. */
    const char *hint; /* The next step after a failure, or NULL. "{pair}" is left to fill in. */
    bool too_large;   /* It failed by passing LIMIT_REPLY_BYTES. */
    size_t input_tokens, output_tokens;
} Reply;

/* What the calls of one run share. It may be used from several threads. */
typedef struct Llm Llm;

Llm *llm_new(size_t requests); /* At most that many are in flight at once. */
void llm_free(Llm *llm);       /* Accepts NULL. */
ModelUsage llm_usage(Llm *llm);

/* Fails for an unknown provider, or a model name that its provider cannot take. */
int llm_check_choice(const ModelChoice *choice, Diag *diag);
/* False for a service that only translates: it takes one turn and answers with its findings. */
bool llm_converses(const ModelChoice *choice);

/* Retries where that may help. `choice` has been checked. A deadline of 0 is none. */
Reply llm_ask(Llm *llm, Arena *arena, const ModelChoice *choice, const Conversation *conversation,
              Deadline deadline);
