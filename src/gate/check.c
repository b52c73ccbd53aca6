/* Takes pairs through the whole path. */
#include "sirna/gate.h"
#include "sirna/probe.h"

enum {
    DEFAULT_TIMEOUT_MS = 30000
};

Effort gate_effort(const GateOptions *options)
{
    return (Effort){deadline_in(options->timeout_ms ? options->timeout_ms : DEFAULT_TIMEOUT_MS),
                    options->solver_only};
}

bool gate_begin(Subject *out, PairResult *result, Arena *arena, Snapshot *snapshot,
                const Pair *pair, const Effort *effort)
{
    *result =
        (PairResult){pair->name, pair->doc, pair->code, .entry = pair->place, .keys = pair->keys};
    Diag diag;
    if (gate_load(out, arena, snapshot, pair, &diag) < 0) {
        pair_result_fail(result, arena, &diag);
        return false;
    }
    result->warnings = setting_warnings(arena, out->setting);
    if (setting_check_bounds(out->setting, effort, &diag) == 0)
        return true;
    pair_result_fail(result, arena, &diag);
    return false;
}

static void add_sources(PairResult *result, Arena *arena, const Subject *subject, const Rule *doc,
                        const Effort *effort)
{
    result->doc_text =
        subject->document ? subject->document->source : subject->formal_doc->quoted_text;
    result->code_text = setting_code(subject->setting)->quoted_text;
    for (size_t i = 0; i < result->findings.count; i++)
        probe_plot(&result->findings.items[i], arena, subject->setting, doc, effort);
}

PairResult gate_check_pair(Arena *arena, Snapshot *snapshot, const Pair *pair,
                           Formalizer *formalizer, const GateOptions *options)
{
    Effort effort = gate_effort(options);
    PairResult result;
    Subject subject;
    if (!gate_begin(&subject, &result, arena, snapshot, pair, &effort))
        return result;
    const Rule *doc = formalize(&result, arena, formalizer, &subject, &effort);
    if (doc)
        verify_pair(&result, arena, subject.setting, doc, &effort);
    if (options->with_sources)
        add_sources(&result, arena, &subject, doc, &effort);
    else
        result.reading.text = NULL;
    return result;
}

static PairResult check_one(const Batch *batch, Arena *scratch, size_t index)
{
    return gate_check_pair(scratch, batch->snapshot, batch->pairs.items[index], batch->formalizer,
                           batch->options);
}

void gate_check(Results *results, Arena *arena, const Batch *batch)
{
    gate_each(results, arena, batch, check_one);
}
