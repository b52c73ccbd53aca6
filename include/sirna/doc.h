/* A prose document in any supported format, cut down to the pair's section. */
#pragma once

#include "sirna/manifest.h"

typedef struct {
    int line; /* In the file. */
    const char *text;
} DocumentLine;

typedef struct {
    const char *path;
    const char *source; /* The whole file, decoded. */
    int first_line;     /* Where the section starts. Citations count from here, as line 1. */
    /* What a model sees and what is hashed: the section without ignored passages, scripts or
     * styles. It depends neither on the path nor on anything outside the section. */
    LIST(DocumentLine) lines;
    StringList warnings;
} Document;

int document_parse(Document **out, Arena *arena, const char *path, Bytes content,
                   const char *section, const SnippetList *ignore, Diag *diag);
