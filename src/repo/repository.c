/* Opening a repository, and questions about its history. */
#include "repository.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sirna/base/file.h"

enum {
    ABBREVIATION_LENGTH = 8
};

/* Gives NULL if the variable is not set. */
static int folder_from_environment(const char **out, Arena *arena, const char *name, Diag *diag)
{
    const char *value = getenv(name);
    *out = NULL;
    return value ? repo_absolute_path(out, arena, path_join(arena, value, "."), diag) : 0;
}

static int locate(GitProgram *out, Arena *arena, const char *folder, Diag *diag)
{
    const char *git_folder = getenv("GIT_DIR"); /* It may be a file that names the folder. */
    if (folder_from_environment(&out->root, arena, "GIT_WORK_TREE", diag) < 0 ||
        (git_folder && repo_absolute_path(&out->git_folder, arena, git_folder, diag) < 0))
        return -1;
    const char *found = repo_find_root(arena, folder);
    if (!found && !git_folder) {
        diag_set(diag, (Place){0}, "%s is not in a git repository", folder);
        if (getenv("CI"))
            return diag_hint(
                diag, "install git before the checkout step, which otherwise downloads bare files");
        return diag_hint(diag, "run 'git init' to make one; plain 'sirna check' needs none");
    }
    if (out->root && !git_folder)
        out->git_folder = path_join(arena, found, ".git");
    /* Given GIT_DIR alone, git takes the current folder for the root. Hooks in a linked worktree
     * get just that, and may since have changed folder, so a .git counts for more. */
    if (!out->root)
        out->root = arena_strdup(arena, found);
    return out->root ? 0 : repo_absolute_path(&out->root, arena, ".", diag);
}

static int open_in(Repository *repository, const char *folder, Diag *diag)
{
    Arena *arena = repository->arena;
    GitProgram *program = &repository->program;
    if (locate(program, arena, folder, diag) < 0)
        return -1;
    /* libgit2 would silently look for references in the wrong place. */
    if (!getenv("GIT_COMMON_DIR"))
        repository->library =
            libgit2_open(program->git_folder ? program->git_folder : program->root);
    const char *common;
    if (!libgit2_folders(&repository->git_folder, &common, repository->library) &&
        ask_git_folders(&repository->git_folder, &common, arena, program, diag) < 0)
        return -1;
    repository->shallow = file_exists(path_join(arena, common, "shallow"));
    return 0;
}

int repository_open(Repository **out, const char *folder, Diag *diag)
{
    Arena *arena = arena_new();
    *out = ARENA_NEW(arena, Repository);
    (*out)->arena = arena;
    if (open_in(*out, folder, diag) == 0)
        return 0;
    repository_free(*out);
    *out = NULL;
    return -1;
}

void repository_free(Repository *repository)
{
    if (!repository)
        return;
    libgit2_free(repository->library);
    arena_free(repository->arena);
}

const char *repository_root(const Repository *repository)
{
    return repository->program.root;
}

bool repository_is_shallow(const Repository *repository)
{
    return repository->shallow;
}

int repository_resolve(const char **out, Arena *arena, Repository *repository, const char *revision,
                       Diag *diag)
{
    *out = NULL;
    if (libgit2_resolve(out, arena, repository->library, revision))
        return 0;
    /* Where git is not installed, libgit2's "no" has to stand. */
    int status = ask_git_resolve(out, arena, &repository->program, revision, diag);
    return repository->library ? 0 : status;
}

/* A base between two shallow histories can be too old, if a line that was cut off leads to a nearer
 * one. That cannot be where the base is one of the two. */
static int discard_if_unsure(const char **base, Arena *arena, const GitProgram *program,
                             const char *a, const char *b, Diag *diag)
{
    if (!*base || string_equal(*base, a) || string_equal(*base, b))
        return 0;
    bool cut_off;
    if (ask_git_history_ends(&cut_off, arena, program, a, b, *base, diag) < 0)
        return -1;
    if (cut_off)
        *base = NULL;
    return 0;
}

int repository_merge_base(const char **out, Arena *arena, Repository *repository, const char *a,
                          const char *b, Diag *diag)
{
    *out = NULL;
    const GitProgram *program = &repository->program;
    if (!repository->shallow && libgit2_merge_base(out, arena, repository->library, a, b))
        return 0;
    if (ask_git_merge_base(out, arena, program, a, b, diag) < 0)
        return -1;
    return repository->shallow ? discard_if_unsure(out, arena, program, a, b, diag) : 0;
}

static int merged_heads(StringList *out, Arena *arena, const Repository *repository, Diag *diag)
{
    const char *path = path_join(arena, repository->git_folder, "MERGE_HEAD");
    if (file_exists(path)) {
        Bytes content;
        if (file_read(&content, arena, path, diag) < 0)
            return -1;
        *out = string_split(arena, string_trim(arena, content.data), '\n');
        return 0;
    }
    /* During pre-merge-commit that file is not written yet, but git sets GITHEAD_<id>. */
    for (char **variable = environ; *variable; variable++) {
        if (!string_starts_with(*variable, "GITHEAD_"))
            continue;
        const char *id = *variable + strlen("GITHEAD_");
        LIST_PUSH(arena, out, arena_strndup(arena, id, strcspn(id, "=")));
    }
    return 0;
}

int repository_next_parents(StringList *out, Arena *arena, Repository *repository, Diag *diag)
{
    *out = (StringList){0};
    StringList merged = {0};
    if (merged_heads(&merged, arena, repository, diag) < 0)
        return -1;
    for (size_t i = 0; i <= merged.count; i++) {
        const char *commit, *revision = i == 0 ? "HEAD" : merged.items[i - 1];
        if (repository_resolve(&commit, arena, repository, revision, diag) < 0)
            return -1;
        if (commit)
            LIST_PUSH(arena, out, commit);
    }
    return 0;
}

int repository_hooks_folder(const char **out, Arena *arena, Repository *repository, Diag *diag)
{
    if (ask_git_hooks_folder(out, arena, &repository->program, diag) < 0)
        return -1;
    /* The folder may itself be a link. */
    return repo_absolute_path(out, arena, file_exists(*out) ? path_join(arena, *out, ".") : *out,
                              diag);
}

const char *commit_abbreviation(Arena *arena, const char *commit)
{
    return arena_printf(arena, "%.*s", ABBREVIATION_LENGTH, commit);
}
