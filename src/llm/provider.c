#include "provider.h"

#include "sirna/base/limits.h"

Reply reply_failure(Arena *arena, const Diag *diag)
{
    return (Reply){.kind = REPLY_FAILED,
                   .text = arena_strdup(arena, diag->message),
                   .hint = diag->hint[0] ? arena_strdup(arena, diag->hint) : NULL};
}

Reply reply_too_large(Arena *arena)
{
    return (Reply){.kind = REPLY_FAILED,
                   .text = arena_printf(arena, "the reply is larger than %d MB, which is the limit",
                                        LIMIT_REPLY_BYTES >> 20),
                   .hint = "check that the address or command leads to a model, or set "
                           "`max_tokens` for it in the manifest",
                   .too_large = true};
}

Reply reply_finished(Arena *arena, const char *text)
{
    if (!text || !*string_trim(arena, text))
        return (Reply){.kind = REPLY_EMPTY, .text = ""};
    return (Reply){.kind = REPLY_COMPLETE, .text = text};
}

Reply reply_stopped(Arena *arena, const char *text, const char *reason, const StopReason *known)
{
    while (known->name && !string_equal(known->name, reason))
        known++;
    if (!known->name)
        return (Reply){.kind = REPLY_FAILED,
                       .text = reason ? arena_printf(arena, "the model stopped with '%s'", reason)
                                      : "the reply does not say that the model had finished"};
    if (known->kind != REPLY_COMPLETE)
        return (Reply){.kind = known->kind, .text = ""};
    return reply_finished(arena, text);
}

size_t token_count(const Json *usage, const char *key)
{
    int64_t count = json_get_int(usage, key, 0);
    return count > 0 && count <= INT32_MAX ? (size_t)count : 0;
}

const char *turn_role(size_t index)
{
    return index % 2 == 0 ? "user" : "assistant";
}

void add_plain_turns(Arena *arena, Json *messages, const Conversation *conversation)
{
    for (size_t i = 0; i < conversation->turns.count; i++) {
        Json *message = json_push(arena, messages, json_object(arena));
        json_set_string(arena, message, "role", turn_role(i));
        json_set_string(arena, message, "content", conversation->turns.items[i]);
    }
}

void add_header(HttpRequest *request, Arena *arena, const char *name, const char *value)
{
    LIST_PUSH(arena, &request->headers, arena_printf(arena, "%s: %s", name, value));
}

void add_bearer(HttpRequest *request, Arena *arena, const char *key)
{
    if (key)
        add_header(request, arena, "Authorization", arena_printf(arena, "Bearer %s", key));
}

bool status_is_transient(int status)
{
    return status == 408 || status == 409 || status == 429 || status >= 500;
}

const char *error_message(const Json *body)
{
    if (json_count(body) > 0)
        body = json_at(body, 0);
    const char *shapes[] = {json_get_string(json_get(body, "error"), "message"),
                            json_get_string(body, "error"), json_get_string(body, "message"),
                            json_get_string(body, "Message")};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        if (shapes[i])
            return shapes[i];
    return NULL;
}
