/* Embedded text with blanks to fill in. */
#pragma once

#include "sirna/base/text.h"

typedef struct {
    const char *mark, *value; /* A NULL mark ends a table. */
} Blank;

/* In one pass, so that a mark within a value stays text. */
const char *form_fill(Arena *arena, const unsigned char *form, const Blank *blanks);
