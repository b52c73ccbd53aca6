/* Reading one file from a snapshot of any kind. */
#include "snapshot.h"

#include "sirna/base/decode.h"

void snapshot_free(Snapshot *snapshot)
{
    if (!snapshot)
        return;
    if (snapshot->kind->release)
        snapshot->kind->release(snapshot);
    arena_free(snapshot->arena);
}

const char *snapshot_root(const Snapshot *snapshot)
{
    return snapshot->root;
}

static int refuse_missing(const Snapshot *snapshot, const char *path, Diag *diag)
{
    if (snapshot->name)
        diag_set(diag, (Place){0}, "cannot find '%s' in %s", path, snapshot->name);
    else
        diag_set(diag, (Place){0}, "cannot find '%s'", path);
    return diag_hint(diag, "%s", snapshot->missing_hint);
}

static int refuse_lfs_pointer(Bytes content, const char *path, Diag *diag)
{
    if (!string_starts_with(content.data, "version https://git-lfs"))
        return 0;
    diag_set(diag, (Place){0}, "'%s' is a Git LFS pointer, not the file's content", path);
    return diag_hint(diag, "keep it in git itself: take it out of LFS in .gitattributes, then run "
                           "'git add --renormalize' on it");
}

int snapshot_read(Bytes *out, Arena *arena, Snapshot *snapshot, const char *path, Diag *diag)
{
    Node node;
    if (snapshot_resolve(&node, arena, snapshot, path, diag) < 0 ||
        node_check_reachable(&node, snapshot, path, diag) < 0)
        return -1;
    if (node.kind == NODE_MISSING)
        return refuse_missing(snapshot, path, diag);
    if (node.kind == NODE_FOLDER)
        return diag_error(diag, "'%s' is a folder, not a file", path);
    if (snapshot->kind->read(out, arena, snapshot, &node, diag) < 0)
        return -1;
    return refuse_lfs_pointer(*out, path, diag);
}

int snapshot_read_text(const char **out, Arena *arena, Snapshot *snapshot, const char *path,
                       Diag *diag)
{
    Bytes content;
    if (snapshot_read(&content, arena, snapshot, path, diag) < 0)
        return -1;
    return decode_text(out, arena, content, path, diag);
}

bool snapshot_has(Snapshot *snapshot, const char *path)
{
    Arena *arena = arena_new();
    Node node;
    Diag diag;
    bool has =
        snapshot_resolve(&node, arena, snapshot, path, &diag) < 0 || node.kind != NODE_MISSING;
    arena_free(arena);
    return has;
}
