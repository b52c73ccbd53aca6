/* Anthropic's Messages API. */
#include "provider.h"

/* Thinking counts against the cap, and above about 21,000 the service wants streaming. */
enum {
    DEFAULT_MAX_TOKENS = 16000
};

static const char *request_body(Arena *arena, const Query *query)
{
    int cap = query->choice->max_tokens;
    Json *body = json_object(arena);
    json_set_string(arena, body, "model", query->choice->model);
    json_set_int(arena, body, "max_tokens", cap ? cap : DEFAULT_MAX_TOKENS);
    json_set_string(arena, body, "system", query->conversation->system);
    add_plain_turns(arena, json_set(arena, body, "messages", json_array(arena)),
                    query->conversation);
    return json_print(arena, body, false);
}

static int prepare(HttpRequest *out, Arena *arena, const Query *query, Diag *diag)
{
    bool bearer = !query->choice->endpoint && !environment_get(arena, "ANTHROPIC_API_KEY") &&
                  environment_get(arena, "ANTHROPIC_AUTH_TOKEN");
    UsualAccess usual = {"ANTHROPIC_BASE_URL", "https://api.anthropic.com",
                         bearer ? "ANTHROPIC_AUTH_TOKEN" : "ANTHROPIC_API_KEY"};
    Access access;
    if (access_find(&access, arena, query->choice, usual, diag) < 0 ||
        access_require_key(&access, diag) < 0)
        return -1;

    *out = (HttpRequest){.url = access_url(arena, &access, "/v1/messages"),
                         .body = request_body(arena, query)};
    const char *version = environment_get(arena, "SIRNA_ANTHROPIC_VERSION");
    add_header(out, arena, "anthropic-version", version ? version : "2026-10-21");
    if (bearer)
        add_bearer(out, arena, access.key);
    else if (access.key)
        add_header(out, arena, "x-api-key", access.key);
    return 0;
}

static Reply read_reply(Arena *arena, const Json *body)
{
    static const StopReason reasons[] = {
        {"end_turn", REPLY_COMPLETE},    {"stop_sequence", REPLY_COMPLETE},
        {"max_tokens", REPLY_TRUNCATED}, {"model_context_window_exceeded", REPLY_TRUNCATED},
        {"refusal", REPLY_REFUSED},      {0},
    };
    Text text = {.arena = arena};
    const Json *content = json_get(body, "content");
    for (size_t i = 0; i < json_count(content); i++) {
        const Json *block = json_at(content, i);
        if (string_equal(json_get_string(block, "type"), "text") && json_get_string(block, "text"))
            text_add(&text, json_get_string(block, "text"));
    }
    Reply reply =
        reply_stopped(arena, text_string(&text), json_get_string(body, "stop_reason"), reasons);
    const Json *usage = json_get(body, "usage");
    reply.input_tokens = token_count(usage, "input_tokens") +
                         token_count(usage, "cache_creation_input_tokens") +
                         token_count(usage, "cache_read_input_tokens");
    reply.output_tokens = token_count(usage, "output_tokens");
    return reply;
}

static bool may_retry(int status, const Json *body)
{
    const char *code = json_get_string(json_get(json_get(body, "error"), "details"), "error_code");
    bool out_of_money = code && string_ends_with(code, "_spend_limit_reached");
    return status_is_transient(status) && !out_of_money;
}

const Provider anthropic_provider = {
    .name = "anthropic", .prepare = prepare, .read = read_reply, .may_retry = may_retry};
