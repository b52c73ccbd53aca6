/* Checks pairs, writes the reports and chooses the exit status. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli.h"
#include "sirna/base/file.h"

const Option delivery_options[] = {
    {"format", "NAME", "text, json, junit, sarif, github, gitlab, markdown or html"},
    {"report", "NAME=FILE", "Also write that format to a file; may be repeated"},
    {"strict", NULL, "Fail with status 1 on a warning"},
    {"allow-undecided", NULL, "Exit with status 0 in place of 3"},
    {0},
};

typedef struct {
    const ReportFormat *format;
    const char *path; /* NULL for standard output. */
} Destination;
typedef LIST(Destination) DestinationList;

static int read_destinations(DestinationList *out, const Call *call, Diag *diag)
{
    const ReportFormat *format;
    StringList reports = call_values(call, "report");
    for (size_t i = 0; i < reports.count; i++) {
        Assignment report;
        if (!assignment_parse(&report, call->arena, reports.items[i]) || !*report.value) {
            diag_set(diag, (Place){0}, "'--report' takes NAME=FILE, not '%s'", reports.items[i]);
            return diag_hint(diag, "for example: --report junit=sirna.xml");
        }
        if (report_format_find(&format, report.name, diag) < 0)
            return -1;
        LIST_PUSH(call->arena, out, (Destination){format, report.value});
    }
    const char *name = call_value(call, "format");
    if (report_format_find(&format, name ? name : "text", diag) < 0)
        return -1;
    LIST_PUSH(call->arena, out, (Destination){format, NULL});
    return 0;
}

/* A device or pipe, such as /dev/stderr, is written to. Anything else is replaced. */
static int write_report(const char *path, Bytes content, Diag *diag)
{
    struct stat status;
    bool is_stream = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    if (!is_stream && !string_starts_with(path, "/dev/") && !string_starts_with(path, "/proc/"))
        return file_write_atomic(path, content, 0666, diag);
    int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    int cause = descriptor < 0 || file_write_all(descriptor, content) < 0 ? errno : 0;
    if (descriptor >= 0)
        close(descriptor);
    return cause ? diag_error(diag, "cannot write '%s': %s", path, strerror(cause)) : 0;
}

static bool deliver(const Destination *destination, const Results *results)
{
    Text text = {.arena = arena_new()};
    ReportStyle style = destination->path ? (ReportStyle){0} : terminal_style();
    destination->format->render(&text, results, &style);
    Diag diag;
    bool written =
        !destination->path || write_report(destination->path, text_bytes(&text), &diag) == 0;
    if (!written)
        print_failure(&diag);
    if (!destination->path)
        print_raw(text_string(&text));
    arena_free(text.arena);
    return written;
}

static bool has_warning(const Results *results)
{
    for (size_t i = 0; i < results->pairs.count; i++)
        if (results->pairs.items[i].warnings.count)
            return true;
    return results->warnings.count > 0;
}

static Status choose_status(const Call *call, const Results *results)
{
    Status status = results_status(results);
    bool has_failed = status == STATUS_ERROR || status == STATUS_INCONSISTENT;
    if (!has_failed && call_has(call, "strict") && has_warning(results)) {
        print_notice("sirna: failing on warnings, as --strict asks\n");
        return STATUS_INCONSISTENT;
    }
    return status == STATUS_UNDECIDED && results->allows_undecided ? STATUS_OK : status;
}

Status check_and_deliver(const Call *call, Results *results, Snapshot *snapshot,
                         const PairList *pairs, const FormalizeSettings *settings)
{
    DestinationList destinations = {0};
    Session session;
    Diag diag;
    if (read_destinations(&destinations, call, &diag) < 0 ||
        session_open(&session, call, settings, &diag) < 0)
        return print_failure(&diag);
    for (size_t i = 0; i < destinations.count; i++)
        session.gate.with_sources |= destinations.items[i].format->needs_sources;
    gate_check(results, call->arena, snapshot, pairs, session.formalizer, &session.gate);
    results->usage = formalizer_usage(session.formalizer);
    results->allows_undecided = call_has(call, "allow-undecided");
    session_close(&session);

    bool delivered = true;
    for (size_t i = 0; i < destinations.count; i++)
        delivered &= deliver(&destinations.items[i], results);
    return delivered ? choose_status(call, results) : STATUS_ERROR;
}
