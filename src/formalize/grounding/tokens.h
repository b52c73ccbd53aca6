/* A document as numerals, words and signs, for finding the figures in it. */
#pragma once

#include "sirna/doc.h"

typedef enum {
    TOKEN_END,
    TOKEN_NUMERAL, /* ASCII digits, with any . , or ' that stands between two. */
    TOKEN_WORD,    /* In lower case. */
    TOKEN_SIGN,
} TokenKind;

typedef struct {
    TokenKind kind;
    const char *text;
    int line;
    int gap;         /* Spaces before it. */
    bool opens_line; /* Nothing but marks such as '#' and '-' comes before it. */
    bool in_title;
} Token;

enum {
    TOKEN_MARGIN = 8 /* End tokens before the first and after the last, for looking around. */
};

typedef struct {
    const Token *items;
    size_t count;
} Tokens;

Tokens tokens_of_document(Arena *arena, const Document *document);
/* Of the variables' names and descriptions. */
Tokens tokens_of_vocabulary(Arena *arena, const Vocabulary *vocabulary);
/* Whether the token is one of `words`, which are parted by spaces. */
bool token_is(const Token *token, const char *words);
