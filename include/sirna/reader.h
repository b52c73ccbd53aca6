/* The built-in reader of rate tables and fee formulas. It accounts for every word or declines. */
#pragma once

#include "sirna/doc.h"
#include "sirna/result.h"

typedef struct {
    /* A program over the vocabulary whose lines cite the document ("# line 3"), or NULL. */
    const char *bl;
    /* Where it declines: */
    const char *reason;
    UnreadList unread;
    StringList hints;
} ReaderResult;

ReaderResult reader_read(Arena *arena, const Document *document, const Vocabulary *vocabulary);
