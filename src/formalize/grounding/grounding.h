/* Holds the numbers of a translation against the figures of its document. */
#pragma once

#include "figures.h"
#include "sirna/bl.h"

typedef struct {
    /* Each is a list for a sentence, "785, 0.031 and 4 more", or NULL if it would be empty. */
    const char *ungrounded; /* Numbers that are neither in the document nor one step from it. */
    const char *unused;     /* Figures of the document, with their lines. */
} Grounding;

Grounding ground(Arena *arena, const Figures *figures, const Program *program);
