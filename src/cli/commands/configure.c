/* sirna configure */
#include "configure.h"

#include <signal.h>
#include <string.h>

int save_uninterrupted(ManifestDraft *draft, Arena *arena, Diag *diag)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int status = draft_save(draft, arena, diag);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return status;
}

static void print_accepted(Arena *arena, const char *name, const ChangeList *added)
{
    print_text("%s: wrote %s\n", name, pluralize(arena, added->count, "suppression"));
    for (size_t i = 0; i < added->count; i++) {
        const Suppression *suppression = &added->items[i].suppression;
        if (suppression->output)
            print_text("  for %s,", suppression->output);
        print_text("%swhere %s, ", suppression->output ? " " : "  ", suppression->when.text);
        if (suppression->expect.text)
            print_text("expecting %s\n", suppression->expect.text);
        else
            print_text("with no 'expect', so any later change there is hidden too\n");
    }
}

static int accept_pair(const Workbench *bench, PairResult *result, Arena *arena, Diag *diag)
{
    Waiver waiver = {utf8_repair(arena, call_value(bench->call, "reason")),
                     call_value(bench->call, "expires")};
    ManifestDraft draft;
    ChangeList added;
    if (draft_open(&draft, arena, bench->snapshot, result->entry.file, diag) < 0 ||
        draft_accept_all(&added, result, &draft, arena, &waiver, bench->session.formalizer,
                         &bench->session.gate, diag) < 0)
        return -1;
    if (added.count == 0)
        return 0;
    if (save_uninterrupted(&draft, arena, diag) < 0)
        return -1;
    print_accepted(arena, result->name, &added);
    return 0;
}

/* Gives the verdict that the pair is left with. */
static Verdict accept_and_report(const Workbench *bench, PairResult result)
{
    Diag diag;
    Arena *arena = arena_new();
    if (result.verdict == VERDICT_INCONSISTENT && accept_pair(bench, &result, arena, &diag) < 0) {
        print_failure(&diag);
        result.verdict = VERDICT_ERROR;
    } else if (result.verdict != VERDICT_CONSISTENT) {
        print_pair(arena, &result);
    }
    arena_free(arena);
    return result.verdict;
}

static Status accept_all(const Workbench *bench)
{
    Arena *arena = bench->call->arena;
    Results results = {0};
    Batch batch = workbench_batch(bench);
    gate_check(&results, arena, &batch);
    for (size_t i = 0; i < results.pairs.count; i++)
        results.pairs.items[i].verdict = accept_and_report(bench, results.pairs.items[i]);
    print_text("%zu of %s consistent.\n", results_count(&results, VERDICT_CONSISTENT),
               pluralize(arena, results.pairs.count, "pair"));
    return results_status(&results);
}

static Status discuss_one_pair(const Workbench *bench)
{
    if (bench->pairs.count == 1)
        return converse(bench, bench->pairs.items[0]);
    Diag diag;
    diag_set(&diag, (Place){0}, "there are %zu pairs, and 'configure' takes one",
             bench->pairs.count);
    diag_set_hint(&diag, "run 'sirna configure PAIR'; 'sirna check' shows which pairs differ");
    return print_failure(&diag);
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

static Status run_configure(const Call *call)
{
    Diag diag;
    if (check_options(call, &diag) < 0)
        return print_failure(&diag);
    return workbench_run(call, call_has(call, "accept-all") ? accept_all : discuss_one_pair);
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
