/* Bedrock's Automated Reasoning checks, through ApplyGuardrail. The conversation's system part is
 * the context, its one turn is the text to translate, and the reply is a JSON list of findings. */
#include <string.h>

#include "aws.h"

static int check_model(const ModelChoice *choice, Diag *diag)
{
    const char *slash = strrchr(choice->model, '/');
    const char *version = slash && slash != choice->model ? slash + 1 : "";
    if (string_equal(version, "DRAFT") || (*version && !version[strspn(version, "0123456789")]))
        return 0;
    diag_set(diag, choice->place, "'%s' does not name a guardrail and its version", choice->model);
    return diag_hint(diag, "for provider 'arc', write GUARDRAIL/1 or GUARDRAIL/DRAFT");
}

static void add_block(Arena *arena, Json *content, const char *text, const char *qualifier)
{
    Json *block = json_push(arena, content, json_object(arena));
    Json *inner = json_set(arena, block, "text", json_object(arena));
    json_set_string(arena, inner, "text", text);
    json_push(arena, json_set(arena, inner, "qualifiers", json_array(arena)),
              json_string(arena, qualifier));
}

static int prepare(HttpRequest *out, Arena *arena, const Query *query, Diag *diag)
{
    Json *body = json_object(arena);
    json_set_string(arena, body, "source", "OUTPUT"); /* With INPUT, no check runs. */
    Json *content = json_set(arena, body, "content", json_array(arena));
    add_block(arena, content, query->conversation->system, "query");
    add_block(arena, content, query->conversation->turns.items[0], "guard_content");

    char *guardrail = arena_strdup(arena, query->choice->model);
    char *slash = strrchr(guardrail, '/');
    *slash = '\0';
    const char *path = arena_printf(arena, "/guardrail/%s/version/%s/apply",
                                    uri_encoded(arena, guardrail, ""), slash + 1);
    return aws_prepare(out, arena, query->choice, path, body, diag);
}

static Reply read_reply(Arena *arena, const Json *body)
{
    if (json_get_int(json_get(body, "usage"), "automatedReasoningPolicyUnits", 0) <= 0)
        return (Reply){.kind = REPLY_FAILED,
                       .text = "the guardrail ran no Automated Reasoning check (no policy units)",
                       .hint = "attach the policy that `sirna spec --arc {pair}` prints to the "
                               "guardrail, and give the guardrail a cross-region profile"};
    Json *all = json_array(arena);
    const Json *assessments = json_get(body, "assessments");
    for (size_t i = 0; i < json_count(assessments); i++) {
        const Json *policy = json_get(json_at(assessments, i), "automatedReasoningPolicy");
        const Json *findings = json_get(policy, "findings");
        for (size_t k = 0; k < json_count(findings); k++)
            json_push(arena, all, findings->children.items[k]);
    }
    if (json_count(all) == 0)
        return (Reply){.kind = REPLY_EMPTY, .text = ""};
    return (Reply){.kind = REPLY_COMPLETE, .text = json_print(arena, all, false)};
}

const Provider arc_provider = {.name = "arc",
                               .only_translates = true,
                               .check_model = check_model,
                               .prepare = prepare,
                               .read = read_reply,
                               .may_retry = aws_may_retry};
