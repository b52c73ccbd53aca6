/* sirna init */
#include "../cli.h"
#include "sirna/base/file.h"
#include "sirna/setup.h"

#define MANIFEST_NAME "sirna.yaml"

static void print_matches(Arena *arena, const MatchList *matches)
{
    size_t paired = 0;
    for (size_t i = 0; i < matches->count; i++)
        paired += matches->items[i].doc != NULL;
    print_text("Wrote " MANIFEST_NAME " with %s.\n", pluralize(arena, paired, "pair"));
    for (size_t i = 0; i < matches->count; i++) {
        const Match *match = &matches->items[i];
        if (match->doc)
            print_text("  %s with %s, since %s\n", match->code, match->doc, match->evidence);
    }
    if (paired < matches->count)
        print_text("Not paired, and so not checked until you name their documents there:\n");
    for (size_t i = 0; i < matches->count; i++)
        if (!matches->items[i].doc)
            print_text("  %s: %s\n", matches->items[i].code, matches->items[i].evidence);
    if (matches->count == 0)
        print_text("There is no .bl program in this folder or below it. Write one, and list it "
                   "there under 'pairs'.\n");
    if (paired > 0)
        print_text("Next: 'sirna check' compares them, and 'sirna hook install' guards each "
                   "commit.\n");
}

static int write_manifest(MatchList *matches, Arena *arena, Snapshot *snapshot, const char *path,
                          Diag *diag)
{
    if (match_programs(matches, arena, snapshot, path_folder(arena, path), diag) < 0)
        return -1;
    const char *text = starter_manifest(arena, matches);
    Manifest *manifest;
    if (manifest_parse(&manifest, arena, snapshot, path, text, diag) < 0)
        return -1;
    return snapshot_write(snapshot, path, bytes_of(text), diag);
}

static int initialize(MatchList *matches, Arena *arena, Diag *diag)
{
    if (file_exists(MANIFEST_NAME)) {
        diag_set(diag, (Place){0}, MANIFEST_NAME " exists already, and is left as it is");
        return diag_hint(diag, "add pairs to it, or move it away to start again");
    }
    const char *absolute, *outer_root, *outer;
    if (project_locate(&outer_root, &outer, arena, NULL, diag) == 0) {
        diag_set(diag, (Place){0},
                 "%s covers this folder already, and a second manifest here would hide it",
                 path_join(arena, outer_root, outer));
        return diag_hint(diag, "add the pairs of this folder to that one");
    }
    if (repo_absolute_path(&absolute, arena, MANIFEST_NAME, diag) < 0)
        return -1;
    const char *folder = path_folder(arena, absolute), *root = repo_find_root(arena, folder);
    Snapshot *snapshot;
    if (snapshot_open_folder(&snapshot, root ? root : folder, diag) < 0)
        return -1;
    int status = write_manifest(matches, arena, snapshot,
                                root ? repo_relative_path(root, absolute) : MANIFEST_NAME, diag);
    snapshot_free(snapshot);
    return status;
}

static Status run_init(const Call *call)
{
    Diag diag;
    MatchList matches;
    if (initialize(&matches, call->arena, &diag) < 0)
        return print_failure(&diag);
    print_matches(call->arena, &matches);
    return STATUS_OK;
}

const Command init_command = {
    .name = "init",
    .operands = "",
    .summary = "Write a first sirna.yaml for the programs in this folder",
    .details = "Pairs each .bl program below the current folder with its likely document, going\n"
               "by names, folders, figures and paths in the program's comments, and names those\n"
               "that it could not pair. It asks nothing and never overwrites a manifest.",
    .run = run_init,
};
