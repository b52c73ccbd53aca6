#include <string.h>
#include <strings.h>

#include "sirna/base/file.h"

const char *path_join(Arena *arena, const char *folder, const char *name)
{
    bool needs_slash = *folder && *name && !string_ends_with(folder, "/");
    char *path = arena_alloc(arena, strlen(folder) + needs_slash + strlen(name) + 1);
    stpcpy(stpcpy(stpcpy(path, folder), needs_slash ? "/" : ""), name);
    return path;
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_folder(Arena *arena, const char *path)
{
    size_t with_slash = (size_t)(path_name(path) - path);
    return arena_strndup(arena, path, with_slash > 1 ? with_slash - 1 : with_slash);
}

bool path_has_extension(const char *path, const char *extension)
{
    size_t length = strlen(path), tail = strlen(extension);
    return length >= tail && strcasecmp(path + length - tail, extension) == 0;
}

const char *path_normalize(Arena *arena, const char *path)
{
    if (*path == '/')
        return NULL;
    char *normal = arena_alloc(arena, strlen(path) + 1);
    size_t length = 0;
    for (const char *part = path; *part; part += strspn(part, "/")) {
        size_t size = strcspn(part, "/");
        if (size == 2 && part[0] == '.' && part[1] == '.') {
            if (!length)
                return NULL;
            while (length && normal[--length] != '/') {
            }
        } else if (size != 1 || part[0] != '.') {
            if (length)
                normal[length++] = '/';
            memcpy(normal + length, part, size);
            length += size;
        }
        part += size;
    }
    normal[length] = '\0';
    return normal;
}
