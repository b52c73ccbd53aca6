/* Follows a path name by name, as the system would, but never out of the root or into .git. */
#include <string.h>

#include "sirna/base/file.h"
#include "snapshot.h"

enum {
    MAX_LINKS = 40,        /* As Linux allows. */
    MAX_PATH_BYTES = 4096, /* Likewise. Each step copies the path, so it has to be short. */
    MAX_STEPS = 1024,      /* Names in a path and in the links on its way. */
};

typedef struct {
    Arena *arena;
    Snapshot *snapshot;
    NodeList trail;   /* From the root to where the walk stands. */
    const char *rest; /* The names still to go. */
    int links, steps;
} Walk;

bool is_git_folder_name(const char *name)
{
    /* Some file systems ignore case. */
    return strlen(name) == strlen(".git") && name[0] == '.' && (name[1] | ' ') == 'g' &&
           (name[2] | ' ') == 'i' && (name[3] | ' ') == 't';
}

static Node *here(const Walk *walk)
{
    return &walk->trail.items[walk->trail.count - 1];
}

static void stop(Walk *walk, NodeKind kind)
{
    *here(walk) = (Node){.kind = kind, .path = here(walk)->path};
    walk->rest = "";
}

static const char *take_name(Walk *walk)
{
    size_t length = strcspn(walk->rest, "/");
    const char *name = arena_strndup(walk->arena, walk->rest, length);
    walk->rest += length + (walk->rest[length] == '/');
    return name;
}

static int follow(Walk *walk, const Node *link, Diag *diag)
{
    Bytes content;
    if (walk->snapshot->kind->read(&content, walk->arena, walk->snapshot, link, diag) < 0)
        return -1;
    const char *target = content.data;
    if (target[0] == '/') {
        target = repo_relative_path(walk->snapshot->root, target);
        walk->trail.count = 1;
    }
    if (!target)
        stop(walk, NODE_OUTSIDE);
    else if (++walk->links > MAX_LINKS || content.size > MAX_PATH_BYTES)
        stop(walk, NODE_LINK_LOOP);
    else
        walk->rest = arena_printf(walk->arena, "%s/%s", target, walk->rest);
    return 0;
}

static int descend(Walk *walk, const char *name, Diag *diag)
{
    const Node *folder = here(walk);
    Node node = {.path = path_join(walk->arena, folder->path, name)};
    if (strlen(node.path) > MAX_PATH_BYTES)
        return diag_error(diag, "the path '%.60s...' is longer than %d bytes", node.path,
                          MAX_PATH_BYTES);
    if (folder->kind == NODE_FOLDER &&
        walk->snapshot->kind->find(&node, walk->arena, walk->snapshot, folder, diag) < 0)
        return -1;
    if (node.kind == NODE_LINK)
        return follow(walk, &node, diag);
    /* The walk goes on past a missing name, to tell where a new file would go. */
    LIST_PUSH(walk->arena, &walk->trail, node);
    if (node.kind == NODE_SUBMODULE)
        walk->rest = "";
    return 0;
}

static int step(Walk *walk, Diag *diag)
{
    const char *name = take_name(walk);
    bool climbs = string_equal(name, "..");
    if (++walk->steps > MAX_STEPS)
        stop(walk, NODE_LINK_LOOP);
    else if (is_git_folder_name(name))
        stop(walk, NODE_IN_GIT_FOLDER);
    else if (climbs && walk->trail.count == 1)
        stop(walk, NODE_OUTSIDE);
    else if (climbs)
        walk->trail.count--;
    else if (*name && !string_equal(name, "."))
        return descend(walk, name, diag);
    return 0;
}

int snapshot_resolve(Node *out, Arena *arena, Snapshot *snapshot, const char *path, Diag *diag)
{
    Walk walk = {.arena = arena, .snapshot = snapshot, .rest = path};
    LIST_PUSH(arena, &walk.trail, snapshot->top);
    if (path[0] == '/')
        stop(&walk, NODE_OUTSIDE);
    while (*walk.rest)
        if (step(&walk, diag) < 0)
            return -1;
    *out = *here(&walk);
    return 0;
}

int node_check_reachable(const Node *node, const Snapshot *snapshot, const char *path, Diag *diag)
{
    switch (node->kind) {
    case NODE_OUTSIDE:
        diag_set(diag, (Place){0}, "'%s' leads outside the repository", path);
        return diag_hint(diag, "keep the file itself, not a link to it, below %s", snapshot->root);
    case NODE_IN_GIT_FOLDER:
        return diag_error(diag, "'%s' leads into .git, which sirna neither reads nor writes", path);
    case NODE_LINK_LOOP:
        return diag_error(diag, "'%s' leads through too many symbolic links or folders", path);
    case NODE_SUBMODULE:
        diag_set(diag, (Place){0}, "'%s' lies in the submodule '%s', whose files are not in %s",
                 path, node->path, snapshot->name);
        return diag_hint(diag, "give the submodule a manifest of its own, or run plain "
                               "'sirna check', which reads the files on disk");
    default:
        return 0;
    }
}
