/* Finds the answer within a model's reply. */
#pragma once

#include "sirna/base/text.h"

typedef struct {
    const char *mark; /* In lower case. NULL if there is no such block. */
    const char *text; /* Ends with a line break. NULL if the block is never closed. */
} FencedBlock;

/* The last block that bears one of `marks`, which end with NULL. */
FencedBlock last_fenced_block(Arena *arena, const char *reply, const char *const *marks);
