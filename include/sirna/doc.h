/* A prose document in any supported format, cut down to the pair's section. */
#pragma once

#include "sirna/manifest.h"

typedef struct {
    int line; /* In the file. Several may share one, as the rows of a one-line HTML table do. */
    const char *text;
} DocumentLine;

/* A sentence, heading or cell as it is shown: no markup, single spaces, straight quotes. */
typedef struct {
    const char *text; /* Has a line feed wherever the file goes on to its next line. */
    int line;
    size_t start, end; /* In the source. Cells that one cell spans have the same. */
    size_t block;      /* The index of its own. */
    bool hangs;        /* It starts further right than its table's rows, as a wrapped cell does. */
} Passage;

typedef enum {
    BLOCK_SENTENCE,
    BLOCK_HEADING,
    BLOCK_ROW, /* With at least two cells that hold something. */
} BlockKind;

typedef struct {
    BlockKind kind;
    int level; /* Of a heading, from 1. */
    int table; /* The table it stands in, from 1; 0 for none. A note in a table is a sentence. */
    LIST(Passage) cells; /* Only a row has more than one. */
    /* The number of blocks in the longest group that starts with it, and that ends with it; or 0.
     * A group is what the layout sets together: a section, paragraph, list item or HTML element, or
     * a sentence with what follows it on its line or is indented under it. */
    size_t starts_group, ends_group;
} Block;

typedef struct {
    const char *path;
    const char *source; /* The whole file, decoded. */
    int first_line;     /* Where the section starts. Citations count from here, as line 1. */
    /* What a model sees and what is hashed: the section without ignored passages, struck-out text,
     * scripts or styles. It depends neither on the path nor on anything outside the section. */
    LIST(DocumentLine) lines;
    LIST(Block) blocks; /* The same text, as the reader takes it. */
    bool goes_on;       /* The file has text after the section, where its footnotes may be. */
    bool semicolons;    /* Saved by a spreadsheet whose decimal mark may be the comma. */
    StringList warnings;
} Document;

/* The path's extension gives the format; an unknown one is plain text. `section` and `ignore` may
 * be NULL. */
int document_parse(Document **out, Arena *arena, const char *path, Bytes content,
                   const char *section, const SnippetList *ignore, Diag *diag);
/* The source from `start` to `end` on one line, such that it works as an `ignore` entry. */
const char *document_quote(Arena *arena, const Document *document, size_t start, size_t end);
