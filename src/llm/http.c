#include "http.h"

#define CURL_DISABLE_TYPECHECK
#include <curl/curl.h>
#include <pthread.h>
#include <string.h>
#include <time.h>

#include "environment.h"
#include "sirna/base/dynlib.h"
#include "sirna/base/limits.h"

#define CURL_FUNCTIONS(X)  \
    X(curl_global_init)    \
    X(curl_easy_init)      \
    X(curl_easy_setopt)    \
    X(curl_easy_perform)   \
    X(curl_easy_getinfo)   \
    X(curl_easy_cleanup)   \
    X(curl_easy_strerror)  \
    X(curl_slist_append)   \
    X(curl_slist_free_all) \
    X(curl_getdate)

static struct {
    CURL_FUNCTIONS(DYN_MEMBER)
} api;

static int load_status;
static Diag load_failure;

static void load_once(void)
{
#define SYMBOL(function) DYN_SYMBOL(api, function)
    const DynSymbol symbols[] = {CURL_FUNCTIONS(SYMBOL)};
    load_status = dynlib_load(SIRNA_CURL_SONAME, symbols, COUNT_OF(symbols), &load_failure);
    if (load_status == 0 && api.curl_global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK)
        load_status = diag_error(&load_failure, "libcurl could not start");
}

static int load(Diag *diag)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_once);
    if (load_status < 0)
        *diag = load_failure;
    return load_status;
}

typedef struct {
    Text body;
    Map headers;
    size_t received;
} Transfer;

static bool has_room(Transfer *transfer, size_t size)
{
    transfer->received += size;
    return transfer->received <= LIMIT_REPLY_BYTES;
}

static size_t take_body(char *bytes, size_t size, size_t count, void *context)
{
    Transfer *transfer = context;
    if (!has_room(transfer, size * count))
        return 0;
    text_add_bytes(&transfer->body, bytes, size * count);
    return size * count;
}

static size_t take_header(char *bytes, size_t size, size_t count, void *context)
{
    Transfer *transfer = context;
    Arena *arena = transfer->body.arena;
    if (!has_room(transfer, size * count))
        return 0;
    char *line = arena_strndup(arena, bytes, size * count);
    char *colon = strchr(line, ':');
    if (colon) {
        *colon = '\0';
        map_put(arena, &transfer->headers, string_lower(arena, line),
                string_trim(arena, colon + 1));
    }
    return size * count;
}

static struct curl_slist *append_header(struct curl_slist *list, const char *header)
{
    struct curl_slist *longer = api.curl_slist_append(list, header);
    if (!longer)
        memory_exhausted();
    return longer;
}

static struct curl_slist *header_list(const HttpRequest *request)
{
    struct curl_slist *list = append_header(NULL, "content-type: application/json");
    list = append_header(list, "Expect:"); /* Or libcurl waits a second before a large body. */
    for (size_t i = 0; i < request->headers.count; i++)
        list = append_header(list, request->headers.items[i]);
    return list;
}

/* libcurl reads the proxy variables itself, but not these. */
static void trust_configured_authorities(CURL *curl, Arena *arena)
{
    const char *file = ENVIRONMENT_FIRST(arena, "CURL_CA_BUNDLE", "SSL_CERT_FILE",
                                         "REQUESTS_CA_BUNDLE", "AWS_CA_BUNDLE");
    const char *folder = environment_get(arena, "SSL_CERT_DIR");
    if (file)
        api.curl_easy_setopt(curl, CURLOPT_CAINFO, file);
    if (folder)
        api.curl_easy_setopt(curl, CURLOPT_CAPATH, folder);
}

static void configure(CURL *curl, const HttpRequest *request, Transfer *transfer, Deadline deadline)
{
    long left = deadline_left_ms(deadline);
    api.curl_easy_setopt(curl, CURLOPT_URL, request->url);
    api.curl_easy_setopt(curl, CURLOPT_PATH_AS_IS, 1L);
    api.curl_easy_setopt(curl, CURLOPT_POSTFIELDS, request->body);
    api.curl_easy_setopt(curl, CURLOPT_USERAGENT, "sirna/" SIRNA_VERSION);
    api.curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    api.curl_easy_setopt(curl, CURLOPT_TIMEOUT_MS, left > 0 ? left : 1L); /* 0 would be never. */
    api.curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, take_body);
    api.curl_easy_setopt(curl, CURLOPT_WRITEDATA, transfer);
    api.curl_easy_setopt(curl, CURLOPT_HEADERFUNCTION, take_header);
    api.curl_easy_setopt(curl, CURLOPT_HEADERDATA, transfer);
    trust_configured_authorities(curl, transfer->body.arena);
}

/* libcurl's short messages name no address, which might hold a password. */
static HttpOutcome explain(CURLcode code, Diag *diag)
{
    diag_set(diag, (Place){0}, "no answer from the server: %s", api.curl_easy_strerror(code));
    switch (code) {
    case CURLE_COULDNT_RESOLVE_PROXY:
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_CONNECT:
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
    case CURLE_GOT_NOTHING:
    case CURLE_PARTIAL_FILE:
    case CURLE_HTTP2:
    case CURLE_HTTP2_STREAM:
        diag_set_hint(diag, "check the provider's base URL, the network and any proxy");
        return HTTP_DISCONNECTED;
    case CURLE_WRITE_ERROR:
        return HTTP_TOO_LARGE;
    case CURLE_OPERATION_TIMEDOUT:
        diag_set(diag, (Place){0}, "the request timed out");
        diag_set_hint(diag, HOW_TO_WAIT_LONGER);
        return HTTP_FAILED;
    case CURLE_PEER_FAILED_VERIFICATION:
        diag_set(diag, (Place){0}, "the server's TLS certificate could not be verified");
        diag_set_hint(diag, "to trust a private authority, set SSL_CERT_FILE to its certificate");
        return HTTP_FAILED;
    default:
        return HTTP_FAILED;
    }
}

HttpOutcome http_post(HttpResponse *out, Arena *arena, const HttpRequest *request,
                      Deadline deadline, Diag *diag)
{
    if (load(diag) < 0)
        return HTTP_FAILED;
    CURL *curl = api.curl_easy_init();
    if (!curl)
        memory_exhausted();
    Transfer transfer = {.body = {.arena = arena}};
    struct curl_slist *headers = header_list(request);
    configure(curl, request, &transfer, deadline);
    api.curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);

    CURLcode code = api.curl_easy_perform(curl);
    long status = 0;
    api.curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    api.curl_easy_cleanup(curl);
    api.curl_slist_free_all(headers);
    *out = (HttpResponse){(int)status, transfer.headers, text_string(&transfer.body)};
    return code == CURLE_OK ? HTTP_ANSWERED : explain(code, diag);
}

int64_t http_ms_until(const char *date)
{
    Diag ignored;
    time_t then = load(&ignored) < 0 ? -1 : api.curl_getdate(date, NULL);
    if (then < 0)
        return -1;
    time_t now = time(NULL);
    return then > now ? (int64_t)(then - now) * 1000 : 0;
}
