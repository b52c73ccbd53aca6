/* Opening a project: from the working tree, the index or a commit. */
#include "changes.h"

static int load(Project *project, Arena *arena, const char *path, Diag *diag)
{
    Manifest *manifest;
    if (manifest_load(&manifest, arena, project->snapshot, path, diag) < 0)
        return -1;
    project->manifest = manifest;
    project->pairs = manifest->pairs;
    return 0;
}

int project_open(Project *out, Arena *arena, const char *manifest_path, Diag *diag)
{
    *out = (Project){0};
    const char *root, *path;
    if (project_locate(&root, &path, arena, manifest_path, diag) == 0 &&
        snapshot_open_folder(&out->snapshot, root, diag) == 0 && load(out, arena, path, diag) == 0)
        return 0;
    project_close(out);
    return -1;
}

static void note_unlisted_submodules(Project *project, Arena *arena)
{
    StringList paths = snapshot_unlisted_submodules(project->snapshot);
    strings_sort(&paths);
    for (size_t i = 0; i < paths.count; i++)
        if (i == 0 || !string_equal(paths.items[i - 1], paths.items[i]))
            LIST_PUSH(arena, &project->notes,
                      arena_printf(arena, "placeholders match no file inside the submodule %s",
                                   paths.items[i]));
}

/* `range` is NULL for the index. */
static int find_span(Span *out, const History *history, const char *range)
{
    if (!range)
        return span_of_index(out, history);
    return string_equal(range, "auto") ? span_of_ci_run(out, history)
                                       : span_of_range(out, history, range);
}

static int read_changes(Project *project, Arena *arena, const char *manifest_path,
                        const char *range, Diag *diag)
{
    Span span;
    if (locate_repository(&project->repository, arena, manifest_path, diag) < 0 ||
        find_span(&span, &(History){arena, project->repository, diag}, range) < 0)
        return -1;
    const char *path, *where = "the index";
    if (span.tip) {
        project->snapshot = snapshot_open_commit(project->repository, span.tip);
        where = arena_printf(arena, "commit %s", commit_abbreviation(arena, span.tip));
    } else if (snapshot_open_index(&project->snapshot, project->repository, diag) < 0) {
        return -1;
    }
    if (locate_in_snapshot(&path, arena, project->snapshot, where, manifest_path, diag) < 0 ||
        load(project, arena, path, diag) < 0)
        return -1;
    note_unlisted_submodules(project, arena);
    project_keep_changed(project, arena, &span);
    return 0;
}

static int open_changes(Project *out, Arena *arena, const char *manifest_path, const char *range,
                        Diag *diag)
{
    *out = (Project){0};
    if (read_changes(out, arena, manifest_path, range, diag) == 0)
        return 0;
    project_close(out);
    return -1;
}

/* The pre-commit framework runs one command for commits, pushes, ranges and --all-files. In all
 * but the first nothing is staged, so that reading the index would pass whatever is there. */
static int open_for_framework(Project *out, Arena *arena, const char *manifest_path, Diag *diag)
{
    const char *from = environment_value("PRE_COMMIT_FROM_REF");
    const char *to = environment_value("PRE_COMMIT_TO_REF");
    if (!from || !to) { /* A push that includes the first commit names only its branch. */
        from = "0000000000000000000000000000000000000000";
        to = environment_value("PRE_COMMIT_LOCAL_BRANCH");
    }
    if (to)
        return open_changes(out, arena, manifest_path, arena_printf(arena, "%s...%s", from, to),
                            diag);
    if (environment_value("GIT_INDEX_FILE"))
        return open_changes(out, arena, manifest_path, NULL, diag);
    if (project_open(out, arena, manifest_path, diag) < 0)
        return -1;
    LIST_PUSH(arena, &out->notes, "every pair is checked: pre-commit is running outside a commit");
    return 0;
}

static bool called_by_framework(void)
{
    return environment_value("PRE_COMMIT") || environment_value("PRE_COMMIT_TO_REF");
}

int project_open_staged(Project *out, Arena *arena, const char *manifest_path, Diag *diag)
{
    if (called_by_framework())
        return open_for_framework(out, arena, manifest_path, diag);
    return open_changes(out, arena, manifest_path, NULL, diag);
}

int project_open_since(Project *out, Arena *arena, const char *manifest_path, const char *revision,
                       Diag *diag)
{
    if (string_equal(revision, "auto") && called_by_framework())
        return open_for_framework(out, arena, manifest_path, diag);
    return open_changes(out, arena, manifest_path, revision, diag);
}

void project_close(Project *project)
{
    snapshot_free(project->snapshot);
    repository_free(project->repository);
    *project = (Project){0};
}
