/* Everything that is asked of the git program. Only plumbing is used, whose output no setting
 * changes. */
#pragma once

#include "table.h"

typedef struct {
    const char *root;
    const char *git_folder; /* Absolute, if the environment names one; otherwise NULL. */
} GitProgram;

/* Each fails with git's own words if git refuses, and otherwise answers as in repo/git.h. */
int ask_git_folders(const char **own, const char **common, Arena *arena, const GitProgram *git,
                    Diag *diag);
int ask_git_hooks_folder(const char **out, Arena *arena, const GitProgram *git, Diag *diag);
int ask_git_resolve(const char **commit, Arena *arena, const GitProgram *git, const char *revision,
                    Diag *diag);
int ask_git_merge_base(const char **base, Arena *arena, const GitProgram *git, const char *a,
                       const char *b, Diag *diag);
/* Whether some line of history from `a` or `b` ends before it reaches `base`. */
int ask_git_history_ends(bool *ends, Arena *arena, const GitProgram *git, const char *a,
                         const char *b, const char *base, Diag *diag);
int ask_git_index(Table *out, Arena *arena, const GitProgram *git, Diag *diag);
int ask_git_commit(Table *out, Arena *arena, const GitProgram *git, const char *commit, Diag *diag);
/* Of a blob larger than LIMIT_FILE_BYTES, gives only the size. */
int ask_git_blob(Bytes *out, Arena *arena, const GitProgram *git, const char *id, Diag *diag);
int ask_git_ignores(bool *ignored, Arena *arena, const GitProgram *git, const char *path,
                    Diag *diag);
