#pragma once

#include "git_program.h"
#include "libgit2.h"
#include "sirna/repo/git.h"

struct Repository {
    Arena *arena;
    GitProgram program;
    Libgit2 *library; /* NULL where libgit2 cannot open the repository. */
    const char *git_folder;
    bool shallow;
};
