/* The snapshot of the files on disk. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sirna/base/file.h"
#include "snapshot.h"

static const char *on_disk(Arena *arena, const Snapshot *snapshot, const Node *node)
{
    return path_join(arena, snapshot->root, node->path);
}

static int unreadable(const char *path, Diag *diag)
{
    return diag_error(diag, "cannot read '%s': %s", *path ? path : ".", strerror(errno));
}

/* Pipes and devices count as files; reading refuses them. */
static NodeKind kind_of_mode(mode_t mode)
{
    return S_ISDIR(mode) ? NODE_FOLDER : S_ISLNK(mode) ? NODE_LINK : NODE_FILE;
}

static int find(Node *node, Arena *arena, Snapshot *snapshot, const Node *folder, Diag *diag)
{
    (void)folder;
    struct stat info;
    if (lstat(on_disk(arena, snapshot, node), &info) == 0)
        node->kind = kind_of_mode(info.st_mode);
    else if (errno != ENOENT && errno != ENAMETOOLONG)
        return unreadable(node->path, diag);
    return 0;
}

static int children(NodeList *out, Arena *arena, Snapshot *snapshot, const Node *folder, Diag *diag)
{
    DIR *stream = opendir(on_disk(arena, snapshot, folder));
    if (!stream)
        return unreadable(folder->path, diag);
    int status = 0;
    const struct dirent *entry;
    while (status == 0 && (errno = 0, entry = readdir(stream))) {
        if (string_equal(entry->d_name, ".") || string_equal(entry->d_name, ".."))
            continue;
        Node child = {.kind = kind_of_mode((mode_t)DTTOIF(entry->d_type)),
                      .path = path_join(arena, folder->path, entry->d_name)};
        if (entry->d_type == DT_UNKNOWN)
            status = find(&child, arena, snapshot, folder, diag);
        LIST_PUSH(arena, out, child);
    }
    if (status == 0 && errno)
        status = unreadable(folder->path, diag);
    closedir(stream);
    return status;
}

static int read_link(Bytes *out, Arena *arena, Snapshot *snapshot, const Node *node, Diag *diag)
{
    char target[PATH_MAX];
    ssize_t length = readlink(on_disk(arena, snapshot, node), target, sizeof target);
    if (length < 0)
        return unreadable(node->path, diag);
    *out = bytes_of(arena_strndup(arena, target, (size_t)length));
    return 0;
}

static int read_node(Bytes *out, Arena *arena, Snapshot *snapshot, const Node *node, Diag *diag)
{
    if (node->kind == NODE_LINK)
        return read_link(out, arena, snapshot, node, diag);
    /* Without O_NONBLOCK, opening a pipe would wait for a writer. */
    int descriptor =
        open(on_disk(arena, snapshot, node), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return unreadable(node->path, diag);
    int status = file_read_open(out, arena, descriptor, node->path, diag);
    close(descriptor);
    return status;
}

int snapshot_open_folder(Snapshot **out, const char *root, Diag *diag)
{
    static const SnapshotKind kind = {find, children, read_node, NULL};
    *out = NULL;
    char absolute[PATH_MAX];
    if (!realpath(*root ? root : ".", absolute))
        return unreadable(root, diag);
    Arena *arena = arena_new();
    *out = ARENA_NEW(arena, Snapshot);
    **out = (Snapshot){
        .kind = &kind,
        .arena = arena,
        .root = arena_strdup(arena, absolute),
        .top = {.kind = NODE_FOLDER, .path = ""},
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .missing_hint = "check the path; those in a manifest start from the manifest's folder",
    };
    return 0;
}

int snapshot_write(Snapshot *snapshot, const char *path, Bytes content, Diag *diag)
{
    /* Links are judged as they stand on disk, whatever `snapshot` holds. */
    Snapshot *disk;
    if (snapshot_open_folder(&disk, snapshot->root, diag) < 0)
        return -1;
    Node node;
    int status = snapshot_resolve(&node, disk->arena, disk, path, diag);
    if (status == 0)
        status = node_check_reachable(&node, disk, path, diag);
    if (status == 0)
        status = file_write_atomic(on_disk(disk->arena, disk, &node), content, 0666, diag);
    snapshot_free(disk);
    return status;
}
