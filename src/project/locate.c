/* Finds the manifest: where the user says, or else in the current folder or above it. */
#include "changes.h"
#include "sirna/base/file.h"

static const char manifest_name[] = "sirna.yaml";

/* The first place to look, as an absolute path. */
static int first_guess(const char **file, Arena *arena, const char *manifest_path, Diag *diag)
{
    return repo_absolute_path(file, arena, manifest_path ? manifest_path : manifest_name, diag);
}

static int search_disk(const char **file, Arena *arena, Diag *diag)
{
    const char *folder = path_folder(arena, *file);
    const char *root = repo_find_root(arena, folder);
    const char *misnamed = NULL;
    while (!file_exists(*file)) {
        const char *other = path_join(arena, folder, "sirna.yml");
        if (!misnamed && file_exists(other))
            misnamed = other;
        if (string_equal(folder, root ? root : "/")) {
            diag_set(diag, (Place){0}, "cannot find %s in this folder or above it", manifest_name);
            if (misnamed)
                return diag_hint(diag, "rename %s to %s", misnamed, manifest_name);
            return diag_hint(diag, "run 'sirna init' to write one, or name one with --manifest");
        }
        folder = path_folder(arena, folder);
        *file = path_join(arena, folder, manifest_name);
    }
    return 0;
}

int project_locate(const char **root, const char **path, Arena *arena, const char *manifest_path,
                   Diag *diag)
{
    const char *file;
    if (manifest_path && !file_exists(manifest_path))
        return diag_error(diag, "cannot find the manifest '%s'", manifest_path);
    if (first_guess(&file, arena, manifest_path, diag) < 0 ||
        (!manifest_path && search_disk(&file, arena, diag) < 0))
        return -1;
    const char *folder = path_folder(arena, file);
    *root = repo_find_root(arena, folder);
    if (!*root)
        *root = folder;
    *path = repo_relative_path(*root, file);
    return 0;
}

int locate_repository(Repository **out, Arena *arena, const char *manifest_path, Diag *diag)
{
    const char *file;
    if (first_guess(&file, arena, manifest_path, diag) < 0)
        return -1;
    return repository_open(out, path_folder(arena, file), diag);
}

int locate_in_snapshot(const char **path, Arena *arena, Snapshot *snapshot, const char *where,
                       const char *manifest_path, Diag *diag)
{
    const char *file;
    if (first_guess(&file, arena, manifest_path, diag) < 0)
        return -1;
    *path = repo_relative_path(snapshot_root(snapshot), file);
    if (!*path && manifest_path)
        return diag_error(diag, "the manifest '%s' lies outside the repository", manifest_path);
    if (!*path)
        *path = manifest_name;
    while (!snapshot_has(snapshot, *path)) {
        const char *folder = path_folder(arena, *path);
        if (manifest_path || !*folder) {
            diag_set(diag, (Place){0}, "cannot find %s in %s",
                     manifest_path ? manifest_path : manifest_name, where);
            return diag_hint(diag, "add it to git, or name another with --manifest; to stop using "
                                   "sirna, run 'sirna hook uninstall'");
        }
        *path = path_join(arena, path_folder(arena, folder), manifest_name);
    }
    return 0;
}
