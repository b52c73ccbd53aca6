#include "sirna/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sirna/base/limits.h"

/* Leaves `errno` at `cause`, for callers that tell a missing file from other failures. */
static int refuse(Diag *diag, const char *action, const char *path, int cause)
{
    char buffer[128];
    diag_set(diag, (Place){0}, "cannot %s '%s': %s", action, path,
             strerror_r(cause, buffer, sizeof buffer));
    errno = cause;
    return -1;
}

int file_check_size(size_t size, const char *name, Diag *diag)
{
    if (size <= LIMIT_FILE_BYTES)
        return 0;
    diag_set(diag, (Place){0}, "'%s' is larger than the limit of %d MB", name,
             LIMIT_FILE_BYTES >> 20);
    return diag_hint(diag, "move the rule to a smaller file");
}

int file_read_open(Bytes *out, Arena *arena, int descriptor, const char *name, Diag *diag)
{
    struct stat status;
    if (fstat(descriptor, &status) < 0)
        return refuse(diag, "read", name, errno);
    errno = 0;
    if (!S_ISREG(status.st_mode))
        return diag_error(diag, "'%s' is %s, not a file", name,
                          S_ISDIR(status.st_mode) ? "a folder" : "a device or pipe");
    if (file_check_size((size_t)status.st_size, name, diag) < 0)
        return -1;
    size_t size = (size_t)status.st_size, done = 0;
    char *data = arena_alloc(arena, size + 1);
    while (done < size) {
        ssize_t got = read(descriptor, data + done, size - done);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return refuse(diag, "read", name, errno);
        done += got > 0 ? (size_t)got : 0;
    }
    *out = (Bytes){data, done};
    return 0;
}

int file_read(Bytes *out, Arena *arena, const char *path, Diag *diag)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK); /* A pipe must not block. */
    if (descriptor < 0)
        return refuse(diag, "read", path, errno);
    int status = file_read_open(out, arena, descriptor, path, diag);
    close(descriptor);
    return status;
}

int file_write_all(int descriptor, Bytes content)
{
    for (size_t done = 0; done < content.size;) {
        ssize_t put = write(descriptor, content.data + done, content.size - done);
        if (put < 0 && errno != EINTR)
            return -1;
        done += put > 0 ? (size_t)put : 0;
    }
    return 0;
}

int folder_create(const char *path, Diag *diag)
{
    char partial[PATH_MAX];
    size_t length = strlen(path);
    if (length >= sizeof partial)
        return refuse(diag, "create", path, ENAMETOOLONG);
    for (size_t end = 1; end <= length; end++) {
        if (end < length && path[end] != '/')
            continue;
        snprintf(partial, end + 1, "%s", path);
        if (mkdir(partial, 0777) < 0 && errno != EEXIST)
            return refuse(diag, "create the folder", partial, errno);
    }
    return 0;
}

/* The name is unique among threads and processes, and a leftover of a killed run is skipped. */
static int create_temporary(char *name, size_t size, const char *folder, unsigned mode)
{
    static atomic_uint serial;
    int descriptor;
    do {
        snprintf(name, size, "%s.sirna-%d-%u.tmp", folder, getpid(), atomic_fetch_add(&serial, 1));
        descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    } while (descriptor < 0 && errno == EEXIST);
    return descriptor;
}

/* Returns 0 or the cause. */
static int fill_and_close(int descriptor, const char *replaced, Bytes content)
{
    struct stat old;
    if (lstat(replaced, &old) == 0 && S_ISREG(old.st_mode))
        fchmod(descriptor, old.st_mode & 0777);
    int cause = file_write_all(descriptor, content) < 0 || fsync(descriptor) < 0 ? errno : 0;
    return close(descriptor) < 0 && !cause ? errno : cause;
}

int file_write_atomic(const char *path, Bytes content, unsigned mode, Diag *diag)
{
    char folder[PATH_MAX], temporary[PATH_MAX + 64];
    snprintf(folder, sizeof folder, "%.*s", (int)(path_name(path) - path), path);
    if (folder_create(folder, diag) < 0)
        return -1;
    int descriptor = create_temporary(temporary, sizeof temporary, folder, mode);
    if (descriptor < 0)
        return refuse(diag, "write", path, errno);
    int cause = fill_and_close(descriptor, path, content);
    if (!cause && rename(temporary, path) == 0)
        return 0;
    cause = cause ? cause : errno;
    unlink(temporary);
    return refuse(diag, "write", path, cause);
}

bool file_exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}
