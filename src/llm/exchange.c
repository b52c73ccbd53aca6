#include "exchange.h"

#include <string.h>

static int64_t requested_wait_ms(Arena *arena, const Map *headers)
{
    const char *retry_after = map_get(headers, "retry-after");
    int64_t wait = duration_ms(arena, map_get(headers, "retry-after-ms"), 1);
    if (wait < 0)
        wait = duration_ms(arena, map_get(headers, "x-amz-retry-after"), 1);
    if (wait < 0)
        wait = duration_ms(arena, retry_after, SECOND_MS);
    return wait < 0 && retry_after ? http_ms_until(retry_after) : wait;
}

/* "prefix#ThrottlingException:detail" gives " ThrottlingException". */
static const char *aws_error_name(Arena *arena, const Map *headers)
{
    const char *header = map_get(headers, "x-amzn-errortype");
    if (!header)
        return "";
    const char *name = arena_strndup(arena, header, strcspn(header, ":"));
    const char *mark = strrchr(name, '#');
    return arena_printf(arena, " %s", mark ? mark + 1 : name);
}

static const char *status_hint(int status)
{
    if (status == 401 || status == 403)
        return "check the provider's key in the environment, and that it may use this model";
    if (status == 404)
        return "check the model's name in the manifest, and the provider's base URL";
    if (status == 429)
        return "check the account's quota, or send fewer at once with --requests";
    if (status >= 300 && status < 400)
        return "redirects are not followed; set the base URL to the final address";
    return NULL;
}

static Exchange read_error(Arena *arena, const Provider *provider, const HttpResponse *response,
                           const Json *body)
{
    const char *message = error_message(body);
    const char *text = arena_printf(arena, "HTTP %d%s%s%s", response->status,
                                    aws_error_name(arena, &response->headers), message ? ": " : "",
                                    message ? message : "");
    const char *advice = map_get(&response->headers, "x-should-retry");
    return (Exchange){
        .reply = {.kind = REPLY_FAILED, .text = text, .hint = status_hint(response->status)},
        .may_retry = string_equal(advice, "true") || (!string_equal(advice, "false") &&
                                                      provider->may_retry(response->status, body)),
        .wait_ms = requested_wait_ms(arena, &response->headers)};
}

Exchange exchange_read(Arena *arena, const Provider *provider, const HttpResponse *response)
{
    Json *body;
    Diag diag;
    if (json_parse(&body, arena, "reply", utf8_repair(arena, response->body), &diag) < 0)
        body = NULL;
    Exchange exchange = {.reply = {.kind = REPLY_FAILED,
                                   .text = "the reply is not JSON",
                                   .hint = "check the provider's base URL"}};
    if (response->status != 200 || error_message(body))
        exchange = read_error(arena, provider, response, body);
    else if (body)
        exchange.reply = provider->read(arena, body);
    exchange.sent = true;
    exchange.status = response->status;
    return exchange;
}

/* A long token that was wrapped would otherwise go out as several headers. */
static int check_headers(const HttpRequest *request, Diag *diag)
{
    for (size_t i = 0; i < request->headers.count; i++) {
        const char *header = request->headers.items[i];
        if (strpbrk(header, "\r\n"))
            return diag_error(diag, "a variable that goes into the header %.*s holds a line break",
                              (int)strcspn(header, ":"), header);
    }
    return 0;
}

static Exchange run_over_http(Arena *arena, const Provider *provider, const Query *query,
                              Deadline deadline)
{
    HttpRequest request;
    HttpResponse response;
    Diag diag;
    if (provider->prepare(&request, arena, query, &diag) < 0 || check_headers(&request, &diag) < 0)
        return (Exchange){.reply = reply_failure(arena, &diag)};
    HttpOutcome outcome = http_post(&response, arena, &request, deadline, &diag);
    if (outcome == HTTP_ANSWERED)
        return exchange_read(arena, provider, &response);
    if (outcome == HTTP_TOO_LARGE)
        return (Exchange){.reply = reply_too_large(arena), .sent = true};
    return (Exchange){.reply = reply_failure(arena, &diag),
                      .sent = true,
                      .may_retry = outcome == HTTP_DISCONNECTED,
                      .wait_ms = -1};
}

Exchange exchange_run(Arena *arena, const Provider *provider, const Query *query, Deadline deadline)
{
    if (!provider->run)
        return run_over_http(arena, provider, query, deadline);
    Reply reply;
    Diag diag;
    if (provider->run(&reply, arena, query, deadline, &diag) < 0)
        return (Exchange){.reply = reply_failure(arena, &diag)};
    return (Exchange){.reply = reply, .sent = true};
}
