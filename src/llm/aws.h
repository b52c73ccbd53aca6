/* Addresses and authentication for the Bedrock runtime. */
#pragma once

#include "provider.h"
#include "sirna/base/quote.h"

/* A request to `path`, which is encoded already, with an API key or else a signature. */
int aws_prepare(HttpRequest *out, Arena *arena, const ModelChoice *choice, const char *path,
                const Json *body, Diag *diag);
bool aws_may_retry(int status, const Json *body);

typedef struct {
    const char *key_id, *secret;
    const char *token; /* May be NULL. */
    const char *region;
    const char *timestamp; /* 20260101T000000Z */
} AwsSigner;

/* Adds the headers of Signature Version 4. libcurl can too, but the versions before 8.14 get it
 * wrong for a model id with a colon. */
void aws_sign(HttpRequest *request, Arena *arena, const AwsSigner *signer, const char *host,
              const char *path);
