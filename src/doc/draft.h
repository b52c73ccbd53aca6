/* A document while it is being parsed. Every format adds its visible text here, byte by byte with
 * its place in the source, and marks it off into pieces. */
#pragma once

#include "sirna/base/map.h"
#include "sirna/doc.h"

enum {
    LIMIT_LINES = 250000,
    LIMIT_PASSAGES = 500000, /* Cells, counting each that another spans, and sentences. */
    /* White space in the text, besides spaces and tabs. */
    SOFT_BREAK = '\n', /* A new line, which may or may not go on with the sentence. */
    HARD_BREAK = '\r',
};

typedef struct {
    size_t from, to;
} Span;
typedef LIST(Span) SpanList;

/* Text made from the source, and where in it each byte came from. */
typedef struct {
    Text text;
    LIST(uint32_t) offsets;
} TracedText;

typedef enum {
    FROM_MARKDOWN,
    FROM_HTML,  /* Where the source's indentation means nothing. */
    FROM_PLAIN, /* Where it may put a line under a column. */
} Origin;

/* A paragraph (BLOCK_SENTENCE), heading or row. */
typedef struct {
    BlockKind kind;
    int level, table;
    const char *marker; /* Of a list item, with its indentation; or NULL. */
    int items;          /* That it stands in. */
    SpanList cells;
    Origin origin; /* Of a paragraph. */
    bool hangs;    /* As in Passage. */
} Piece;

/* An HTML id, and the pieces that its element holds. */
typedef struct {
    const char *name;
    size_t first, end;
} Anchor;

typedef struct {
    Arena *arena;
    const char *path, *source;
    size_t size;
    Diag *diag;
    LIST(size_t) line_starts;

    Text text;
    LIST(uint32_t) offsets; /* In the source, of each byte of `text`. */
    size_t taken;           /* The text before this belongs to a piece. */
    const char *marker;     /* For the next piece. */
    Origin origin;          /* Likewise. */
    int items;              /* The list items that are open. */
    bool at_tag;            /* An element has started or ended since the last character. */
    int struck;             /* While positive, text is left out. */
    /* While set, it goes before the text of each paragraph and cell, so that ignoring the first of
     * them does not make the others current. */
    const char *doubt, *doubt_shown;
    const Map *struck_names; /* HTML classes and ids; NULL until the first HTML is met. */

    LIST(Piece) pieces;
    size_t pieces_before; /* Dropped, as they stand before the section. */
    SpanList containers;  /* The pieces of each list item and HTML element that has several. */
    LIST(Anchor) anchors;
    int tables;
    int margin_table; /* The latest with a row, */
    size_t margin;    /* and the first column that any of its rows fills. */
    size_t passages;
    bool semicolons, goes_on; /* As in Document. */
} Draft;

Draft draft_new(Arena *arena, const char *path, const char *source, Diag *diag);
int draft_line(const Draft *draft, size_t offset);
Place draft_place(const Draft *draft, size_t offset);

/* What a character counts as: ' ' for any wide or no-break space, a straight quote for a curly
 * one, 0 for one that is invisible, and otherwise itself. */
uint32_t plain_character(uint32_t codepoint);
void draft_add_source(Draft *draft, size_t offset, size_t length);
void draft_add_character(Draft *draft, uint32_t codepoint, size_t offset);
void draft_add_space(Draft *draft, char space);
/* An image may show anything, so its target is text. It stands from `first` to `last`. */
void draft_add_image(Draft *draft, Bytes target, size_t first, size_t last);
/* Likewise, but only if it has a figure: most only name an abbreviation or a link. */
void draft_add_tooltip(Draft *draft, Bytes tooltip, size_t first, size_t last);

Span draft_trim(const Draft *draft, Span span);
Span draft_take(Draft *draft); /* The text added since the last call. */
/* Each skips a blank one. */
void draft_push(Draft *draft, BlockKind kind, int level, Span span);
void draft_end_paragraph(Draft *draft);
/* Two spaces for each of that many list items. */
const char *item_indentation(int items);
/* Notes that the pieces from `first` on are in one list item or element. */
void draft_end_container(Draft *draft, size_t first);
/* Adds a row to the latest table. */
int draft_push_row(Draft *draft, SpanList cells);
/* Fails, at `offset` in the source, once there are more than LIMIT_PASSAGES. */
int draft_count_passages(Draft *draft, size_t count, size_t offset);

int markdown_parse(Draft *draft);
/* Adds the front matter to the draft, and returns where the Markdown starts. */
size_t front_matter_parse(Draft *draft);
/* The source from `start` on, as md4c must have it. */
TracedText markdown_input(const Draft *draft, size_t start);
/* `html` stands at `offset` in the source. */
int html_parse(Draft *draft, Bytes html, size_t offset);
size_t html_entity_length(const char *source); /* 0 if none starts there. */
const char *html_entity(Arena *arena, const char *entity);
char csv_separator(const char *source);
bool csv_is_likely(const char *source); /* For a file whose name does not say so. */
int csv_parse_rows(Draft *draft, char separator);
/* Marks off the text not yet taken as plain text, which may have aligned columns. */
int plain_parse(Draft *draft);

SpanList sentences_of(const Draft *draft, Span span);
/* Drops the pieces outside the section. */
int section_select(Draft *draft, const char *name);
/* Blanks the passages in the text. */
int ignore_cut(Draft *draft, const SnippetList *passages, StringList *warnings);
/* Fills in the document's blocks and lines. */
int draft_finish(Draft *draft, Document *document);
