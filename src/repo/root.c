/* Where a repository begins, told without git. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "sirna/base/file.h"
#include "sirna/repo.h"

const char *repo_find_root(Arena *arena, const char *folder)
{
    while (!file_exists(path_join(arena, folder, ".git"))) {
        if (string_equal(folder, "/"))
            return NULL;
        folder = path_folder(arena, folder);
    }
    return folder;
}

static int absolute_folder(const char **out, Arena *arena, const char *typed, Diag *diag)
{
    char resolved[PATH_MAX];
    if (realpath(typed, resolved)) {
        *out = arena_strdup(arena, resolved);
        return 0;
    }
    const char *name = path_name(typed);
    if (errno != ENOENT || string_equal(name, ".") || string_equal(name, ".."))
        return diag_error(diag, "cannot open the folder '%s': %s", typed, strerror(errno));
    return repo_absolute_path(out, arena, typed, diag);
}

int repo_absolute_path(const char **out, Arena *arena, const char *typed, Diag *diag)
{
    const char *name = path_name(typed);
    if (string_equal(name, ".") || string_equal(name, ".."))
        return absolute_folder(out, arena, typed, diag);
    const char *folder = path_folder(arena, typed);
    if (absolute_folder(&folder, arena, *folder ? folder : ".", diag) < 0)
        return -1;
    *out = path_join(arena, folder, name);
    return 0;
}

const char *repo_relative_path(const char *root, const char *path)
{
    size_t length = string_equal(root, "/") ? 0 : strlen(root);
    if (strncmp(path, root, length) != 0 || (path[length] && path[length] != '/'))
        return NULL;
    return path + length + (path[length] == '/');
}
