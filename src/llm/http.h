/* One POST, by libcurl. TLS is verified and redirects are not followed. */
#pragma once

#include "sirna/base/clock.h"
#include "sirna/base/diag.h"
#include "sirna/base/map.h"
#include "sirna/base/text.h"

typedef struct {
    const char *url;
    StringList headers; /* "name: value"; the content type is added. */
    const char *body;
} HttpRequest;

typedef struct {
    int status;
    Map headers; /* Names in lower case, to their values. */
    const char *body;
} HttpResponse;

typedef enum {
    HTTP_ANSWERED,
    HTTP_DISCONNECTED, /* The connection could not be made, or broke. */
    HTTP_TOO_LARGE,    /* The reply passed LIMIT_REPLY_BYTES. */
    HTTP_FAILED,       /* For a reason that would hold next time too. */
} HttpOutcome;

HttpOutcome http_post(HttpResponse *out, Arena *arena, const HttpRequest *request,
                      Deadline deadline, Diag *diag);
/* Milliseconds from now until an HTTP date, or -1 if it is none. */
int64_t http_ms_until(const char *date);
