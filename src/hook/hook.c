#include "sirna/hook.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "launcher.h"
#include "sirna/base/file.h"
#include "sirna/project.h"

/* A clean merge runs pre-merge-commit in place of pre-commit. */
static const char *const hook_names[] = {"pre-commit", "pre-merge-commit", "pre-push"};

typedef struct {
    Arena *arena;
    const char *root;
    const char *folder;
    const char *kept_folder; /* Where earlier hooks go; hooks/launcher says why. */
    StringList *done;
} Hooks;

static int hooks_find(Hooks *hooks, const char *start, Diag *diag)
{
    Arena *arena = hooks->arena;
    Repository *repository;
    if (repo_absolute_path(&start, arena, start, diag) < 0 ||
        repository_open(&repository, start, diag) < 0)
        return -1;
    hooks->root = arena_strdup(arena, repository_root(repository));
    int status = repository_hooks_folder(&hooks->folder, arena, repository, diag);
    repository_free(repository);
    if (status == 0)
        hooks->kept_folder = arena_printf(arena, "%s.before-sirna", hooks->folder);
    return status;
}

static const char *shown(const Hooks *hooks, const char *path)
{
    const char *relative = repo_relative_path(hooks->root, path);
    return relative ? relative : path;
}

static void record(const Hooks *hooks, const char *verb, const char *path)
{
    LIST_PUSH(hooks->arena, hooks->done,
              arena_printf(hooks->arena, "%s %s", verb, shown(hooks, path)));
}

static int refuse(const char *verb, const char *path, Diag *diag)
{
    return diag_error(diag, "cannot %s '%s': %s", verb, path, strerror(errno));
}

/* NULL unless sirna wrote the file. */
static const char *read_launcher(Arena *arena, const char *path)
{
    Bytes content;
    Diag diag;
    return file_read(&content, arena, path, &diag) == 0 && is_launcher(content.data) ? content.data
                                                                                     : NULL;
}

static int keep_earlier_hook(const Hooks *hooks, const char *path, const char *kept, Diag *diag)
{
    if (file_exists(kept)) {
        diag_set(diag, (Place){0},
                 "another hook has replaced sirna's at %s, and an older one is still kept at %s",
                 shown(hooks, path), shown(hooks, kept));
        return diag_hint(diag, "remove the one that is no longer wanted, and install again");
    }
    if (folder_create(hooks->kept_folder, diag) < 0)
        return -1;
    return rename(path, kept) < 0 ? refuse("move", path, diag) : 0;
}

static int install_one(const Hooks *hooks, const char *name, const Gate *gate, Diag *diag)
{
    Arena *arena = hooks->arena;
    const char *path = path_join(arena, hooks->folder, name);
    const char *kept = path_join(arena, hooks->kept_folder, name);
    const char *previous = read_launcher(arena, path);
    bool displaces = !previous && file_exists(path);
    if (displaces && keep_earlier_hook(hooks, path, kept, diag) < 0)
        return -1;
    const char *text = launcher_text(arena, name, gate, previous ? previous : "");
    if (file_write_atomic(path, bytes_of(text), 0777, diag) < 0) {
        if (displaces)
            rename(kept, path);
        return -1;
    }
    /* git skips a hook that has lost this. */
    if (access(path, X_OK) < 0 && chmod(path, 0755) < 0)
        return refuse("change the mode of", path, diag);
    record(hooks, "installed", path);
    if (displaces)
        record(hooks, "the hook that was there still runs, from", kept);
    return 0;
}

static int refuse_husky(const Hooks *hooks, Diag *diag)
{
    if (!string_ends_with(hooks->folder, "/.husky/_"))
        return 0;
    diag_set(diag, (Place){0},
             "husky manages this repository's hooks, and would overwrite sirna's");
    return diag_hint(diag, "add the line 'sirna check --staged' to .husky/pre-commit and "
                           ".husky/pre-merge-commit");
}

static int find_gate(Gate *gate, Hooks *hooks, const char *manifest_path, Diag *diag)
{
    Arena *arena = hooks->arena;
    const char *root, *path;
    bool found = project_locate(&root, &path, arena, manifest_path, diag) == 0;
    if ((!found && manifest_path) || hooks_find(hooks, found ? root : ".", diag) < 0)
        return -1;
    gate->manifest =
        found ? repo_relative_path(hooks->root, path_join(arena, root, path)) : "sirna.yaml";
    if (!gate->manifest || strchr(gate->manifest, '\n'))
        return diag_error(diag,
                          "the manifest's path must lie in the repository and hold no line break");
    if (!found)
        LIST_PUSH(arena, hooks->done,
                  "there is no sirna.yaml yet; run 'sirna init' at the repository's root");
    char program[PATH_MAX];
    gate->program = arena_strdup(arena, realpath("/proc/self/exe", program) ? program : "");
    return 0;
}

int hook_install(StringList *done, Arena *arena, const HookOptions *options, Diag *diag)
{
    Hooks hooks = {.arena = arena, .done = done};
    Gate gate = {.options = options->check_options};
    if (find_gate(&gate, &hooks, options->manifest_path, diag) < 0 ||
        refuse_husky(&hooks, diag) < 0)
        return -1;
    for (size_t i = 0; i < COUNT_OF(hook_names); i++) {
        const char *name = hook_names[i];
        bool wanted = options->pre_push || !string_equal(name, "pre-push") ||
                      read_launcher(arena, path_join(arena, hooks.folder, name));
        if (wanted && install_one(&hooks, name, &gate, diag) < 0)
            return -1;
    }
    return 0;
}

static int uninstall_one(const Hooks *hooks, const char *name, Diag *diag)
{
    const char *path = path_join(hooks->arena, hooks->folder, name);
    const char *kept = path_join(hooks->arena, hooks->kept_folder, name);
    bool ours = read_launcher(hooks->arena, path) != NULL;
    if (file_exists(kept) && !ours && file_exists(path)) {
        record(hooks, "another hook has taken its place, so an earlier one stays at", kept);
    } else if (file_exists(kept)) {
        if (rename(kept, path) < 0)
            return refuse("restore", path, diag);
        record(hooks, "restored the earlier", path);
    } else if (ours) {
        if (unlink(path) < 0)
            return refuse("remove", path, diag);
        record(hooks, "removed", path);
    }
    return 0;
}

/* Removes the links that the launcher made, and the folder if that empties it. */
static void remove_mirror(const Hooks *hooks)
{
    DIR *stream = opendir(hooks->kept_folder);
    if (!stream)
        return;
    for (const struct dirent *entry; (entry = readdir(stream));) {
        char target[PATH_MAX] = {0};
        const char *mirrored =
            arena_printf(hooks->arena, "../%s/%s", path_name(hooks->folder), entry->d_name);
        if (readlinkat(dirfd(stream), entry->d_name, target, sizeof target - 1) > 0 &&
            string_equal(target, mirrored))
            unlinkat(dirfd(stream), entry->d_name, 0);
    }
    closedir(stream);
    rmdir(hooks->kept_folder);
}

int hook_uninstall(StringList *done, Arena *arena, Diag *diag)
{
    Hooks hooks = {.arena = arena, .done = done};
    if (hooks_find(&hooks, ".", diag) < 0)
        return -1;
    for (size_t i = 0; i < COUNT_OF(hook_names); i++)
        if (uninstall_one(&hooks, hook_names[i], diag) < 0)
            return -1;
    remove_mirror(&hooks);
    if (done->count == 0)
        record(&hooks, "sirna has no hook in", hooks.folder);
    return 0;
}
