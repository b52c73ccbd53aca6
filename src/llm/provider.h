/* What a provider is. To add one, write its file and give it a row in PROVIDERS. */
#pragma once

#include "environment.h"
#include "http.h"
#include "sirna/base/json.h"
#include "sirna/llm.h"

typedef struct {
    const ModelChoice *choice;
    const Conversation *conversation;
} Query;

typedef struct {
    const char *name;
    bool only_translates;
    int (*check_model)(const ModelChoice *choice, Diag *diag); /* May be NULL. */

    /* A provider that speaks HTTP has these, */
    int (*prepare)(HttpRequest *out, Arena *arena, const Query *query, Diag *diag);
    Reply (*read)(Arena *arena, const Json *body);
    bool (*may_retry)(int status, const Json *body);
    /* and any other has this, which fails only where nothing could be asked. */
    int (*run)(Reply *out, Arena *arena, const Query *query, Deadline deadline, Diag *diag);
} Provider;

#define PROVIDERS(X)      \
    X(anthropic_provider) \
    X(openai_provider)    \
    X(bedrock_provider)   \
    X(arc_provider)       \
    X(command_provider)

#define DECLARE_PROVIDER(name) extern const Provider name;
PROVIDERS(DECLARE_PROVIDER)

/* What the providers share. */

typedef struct {
    const char *name; /* NULL ends a table. */
    ReplyKind kind;
} StopReason;

Reply reply_failure(Arena *arena, const Diag *diag);
Reply reply_too_large(Arena *arena);
Reply reply_finished(Arena *arena, const char *text); /* Complete, or empty if blank or NULL. */
/* A reason that `known` lacks is a failure. */
Reply reply_stopped(Arena *arena, const char *text, const char *reason, const StopReason *known);
size_t token_count(const Json *usage, const char *key);
const char *turn_role(size_t index);
/* The turns as {"role", "content"} objects, added to `messages`. */
void add_plain_turns(Arena *arena, Json *messages, const Conversation *conversation);
void add_header(HttpRequest *request, Arena *arena, const char *name, const char *value);
void add_bearer(HttpRequest *request, Arena *arena, const char *key); /* Accepts NULL. */
/* The statuses that Anthropic's and OpenAI's own clients retry. */
bool status_is_transient(int status);
/* What an error body says, in any provider's shape; NULL if nothing. */
const char *error_message(const Json *body);
