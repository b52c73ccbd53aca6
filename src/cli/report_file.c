/* Where --report writes. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli.h"
#include "sirna/base/file.h"

/* Names are compared first, which spares the disk a question for each file of a large project. */
static bool is_same_file(Arena *arena, const char *path, const Project *project, const char *source)
{
    if (!source || !string_equal(path_name(path), path_name(source)))
        return false;
    const char *root = project->snapshot ? snapshot_root(project->snapshot) : "";
    struct stat first, second;
    return stat(path, &first) == 0 && stat(path_join(arena, root, source), &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static bool is_source(Arena *arena, const char *path, const Project *project)
{
    const PairList *pairs = &project->manifest->pairs;
    Language language;
    bool could_be_pin = project->snapshot && language_of_path(&language, path);
    for (size_t i = 0; i < pairs->count; i++) {
        const Pair *pair = pairs->items[i];
        const char *sources[] = {pair->doc, pair->code, pair->spec_path, pair->bounds_path,
                                 could_be_pin ? pair_pin_path(arena, pair, language) : NULL};
        for (size_t k = 0; k < COUNT_OF(sources); k++)
            if (is_same_file(arena, path, project, sources[k]))
                return true;
    }
    return is_same_file(arena, path, project, project->manifest->path);
}

int report_file_check(Arena *arena, const char *path, const Project *project, Diag *diag)
{
    if (!is_source(arena, path, project))
        return 0;
    diag_set(diag, (Place){0}, "the report would replace '%s', which sirna reads", path);
    return diag_hint(diag, "give the report a file of its own");
}

/* A device or pipe, or a link to one such as /dev/stderr. Any other link may have come in a pull
 * request, and is replaced rather than followed. */
static bool is_stream(const char *path)
{
    struct stat status;
    if (lstat(path, &status) < 0)
        return false;
    if (S_ISLNK(status.st_mode))
        return string_starts_with(path, "/dev/") || string_starts_with(path, "/proc/");
    return !S_ISREG(status.st_mode);
}

int report_file_write(const char *path, Bytes content, Diag *diag)
{
    if (!is_stream(path))
        return file_write_atomic(path, content, 0666, diag);
    int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    int cause = descriptor < 0 || file_write_all(descriptor, content) < 0 ? errno : 0;
    if (descriptor >= 0)
        close(descriptor);
    return cause ? diag_error(diag, "cannot write '%s': %s", path, strerror(cause)) : 0;
}
