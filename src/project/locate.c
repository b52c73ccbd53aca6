/* Finds the manifest. */
#include "sirna/base/file.h"
#include "sirna/project.h"

static const char manifest_name[] = "sirna.yaml";

static int search_disk(const char **out, Arena *arena, Diag *diag)
{
    const char *folder;
    if (repo_absolute_path(&folder, arena, ".", diag) < 0)
        return -1;
    const char *root = repo_find_root(arena, folder);
    for (;;) {
        *out = path_join(arena, folder, manifest_name);
        if (file_exists(*out))
            return 0;
        if (string_equal(folder, root ? root : "/"))
            break;
        if (repo_absolute_path(&folder, arena, path_join(arena, folder, ".."), diag) < 0)
            return -1;
    }
    diag_set(diag, (Place){0}, "cannot find %s in this folder or above it", manifest_name);
    return diag_hint(diag, "run 'sirna init' to write one, or name one with --manifest");
}

int project_locate(const char **root, const char **path, Arena *arena, const char *manifest_path,
                   Diag *diag)
{
    const char *file, *folder;
    if (manifest_path && !file_exists(manifest_path))
        return diag_error(diag, "cannot find the manifest '%s'", manifest_path);
    if (manifest_path ? repo_absolute_path(&file, arena, manifest_path, diag) < 0
                      : search_disk(&file, arena, diag) < 0)
        return -1;
    folder = path_folder(arena, file);
    if (!*folder)
        folder = "/";
    *root = repo_find_root(arena, folder);
    if (!*root)
        *root = folder;
    *path = repo_relative_path(*root, file);
    return 0;
}
