/* libgit2 takes over twice as long to load a large index as git takes for a whole `git diff
 * --cached`, since it hashes the file and copies each entry. So a large index is read in place. */
#pragma once

#include "table.h"

/* Gives nothing for a small index. No NUL follows the content. */
Bytes large_index_map(const char *file);
void large_index_unmap(Bytes content); /* Accepts nothing. */
/* For SHA-1 repositories. False for anything but a plain and sound index, such as a split or sparse
 * one; those are for libgit2 or git. The table borrows from `content`. */
bool large_index_parse(Table *out, Arena *arena, Bytes content);
