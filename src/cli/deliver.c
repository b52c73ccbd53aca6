/* Checks pairs, writes the reports and chooses the exit status. */
#include "cli.h"

const Option delivery_options[] = {
    {"format", "NAME", REPORT_FORMATS_MARK},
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

static int read_destinations(DestinationList *out, const Call *call, const Project *project,
                             Diag *diag)
{
    const ReportFormat *format;
    StringList reports = call_values(call, "report");
    for (size_t i = 0; i < reports.count; i++) {
        Assignment report;
        if (!assignment_parse(&report, call->arena, reports.items[i]) || !*report.value) {
            diag_set(diag, (Place){0}, "'--report' takes NAME=FILE, not '%s'", reports.items[i]);
            return diag_hint(diag, "for example: --report junit=sirna.xml");
        }
        if (report_format_find(&format, report.name, diag) < 0 ||
            report_file_check(call->arena, report.value, project, diag) < 0)
            return -1;
        LIST_PUSH(call->arena, out, (Destination){format, report.value});
    }
    const char *name = call_value(call, "format");
    if (report_format_find(&format, name ? name : "text", diag) < 0)
        return -1;
    LIST_PUSH(call->arena, out, (Destination){format, NULL});
    return 0;
}

static bool deliver(const Destination *destination, const Results *results)
{
    Text text = {.arena = arena_new()};
    ReportStyle style = destination->path ? (ReportStyle){0} : terminal_style();
    destination->format->render(&text, results, &style);
    Diag diag;
    bool written =
        !destination->path || report_file_write(destination->path, text_bytes(&text), &diag) == 0;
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

static Results check_project(const Call *call, const Project *project, const Session *session)
{
    Results results = {
        .compared = project->compared,
        .gates_commit = call_has(call, "staged") && call->operands.count == 0,
        .allows_undecided = call_has(call, "allow-undecided"),
        .notes = project->notes,
        .warnings = project->manifest->warnings,
        .loosenings = project->loosenings,
    };
    Batch batch = {project->snapshot, project->pairs, session->formalizer,
                   .options = &session->gate};
    gate_check(&results, call->arena, &batch);
    results.usage = formalizer_usage(session->formalizer);
    return results;
}

Status check_and_deliver(const Call *call, const Project *project)
{
    DestinationList destinations = {0};
    Session session;
    Diag diag;
    if (read_destinations(&destinations, call, project, &diag) < 0 ||
        session_open(&session, call, &project->manifest->formalize, &diag) < 0)
        return print_failure(&diag);
    for (size_t i = 0; i < destinations.count; i++)
        session.gate.with_sources |= destinations.items[i].format->needs_sources;
    Results results = check_project(call, project, &session);
    session_close(&session);

    bool delivered = true;
    for (size_t i = 0; i < destinations.count; i++)
        delivered &= deliver(&destinations.items[i], &results);
    return delivered ? choose_status(call, &results) : STATUS_ERROR;
}
