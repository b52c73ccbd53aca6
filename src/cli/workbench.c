#include "workbench.h"

static void print_usage(ModelUsage usage)
{
    if (usage.calls > 0 || usage.cache_hits > 0)
        print_notice("model calls: %zu; tokens: %zu in, %zu out; cache hits: %zu\n", usage.calls,
                     usage.input_tokens, usage.output_tokens, usage.cache_hits);
}

static void print_manifest_warnings(const Manifest *manifest)
{
    for (size_t i = 0; i < manifest->warnings.count; i++)
        print_notice("warning: %s\n", manifest->warnings.items[i]);
}

Status workbench_run(const Call *call, Status (*work)(const Workbench *bench))
{
    Project project = {0};
    Workbench bench = {.call = call};
    Diag diag;
    Status status;
    if (project_open(&project, call->arena, call_value(call, "manifest"), &diag) < 0 ||
        call_pairs(&bench.pairs, call, project.manifest, &diag) < 0 ||
        session_open(&bench.session, call, &project.manifest->formalize, &diag) < 0) {
        status = print_failure(&diag);
    } else {
        if (call->operands.count == 0) /* "All pairs" may then be fewer than the user thinks. */
            print_manifest_warnings(project.manifest);
        bench.snapshot = project.snapshot;
        status = work(&bench);
        print_usage(formalizer_usage(bench.session.formalizer));
    }
    session_close(&bench.session);
    project_close(&project);
    return status;
}

Batch workbench_batch(const Workbench *bench)
{
    return (Batch){bench->snapshot, bench->pairs, bench->session.formalizer,
                   .options = &bench->session.gate};
}

Status print_pair(Arena *arena, const PairResult *result)
{
    Text text = {.arena = arena};
    ReportStyle style = terminal_style();
    report_pair_text(&text, result, &style);
    print_raw(text_string(&text));
    return verdict_status(result->verdict);
}

void print_warnings(const char *pair, const StringList *warnings)
{
    for (size_t i = 0; i < warnings->count; i++)
        print_notice("warning: %s: %s\n", pair, warnings->items[i]);
}
