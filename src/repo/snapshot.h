/* What the kinds of snapshot share. A kind supplies single steps; following links and keeping
 * inside the root are done once, on top of those. */
#pragma once

#include <pthread.h>

#include "sirna/repo.h"

typedef enum {
    NODE_MISSING,
    NODE_FILE,
    NODE_FOLDER,
    NODE_LINK,
    NODE_SUBMODULE,
    /* Only as the result of snapshot_resolve. */
    NODE_OUTSIDE,
    NODE_IN_GIT_FOLDER,
    NODE_LINK_LOOP,
} NodeKind;

typedef struct {
    NodeKind kind;
    const char *path; /* Holds no link before its last name. */
    const char *id;   /* The git object in hex; NULL on disk and for folders of the index. */
} Node;
typedef LIST(Node) NodeList;

typedef struct {
    /* Fills in the kind and id of `node`, whose path is a name within `folder`. */
    int (*find)(Node *node, Arena *arena, Snapshot *snapshot, const Node *folder, Diag *diag);
    int (*children)(NodeList *out, Arena *arena, Snapshot *snapshot, const Node *folder,
                    Diag *diag);
    /* A file's content or a link's target. */
    int (*read)(Bytes *out, Arena *arena, Snapshot *snapshot, const Node *node, Diag *diag);
    void (*release)(Snapshot *snapshot); /* Whatever is not in the arena. May be NULL. */
} SnapshotKind;

/* The first member of each kind's own struct. */
struct Snapshot {
    const SnapshotKind *kind;
    Arena *arena; /* Holds the snapshot itself. */
    const char *root;
    Node top;
    const char *name; /* "the index", "commit 1a2b3c4d"; NULL for the files on disk. */
    const char *missing_hint;
    pthread_mutex_t lock; /* Guards the arena, and whatever is filled in after opening. */
    StringList unlisted_submodules;
};

bool is_git_folder_name(const char *name);

/* Follows every link, so never gives NODE_LINK. A path into a submodule gives the submodule. Fails
 * only where the snapshot itself cannot be read. */
int snapshot_resolve(Node *out, Arena *arena, Snapshot *snapshot, const char *path, Diag *diag);
/* Fails, saying why, if `node`, which `path` resolved to, is out of bounds. */
int node_check_reachable(const Node *node, const Snapshot *snapshot, const char *path, Diag *diag);
