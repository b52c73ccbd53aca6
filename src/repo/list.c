/* Lists the files below a folder of a snapshot of any kind. */
#include "sirna/base/file.h"
#include "sirna/base/limits.h"
#include "sirna/repo/git.h"
#include "snapshot.h"

/* Links, or trees that hold the same tree many times over, make a small repository list without
 * end. Time goes with memory here, and this much lists over half a million files. */
enum {
    MAX_LISTING_BYTES = 160 << 20
};

typedef struct {
    Arena *arena, *scratch;
    Snapshot *snapshot;
    StringList files;
    Diag *diag;
} Listing;

/* How much further a listing may go. */
typedef struct {
    size_t depth, links;
    const char *const *names; /* If set, for each level left, the only name wanted there or NULL. */
} Reach;

static int list_folder(Listing *listing, const Node *folder, const char *shown_as, Reach reach);

static void pass_over_submodule(Snapshot *snapshot, const char *path)
{
    pthread_mutex_lock(&snapshot->lock);
    LIST_PUSH(snapshot->arena, &snapshot->unlisted_submodules, arena_strdup(snapshot->arena, path));
    pthread_mutex_unlock(&snapshot->lock);
}

StringList snapshot_unlisted_submodules(const Snapshot *snapshot)
{
    return snapshot->unlisted_submodules;
}

static int list_child(Listing *listing, Node child, const char *shown_as, Reach reach)
{
    bool is_link = child.kind == NODE_LINK;
    if (is_link && snapshot_resolve(&child, listing->scratch, listing->snapshot, child.path,
                                    listing->diag) < 0)
        return -1;
    if (child.kind == NODE_SUBMODULE && !is_link) {
        if (reach.depth > 1)
            pass_over_submodule(listing->snapshot, child.path);
        return 0;
    }
    if (child.kind != NODE_FOLDER) {
        /* A dead or forbidden link is listed too, so that reading it says what is wrong. */
        LIST_PUSH(listing->arena, &listing->files, arena_strdup(listing->arena, shown_as));
        return 0;
    }
    if (reach.depth == 1 || (is_link && reach.links == 0))
        return 0;
    Reach below = {reach.depth - 1, reach.links - is_link, reach.names ? reach.names + 1 : NULL};
    return list_folder(listing, &child, shown_as, below);
}

static int wanted_children(NodeList *out, const Listing *listing, const Node *folder, Reach reach)
{
    Snapshot *snapshot = listing->snapshot;
    if (!reach.names || !reach.names[0])
        return snapshot->kind->children(out, listing->scratch, snapshot, folder, listing->diag);
    Node child = {.path = path_join(listing->scratch, folder->path, reach.names[0])};
    if (snapshot->kind->find(&child, listing->scratch, snapshot, folder, listing->diag) < 0)
        return -1;
    if (child.kind != NODE_MISSING)
        LIST_PUSH(listing->scratch, out, child);
    return 0;
}

static int list_folder(Listing *listing, const Node *folder, const char *shown_as, Reach reach)
{
    NodeList children = {0};
    if (wanted_children(&children, listing, folder, reach) < 0)
        return -1;
    for (size_t i = 0; i < children.count; i++) {
        if (arena_size(listing->scratch) > MAX_LISTING_BYTES) {
            diag_set(listing->diag, (Place){0}, "there are too many files to look through");
            return diag_hint(listing->diag, "start the path with a narrower folder");
        }
        const char *name = path_name(children.items[i].path);
        if (is_git_folder_name(name))
            continue;
        const char *path = path_join(listing->scratch, shown_as, name);
        if (list_child(listing, children.items[i], path, reach) < 0)
            return -1;
    }
    return 0;
}

static int list(StringList *out, Arena *arena, Snapshot *snapshot, const char *path, Reach reach,
                size_t *effort, Diag *diag)
{
    Listing listing = {.arena = arena, .scratch = arena_new(), .snapshot = snapshot, .diag = diag};
    Node folder;
    int status = snapshot_resolve(&folder, listing.scratch, snapshot, path, diag);
    if (status == 0)
        status = node_check_reachable(&folder, snapshot, path, diag);
    if (status == 0 && folder.kind == NODE_FOLDER && reach.depth > 0)
        status = list_folder(&listing, &folder, path, reach);
    *effort += arena_size(listing.scratch);
    arena_free(listing.scratch);
    strings_sort(&listing.files);
    *out = listing.files;
    return status;
}

int snapshot_list(StringList *out, Arena *arena, Snapshot *snapshot, const char *folder, Diag *diag)
{
    return list(out, arena, snapshot, folder, (Reach){.depth = LIMIT_NESTING, .links = 1},
                &(size_t){0}, diag);
}

int snapshot_list_named(StringList *out, Arena *arena, Snapshot *snapshot, const char *folder,
                        const StringList *names, size_t *effort, Diag *diag)
{
    if (names->count > LIMIT_NESTING)
        return diag_error(diag, "a path is more than %d folders deep", LIMIT_NESTING);
    for (size_t i = 0; i < names->count; i++)
        if (string_equal(names->items[i], ".."))
            return diag_error(diag, "a path to list may not hold '..'");
    return list(out, arena, snapshot, folder, (Reach){names->count, names->count, names->items},
                effort, diag);
}
