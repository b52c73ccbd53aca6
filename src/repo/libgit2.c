#include "libgit2.h"

#include <git2.h>
#include <pthread.h>

#include "sirna/base/dynlib.h"
#include "sirna/base/file.h"
#include "sirna/base/hash.h"
#include "sirna/base/limits.h"
#include "sirna/base/map.h"

#define FUNCTIONS(X)              \
    X(git_ignore_path_is_ignored) \
    X(git_index_entrycount)       \
    X(git_index_free)             \
    X(git_index_get_byindex)      \
    X(git_index_get_bypath)       \
    X(git_index_open)             \
    X(git_libgit2_init)           \
    X(git_libgit2_opts)           \
    X(git_merge_base)             \
    X(git_object_free)            \
    X(git_object_id)              \
    X(git_object_lookup)          \
    X(git_object_peel)            \
    X(git_odb_free)               \
    X(git_odb_object_data)        \
    X(git_odb_object_free)        \
    X(git_odb_object_size)        \
    X(git_odb_read)               \
    X(git_odb_read_header)        \
    X(git_oid_fromstr)            \
    X(git_repository_commondir)   \
    X(git_repository_free)        \
    X(git_repository_index)       \
    X(git_repository_odb)         \
    X(git_repository_open_ext)    \
    X(git_repository_path)        \
    X(git_revparse_single)        \
    X(git_tree_entry_byindex)     \
    X(git_tree_entry_byname)      \
    X(git_tree_entry_filemode)    \
    X(git_tree_entry_id)          \
    X(git_tree_entry_name)        \
    X(git_tree_entrycount)

static struct {
    FUNCTIONS(DYN_MEMBER)
} api;
static bool loaded;

struct Libgit2 {
    pthread_mutex_t lock;
    Arena *arena;
    git_repository *repository;
    git_odb *objects;
    LIST(git_index *) indexes;
    /* libgit2 caches only small trees, and two commits share most of theirs. */
    LIST(git_object *) trees;
    Map tree_by_id;
};

static void load(void)
{
#define SYMBOL(function) DYN_SYMBOL(api, function)
    const DynSymbol symbols[] = {FUNCTIONS(SYMBOL)};
    Diag diag;
    loaded = dynlib_load(SIRNA_GIT2_SONAME, symbols, COUNT_OF(symbols), &diag) == 0 &&
             api.git_libgit2_init() > 0;
    if (!loaded)
        return;
    /* None of these changes how objects, references or the index are stored. */
    const char *extensions[] = {"partialclone", "relativeworktrees", "worktreeconfig"};
    api.git_libgit2_opts(GIT_OPT_SET_EXTENSIONS, extensions, COUNT_OF(extensions));
    /* zlib's checksum already catches a damaged object. */
    api.git_libgit2_opts(GIT_OPT_ENABLE_STRICT_HASH_VERIFICATION, 0);
}

Libgit2 *libgit2_open(const char *path)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (!loaded)
        return NULL;
    Arena *arena = arena_new();
    Libgit2 *handle = ARENA_NEW(arena, Libgit2);
    handle->arena = arena;
    pthread_mutex_init(&handle->lock, NULL);
    git_repository **repository = &handle->repository;
    if (api.git_repository_open_ext(repository, path, GIT_REPOSITORY_OPEN_NO_SEARCH, NULL) == 0 &&
        api.git_repository_odb(&handle->objects, *repository) == 0)
        return handle;
    libgit2_free(handle);
    return NULL;
}

void libgit2_free(Libgit2 *handle)
{
    if (!handle)
        return;
    for (size_t i = 0; i < handle->trees.count; i++)
        api.git_object_free(handle->trees.items[i]);
    for (size_t i = 0; i < handle->indexes.count; i++)
        api.git_index_free(handle->indexes.items[i]);
    api.git_odb_free(handle->objects);
    api.git_repository_free(handle->repository);
    pthread_mutex_destroy(&handle->lock);
    arena_free(handle->arena);
}

static bool acquire(Libgit2 *handle)
{
    return handle && pthread_mutex_lock(&handle->lock) == 0;
}

static bool release(Libgit2 *handle, bool answer)
{
    pthread_mutex_unlock(&handle->lock);
    return answer;
}

static const char *hex_of(Arena *arena, const git_oid *id)
{
    return hex_encode(arena, (Bytes){(const char *)id->id, SHA1_BYTES});
}

bool libgit2_folders(const char **own, const char **common, Libgit2 *handle)
{
    if (!handle)
        return false;
    *own = api.git_repository_path(handle->repository);
    *common = api.git_repository_commondir(handle->repository);
    return true;
}

/* Frees `object`. NULL if it leads to nothing of that type. */
static git_object *peel(git_object *object, git_object_t type)
{
    git_object *peeled = NULL;
    api.git_object_peel(&peeled, object, type);
    api.git_object_free(object);
    return peeled;
}

bool libgit2_resolve(const char **commit, Arena *arena, Libgit2 *handle, const char *revision)
{
    if (!acquire(handle))
        return false;
    git_object *object;
    if (api.git_revparse_single(&object, handle->repository, revision) < 0 ||
        !(object = peel(object, GIT_OBJECT_COMMIT)))
        return release(handle, false);
    *commit = hex_of(arena, api.git_object_id(object));
    api.git_object_free(object);
    return release(handle, true);
}

