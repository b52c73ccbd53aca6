/* Text stored under a hash, one file each. Entries are versioned, checksummed and replaced
 * atomically, so that runs may share a folder and may be killed. A damaged entry is a miss. */
#pragma once

#include "sirna/base/diag.h"
#include "sirna/base/text.h"

/* `chosen`, or else SIRNA_CACHE_DIR, or else the user's cache folder. */
int cache_folder(const char **out, Arena *arena, const char *chosen, Diag *diag);

/* A key is a SHA-256 in hex. NULL for a miss; a hit counts as a use. */
const char *cache_read(Arena *arena, const char *folder, const char *key);
int cache_write(const char *folder, const char *key, const char *content, Diag *diag);
/* The content of an entry's file, or NULL if it is damaged or of another version. */
const char *cache_unwrap(Arena *arena, const char *key, Bytes file);

typedef struct {
    size_t entries, unusable; /* The latter are damaged, half written or of another version. */
    size_t bytes;
} CacheSize;

int cache_measure(CacheSize *out, const char *folder, Diag *diag);
/* Removes what is unusable and what has gone unused for `days` (0: everything), and never a file
 * that is not the cache's. */
int cache_prune(CacheSize *removed, const char *folder, size_t days, Diag *diag);
