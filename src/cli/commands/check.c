#include "../cli.h"
#include "sirna/base/limits.h"

static const Option options[] = {
    {"staged", NULL, "Only the pairs that the commit being made changes"},
    {"since", "REV", "Only the pairs changed since the merge base with REV, or 'auto'"},
    {"shard", "I/N", "Only the Ith of N shares of the pairs"},
    {0},
};

static int open_project(Project *project, const Call *call, Diag *diag)
{
    const char *manifest = call_value(call, "manifest"), *since = call_value(call, "since");
    if (since && call_has(call, "staged"))
        return diag_error(diag, "choose one of '--staged' and '--since'");
    if (since)
        return project_open_since(project, call->arena, manifest, since, diag);
    if (call_has(call, "staged"))
        return project_open_staged(project, call->arena, manifest, diag);
    return project_open(project, call->arena, manifest, diag);
}

static void keep_only(Project *project, Arena *arena, const Map *names)
{
    PairList kept = {0};
    for (size_t i = 0; i < project->pairs.count; i++)
        if (map_get(names, project->pairs.items[i]->name))
            LIST_PUSH(arena, &kept, project->pairs.items[i]);
    project->pairs = kept;
}

static int keep_named(Project *project, const Call *call, Diag *diag)
{
    PairList named = {0};
    if (call->operands.count == 0)
        return 0;
    if (call_pairs(&named, call, project->manifest, diag) < 0)
        return -1;
    Map names = {0};
    for (size_t i = 0; i < named.count; i++)
        map_put(call->arena, &names, named.items[i]->name, named.items[i]);
    keep_only(project, call->arena, &names);
    if (project->pairs.count < names.count)
        LIST_PUSH(call->arena, &project->notes,
                  "a pair that was named is unchanged, and so is not checked");
    return 0;
}

static int keep_shard(Project *project, const Call *call, Diag *diag)
{
    const char *shard = call_value(call, "shard");
    if (!shard)
        return 0;
    StringList parts = string_split(call->arena, shard, '/');
    size_t index, count;
    if (parts.count != 2 || !count_parse(&count, call->arena, parts.items[1], LIMIT_PAIRS) ||
        !count_parse(&index, call->arena, parts.items[0], count))
        return diag_error(diag, "'--shard' takes I/N with I from 1 to N, not '%s'", shard);
    /* By place in the manifest, so that jobs which disagree on what changed still miss nothing. */
    Map share = {0};
    const PairList *all = &project->manifest->pairs;
    for (size_t i = index - 1; i < all->count; i += count)
        map_put(call->arena, &share, all->items[i]->name, all->items[i]);
    keep_only(project, call->arena, &share);
    return 0;
}

static Status run(const Call *call)
{
    Project project = {0};
    Diag diag;
    bool opened = open_project(&project, call, &diag) == 0 &&
                  keep_named(&project, call, &diag) == 0 && keep_shard(&project, call, &diag) == 0;
    Status status = opened ? check_and_deliver(call, &project) : print_failure(&diag);
    project_close(&project);
    return status;
}

const Command check_command = {
    .name = "check",
    .operands = "[PAIR...]",
    .max_operands = ANY_NUMBER,
    .summary = "Prove that documents and code agree, or show where they differ",
    .details =
        "Checks every pair in the manifest, or those named, from the working tree.\n"
        "--staged reads the index instead, and --since reads HEAD (or TIP, given BASE...TIP).\n"
        "SIRNA_BASE=REV gives --staged another base, as 'git commit --amend' needs.",
    .options = {options, manifest_options, delivery_options, session_options},
    .run = run,
};
