#include "cli.h"
#include "sirna/project.h"

typedef void VectorWriter(Text *out, const TestVectors *vectors);

static int choose_writer(VectorWriter **out, const char *format, Diag *diag)
{
    *out = string_equal(format, "csv") ? report_vectors_csv : report_vectors_json;
    if (!format || string_equal(format, "json") || string_equal(format, "csv"))
        return 0;
    diag_set(diag, (Place){0}, "vectors have no format '%s'", format);
    return diag_hint(diag, "the formats are json, csv");
}

/* On standard error, since standard output is for the vectors alone. */
static Status print_unread(Arena *arena, const PairResult *result)
{
    Text text = {.arena = arena};
    report_pair_text(&text, result, &(ReportStyle){0});
    print_notice("%s", text_string(&text));
    return verdict_status(result->verdict);
}

static Status print_vectors(Arena *arena, const Pair *pair, const TestVectors *vectors,
                            VectorWriter *write)
{
    if (vectors->vectors.count > 0) {
        Text text = {.arena = arena};
        write(&text, vectors);
        print_raw(text_string(&text));
    }
    if (vectors->shortfall) {
        print_notice("sirna: undecided: the vectors of '%s' fall short: %s\n"
                     "hint: narrow the pair's bounds; if time ran out, raise --timeout\n",
                     pair->name, vectors->shortfall);
        return STATUS_UNDECIDED;
    }
    if (vectors->vectors.count > 0)
        return STATUS_OK;
    Diag diag;
    diag_set(&diag, pair->place, "the bounds and suppressions of '%s' leave no input", pair->name);
    diag_set_hint(&diag, "widen the bounds or narrow the suppressions");
    return print_failure(&diag);
}

static Status make_vectors(Arena *arena, const Subject *subject, Session *session,
                           VectorWriter *write)
{
    const Pair *pair = subject->pair;
    PairResult result = {
        .name = pair->name, .doc_path = pair->doc, .code_path = pair->code, .entry = pair->place};
    Effort effort = gate_effort(&session->gate);
    Diag diag;
    if (setting_check_bounds(subject->setting, &effort, &diag) < 0)
        return print_failure(&diag);
    const Rule *doc = formalize(&result, arena, session->formalizer, subject, &effort);
    if (!doc)
        return print_unread(arena, &result);
    for (size_t i = 0; i < result.warnings.count; i++)
        print_notice("sirna: warning: %s\n", result.warnings.items[i]);

    TestVectors vectors = probe_vectors(arena, subject->setting, doc, &effort);
    return print_vectors(arena, pair, &vectors, write);
}

static Status run(const Call *call)
{
    Diag diag;
    VectorWriter *write;
    Project project = {0};
    Session session = {0};
    const Pair *pair;
    Subject subject;
    bool failed = choose_writer(&write, call_value(call, "format"), &diag) < 0 ||
                  project_open(&project, call->arena, call_value(call, "manifest"), &diag) < 0 ||
                  manifest_find_pair(&pair, project.manifest, call->operands.items[0], &diag) < 0 ||
                  session_open(&session, call, &project.manifest->formalize, &diag) < 0 ||
                  gate_load(&subject, call->arena, project.snapshot, pair, &diag) < 0;
    Status status =
        failed ? print_failure(&diag) : make_vectors(call->arena, &subject, &session, write);
    session_close(&session);
    project_close(&project);
    return status;
}

static const Option options[] = {{"format", "NAME", "json (the default) or csv"}, {0}};

const Command vectors_command = {
    .name = "vectors",
    .operands = "PAIR",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Print test cases from a document, for code in any language",
    .details = "The inputs lie on, just below and just above each threshold of the document, and\n"
               "inside each band. They keep within the bounds and outside the suppressions. Each\n"
               "comes with the exact output that the document gives.",
    .options = {options, manifest_options, session_options},
    .run = run,
};
