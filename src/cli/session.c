/* The options that govern how pairs are worked on. */
#include "cli.h"

enum {
    MOST_JOBS = 256,
};

const Option manifest_options[] = {
    {"manifest", "FILE", "The manifest (default: sirna.yaml here or above)"},
    {0},
};

const Option session_options[] = {
    {"offline", NULL, "Call no model; use pins, the reader and the cache"},
    {"refresh", NULL, "Ask the models again, whatever is cached"},
    CACHE_DIR_OPTION,
    {"requests", "N", "Model requests in flight at once"},
    {"jobs", "N", "Pairs worked on at once (default: all cores)"},
    {"timeout", "SECONDS", "Per pair (default: 30, plus any wait for models)"},
    {"solver-only", NULL, "Send every comparison to Z3, with no shortcut"},
    {0},
};

static int read_timeout(int64_t *milliseconds, const Call *call, Diag *diag)
{
    const char *text = call_value(call, "timeout");
    if (!text)
        return 0;
    *milliseconds = duration_ms(call->arena, text, SECOND_MS);
    if (*milliseconds > 0 && *milliseconds <= DAY_MS)
        return 0;
    return diag_error(diag, "'--timeout' takes seconds above 0 and up to %d, not '%s'",
                      DAY_MS / SECOND_MS, text);
}

int session_open(Session *out, const Call *call, const FormalizeSettings *settings, Diag *diag)
{
    *out = (Session){.gate.solver_only = call_has(call, "solver-only")};
    FormalizeOptions options = {
        .cache_folder = call_value(call, "cache-dir"),
        .offline = call_has(call, "offline"),
        .refresh = call_has(call, "refresh"),
        .waiting_counts = call_has(call, "timeout"),
    };
    if (options.offline && options.refresh)
        return diag_error(diag, "'--refresh' calls the models, which '--offline' forbids");
    if (call_count(&out->gate.jobs, call, "jobs", MOST_JOBS, diag) < 0 ||
        call_count(&options.requests, call, "requests", MOST_JOBS, diag) < 0 ||
        read_timeout(&out->gate.timeout_ms, call, diag) < 0)
        return -1;
    progress_attach(&out->gate, &options, call->arena);
    return formalizer_new(&out->formalizer, settings, &options, diag);
}

void session_close(Session *session)
{
    formalizer_free(session->formalizer);
    session->formalizer = NULL;
}
