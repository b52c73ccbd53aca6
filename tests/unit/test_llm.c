/* Requests are prepared here, and never sent. */
#include "unit.h"

#include <stdlib.h>

#include "llm/aws.h"

static const char *signature_with(Arena *arena, const char *token)
{
    HttpRequest request = {.body = "{}"};
    AwsSigner signer = {"id", "dummysecret", token, "us-east-1", "20260101T000000Z"};
    aws_sign(&request, arena, &signer, "bedrock-runtime.us-east-1.amazonaws.com",
             "/model/amazon.nova-pro-v1%3A0/converse");
    StringList parts = string_split(arena, request.headers.items[request.headers.count - 1], '=');
    return parts.items[parts.count - 1];
}

/* botocore and aws4 both give these. */
static void signatures_match_the_known_ones(void **state)
{
    assert_string_equal(signature_with(*state, NULL),
                        "9da7f09e8029a25e984f9fa4f3921168dcb6d512b408f985c3c34e20e42176f2");
    assert_string_equal(signature_with(*state, "dummytoken"),
                        "5f445345ed8eba549edcd5ceff57ed6e73a0283822e55c6d957cd78db25535af");
}

/* The address, or why there is no request. */
static const char *prepared(Arena *arena, const Provider *provider, const char *model)
{
    Conversation conversation = {.system = "s"};
    LIST_PUSH(arena, &conversation.turns, "u");
    HttpRequest request;
    Diag diag;
    Query query = {&(ModelChoice){.model = model}, &conversation};
    return provider->prepare(&request, arena, &query, &diag) == 0
               ? request.url
               : arena_strdup(arena, diag.message);
}

static void the_default_services_need_a_key(void **state)
{
    clearenv();
    assert_string_equal(prepared(*state, &anthropic_provider, "m"), "ANTHROPIC_API_KEY is not set");
    assert_string_equal(prepared(*state, &openai_provider, "m"), "OPENAI_API_KEY is not set");
    assert_string_equal(prepared(*state, &bedrock_provider, "m"), "AWS_REGION is not set");
    setenv("AWS_REGION", "eu-west-3", 1);
    assert_string_equal(prepared(*state, &bedrock_provider, "m"), "no AWS credentials are set");
}

static void the_default_addresses(void **state)
{
    clearenv();
    setenv("ANTHROPIC_API_KEY", "k", 1);
    setenv("OPENAI_API_KEY", "k", 1);
    setenv("AWS_BEARER_TOKEN_BEDROCK", "k", 1);
    setenv("AWS_REGION", "eu-west-3", 1);
    assert_string_equal(prepared(*state, &anthropic_provider, "m"),
                        "https://api.anthropic.com/v1/messages");
    assert_string_equal(prepared(*state, &openai_provider, "m"),
                        "https://api.openai.com/v1/chat/completions");
    assert_string_equal(
        prepared(*state, &bedrock_provider, "a/b?c:0"),
        "https://bedrock-runtime.eu-west-3.amazonaws.com/model/a%2Fb%3Fc%3A0/converse");
    assert_string_equal(
        prepared(*state, &arc_provider, "g7/2"),
        "https://bedrock-runtime.eu-west-3.amazonaws.com/guardrail/g7/version/2/apply");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(signatures_match_the_known_ones),
        ARENA_TEST(the_default_services_need_a_key),
        ARENA_TEST(the_default_addresses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
