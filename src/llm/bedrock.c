/* Amazon Bedrock's Converse API. */
#include "aws.h"

enum {
    DEFAULT_MAX_TOKENS = 8192
};

/* [{"text": text}] */
static Json *text_blocks(Arena *arena, const char *text)
{
    Json *blocks = json_array(arena);
    json_set_string(arena, json_push(arena, blocks, json_object(arena)), "text", text);
    return blocks;
}

static int prepare(HttpRequest *out, Arena *arena, const Query *query, Diag *diag)
{
    const Conversation *conversation = query->conversation;
    Json *body = json_object(arena);
    json_set(arena, body, "system", text_blocks(arena, conversation->system));
    Json *messages = json_set(arena, body, "messages", json_array(arena));
    for (size_t i = 0; i < conversation->turns.count; i++) {
        Json *message = json_push(arena, messages, json_object(arena));
        json_set_string(arena, message, "role", turn_role(i));
        json_set(arena, message, "content", text_blocks(arena, conversation->turns.items[i]));
    }
    int cap = query->choice->max_tokens;
    json_set_int(arena, json_set(arena, body, "inferenceConfig", json_object(arena)), "maxTokens",
                 cap ? cap : DEFAULT_MAX_TOKENS);

    const char *path =
        arena_printf(arena, "/model/%s/converse", uri_encoded(arena, query->choice->model, ""));
    return aws_prepare(out, arena, query->choice, path, body, diag);
}

static Reply read_reply(Arena *arena, const Json *body)
{
    static const StopReason reasons[] = {
        {"end_turn", REPLY_COMPLETE},
        {"stop_sequence", REPLY_COMPLETE},
        {"max_tokens", REPLY_TRUNCATED},
        {"model_context_window_exceeded", REPLY_TRUNCATED},
        {"guardrail_intervened", REPLY_REFUSED},
        {"content_filtered", REPLY_REFUSED},
        {0},
    };
    Text text = {.arena = arena};
    const Json *content = json_get(json_get(json_get(body, "output"), "message"), "content");
    for (size_t i = 0; i < json_count(content); i++) {
        const char *part = json_get_string(json_at(content, i), "text");
        text_add(&text, part ? part : "");
    }
    Reply reply =
        reply_stopped(arena, text_string(&text), json_get_string(body, "stopReason"), reasons);
    const Json *usage = json_get(body, "usage");
    reply.input_tokens = token_count(usage, "inputTokens") +
                         token_count(usage, "cacheReadInputTokens") +
                         token_count(usage, "cacheWriteInputTokens");
    reply.output_tokens = token_count(usage, "outputTokens");
    return reply;
}

const Provider bedrock_provider = {
    .name = "bedrock", .prepare = prepare, .read = read_reply, .may_retry = aws_may_retry};
