#include "transcript.h"

#include "sirna/base/hash.h"
#include "sirna/base/json.h"

static const char *const kind_names[] = {
    [REPLY_COMPLETE] = "complete",
    [REPLY_TRUNCATED] = "truncated",
    [REPLY_REFUSED] = "refused",
    [REPLY_EMPTY] = "empty",
};

const char *transcript_key(Arena *arena, Prompt prompt, const ModelChoice *choice, int number)
{
    const char *fields[] = {
        prompt.question,  prompt.system, prompt_repair(arena, "", ""),      choice->provider,
        choice->endpoint, choice->model, arena_printf(arena, "%d", number),
    };
    return hash_fields(arena, fields, COUNT_OF(fields));
}

const char *transcript_encode(Arena *arena, const Transcript *transcript)
{
    Json *root = json_object(arena);
    Json *attempts = json_set(arena, root, "attempts", json_array(arena));
    for (size_t i = 0; i < transcript->attempts.count; i++) {
        const Attempt *attempt = &transcript->attempts.items[i];
        Json *item = json_push(arena, attempts, json_object(arena));
        json_set_string(arena, item, "kind", kind_names[attempt->kind]);
        json_set_string(arena, item, "text", attempt->text);
        json_set_int(arena, item, "max_tokens", attempt->max_tokens);
    }
    Json *met = json_set(arena, root, "met", json_array(arena));
    for (size_t i = 0; i < transcript->met.count; i++)
        json_push(arena, met, json_string(arena, transcript->met.items[i]));
    return arena_printf(arena, "%s\n", json_print(arena, root, true));
}

static bool decode_attempt(Attempt *out, const Json *item)
{
    int64_t max_tokens = json_get_int(item, "max_tokens", 0);
    *out = (Attempt){.text = json_get_string(item, "text"), .max_tokens = (int)max_tokens};
    for (size_t kind = REPLY_COMPLETE; kind < COUNT_OF(kind_names); kind++)
        if (string_equal(json_get_string(item, "kind"), kind_names[kind]))
            out->kind = (ReplyKind)kind;
    return out->kind != REPLY_FAILED && out->text;
}

Transcript transcript_decode(Arena *arena, const char *text)
{
    Transcript transcript = {0};
    Json *root;
    Diag ignored;
    if (!text || json_parse(&root, arena, "cache entry", text, &ignored) < 0)
        return transcript;
    const Json *attempts = json_get(root, "attempts"), *met = json_get(root, "met");
    for (size_t i = 0; i < json_count(attempts); i++) {
        Attempt attempt;
        if (!decode_attempt(&attempt, json_at(attempts, i)))
            return (Transcript){0};
        LIST_PUSH(arena, &transcript.attempts, attempt);
    }
    for (size_t i = 0; i < json_count(met); i++)
        if (json_at(met, i)->kind == JSON_STRING)
            LIST_PUSH(arena, &transcript.met, json_at(met, i)->text);
    return transcript;
}
