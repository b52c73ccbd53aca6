/* sirna configure */
#include "configure.h"

#include <signal.h>
#include <string.h>

#include "sirna/project.h"

int workbench_open(Workbench *out, const Call *call, Diag *diag)
{
    *out = (Workbench){.arena = arena_new()};
    const char *root, *path;
    Snapshot *snapshot;
    if (project_locate(&root, &path, out->arena, call_value(call, "manifest"), diag) < 0 ||
        snapshot_open_folder(&snapshot, root, diag) < 0 ||
        draft_open(&out->draft, out->arena, snapshot, path, diag) < 0)
        return -1;
    return session_open(&out->session, call, &out->draft.manifest->formalize, diag);
}

void workbench_close(Workbench *bench)
{
    session_close(&bench->session);
    snapshot_free(bench->draft.snapshot);
    arena_free(bench->arena);
}

/* Ctrl-C waits for the write, so that it leaves no temporary file. */
int workbench_save(Workbench *bench, Diag *diag)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int status = draft_save(&bench->draft, bench->arena, diag);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return status;
}

void print_pair(Arena *arena, const PairResult *result)
{
    Text text = {.arena = arena};
    ReportStyle style = terminal_style();
    report_pair_text(&text, result, &style);
    print_raw(text_string(&text));
}

static void print_accepted(Arena *arena, const char *name, const ChangeList *added)
{
    print_text("%s: wrote %s\n", name, counted(arena, added->count, "suppression"));
    for (size_t i = 0; i < added->count; i++) {
        const Suppression *suppression = &added->items[i].suppression;
        if (suppression->expect.text)
            print_text("  where %s, expecting %s\n", suppression->when.text,
                       suppression->expect.text);
        else
            print_text("  where %s, with no 'expect', so any later change there is hidden too\n",
                       suppression->when.text);
    }
}

static Verdict accept_pair(Workbench *bench, PairResult *result, const Waiver *waiver)
{
    Diag diag;
    ChangeList added;
    ManifestDraft before = bench->draft;
    if (draft_accept_all(&added, result, &bench->draft, bench->arena, waiver,
                         bench->session.formalizer, &bench->session.gate, &diag) < 0 ||
        (added.count > 0 && workbench_save(bench, &diag) < 0)) {
        bench->draft = before;
        print_failure(&diag);
        return VERDICT_ERROR;
    }
    if (added.count > 0)
        print_accepted(bench->arena, result->name, &added);
    if (result->verdict != VERDICT_CONSISTENT)
        print_pair(bench->arena, result);
    return result->verdict;
}

static Status accept_all(Workbench *bench, const PairList *pairs, const Waiver *waiver)
{
    static const Verdict worst_first[] = {VERDICT_ERROR, VERDICT_INCONSISTENT, VERDICT_UNDECIDED};
    Results results = {0};
    gate_check(&results, bench->arena, bench->draft.snapshot, pairs, bench->session.formalizer,
               &bench->session.gate);
    for (size_t i = 0; i < results.pairs.count; i++)
        results.pairs.items[i].verdict = accept_pair(bench, &results.pairs.items[i], waiver);
    print_text("%zu of %s consistent.\n", results_count(&results, VERDICT_CONSISTENT),
               counted(bench->arena, pairs->count, "pair"));
    for (size_t i = 0; i < COUNT_OF(worst_first); i++)
        if (results_count(&results, worst_first[i]) > 0)
            return verdict_status(worst_first[i]);
    return STATUS_OK;
}

static int check_options(const Call *call, Diag *diag)
{
    const char *reason = call_value(call, "reason"), *expires = call_value(call, "expires");
    if (reason && !call_has(call, "accept-all"))
        return diag_error(diag, "--reason goes with --accept-all; without it, you are asked");
    if (call_has(call, "accept-all") && (!reason || !*string_trim(call->arena, reason))) {
        diag_set(diag, (Place){0}, "--accept-all needs a reason");
        return diag_hint(diag, "say why these differences may stay: --reason \"TEXT\"");
    }
    if (expires && !date_is_valid(expires))
        return diag_error(diag, "--expires takes a date such as 2031-12-31, not '%s'", expires);
    if (expires && strcmp(expires, date_today(call->arena)) < 0)
        return diag_error(diag, "%s has passed, so such a suppression would hide nothing", expires);
    return 0;
}

static int choose_pairs(PairList *out, const Call *call, const Manifest *manifest, Diag *diag)
{
    *out = manifest->pairs;
    if (call->operands.count > 0) {
        *out = (PairList){ARENA_NEW(call->arena, const Pair *), 1, 1};
        return manifest_find_pair(out->items, manifest, call->operands.items[0], diag);
    }
    if (out->count == 1 || call_has(call, "accept-all"))
        return 0;
    diag_set(diag, (Place){.file = manifest->path}, "the manifest has %zu pairs", out->count);
    return diag_hint(diag,
                     "name one, as in 'sirna configure PAIR'; 'sirna check' shows which differ");
}

static Status run_configure(const Call *call)
{
    Diag diag;
    if (check_options(call, &diag) < 0)
        return print_failure(&diag);
    Workbench bench;
    PairList pairs;
    Status status;
    if (workbench_open(&bench, call, &diag) < 0 ||
        choose_pairs(&pairs, call, bench.draft.manifest, &diag) < 0)
        status = print_failure(&diag);
    else if (call_has(call, "accept-all"))
        status = accept_all(&bench, &pairs,
                            &(Waiver){utf8_repair(call->arena, call_value(call, "reason")),
                                      call_value(call, "expires")});
    else
        status = converse(call, pairs.items[0]->name);
    workbench_close(&bench);
    return status;
}

static const Option configure_options[] = {
    {"accept-all", NULL, "Suppress every present difference, so that only new drift fails"},
    {"reason", "TEXT", "With --accept-all: why the differences may stay"},
    {"expires", "DATE", "The last day on which new suppressions apply, as YYYY-MM-DD"},
    {0},
};

const Command configure_command = {
    .name = "configure",
    .operands = "[PAIR]",
    .max_operands = 1,
    .summary = "Settle a pair's findings by question and answer",
    .details = "Shows one finding at a time, writes your answer to the manifest and checks again.\n"
               "Each answer is saved at once, so you can stop at any point. Answers can be piped\n"
               "in, one to a line. The exit status is that of the last check.\n"
               "\n"
               "PAIR may be left out if there is only one, or with --accept-all, for all pairs.",
    .options = {configure_options, manifest_options, session_options},
    .run = run_configure,
};
