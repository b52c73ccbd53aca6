/* libgit2 takes over twice as long to load a large index as git takes for a whole `git diff
 * --cached`, since it hashes the file and copies each entry. So a large index is read in place. */
#pragma once

#include "table.h"

/* For SHA-1 repositories. False for a small index, and for anything but a plain and sound one, such
 * as a split or sparse index. Those are for libgit2 or git. */
bool large_index_read(Table *out, Arena *arena, const char *file);
/* The same, for content of any size. The table borrows from it. */
bool large_index_parse(Table *out, Arena *arena, Bytes content);