bool libgit2_merge_base(const char **base, Arena *arena, Libgit2 *handle, const char *a,
                        const char *b)
{
    if (!acquire(handle))
        return false;
    git_oid first, second, found;
    if (api.git_oid_fromstr(&first, a) < 0 || api.git_oid_fromstr(&second, b) < 0 ||
        api.git_merge_base(&found, handle->repository, &first, &second) < 0)
        return release(handle, false);
    *base = hex_of(arena, &found);
    return release(handle, true);
}

static Table table_of(Arena *arena, git_index *index)
{
    size_t count = api.git_index_entrycount(index);
    Table table = {.rows = {ARENA_ARRAY(arena, Row, count), 0, count}, .has_raw_ids = true};
    for (size_t i = 0; i < count; i++) {
        const git_index_entry *entry = api.git_index_get_byindex(index, i);
        if (entry->flags_extended & GIT_INDEX_ENTRY_INTENT_TO_ADD)
            continue;
        table.rows.items[table.rows.count++] = (Row){
            .path = entry->path,
            .id = (const char *)entry->id.id,
            .mode = entry->mode,
            .unmerged = GIT_INDEX_ENTRY_STAGE(entry) != 0,
        };
    }
    return table;
}

bool libgit2_index(Table *out, Arena *arena, Libgit2 *handle, const char *index_file)
{
    /* Opened apart from the repository, an index is in byte order whatever core.ignoreCase says. */
    git_index *index;
    if (!handle || api.git_index_open(&index, index_file) < 0)
        return false;
    *out = table_of(arena, index);
    acquire(handle);
    LIST_PUSH(handle->arena, &handle->indexes, index);
    return release(handle, true);
}

static const git_tree *tree_of(Libgit2 *handle, const char *hex)
{
    git_object *tree = map_get(&handle->tree_by_id, hex);
    if (tree)
        return (const git_tree *)tree;
    git_oid id;
    if (api.git_oid_fromstr(&id, hex) < 0 ||
        api.git_object_lookup(&tree, handle->repository, &id, GIT_OBJECT_ANY) < 0 ||
        !(tree = peel(tree, GIT_OBJECT_TREE)))
        return NULL;
    LIST_PUSH(handle->arena, &handle->trees, tree);
    map_put(handle->arena, &handle->tree_by_id, arena_strdup(handle->arena, hex), tree);
    return (const git_tree *)tree;
}

static Node node_of(Arena *arena, const git_tree_entry *entry, const char *path)
{
    return (Node){.kind = node_kind_of_git_mode(api.git_tree_entry_filemode(entry)),
                  .path = path,
                  .id = hex_of(arena, api.git_tree_entry_id(entry))};
}

bool libgit2_find(Node *node, Arena *arena, Libgit2 *handle, const Node *folder)
{
    if (!acquire(handle))
        return false;
    const git_tree *tree = tree_of(handle, folder->id);
    const git_tree_entry *entry =
        tree ? api.git_tree_entry_byname(tree, path_name(node->path)) : NULL;
    if (entry)
        *node = node_of(arena, entry, node->path);
    return release(handle, tree != NULL);
}

bool libgit2_children(NodeList *out, Arena *arena, Libgit2 *handle, const Node *folder)
{
    if (!acquire(handle))
        return false;
    const git_tree *tree = tree_of(handle, folder->id);
    for (size_t i = 0; tree && i < api.git_tree_entrycount(tree); i++) {
        const git_tree_entry *entry = api.git_tree_entry_byindex(tree, i);
        const char *path = path_join(arena, folder->path, api.git_tree_entry_name(entry));
        LIST_PUSH(arena, out, node_of(arena, entry, path));
    }
    return release(handle, tree != NULL);
}

bool libgit2_blob(Bytes *out, Arena *arena, Libgit2 *handle, const char *id)
{
    if (!acquire(handle))
        return false;
    *out = (Bytes){0};
    git_oid raw;
    git_object_t type;
    if (api.git_oid_fromstr(&raw, id) < 0 ||
        api.git_odb_read_header(&out->size, &type, handle->objects, &raw) < 0)
        return release(handle, false);
    if (out->size > LIMIT_FILE_BYTES)
        return release(handle, true);
    git_odb_object *blob;
    if (api.git_odb_read(&blob, handle->objects, &raw) < 0)
        return release(handle, false);
    out->size = api.git_odb_object_size(blob);
    out->data = arena_strndup(arena, api.git_odb_object_data(blob), out->size);
    api.git_odb_object_free(blob);
    return release(handle, true);
}

bool libgit2_ignores(bool *ignored, Libgit2 *handle, const char *path)
{
    if (!acquire(handle))
        return false;
    int matches;
    git_index *index;
    if (api.git_ignore_path_is_ignored(&matches, handle->repository, path) < 0 ||
        api.git_repository_index(&index, handle->repository) < 0)
        return release(handle, false);
    *ignored = matches && !api.git_index_get_bypath(index, path, 0);
    api.git_index_free(index);
    return release(handle, true);
}
