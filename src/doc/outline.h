/* Finds which blocks the layout sets together, while they are added to the document. */
#pragma once

#include "draft.h"

/* A heading or sentence, under which all that follows with a higher rank stands. */
typedef struct {
    size_t block, rank;
} Parent;

typedef struct {
    const Draft *draft;
    Document *document;
    LIST(Parent) parents;
    LIST(size_t) starts; /* The first block of each piece. */
    size_t sentence_end; /* In the draft's text; 0 before a piece's first sentence. */
} Outline;

/* Each is called before the blocks that it is about are added. */
void outline_start_piece(Outline *outline, const Piece *piece);
void outline_start_sentence(Outline *outline, const Piece *piece, Span sentence);
/* Fills in each block's groups. */
void outline_finish(Outline *outline);
