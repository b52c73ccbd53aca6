/* The snapshots of the index and of a commit. */
#include <stdlib.h>

#include "large_index.h"
#include "repository.h"
#include "sirna/base/file.h"

/* The index is always a table. A commit is read tree by tree, and becomes a table only once libgit2
 * fails on a tree. */
typedef struct {
    Snapshot base;
    Repository *repository;
    bool has_table;
    Table table;
    Bytes mapped_index;
} Tracked;

static int need_table(Tracked *self, Diag *diag)
{
    pthread_mutex_lock(&self->base.lock);
    if (!self->has_table)
        self->has_table = ask_git_commit(&self->table, self->base.arena, &self->repository->program,
                                         self->base.top.id, diag) == 0;
    int status = self->has_table ? 0 : -1;
    pthread_mutex_unlock(&self->base.lock);
    return status;
}

static int find(Node *node, Arena *arena, Snapshot *snapshot, const Node *folder, Diag *diag)
{
    Tracked *self = (Tracked *)snapshot;
    if (folder->id && libgit2_find(node, arena, self->repository->library, folder))
        return 0;
    if (need_table(self, diag) < 0)
        return -1;
    table_find(node, arena, &self->table);
    return 0;
}

static int children(NodeList *out, Arena *arena, Snapshot *snapshot, const Node *folder, Diag *diag)
{
    Tracked *self = (Tracked *)snapshot;
    if (folder->id && libgit2_children(out, arena, self->repository->library, folder))
        return 0;
    if (need_table(self, diag) < 0)
        return -1;
    table_children(out, arena, &self->table, folder->path);
    return 0;
}

static int read_node(Bytes *out, Arena *arena, Snapshot *snapshot, const Node *node, Diag *diag)
{
    const Repository *repository = ((Tracked *)snapshot)->repository;
    if (!libgit2_blob(out, arena, repository->library, node->id) &&
        ask_git_blob(out, arena, &repository->program, node->id, diag) < 0)
        return diag_error(diag, "cannot read '%s' from %s: %s", node->path, snapshot->name,
                          arena_strdup(arena, diag->message));
    return file_check_size(out->size, node->path, diag);
}

static void release(Snapshot *snapshot)
{
    large_index_unmap(((Tracked *)snapshot)->mapped_index);
}

static Tracked *tracked_new(Repository *repository)
{
    static const SnapshotKind kind = {find, children, read_node, release};
    Arena *arena = arena_new();
    Tracked *self = ARENA_NEW(arena, Tracked);
    *self = (Tracked){
        .base = {.kind = &kind,
                 .arena = arena,
                 .root = repository_root(repository),
                 .top = {.kind = NODE_FOLDER, .path = ""},
                 .lock = PTHREAD_MUTEX_INITIALIZER},
        .repository = repository,
    };
    return self;
}

Snapshot *snapshot_open_commit(Repository *repository, const char *commit)
{
    Snapshot *snapshot = &tracked_new(repository)->base;
    Arena *arena = snapshot->arena;
    snapshot->top.id = arena_strdup(arena, commit);
    snapshot->name = arena_printf(arena, "commit %s", commit_abbreviation(arena, commit));
    snapshot->missing_hint = "commit it, or bring the manifest up to date";
    return snapshot;
}

/* `commit -a` and `commit PATH` prepare the commit in another index, which git names for hooks. */
static const char *index_file(Arena *arena, const Repository *repository)
{
    const char *named = getenv("GIT_INDEX_FILE");
    if (!named)
        return path_join(arena, repository->git_folder, "index");
    return named[0] == '/' ? named : path_join(arena, repository_root(repository), named);
}

static int refuse_conflicts(const Table *table, Diag *diag)
{
    for (size_t i = 0; i < table->rows.count; i++) {
        if (table->rows.items[i].unmerged) {
            diag_set(diag, (Place){0}, "'%s' has an unresolved conflict",
                     table->rows.items[i].path);
            return diag_hint(diag, "resolve it and run 'git add' on it first");
        }
    }
    return 0;
}

static int read_index(Tracked *self, Diag *diag)
{
    Arena *arena = self->base.arena;
    const Repository *repository = self->repository;
    const char *file = index_file(arena, repository);
    /* Both libgit2 and git would take a missing index for an empty one. */
    if (!file_exists(file)) {
        diag_set(diag, (Place){0}, "nothing is staged: there is no index at %s", file);
        return diag_hint(diag, "run 'git add' first");
    }
    if (repository->library) /* And so SHA-1. */
        self->mapped_index = large_index_map(file);
    if (!large_index_parse(&self->table, arena, self->mapped_index) &&
        !libgit2_index(&self->table, arena, repository->library, file) &&
        ask_git_index(&self->table, arena, &repository->program, diag) < 0)
        return -1;
    self->has_table = true;
    return refuse_conflicts(&self->table, diag);
}

int snapshot_open_index(Snapshot **out, Repository *repository, Diag *diag)
{
    Tracked *self = tracked_new(repository);
    self->base.name = "the index";
    self->base.missing_hint = "stage it with 'git add', or bring the manifest up to date";
    *out = NULL;
    if (read_index(self, diag) < 0) {
        snapshot_free(&self->base);
        return -1;
    }
    *out = &self->base;
    return 0;
}

bool snapshot_same_content(Arena *scratch, Snapshot *snapshot, const char *path, Snapshot *other,
                           const char *other_path)
{
    Node a, b;
    Diag diag;
    if (snapshot_resolve(&a, scratch, snapshot, path, &diag) < 0 ||
        snapshot_resolve(&b, scratch, other, other_path, &diag) < 0)
        return false;
    return a.kind == b.kind && (a.kind == NODE_FOLDER || string_equal(a.id, b.id));
}
