#include "sirna/cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "sirna/base/file.h"
#include "sirna/base/hash.h"
#include "sirna/base/process.h"

enum {
    FORMAT_VERSION = 1,
    KEY_LENGTH = 2 * HASH_SIZE,
    SECONDS_PER_DAY = 86400,
    WRITING_SECONDS = 3600, /* A younger temporary file may belong to a run that is still going. */
};

int cache_folder(const char **out, Arena *arena, const char *chosen, Diag *diag)
{
    const char *named = chosen ? chosen : environment_value("SIRNA_CACHE_DIR");
    const char *caches = environment_value("XDG_CACHE_HOME"), *home = environment_value("HOME");
    if (named)
        *out = named;
    else if (caches && *caches == '/')
        *out = path_join(arena, caches, "sirna");
    else if (home)
        *out = path_join(arena, home, ".cache/sirna");
    else
        return diag_error(diag, "there is no cache folder: set HOME or SIRNA_CACHE_DIR");
    return 0;
}

static const char *entries_folder(Arena *arena, const char *folder)
{
    return path_join(arena, folder, "replies");
}

/* The checksum covers the key, so that an entry under another's name is damaged too. */
static const char *first_line(Arena *arena, const char *key, const char *content)
{
    const char *fields[] = {key, content};
    return arena_printf(arena, "sirna cache %d %s\n", FORMAT_VERSION,
                        hash_fields(arena, fields, COUNT_OF(fields)));
}

const char *cache_unwrap(Arena *arena, const char *key, Bytes file)
{
    const char *line_end = strchr(file.data, '\n');
    if (!line_end || strlen(file.data) != file.size)
        return NULL;
    const char *content = line_end + 1;
    return string_starts_with(file.data, first_line(arena, key, content)) ? content : NULL;
}

static const char *read_entry(Arena *arena, const char *path, const char *key)
{
    Bytes file;
    Diag ignored;
    return file_read(&file, arena, path, &ignored) < 0 ? NULL : cache_unwrap(arena, key, file);
}

const char *cache_read(Arena *arena, const char *folder, const char *key)
{
    const char *path = path_join(arena, entries_folder(arena, folder), key);
    const char *content = read_entry(arena, path, key);
    if (content)
        utimensat(AT_FDCWD, path, NULL, AT_SYMLINK_NOFOLLOW); /* A read-only cache still serves. */
    return content;
}

int cache_write(const char *folder, const char *key, const char *content, Diag *diag)
{
    Arena *arena = arena_new();
    const char *file = arena_printf(arena, "%s%s", first_line(arena, key, content), content);
    int status = file_write_atomic(path_join(arena, entries_folder(arena, folder), key),
                                   bytes_of(file), 0666, diag);
    arena_free(arena);
    return status;
}

typedef struct {
    const char *path;
    bool usable;
    size_t bytes;
    time_t idle_seconds;
} StoredFile;

/* False for a file that is not the cache's, or is being written. */
static bool examine(StoredFile *out, Arena *arena, const char *folder, const char *name)
{
    bool is_entry = strlen(name) == KEY_LENGTH && strspn(name, "0123456789abcdef") == KEY_LENGTH;
    bool is_temporary = string_starts_with(name, ".sirna-") && string_ends_with(name, ".tmp");
    const char *path = path_join(arena, folder, name);
    struct stat status;
    if ((!is_entry && !is_temporary) || lstat(path, &status) < 0 || !S_ISREG(status.st_mode))
        return false;
    *out = (StoredFile){.path = path,
                        .usable = is_entry && read_entry(arena, path, name),
                        .bytes = (size_t)status.st_size,
                        .idle_seconds = time(NULL) - status.st_mtime};
    return is_entry || out->idle_seconds > WRITING_SECONDS;
}

typedef struct {
    CacheSize size;
    bool prunes;
    size_t days;
} Sweep;

static int sweep_file(Sweep *sweep, const StoredFile *file, Diag *diag)
{
    if (sweep->prunes) {
        if (file->usable && sweep->days > 0 &&
            file->idle_seconds < (time_t)sweep->days * SECONDS_PER_DAY)
            return 0;
        if (unlink(file->path) < 0 && errno != ENOENT)
            return diag_error(diag, "cannot remove '%s': %s", file->path, strerror(errno));
    }
    sweep->size.entries += file->usable;
    sweep->size.unusable += !file->usable;
    sweep->size.bytes += file->bytes;
    return 0;
}

static int sweep_listing(Sweep *sweep, const char *path, Diag *diag)
{
    DIR *listing = opendir(path);
    if (!listing)
        return errno == ENOENT ? 0
                               : diag_error(diag, "cannot list '%s': %s", path, strerror(errno));
    Arena *scratch = arena_new();
    int status = 0;
    for (struct dirent *item; status == 0 && (item = readdir(listing)); arena_clear(scratch)) {
        StoredFile file;
        if (examine(&file, scratch, path, item->d_name))
            status = sweep_file(sweep, &file, diag);
    }
    arena_free(scratch);
    closedir(listing);
    return status;
}

static int sweep_cache(CacheSize *out, Sweep sweep, const char *folder, Diag *diag)
{
    Arena *arena = arena_new();
    int status = sweep_listing(&sweep, entries_folder(arena, folder), diag);
    arena_free(arena);
    *out = sweep.size;
    return status;
}

int cache_measure(CacheSize *out, const char *folder, Diag *diag)
{
    return sweep_cache(out, (Sweep){0}, folder, diag);
}

int cache_prune(CacheSize *removed, const char *folder, size_t days, Diag *diag)
{
    return sweep_cache(removed, (Sweep){.prunes = true, .days = days}, folder, diag);
}
