/* A project as it stands on disk. */
#include "sirna/project.h"

int project_open(Project *out, Arena *arena, const char *manifest_path, Diag *diag)
{
    *out = (Project){0};
    const char *root, *path;
    Manifest *manifest;
    if (project_locate(&root, &path, arena, manifest_path, diag) < 0 ||
        snapshot_open_folder(&out->snapshot, root, diag) < 0 ||
        manifest_load(&manifest, arena, out->snapshot, path, diag) < 0) {
        project_close(out);
        return -1;
    }
    out->manifest = manifest;
    out->pairs = manifest->pairs;
    return 0;
}

void project_close(Project *project)
{
    snapshot_free(project->snapshot);
    *project = (Project){0};
}
