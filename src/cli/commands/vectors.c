#include "../workbench.h"
#include "sirna/base/quote.h"

/* On standard error, since standard output is for the vectors alone. */
static Status print_unread(Arena *arena, const PairResult *result)
{
    Text text = {.arena = arena};
    report_pair_text(&text, result, &(ReportStyle){0});
    print_notice("%s", text_string(&text));
    return verdict_status(result->verdict);
}

static Status print_vectors(const Call *call, const Pair *pair, const TestVectors *vectors)
{
    if (vectors->vectors.count > 0) {
        Text text = {.arena = call->arena};
        if (string_equal(call_value(call, "format"), "csv"))
            report_vectors_csv(&text, vectors);
        else
            report_vectors_json(&text, vectors);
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

static Status make_vectors(const Workbench *bench)
{
    Arena *arena = bench->call->arena;
    const Pair *pair = bench->pairs.items[0];
    Effort effort = gate_effort(&bench->session.gate);
    Subject subject;
    PairResult result;
    if (!gate_begin(&subject, &result, arena, bench->snapshot, pair, &effort)) {
        if (!snapshot_has(bench->snapshot, pair->code))
            LIST_PUSH(arena, &result.hints,
                      arena_printf(arena,
                                   "to write a first program from the document: sirna draft %s",
                                   shell_word(arena, pair->name)));
        return print_unread(arena, &result);
    }
    const Rule *doc = formalize(&result, arena, bench->session.formalizer, &subject, &effort);
    if (!doc)
        return print_unread(arena, &result);
    print_warnings(pair->name, &result.warnings);
    TestVectors vectors;
    Diag diag;
    if (probe_vectors(&vectors, arena, subject.setting, doc, &effort, &diag) < 0)
        return print_failure(&diag);
    return print_vectors(bench->call, pair, &vectors);
}

static Status run(const Call *call)
{
    const char *format = call_value(call, "format");
    if (!format || string_equal(format, "json") || string_equal(format, "csv"))
        return workbench_run(call, make_vectors);
    Diag diag;
    diag_set(&diag, (Place){0}, "vectors have no format '%s'", format);
    diag_set_hint(&diag, "the formats are json, csv");
    return print_failure(&diag);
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
