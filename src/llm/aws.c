#include "aws.h"

#include <string.h>
#include <time.h>

#include "sirna/base/hash.h"

static const char *signed_names(const AwsSigner *signer)
{
    return signer->token ? "content-type;host;x-amz-date;x-amz-security-token"
                         : "content-type;host;x-amz-date";
}

static Bytes canonical_request(Arena *arena, const AwsSigner *signer, const char *host,
                               const char *path, const char *body)
{
    Text text = {.arena = arena};
    text_addf(&text, "POST\n%s\n\n", uri_encoded(arena, path, "/")); /* Encoded a second time. */
    text_addf(&text, "content-type:application/json\nhost:%s\nx-amz-date:%s\n", host,
              signer->timestamp);
    if (signer->token)
        text_addf(&text, "x-amz-security-token:%s\n", signer->token);
    text_addf(&text, "\n%s\n%s", signed_names(signer), hash_hex(arena, bytes_of(body)));
    return text_bytes(&text);
}

void aws_sign(HttpRequest *request, Arena *arena, const AwsSigner *signer, const char *host,
              const char *path)
{
    const char *scope =
        arena_printf(arena, "%.8s/%s/bedrock/aws4_request", signer->timestamp, signer->region);
    const char *to_sign =
        arena_printf(arena, "AWS4-HMAC-SHA256\n%s\n%s\n%s", signer->timestamp, scope,
                     hash_hex(arena, canonical_request(arena, signer, host, path, request->body)));

    Bytes key = bytes_of(arena_printf(arena, "AWS4%s", signer->secret));
    StringList parts = string_split(arena, scope, '/');
    for (size_t i = 0; i < parts.count; i++)
        key = hash_hmac(arena, key, bytes_of(parts.items[i]));
    const char *signature = hex_encode(arena, hash_hmac(arena, key, bytes_of(to_sign)));

    add_header(request, arena, "Host", host); /* So that what is sent is what was signed. */
    add_header(request, arena, "X-Amz-Date", signer->timestamp);
    if (signer->token)
        add_header(request, arena, "X-Amz-Security-Token", signer->token);
    add_header(request, arena, "Authorization",
               arena_printf(arena,
                            "AWS4-HMAC-SHA256 Credential=%s/%s, SignedHeaders=%s, Signature=%s",
                            signer->key_id, scope, signed_names(signer), signature));
}

static const char *timestamp_now(Arena *arena)
{
    time_t now = time(NULL);
    struct tm utc;
    char text[32];
    strftime(text, sizeof text, "%Y%m%dT%H%M%SZ", gmtime_r(&now, &utc));
    return arena_strdup(arena, text);
}

static int missing_region(Diag *diag)
{
    diag_set(diag, (Place){0}, "AWS_REGION is not set");
    return diag_hint(diag, "set AWS_REGION to a region such as us-east-1");
}

static int sign_from_environment(HttpRequest *request, Arena *arena, const Access *access,
                                 const char *region, const char *path, Diag *diag)
{
    AwsSigner signer = {.key_id = environment_get(arena, "AWS_ACCESS_KEY_ID"),
                        .secret = environment_get(arena, "AWS_SECRET_ACCESS_KEY"),
                        .token = environment_get(arena, "AWS_SESSION_TOKEN"),
                        .region = region,
                        .timestamp = timestamp_now(arena)};
    if (!signer.key_id || !signer.secret) {
        diag_set(diag, (Place){0}, "no AWS credentials are set");
        return diag_hint(diag, "set AWS_BEARER_TOKEN_BEDROCK, or AWS_ACCESS_KEY_ID and "
                               "AWS_SECRET_ACCESS_KEY");
    }
    if (!region)
        return missing_region(diag);
    aws_sign(request, arena, &signer, strstr(access->origin, "//") + 2,
             arena_printf(arena, "%s%s", access->path, path));
    return 0;
}

int aws_prepare(HttpRequest *out, Arena *arena, const ModelChoice *choice, const char *path,
                const Json *body, Diag *diag)
{
    const char *region = ENVIRONMENT_FIRST(arena, "AWS_REGION", "AWS_DEFAULT_REGION");
    UsualAccess usual = {"AWS_ENDPOINT_URL_BEDROCK_RUNTIME", NULL, "AWS_BEARER_TOKEN_BEDROCK"};
    if (!environment_get(arena, usual.base_variable))
        usual.base_variable = "AWS_ENDPOINT_URL";
    if (region)
        usual.default_base = arena_printf(arena, "https://bedrock-runtime.%s.amazonaws.com",
                                          uri_encoded(arena, region, ""));
    else if (!choice->endpoint && !environment_get(arena, usual.base_variable))
        return missing_region(diag);

    Access access;
    if (access_find(&access, arena, choice, usual, diag) < 0)
        return -1;
    *out = (HttpRequest){.url = access_url(arena, &access, path),
                         .body = json_print(arena, body, false)};
    if (!access.key && !choice->endpoint)
        return sign_from_environment(out, arena, &access, region, path, diag);
    add_bearer(out, arena, access.key);
    return 0;
}

bool aws_may_retry(int status, const Json *body)
{
    (void)body;
    return status == 429 || status == 500 || (status >= 502 && status <= 504);
}
