/* Files on disk, and paths with '/' between their parts. */
#pragma once

#include "sirna/base/diag.h"
#include "sirna/base/text.h"

/* Refuses anything but a regular file of at most LIMIT_FILE_BYTES. `errno` is ENOENT afterwards
 * if, and only if, the file is missing. */
int file_read(Bytes *out, Arena *arena, const char *path, Diag *diag);
/* The same for an open file, which messages call `name`. The caller closes it. */
int file_read_open(Bytes *out, Arena *arena, int descriptor, const char *name, Diag *diag);
int file_check_size(size_t size, const char *name, Diag *diag); /* Against LIMIT_FILE_BYTES. */
/* Replaces the file in one step, creating its folders. It keeps its permissions; a new one gets
 * `mode` less the umask. A symbolic link at `path` is replaced, not followed. */
int file_write_atomic(const char *path, Bytes content, unsigned mode, Diag *diag);
int file_write_all(int descriptor, Bytes content); /* -1 with `errno` set. */
int folder_create(const char *path, Diag *diag);   /* With its parents; may exist. */
bool file_exists(const char *path);                /* Anything by that name, even a dead link. */

const char *path_join(Arena *arena, const char *folder, const char *name); /* "" is "here". */
const char *path_folder(Arena *arena, const char *path);                   /* "" if it has none. */
const char *path_name(const char *path);
bool path_has_extension(const char *path, const char *extension); /* ".bl"; ignores case. */
/* Resolves "." and ".." in a relative path. NULL if it is absolute or climbs above its start. */
const char *path_normalize(Arena *arena, const char *path);
