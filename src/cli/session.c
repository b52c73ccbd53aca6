#include <stdio.h>
#include <unistd.h>

#include "cli.h"

enum {
    MOST_JOBS = 256,
    QUIET_MS = 500, /* Work that ends sooner shows no progress. */
    REDRAW_MS = 100,
};

const Option manifest_options[] = {
    {"manifest", "FILE", "The manifest (default: sirna.yaml here or above)"},
    {0},
};

const Option session_options[] = {
    {"offline", NULL, "Call no model; use pins, the reader and the cache"},
    {"refresh", NULL, "Ask the models again, whatever is cached"},
    {"cache-dir", "DIR", "The cache (default: SIRNA_CACHE_DIR, or the user's cache)"},
    {"requests", "N", "Model requests in flight at once"},
    {"jobs", "N", "Pairs worked on at once (default: all cores)"},
    {"timeout", "SECONDS", "Per pair (default: 30, plus any wait for models)"},
    {"solver-only", NULL, "Send every comparison to Z3, with no shortcut"},
    {0},
};

static void show_progress(void *context, size_t done, size_t total)
{
    Deadline *next_draw = context;
    if (done == total) {
        fputs("\r\033[K", stderr);
    } else if (deadline_passed(*next_draw)) {
        fprintf(stderr, "\r\033[Ksirna: %zu of %zu pairs", done, total);
        *next_draw = deadline_in(REDRAW_MS);
    }
}

static void show_waiting(size_t replies)
{
    fputs("\r\033[K", stderr);
    if (replies)
        fprintf(stderr, "sirna: model replies awaited: %zu", replies);
}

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
    if (is_capable_terminal(STDERR_FILENO)) {
        options.on_waiting = show_waiting;
        out->gate.progress = show_progress;
        out->gate.context =
            arena_copy(call->arena, &(Deadline){deadline_in(QUIET_MS)}, sizeof(Deadline));
    }
    return formalizer_new(&out->formalizer, settings, &options, diag);
}

void session_close(Session *session)
{
    formalizer_free(session->formalizer);
    session->formalizer = NULL;
}

Status verdict_status(Verdict verdict)
{
    static const Status statuses[] = {
        [VERDICT_UNDECIDED] = STATUS_UNDECIDED,
        [VERDICT_CONSISTENT] = STATUS_OK,
        [VERDICT_INCONSISTENT] = STATUS_INCONSISTENT,
        [VERDICT_ERROR] = STATUS_ERROR,
    };
    return statuses[verdict];
}
