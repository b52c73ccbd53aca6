/* OpenAI's Chat Completions, and the servers that copy it: Ollama, vLLM, llama.cpp, Azure, Gemini.
 */
#include <string.h>

#include "provider.h"

/* OpenAI's newer models refuse the old name, and Ollama ignores the new one. */
static const char *cap_field(const Query *query, const Access *access)
{
    bool is_openai = !query->choice->endpoint || string_ends_with(access->origin, ".openai.com") ||
                     string_ends_with(access->origin, ".azure.com");
    return is_openai ? "max_completion_tokens" : "max_tokens";
}

/* No cap is sent unless one is set: none suits both a reasoning model and a small local one. */
static const char *request_body(Arena *arena, const Query *query, const Access *access)
{
    Json *body = json_object(arena);
    json_set_string(arena, body, "model", query->choice->model);
    if (query->choice->max_tokens)
        json_set_int(arena, body, cap_field(query, access), query->choice->max_tokens);
    Json *messages = json_set(arena, body, "messages", json_array(arena));
    Json *system = json_push(arena, messages, json_object(arena));
    json_set_string(arena, system, "role", "system");
    json_set_string(arena, system, "content", query->conversation->system);
    add_plain_turns(arena, messages, query->conversation);
    return json_print(arena, body, false);
}

static int prepare(HttpRequest *out, Arena *arena, const Query *query, Diag *diag)
{
    UsualAccess usual = {"OPENAI_BASE_URL", "https://api.openai.com/v1", "OPENAI_API_KEY"};
    Access access;
    if (access_find(&access, arena, query->choice, usual, diag) < 0 ||
        access_require_key(&access, diag) < 0)
        return -1;

    *out = (HttpRequest){.url = access_url(arena, &access, "/chat/completions"),
                         .body = request_body(arena, query, &access)};
    if (access.key && strstr(access.path, "/openai/deployments/"))
        add_header(out, arena, "api-key", access.key); /* Azure's older form takes no bearer. */
    else
        add_bearer(out, arena, access.key);
    return 0;
}

/* Some local servers leave the model's thinking, drafts and all, in front of its answer. */
static const char *after_thinking(const char *content)
{
    while (content && is_space(*content))
        content++;
    if (!content || !string_starts_with(content, "<think>"))
        return content;
    const char *end = strstr(content, "</think>");
    return end ? end + strlen("</think>") : "";
}

static Reply read_reply(Arena *arena, const Json *body)
{
    static const StopReason reasons[] = {
        {"stop", REPLY_COMPLETE},
        {"length", REPLY_TRUNCATED},
        {"content_filter", REPLY_REFUSED},
        {0},
    };
    const Json *choice = json_at(json_get(body, "choices"), 0);
    const Json *message = json_get(choice, "message");
    const char *refusal = json_get_string(message, "refusal");
    const char *reason =
        refusal && *refusal ? "content_filter" : json_get_string(choice, "finish_reason");
    Reply reply =
        reply_stopped(arena, after_thinking(json_get_string(message, "content")), reason, reasons);
    reply.input_tokens = token_count(json_get(body, "usage"), "prompt_tokens");
    reply.output_tokens = token_count(json_get(body, "usage"), "completion_tokens");
    return reply;
}

static bool may_retry(int status, const Json *body)
{
    static const char *const out_of_money[] = {
        "insufficient_quota",
        "credit_balance_exhausted",
        "organization_spend_limit_exceeded",
        "project_spend_limit_exceeded",
        "organization_usage_limit_exceeded",
    };
    const Json *error = json_get(body, "error");
    for (size_t i = 0; i < COUNT_OF(out_of_money); i++)
        if (string_equal(json_get_string(error, "code"), out_of_money[i]) ||
            string_equal(json_get_string(error, "type"), out_of_money[i]))
            return false;
    return status_is_transient(status);
}

const Provider openai_provider = {
    .name = "openai", .prepare = prepare, .read = read_reply, .may_retry = may_retry};
