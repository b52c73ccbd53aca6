/* Patterns such as "states/{state}/tax.bl". A placeholder stands for part of one file's or
 * folder's name. Braces around anything but a word are ordinary text. */
#pragma once

#include "sirna/base/text.h"

enum {
    MAX_PLACEHOLDERS = 8, /* Different ones in a pattern; matching tries every split among them. */
};

typedef struct {
    const char *start;
    size_t length;
} Span;

typedef struct {
    struct {
        Span name, value; /* The name has its braces. */
    } items[MAX_PLACEHOLDERS];
    size_t count;
} Captures;

/* A pattern cut into text and placeholders, so that a step of matching costs the same in any. */
typedef struct {
    Span text;
    Span *value; /* A placeholder's, within its Captures; NULL for text. */
} Piece;

/* The first placeholder in `pattern`, or one with a NULL start. */
Span placeholder_find(const char *pattern);
/* The placeholders of `pattern`, with no values yet. False if there are too many. */
bool captures_declare(Captures *out, const char *pattern);
/* The first placeholder in `pattern` that `captures` lacks, or one with a NULL start. */
Span captures_find_missing(const Captures *captures, const char *pattern);
/* The placeholders of `pattern` are declared. A piece with no text ends the list. */
const Piece *captures_cut(Arena *arena, Captures *captures, const char *pattern);
/* Gives each declared placeholder the shortest value with which `path` matches. Each try takes
 * one of `*steps_left`; with none left, nothing matches. */
bool captures_match(Captures *captures, const Piece *pattern, const char *path, size_t *steps_left);
const char *captures_substitute(Arena *arena, const Captures *captures, const char *pattern);
