/* Keeps files that are private to this machine away from models. */
#include "repository.h"
#include "sirna/base/file.h"

/* git goes first here, since it alone knows every source of patterns. */
static int check_not_ignored(Arena *arena, Repository *repository, const char *path, Diag *diag)
{
    bool ignored;
    if (ask_git_ignores(&ignored, arena, &repository->program, path, diag) < 0 &&
        !libgit2_ignores(&ignored, repository->library, path))
        return diag_error(diag,
                          "cannot tell whether git ignores '%s', so it is not sent to a model: %s",
                          path, arena_strdup(arena, diag->message));
    if (!ignored)
        return 0;
    diag_set(diag, (Place){0}, "git ignores '%s', so it is not sent to a model", path);
    return diag_hint(diag, "if it holds no secret, track it with 'git add --force'");
}

/* Refused by name as well, because a pull request can edit .gitignore. */
static bool is_dotenv(const char *path)
{
    const char *name = path_name(path);
    return string_equal(name, ".env") || string_starts_with(name, ".env.");
}

static int check(Arena *arena, Snapshot *snapshot, const char *path, Diag *diag)
{
    Node folder, file;
    if (snapshot_resolve(&folder, arena, snapshot, path_folder(arena, path), diag) < 0 ||
        snapshot_resolve(&file, arena, snapshot, path, diag) < 0 ||
        node_check_reachable(&file, snapshot, path, diag) < 0)
        return -1;
    if (is_dotenv(file.path))
        return diag_error(diag, "'%s' may hold secrets, so it is not sent to a model", file.path);
    bool tracked = file.id != NULL;
    if (tracked || !repo_find_root(arena, snapshot->root))
        return 0;
    Repository *repository;
    if (repository_open(&repository, snapshot->root, diag) < 0)
        return -1;
    const char *link = path_join(arena, folder.path, path_name(path));
    int status = check_not_ignored(arena, repository, file.path, diag);
    if (status == 0 && !string_equal(link, file.path))
        status = check_not_ignored(arena, repository, link, diag);
    repository_free(repository);
    return status;
}

int snapshot_check_shareable(Snapshot *snapshot, const char *path, Diag *diag)
{
    Arena *arena = arena_new();
    int status = check(arena, snapshot, path, diag);
    arena_free(arena);
    return status;
}
