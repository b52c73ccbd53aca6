/* Text as words, phrases, signs and exact figures. */
#pragma once

#include "lexicon.h"
#include "sirna/doc.h"

typedef struct {
    Role role;
    Dimension about;
    const Unit *unit;
    const char *stem; /* Lower case and singular. For a figure or scale, its digits as BL. */
    /* A figure's digits if the decimal mark is the comma, while `stem` takes it for the point.
     * Either is NULL if the figure cannot be read that way. figures_settle chooses. */
    const char *comma_digits;
    const Passage *passage;
    const char *text; /* As written; not terminated. */
    int length, line;
    bool glued; /* No space stands before it. */
    bool plural, two_ways;
} Token;
typedef LIST(Token) TokenList;

/* Ends with ROLE_END. `scratch` is reused from call to call. */
Token *tokens_of(Arena *arena, const Passage *passage, TokenList *scratch);
void symbols_settle(Arena *arena, Token *tokens);
bool has_figure(const Token *tokens);
bool stem_in(const Token *token, const char *const *stems, size_t count);
const char *token_text(Arena *arena, const Token *token);

/* Fills in the figure that starts at `token->text`. */
void figure_scan(Arena *arena, Token *token);
bool figure_starts(const char *text);

/* Which decimal mark a document's figures show that it uses. */
typedef struct {
    bool point, comma, three_decimals;
    bool semicolons;
} Notation;

void figures_observe(Notation *notation, const Token *tokens);
/* A figure that could still be read two ways becomes ROLE_UNKNOWN, with `two_ways`. */
void figures_settle(const Notation *notation, Token *tokens);
